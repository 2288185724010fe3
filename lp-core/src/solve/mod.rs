//! Picks a method, runs it, and checks the proof.

mod best;
mod budget;
mod certificate;
mod constructs;
mod float;

pub(crate) use budget::Budget;

use crate::control::{Monitor, Options};
use crate::model::Model;
use crate::proof::{Basis, FloatSolution, Method, Phase, Proof, Solution, SolveError};
use crate::{exact, integer, rounded, tableau};

impl Model {
    /// Finds an exact optimum and checks its proof.
    ///
    /// ```
    /// # use lp_core::Matrices;
    /// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
    /// assert_eq!(model.solve()?.objective(), 25);
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    ///
    /// # Errors
    /// If the model is infeasible, unbounded or invalid.
    pub fn solve(&self) -> Result<Solution, SolveError> {
        self.solve_with(&Options::new())
    }

    /// Like [`solve`](Self::solve), with a chosen method, limits or a progress callback.
    ///
    /// # Errors
    /// Also if a limit is reached, or if the method does not suit the model.
    pub fn solve_with(&self, options: &Options) -> Result<Solution, SolveError> {
        self.validate()?;
        options.has_its_method()?;
        if !self.is_plain() {
            return constructs::solve(self, options, false);
        }
        rounded::solve(self, warm_basis(self, options).as_ref(), to_the_digit, &mut Monitor::new(options))
    }
}

/// Solves a model as it is, with no tolerance.
fn to_the_digit(model: &Model, start: Option<&Basis>, monitor: &mut Monitor<'_>) -> Result<Solution, SolveError> {
    let options = monitor.options();
    if model.has_integers() {
        return integer::solve(model, start, monitor);
    }
    monitor.set_proof(Proof::Checked);
    monitor.rough_optimum = None;
    if uses_tableau(model, options) {
        let verdict = tableau::solve(model, options.method, monitor)?;
        monitor.enter(Phase::Check);
        return verdict.prove(model, || monitor.statistics());
    }
    monitor.set_method(Method::Sparse);
    let mut rough = None;
    let solved =
        exact::solve_showing(model, start, monitor, |simplex| rough = Some(float::levels_and_rates(model, simplex)));
    monitor.rough_optimum = rough.as_ref().map(|[levels, _]| model.last_objective().expr.rough_value(levels));
    match solved {
        Ok(proven) => proven.into_result(model, monitor.statistics()),
        Err(failure) => Err(match failure.into_error(monitor) {
            SolveError::Limit(stopped) => {
                let rough = rough.map(|[levels, rates]| FloatSolution::new(model, levels, rates, monitor.statistics()));
                SolveError::Limit(stopped.with_unproven(rough.filter(FloatSolution::is_finite)))
            }
            other => other,
        }),
    }
}

fn uses_tableau(model: &Model, options: &Options) -> bool {
    /// The sparse method overtakes the tableau a little below this many cells; see `benches/solvers`.
    const SMALL: usize = 250;
    /// The revised method has a textbook form, which serves beyond any model worked by hand, and the sparse one.
    const BY_HAND: usize = 2_000;
    match options.method {
        Method::Auto => options.warm_basis.is_none() && tableau::cells(model) <= SMALL,
        Method::Revised => tableau::cells(model) <= BY_HAND,
        method => !method.is_sparse(),
    }
}

fn warm_basis(model: &Model, options: &Options) -> Option<Basis> {
    options.warm_basis.as_ref()?.carried_to(model)
}
