//! Letting another method take over from a run that proves long.

use super::Simplex;
use crate::control::Monitor;
use crate::proof::Limit;
use crate::revised::scaling::Scaled;

/// How far a run has come.
#[cfg_attr(not(feature = "interior-point"), expect(dead_code, reason = "only the interior-point method is a rival"))]
pub(in crate::revised) struct Standing<'a> {
    pub problem: &'a Scaled,
    /// The operations of the factorisations, the solves and the pivot rows so far.
    pub work: f64,
    /// How many values and reduced costs are infeasible.
    pub violations: usize,
}

pub(in crate::revised) trait Rival {
    /// Asked while the factors are fresh. True if the simplex need not go on.
    fn has_won(&mut self, simplex: &Simplex, monitor: &mut Monitor<'_>) -> Result<bool, Limit>;
}

pub(in crate::revised) struct Alone;

impl Rival for Alone {
    fn has_won(&mut self, _: &Simplex, _: &mut Monitor<'_>) -> Result<bool, Limit> {
        Ok(false)
    }
}

impl Simplex {
    #[inline]
    pub(super) fn yield_to(&mut self, rival: &mut dyn Rival, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        if self.basis.is_fresh() && rival.has_won(self, monitor)? {
            self.budget = 0;
        }
        Ok(())
    }

    #[cfg_attr(not(feature = "interior-point"), expect(dead_code, reason = "only a rival asks"))]
    pub(in crate::revised) fn standing(&self) -> Standing<'_> {
        /// An entry of the pivot row is gathered, tested and used to update a reduced cost.
        const PER_ROW_ENTRY: u64 = 6;
        let values = self.point.basics.iter().filter(|basic| basic.violation() > self.tolerances.primal);
        Standing {
            problem: &self.problem,
            work: (self.basis.inverse.past_work() + PER_ROW_ENTRY * self.row.past_entries) as f64,
            violations: values.count() + self.costs.infeasible(&self.point, self.tolerances.dual).count(),
        }
    }
}
