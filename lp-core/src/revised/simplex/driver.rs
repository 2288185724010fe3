//! Which simplex runs when.
//!
//! The dual simplex reaches feasibility with altered costs, and the primal simplex reaches optimality with altered
//! bounds. They take turns, each from the true data, until neither has anything left to do.

use super::{Alone, Outcome, Rival, Simplex, Tolerances, implied_box};
use crate::control::Monitor;
use crate::proof::{Basis, Limit, Status};

/// More turns than this only chase rounding errors.
const MOST_TURNS: usize = 8;
/// The bounds of a free variable in phase one: wide, so that it enters the basis early.
const FREE_BOX: f64 = 1000.0;

impl Simplex {
    /// Solves from the logical basis. The run is left unfinished if the rival gets there first.
    pub(in crate::revised) fn solve_cold(
        &mut self,
        rival: &mut dyn Rival,
        monitor: &mut Monitor<'_>,
    ) -> Result<Outcome, Limit> {
        self.begin(self.ample_budget(), monitor)?;
        implied_box::close(&self.problem, &mut self.point.lower, &mut self.point.upper);
        self.follow_reduced_costs();
        self.costs.perturb(&self.point, self.tolerances.dual);
        let outcome =
            self.seek_dual_feasibility(rival, monitor).and_then(|()| self.run_dual(f64::INFINITY, rival, monitor));
        self.point.restore_bounds(&self.problem);
        outcome?;
        self.take_turns(f64::INFINITY, rival, monitor)
    }

    /// Solves from the current basis, after any change to the problem.
    pub fn solve_warm(&mut self, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.solve_within(self.ample_budget(), f64::INFINITY, monitor)
    }

    /// Like [`solve_warm`](Self::solve_warm), and left unfinished if the rival gets there first.
    #[cfg(feature = "interior-point")]
    pub(in crate::revised) fn solve_against(
        &mut self,
        rival: &mut dyn Rival,
        monitor: &mut Monitor<'_>,
    ) -> Result<Outcome, Limit> {
        self.begin(self.ample_budget(), monitor)?;
        self.take_turns(f64::INFINITY, rival, monitor)
    }

    /// Like [`solve_warm`](Self::solve_warm), but stops after `pivots` or once the objective is known to exceed `cutoff`.
    pub fn solve_within(&mut self, pivots: usize, cutoff: f64, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.begin(pivots, monitor)?;
        self.take_turns(cutoff / self.problem.cost_unit, &mut Alone, monitor)
    }

    /// From an optimum, removes violations far below the working tolerances, so that the basis is likely optimal exactly.
    pub fn polished_basis(&mut self, monitor: &mut Monitor<'_>) -> Result<Basis, Limit> {
        let (before, strict) = (self.basis(), Tolerances::STRICT);
        if self.basis.is_factored() {
            self.recompute_point();
            if self.point.is_feasible(strict.primal) && self.costs.infeasible(&self.point, strict.dual).next().is_none()
            {
                return Ok(before);
            }
        }
        self.tolerances = strict;
        let outcome = self.solve_within(30 + self.problem.row_count / 50, f64::INFINITY, monitor);
        self.tolerances = Tolerances::WORKING;
        // A longer run is chasing rounding errors.
        Ok(if outcome? == Outcome::Optimal { self.basis() } else { before })
    }

    /// Far more pivots than any run needs that is still making progress.
    fn ample_budget(&self) -> usize {
        10_000 + 30 * self.problem.width()
    }

    fn begin(&mut self, budget: usize, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.budget = budget;
        if !self.basis.is_factored() {
            self.refactor(monitor)?;
        }
        self.costs.restore(&self.problem);
        self.recompute_costs();
        Ok(())
    }

    fn take_turns(&mut self, cutoff: f64, rival: &mut dyn Rival, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        let tolerances = self.tolerances;
        let outcome = self.alternate(cutoff, rival, monitor);
        self.tolerances = tolerances;
        outcome
    }

    fn alternate(&mut self, cutoff: f64, rival: &mut dyn Rival, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        for _ in 0..MOST_TURNS {
            self.restore_costs();
            self.recompute_point();
            if !self.point.is_feasible(self.tolerances.primal) {
                match self.run_dual(cutoff, rival, monitor)? {
                    Outcome::Optimal => self.restore_costs(),
                    Outcome::Unfinished if self.budget > 0 => continue,
                    other => return Ok(other),
                }
            }
            if self.costs.infeasible(&self.point, self.tolerances.dual).next().is_none() {
                return Ok(Outcome::Optimal);
            }
            let outcome = self.run_primal(rival, monitor);
            self.point.restore_bounds(&self.problem);
            // A limit may have cut a factorisation short, so nothing is solved after one.
            if outcome? != Outcome::Optimal {
                self.recompute_point();
                return outcome;
            }
        }
        Ok(Outcome::Unfinished)
    }

    fn restore_costs(&mut self) {
        if self.costs.altered || self.drift > super::dual::TRUSTED_DRIFT {
            self.costs.restore(&self.problem);
            self.recompute_costs();
        }
    }

    /// Phase one (Fourer, 1994): with every variable boxed around zero, the optimum has the least dual infeasibility.
    fn seek_dual_feasibility(&mut self, rival: &mut dyn Rival, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        if self.costs.infeasible(&self.point, self.tolerances.dual).next().is_none() {
            return Ok(());
        }
        let bounds = (self.point.lower.clone(), self.point.upper.clone());
        for (lower, upper) in self.point.lower.iter_mut().zip(&mut self.point.upper) {
            (*lower, *upper) = match (lower.is_finite(), upper.is_finite()) {
                (true, true) => (0.0, 0.0),
                (true, false) => (0.0, 1.0),
                (false, true) => (-1.0, 0.0),
                (false, false) => (-FREE_BOX, FREE_BOX),
            };
        }
        self.point.place_all();
        let outcome = self.run_dual(f64::INFINITY, rival, monitor);
        (self.point.lower, self.point.upper) = bounds;
        outcome?;
        self.recompute_costs();
        self.follow_reduced_costs();
        Ok(())
    }

    /// Puts each nonbasic variable on the bound that its reduced cost asks for, if it has that bound.
    fn follow_reduced_costs(&mut self) {
        for variable in 0..self.problem.width() {
            if self.point.statuses[variable] != Status::Basic {
                let has_own_lower = self.problem.lower[variable].is_finite();
                let reduced = self.costs.reduced[variable];
                let at_lower = reduced > 0.0 || (reduced == 0.0 && has_own_lower);
                self.point.place(variable, if at_lower { Status::AtLower } else { Status::AtUpper });
            }
        }
    }
}
