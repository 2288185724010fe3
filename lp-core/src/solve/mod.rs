//! Picks a method, runs it, and checks the proof.

use crate::control::{Monitor, Options};
use crate::model::Model;
use crate::proof::{Phase, Refusal, Solution, SolveError, Verdict};

impl Model {
    /// Finds an exact optimum and checks its proof.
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
        let mut monitor = Monitor::new(options);
        if self.has_integers() {
            return Err(Refusal::new("integer variables cannot be solved yet").into());
        }
        let verdict = continuous(self, &mut monitor)?;
        monitor.enter(Phase::Check);
        verdict.prove(self, || monitor.statistics())
    }
}

fn continuous(_model: &Model, _monitor: &mut Monitor<'_>) -> Result<Verdict, SolveError> {
    Err(Refusal::new("no method is available yet").into())
}
