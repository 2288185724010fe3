//! Reductions that follow from one column: fixed columns, columns that nothing holds back, and singletons.

use super::at_most;
use super::postsolve::Step;
use super::workspace::Workspace;
use crate::proof::Status;

impl Workspace {
    pub(super) fn reduce_column(&mut self, column: usize) {
        if self.is_fixed(column) {
            return self.fix(column, Status::AtLower);
        }
        let (mut can_fall, mut can_rise) = (self.costs[column] >= 0.0, self.costs[column] <= 0.0);
        for (row, coefficient) in self.line(column) {
            let (lower_binds, upper_binds) = self.binding_sides(row);
            can_fall &= !if coefficient > 0.0 { lower_binds } else { upper_binds };
            can_rise &= !if coefficient > 0.0 { upper_binds } else { lower_binds };
            if !can_fall && !can_rise {
                break;
            }
        }
        if can_fall && self.lower[column].is_finite() {
            self.fix(column, Status::AtLower);
        } else if can_rise && self.upper[column].is_finite() {
            self.fix(column, Status::AtUpper);
        } else if self.counts[column] == 1 {
            self.try_substitution(column);
        }
    }

    /// Whether the bounds leave room to violate the row's lower side, and its upper one.
    #[inline]
    fn binding_sides(&self, row: usize) -> (bool, bool) {
        let (least, greatest) = self.activity(row).range();
        (!at_most(self.lower[row], least), !at_most(greatest, self.upper[row]))
    }

    /// Removes a column at one of its bounds.
    pub(super) fn fix(&mut self, column: usize, status: Status) {
        let value = if status == Status::AtLower { self.lower[column] } else { self.upper[column] };
        let status = (!self.is_fixed(column)).then_some(status);
        self.record_with_line(Step::Fixed { column, cost: self.costs[column], status }, column);
        if value != 0.0 {
            for (row, coefficient) in self.line(column).collect::<Vec<_>>() {
                self.shift_sides(row, coefficient * value);
            }
        }
        self.remove(column);
    }

    /// Whether the rows imply the column's lower bound, and whether they imply its upper one.
    pub(super) fn implied_bounds(&self, column: usize) -> (bool, bool) {
        let (lower, upper) = (self.lower[column], self.upper[column]);
        let mut implied = (!lower.is_finite(), !upper.is_finite());
        for (row, coefficient) in self.line(column) {
            if implied == (true, true) {
                break;
            }
            let (least, greatest) = self.activity(row).range_without(self.term_range(column, coefficient));
            let range = super::scaled_range(1.0 / coefficient, self.lower[row] - greatest, self.upper[row] - least);
            implied = (implied.0 || at_most(lower, range.0), implied.1 || at_most(range.1, upper));
        }
        implied
    }

    /// A column that stands alone in an equality is that row's slack: its bounds become the row's sides.
    pub(super) fn absorb_slack_columns(&mut self) {
        /// Dividing by a much smaller coefficient than the row's largest would magnify the row's tolerance.
        const LEAST_RATIO: f64 = 1e-3;
        for row in self.rows().filter(|&row| self.is_fixed(row)).collect::<Vec<_>>() {
            let least = LEAST_RATIO * self.largest_coefficient(row);
            let slacks =
                self.line(row).filter(|&(column, coefficient)| self.counts[column] == 1 && coefficient.abs() >= least);
            let Some((column, coefficient)) =
                slacks.min_by(|left, right| self.costs[left.0].abs().total_cmp(&self.costs[right.0].abs()))
            else {
                continue;
            };
            self.record(Step::Slack { row, column, coefficient, cost: self.costs[column] });
            self.move_cost_to_row(column, row, coefficient);
            let ((least, greatest), side) = (self.term_range(column, coefficient), self.lower[row]);
            self.remove(column);
            self.set_limits(row, side - greatest, side - least);
        }
    }
}
