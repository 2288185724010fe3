//! Which simplex runs when.
//!
//! The dual simplex reaches feasibility with altered costs, and the primal simplex reaches optimality with altered
//! bounds. They take turns, each from the true data, until neither has anything left to do.

use super::{Outcome, Simplex, Tolerances};
use crate::control::Monitor;
use crate::proof::{Limit, Status};
use crate::revised::knob;

/// More turns than this only chase rounding errors.
const MOST_TURNS: usize = 8;
/// The bounds of a free variable in phase one: wide, so that it enters the basis early.
const FREE_BOX: f64 = 1000.0;

impl Simplex {
    /// Solves from the logical basis.
    pub fn solve_cold(&mut self, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.begin(self.ample_budget(), monitor)?;
        for variable in self.costs.infeasible(&self.point, 0.0).collect::<Vec<_>>() {
            self.point.flip(variable);
        }
        if knob("PRIMALSTART", 0.0) == 1.0 {
            self.recompute_point();
            if self.point.is_feasible(self.tolerances.primal) {
                return self.take_turns(f64::INFINITY, monitor);
            }
        }
        self.costs.perturb(&self.problem, &self.point, self.tolerances.dual);
        if knob("PHASE1", 1.0) == 1.0 {
            self.seek_dual_feasibility(monitor)?;
        }
        let p1 = monitor.progress.iterations;
        let outcome = self.run_dual(f64::INFINITY, monitor)?;
        if knob("TRACE", 0.0) > 0.0 {
            eprintln!("phase1 {p1} dual {} {outcome:?}", monitor.progress.iterations);
        }
        match outcome {
            infeasible @ Outcome::Infeasible { .. } => Ok(infeasible),
            _ => self.take_turns(f64::INFINITY, monitor),
        }
    }

    /// Solves from the current basis, after any change to the problem.
    pub fn solve_warm(&mut self, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.solve_within(self.ample_budget(), f64::INFINITY, monitor)
    }

    /// Like [`solve_warm`](Self::solve_warm), but stops after `pivots` or once the objective is known to exceed `cutoff`.
    pub fn solve_within(&mut self, pivots: usize, cutoff: f64, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.begin(pivots, monitor)?;
        self.take_turns(cutoff / self.problem.cost_unit, monitor)
    }

    /// From an optimum, removes violations far below the working tolerances, so that the basis is likely optimal exactly.
    pub fn polish(&mut self, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        /// Just above the rounding errors of a well-conditioned basis.
        let strict: Tolerances = Tolerances { primal: knob("STRICTP", 1e-10), dual: knob("STRICTD", 1e-11) };
        self.tolerances = strict;
        let outcome = self.solve_within(100 + self.problem.row_count / 2, f64::INFINITY, monitor);
        self.tolerances = Tolerances::WORKING;
        outcome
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

    fn take_turns(&mut self, cutoff: f64, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        for _ in 0..MOST_TURNS {
            self.restore_costs();
            self.recompute_point();
            if !self.point.is_feasible(self.tolerances.primal) {
                match self.run_dual(cutoff, monitor)? {
                    Outcome::Optimal => self.restore_costs(),
                    Outcome::Unfinished if self.budget > 0 => continue,
                    other => return Ok(other),
                }
            }
            if self.costs.infeasible(&self.point, self.tolerances.dual).next().is_none() {
                return Ok(Outcome::Optimal);
            }
            let outcome = self.run_primal(monitor);
            self.point.restore_bounds(&self.problem);
            if knob("TRACE", 0.0) > 0.0 {
                eprintln!("primal {} {outcome:?}", monitor.progress.iterations);
            }
            if outcome != Ok(Outcome::Optimal) {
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
    fn seek_dual_feasibility(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        if self.costs.infeasible(&self.point, self.tolerances.dual).next().is_none() {
            return Ok(());
        }
        for (lower, upper) in self.point.lower.iter_mut().zip(&mut self.point.upper) {
            (*lower, *upper) = match (lower.is_finite(), upper.is_finite()) {
                (true, true) => (0.0, 0.0),
                (true, false) => (0.0, 1.0),
                (false, true) => (-1.0, 0.0),
                (false, false) => (-FREE_BOX, FREE_BOX),
            };
        }
        self.point.place_all();
        let outcome = self.run_dual(f64::INFINITY, monitor);
        self.point.restore_bounds(&self.problem);
        outcome?;
        self.recompute_costs();
        for variable in 0..self.problem.width() {
            if self.point.statuses[variable] != Status::Basic {
                self.point.place(
                    variable,
                    if self.costs.reduced[variable] < 0.0 { Status::AtUpper } else { Status::AtLower },
                );
            }
        }
        Ok(())
    }
}
