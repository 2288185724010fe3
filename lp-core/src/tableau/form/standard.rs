//! The standard form with its names and its matrix, for people to inspect.

use std::sync::Arc;

use super::names::column_names;
use super::{ColumnKind, Course, FormRow, Layout, Orientation};
use crate::model::{Model, printable};
use crate::number::{Rational, Sorting};
use crate::proof::{Refusal, SolveError};

/// A model as `minimise c . x + constant` subject to `A x = b` and `x >= 0`. Integrality is left out.
///
/// The slack or surplus of equation 2 is `s2`, and its artificial variable `a2`. A shifted or mirrored `x` is `x'`,
/// and a free one `x+` minus `x-`. A name that is taken gets a `_`.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let form = model.standard_form()?;
/// let names: Vec<_> = form.columns().iter().map(|column| column.name()).collect();
/// assert_eq!(names, ["x1", "x2", "s1", "s2"]);
/// assert_eq!(form.columns()[1].cost(), &-5);
/// println!("{form}"); // each rewrite with its reason
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct StandardForm(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    model: Model,
    layout: Layout,
    orientation: Orientation,
    columns: Vec<Column>,
    equations: Vec<FormRow>,
}

/// A non-negative variable of a [`StandardForm`].
#[derive(Clone, Debug)]
pub struct Column {
    name: String,
    kind: ColumnKind,
    cost: Rational,
}

impl Column {
    /// Its name, which no other column has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it stands for.
    pub fn kind(&self) -> ColumnKind {
        self.kind
    }

    /// Its coefficient in the objective that is minimised; 0 for an artificial variable.
    pub fn cost(&self) -> &Rational {
        &self.cost
    }
}

impl Model {
    /// The standard form that the primal methods start from.
    ///
    /// # Errors
    /// If the model is invalid.
    pub fn standard_form(&self) -> Result<StandardForm, SolveError> {
        Course::new().standard_form(self)
    }
}

impl Course {
    /// As [`Model::standard_form`].
    ///
    /// # Errors
    /// The same.
    pub fn standard_form(self, model: &Model) -> Result<StandardForm, SolveError> {
        model.validate()?;
        model.require_plain("a standard form")?;
        Ok(StandardForm::new(model, Orientation::NonNegativeSides, self))
    }
}

impl StandardForm {
    pub(crate) fn new(model: &Model, orientation: Orientation, course: Course) -> Self {
        let layout = Layout::new(model, orientation, course).in_natural_order(model);
        let equations = layout.equations.iter().map(|plan| {
            let mut terms = Vec::new();
            layout.write_terms(model, plan, &mut terms);
            terms.order_by_key(|term| term.0);
            FormRow { source: plan.source, terms, side: plan.side.clone() }
        });
        let columns = column_names(model, &layout).into_iter().zip(&layout.columns);
        let columns = columns.map(|(name, (kind, cost))| Column { name, kind: *kind, cost: cost.clone() }).collect();
        let equations = equations.collect();
        Self(Arc::new(Parts { model: model.clone(), layout, orientation, columns, equations }))
    }

    /// The model as written.
    pub fn model(&self) -> &Model {
        &self.0.model
    }

    /// The parts of the model's variables, then the slacks and surpluses, then the artificial variables.
    pub fn columns(&self) -> &[Column] {
        &self.0.columns
    }

    /// The model's rows, then the lower sides of two-sided rows, then the upper bounds.
    ///
    /// A row such as `x >= 0` that only repeats its variable's sign has none.
    pub fn equations(&self) -> &[FormRow] {
        &self.0.equations
    }

    /// The constant of the objective that is minimised.
    pub fn constant(&self) -> &Rational {
        &self.layout().constant
    }

    /// The position of the column with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.columns().iter().position(|column| column.name == name)
    }

    /// The model's variables, given a value for each column; `None` if the count is wrong.
    pub fn model_point(&self, values: &[Rational]) -> Option<Vec<Rational>> {
        (values.len() == self.columns().len())
            .then(|| self.layout().point(self.model(), values.iter().cloned().enumerate()))
    }

    /// These columns of `A`, row by row.
    pub(crate) fn submatrix(&self, columns: &[usize]) -> Vec<Vec<Rational>> {
        let entry = |row: &FormRow, column: &usize| {
            let place = row.terms.binary_search_by_key(column, |term| term.0);
            place.map_or(Rational::ZERO, |place| row.terms[place].1.clone())
        };
        self.equations().iter().map(|row| columns.iter().map(|column| entry(row, column)).collect()).collect()
    }

    pub(crate) fn has_artificials(&self) -> bool {
        self.real_columns() < self.columns().len()
    }

    pub(crate) fn name(&self, column: usize) -> &str {
        &self.0.columns[column].name
    }

    /// The position of a column that the user names.
    pub(crate) fn find(&self, name: &str) -> Result<usize, Refusal> {
        const LISTED: usize = 30;
        self.position(name).ok_or_else(|| {
            let names: Vec<_> = self.columns().iter().take(LISTED).map(|column| printable(&column.name)).collect();
            let more = if self.columns().len() > LISTED { ", ..." } else { "" };
            Refusal::new(format_args!(
                "the standard form has no `{}`; its variables are {}{more}",
                printable(name),
                names.join(", ")
            ))
        })
    }

    /// The number of columns that are not artificial.
    pub(crate) fn real_columns(&self) -> usize {
        self.layout().first_artificial
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    pub(crate) fn has_slack_basis(&self) -> bool {
        self.0.orientation == Orientation::SlackBasis
    }
}
