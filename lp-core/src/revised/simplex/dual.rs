//! The dual simplex: it keeps the reduced costs feasible and removes one primal violation at a time.

use super::ratio_test::Leaving;
use super::{Outcome, Rival, Simplex};
use crate::control::{Monitor, Work};
use crate::proof::{Limit, Status};

/// The least pivot with fresh factors, and with updated ones, whose small entries are less trustworthy.
const LEAST_PIVOT: [f64; 2] = [1e-9, 1e-7];
/// After this many pivots, updated values are computed anew before a verdict rests on them.
pub(super) const TRUSTED_DRIFT: usize = 16;
/// This many pivots in a row without a dual step count as a stall.
const STALL: usize = 50;
/// A refactorisation forced by rounding errors is charged as this many pivots.
pub(super) const SETBACK: usize = 20;

impl Simplex {
    /// Runs from a basis that is dual feasible, or is made so by flips and shifts. `cutoff` is in scaled units.
    pub(super) fn run_dual(
        &mut self,
        cutoff: f64,
        rival: &mut dyn Rival,
        monitor: &mut Monitor<'_>,
    ) -> Result<Outcome, Limit> {
        self.row.follow_all(&self.problem, &self.point);
        self.costs.make_feasible(&mut self.point, self.tolerances.dual);
        self.recompute_point();
        monitor.charge(Work::Operations, 4 * self.problem.width() + self.problem.columns.nonzeros() / 2);
        let mut degenerate_streak = 0;
        loop {
            if self.basis.is_worn(&self.problem) {
                self.rebuild_for_dual(monitor)?;
            }
            self.yield_to(rival, monitor)?;
            let Some(position) = self.pricing.most_infeasible_row(&self.point, &mut self.basis, self.tolerances.primal)
            else {
                if self.drift <= TRUSTED_DRIFT {
                    return Ok(if self.point.is_feasible(self.tolerances.primal) {
                        Outcome::Optimal
                    } else {
                        Outcome::Unfinished
                    });
                }
                self.recompute_point();
                continue;
            };
            if cutoff.is_finite()
                && self.drift % 4 == 1
                && self.point.objective(&self.costs.working, &self.basis) > cutoff
            {
                return Ok(Outcome::CutOff);
            }
            if !self.spend(1) {
                return Ok(Outcome::Unfinished);
            }
            self.row.compute(&self.pricing.inverse_row);
            let leaving = self.leaving(position);
            let Some((entering, pivot)) = self.ratio_test.choose(
                self.row.entries(),
                leaving,
                &self.point,
                &self.costs.reduced,
                self.tolerances.dual,
            ) else {
                if self.basis.is_fresh() || (self.drift <= TRUSTED_DRIFT && self.is_hopeless(leaving)) {
                    return Ok(Outcome::Infeasible {
                        variable: self.basis.variables[position],
                        too_low: leaving.sign < 0.0,
                    });
                }
                self.rebuild_for_dual(monitor)?;
                continue;
            };
            self.pricing.solve_entering(self.problem.columns.line(entering), &mut self.basis, &mut self.column);
            if !self.is_consistent(pivot, self.column.values()[position]) {
                self.recover_dual(position, monitor)?;
                continue;
            }
            monitor.charge(Work::Operations, self.pivot_operations());
            monitor.count_pivot()?;
            let moved = self.dual_pivot(position, leaving, entering, pivot);
            degenerate_streak = if moved { 0 } else { degenerate_streak + 1 };
            if degenerate_streak == STALL {
                self.costs.perturb(&self.point, self.tolerances.dual);
                degenerate_streak = 0;
            }
        }
    }

    fn leaving(&self, position: usize) -> Leaving {
        let basic = self.point.basics[position];
        Leaving {
            sign: if basic.value < basic.lower { -1.0 } else { 1.0 },
            violation: basic.violation(),
            least_pivot: LEAST_PIVOT[usize::from(!self.basis.is_fresh())],
        }
    }

    /// Whether not even a pivot that only fresh factors would allow is left in the row.
    fn is_hopeless(&mut self, leaving: Leaving) -> bool {
        let leaving = Leaving { least_pivot: LEAST_PIVOT[0], ..leaving };
        self.ratio_test
            .choose(self.row.entries(), leaving, &self.point, &self.costs.reduced, self.tolerances.dual)
            .is_none()
    }

    fn rebuild_for_dual(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.refactor(monitor)?;
        self.recompute_costs();
        self.costs.make_feasible(&mut self.point, self.tolerances.dual);
        self.recompute_point();
        Ok(())
    }

    /// After a pivot that cannot be trusted: factors anew or, if that was just done, tries another row.
    fn recover_dual(&mut self, position: usize, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.spend(SETBACK);
        if self.basis.inverse.updates() < TRUSTED_DRIFT {
            self.basis.inverse.take_more_care();
        }
        if self.basis.is_fresh() {
            self.pricing.pass_over(position);
            return monitor.poll();
        }
        self.rebuild_for_dual(monitor)
    }

    /// Returns whether the dual solution moved.
    fn dual_pivot(&mut self, position: usize, leaving: Leaving, entering: usize, pivot: f64) -> bool {
        // The tolerance lets a reduced cost have slightly the wrong sign; a step backwards would undo progress.
        if self.costs.reduced[entering] * pivot * leaving.sign < 0.0 {
            self.costs.shift(entering, 0.0);
        }
        let dual_step = self.costs.reduced[entering] / pivot;
        if dual_step != 0.0 {
            self.costs.advance(dual_step, self.row.entries());
        }
        self.apply_flips();

        let basic = self.point.basics[position];
        let (target, status) =
            if leaving.sign < 0.0 { (basic.lower, Status::AtLower) } else { (basic.upper, Status::AtUpper) };
        let primal_step = (basic.value - target) / self.column.values()[position];
        self.pricing.advance(position, &self.column, primal_step, &mut self.point, self.tolerances.primal);
        let left = self.exchange(position, entering, self.point.nonbasic_values[entering] + primal_step, status);
        self.pricing.rank(position, &self.point, self.tolerances.primal);
        (self.costs.reduced[entering], self.costs.reduced[left]) = (0.0, -dual_step);
        (dual_step * pivot).abs() > 1e-3 * self.tolerances.dual
    }

    fn apply_flips(&mut self) {
        if self.ratio_test.flips().len() == 0 {
            return;
        }
        let (point, columns) = (&self.point, &self.problem.columns);
        let changes = self.ratio_test.flips().flat_map(|variable| {
            let change = f64::from(point.directions[variable]) * point.range(variable);
            columns.pairs(variable).map(move |(row, value)| (row, value * change))
        });
        self.basis.inverse.solve(changes, &mut self.flip_effect);
        self.ratio_test.flips().for_each(|variable| self.point.flip(variable));
        for (position, change) in self.flip_effect.pairs() {
            self.point.basics[position].value -= change;
            self.pricing.rank(position, &self.point, self.tolerances.primal);
        }
    }
}
