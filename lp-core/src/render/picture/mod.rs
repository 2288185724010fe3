//! The picture of a model with two variables. The geometry is exact; only the last step to pixels rounds.

mod canvas;
mod labels;
mod pixel;
mod plane;
mod scene;
mod view;

use std::fmt;

use crate::control::Options;
use crate::model::Model;
use crate::proof::{Method, Refusal, SolveError};
use crate::tableau::{Corners, Explanation, Step};

/// More lines than this make no picture that anyone can read.
const MOST_ROWS: usize = 60;
/// A picture does not wait for a longer search; its legend then says that the integer optimum is unknown.
const MOST_NODES: u64 = 20_000;

/// A picture of a model with two variables. Printing it gives SVG.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let svg = model.plot()?.to_string();
/// assert!(svg.starts_with("<svg") && svg.contains("(3/2, 15/4)"));
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture(String);

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Model {
    /// Draws the constraints, the feasible region, the objective, the optimum and the path of the Big-M method.
    ///
    /// # Errors
    /// If the model is invalid, has other than two variables, or has more than 60 rows.
    pub fn plot(&self) -> Result<Picture, SolveError> {
        drawable(self)?;
        self.explain()?.plot()
    }
}

impl Explanation {
    /// Like [`Model::plot`], with the path of these steps.
    ///
    /// # Errors
    /// The same.
    pub fn plot(&self) -> Result<Picture, SolveError> {
        drawable(self.model())?;
        draw(&self.model().corners()?, self.steps(), &self.options)
    }
}

impl Corners {
    /// Like [`Model::plot`], without a path.
    ///
    /// # Errors
    /// The same.
    pub fn plot(&self) -> Result<Picture, SolveError> {
        drawable(self.model())?;
        draw(self, &[], &Options::new())
    }
}

fn drawable(model: &Model) -> Result<(), SolveError> {
    model.validate()?;
    match (model.variable_count(), model.row_count()) {
        (2, ..=MOST_ROWS) => Ok(()),
        (2, rows) => {
            Err(Refusal::new(format_args!("a picture can show up to {MOST_ROWS} rows, and this model has {rows}"))
                .into())
        }
        (variables, _) => {
            Err(Refusal::new(format_args!("a picture needs exactly 2 variables, and this model has {variables}"))
                .into())
        }
    }
}

fn draw(corners: &Corners, steps: &[Step], options: &Options) -> Result<Picture, SolveError> {
    let model = corners.model();
    let search = options.clone().method(Method::Auto).node_limit(options.node_limit.unwrap_or(MOST_NODES));
    let integer = match model.has_integers().then(|| model.solve_with(&search)) {
        Some(Err(error @ (SolveError::Refused(_) | SolveError::Unproven(_)))) => return Err(error),
        outcome => outcome,
    };
    Ok(Picture(scene::Scene::new(corners, steps, integer).draw()))
}
