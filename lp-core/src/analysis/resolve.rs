//! Solving again after an edit.

use crate::control::Options;
use crate::model::Model;
use crate::proof::{Solution, SolveError};

impl Model {
    /// Solves from the basis of an earlier solution, after any number of edits. It is short for a [warm start](Options::warm_start).
    ///
    /// The dual simplex mends a new row or a changed limit, and the primal simplex a new column or a changed cost.
    ///
    /// ```
    /// # use lp_core::Matrices;
    /// let mut model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
    /// let before = model.solve()?;
    /// model.set_right_side("ub1", 36)?;
    /// let after = model.solve_from(&before)?;
    /// assert_eq!(after.objective(), 30);
    /// assert_eq!(after.statistics().iterations(), 0);
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_from(&self, earlier: &Solution) -> Result<Solution, SolveError> {
        self.solve_with(&Options::new().warm_start(earlier))
    }
}
