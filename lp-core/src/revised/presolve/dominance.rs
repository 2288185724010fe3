//! Fixing columns whose reduced cost has the same sign for all duals that can be optimal.
//!
//! A row's sides bound its dual, and so does a column that can grow without end, since its reduced cost cannot be negative.

use super::activity::Activity;
use super::postsolve::Step;
use super::scaled_range;
use super::workspace::Workspace;
use crate::proof::Status;

/// A reduced cost must clear zero by this much, so that the columns that gave the bounds are never fixed by them.
const MARGIN: f64 = 1e-7;

impl Workspace {
    pub(super) fn fix_dominated_columns(&mut self) {
        let duals = self.dual_ranges();
        for column in 0..self.first_row {
            if !self.is_present[column] {
                continue;
            }
            let (least, greatest) = self.priced(column, &duals).range();
            let (cost, margin) = (self.costs[column], MARGIN * (1.0 + self.costs[column].abs()));
            if cost - greatest > margin && self.lower[column].is_finite() {
                self.fix(column, Status::AtLower);
            } else if cost - least < -margin && self.upper[column].is_finite() {
                self.fix(column, Status::AtUpper);
            }
        }
        self.tighten_rows_with_a_dual(&duals);
    }

    /// A row whose dual cannot be zero holds with equality.
    fn tighten_rows_with_a_dual(&mut self, duals: &[(f64, f64)]) {
        for row in self.rows().filter(|&row| !self.is_fixed(row)).collect::<Vec<_>>() {
            let (least, greatest) = duals[row - self.first_row];
            let (side, value) =
                if least > MARGIN { (Status::AtLower, self.lower[row]) } else { (Status::AtUpper, self.upper[row]) };
            if (least > MARGIN || greatest < -MARGIN) && value.is_finite() {
                self.record(Step::Tightened { row, side });
                self.set_limits(row, value, value);
            }
        }
    }

    fn dual_ranges(&self) -> Vec<(f64, f64)> {
        let signs = (self.first_row..self.costs.len()).map(|row| {
            (
                if self.upper[row].is_finite() { f64::NEG_INFINITY } else { 0.0 },
                if self.lower[row].is_finite() { f64::INFINITY } else { 0.0 },
            )
        });
        let mut duals: Vec<(f64, f64)> = signs.collect();
        for column in self.columns().filter(|&column| !(self.upper[column] - self.lower[column]).is_finite()) {
            let cost = self.costs[column];
            let at_least = if self.lower[column].is_finite() { f64::NEG_INFINITY } else { cost };
            let at_most = if self.upper[column].is_finite() { f64::INFINITY } else { cost };
            let priced = self.priced(column, &duals);
            for (row, coefficient) in self.line(column) {
                let dual = &mut duals[row - self.first_row];
                let (least, greatest) = priced.range_without(scaled_range(coefficient, dual.0, dual.1));
                let implied = scaled_range(1.0 / coefficient, at_least - greatest, at_most - least);
                // Ranges that cross mean that there is no optimum, which the simplex will show.
                if implied.0 <= dual.1 && dual.0 <= implied.1 {
                    *dual = (dual.0.max(implied.0), dual.1.min(implied.1));
                }
            }
        }
        duals
    }

    /// The range of `y . column`.
    fn priced(&self, column: usize, duals: &[(f64, f64)]) -> Activity {
        let mut activity = Activity::default();
        for (row, coefficient) in self.line(column) {
            let (least, greatest) = duals[row - self.first_row];
            activity.add(scaled_range(coefficient, least, greatest), 1);
        }
        activity
    }
}
