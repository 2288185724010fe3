//! Eliminating a column whose bounds the rows imply, by solving an equality for it.

use super::postsolve::Step;
use super::workspace::{Workspace, sum_or_zero};
use crate::number::Sorting;
use crate::proof::Status;

/// A pivot is at least this share of the largest coefficient in its row or its column.
const STABLE_SHARE: f64 = 0.01;
/// A row and a column less are worth this many more nonzeros.
const MOST_FILL: usize = 10;
/// Counting the fill-in of a larger elimination is itself too dear.
const MOST_UPDATES: usize = 400;

impl Workspace {
    pub(super) fn substitute_implied_free_columns(&mut self) {
        let mut columns: Vec<usize> = self.columns().collect();
        columns.order_by_key(|&column| self.counts[column]);
        columns.into_iter().for_each(|column| self.try_substitution(column));
    }

    pub(super) fn try_substitution(&mut self, column: usize) {
        let Some((row, coefficient, side)) = self.pivot_for(column) else { return };
        if !self.is_fixed(row) {
            let value = if side == Status::AtLower { self.lower[row] } else { self.upper[row] };
            self.record(Step::Tightened { row, side });
            (self.lower[row], self.upper[row]) = (value, value);
        }
        self.substitute(row, column, coefficient);
    }

    /// The row to solve for the column, its coefficient there, and the side at which that row holds.
    fn pivot_for(&self, column: usize) -> Option<(usize, f64, Status)> {
        let others = (self.counts[column] as usize).checked_sub(1).filter(|_| !self.is_exhausted())?;
        let is_small = |row: usize| others * (self.counts[row] as usize - 1) <= MOST_UPDATES;
        let equalities = self.line(column).filter(|&(row, _)| (others == 0 || self.is_fixed(row)) && is_small(row));
        if equalities.clone().next().is_none() || self.implied_bounds(column) != (true, true) {
            return None;
        }
        let largest = self.largest_coefficient(column);
        let is_stable = |&(row, coefficient): &(usize, f64)| {
            coefficient.abs() >= STABLE_SHARE * largest
                || coefficient.abs() >= STABLE_SHARE * self.largest_coefficient(row)
        };
        let (row, coefficient) = equalities.filter(is_stable).min_by_key(|&(row, _)| self.counts[row])?;
        // A free singleton sets its row's dual, whose sign tells the side.
        let dual = self.costs[column] / coefficient;
        let (side, value) = match dual > 0.0 || (dual == 0.0 && self.lower[row].is_finite()) {
            true => (Status::AtLower, self.lower[row]),
            false => (Status::AtUpper, self.upper[row]),
        };
        (value.is_finite() && self.stays_sparse(row, column)).then_some((row, coefficient, side))
    }

    pub(super) fn largest_coefficient(&self, item: usize) -> f64 {
        self.line(item).map(|(_, coefficient)| coefficient.abs()).fold(0.0, f64::max)
    }

    fn stays_sparse(&self, row: usize, column: usize) -> bool {
        let (length, height) = (self.counts[row] as usize, self.counts[column] as usize);
        let allowed = length + height - 1 + MOST_FILL;
        let pairs = self.line(column).filter(|other| other.0 != row).flat_map(|(other_row, _)| {
            self.line(row).filter(|other| other.0 != column).map(move |(other_column, _)| (other_row, other_column))
        });
        (length - 1) * (height - 1) <= allowed
            || pairs.filter(|&(row, column)| !self.has_cell(row, column)).nth(allowed).is_none()
    }

    /// Solves the equality `row` for `column`, puts the result into the other rows and the objective, and removes both.
    pub(super) fn substitute(&mut self, row: usize, column: usize, pivot: f64) {
        self.record_with_line(Step::Substituted { row, column, pivot, cost: self.costs[column] }, column);
        self.move_cost_to_row(column, row, pivot);
        if self.counts[column] > 1 {
            let terms: Vec<_> = self.line(row).filter(|term| term.0 != column).collect();
            for (other, coefficient) in self.line(column).filter(|other| other.0 != row).collect::<Vec<_>>() {
                let factor = coefficient / pivot;
                self.shift_sides(other, factor * self.lower[row]);
                terms.iter().for_each(|&(term, value)| self.add_to_coefficient(other, term, -factor * value));
            }
        }
        self.remove(column);
        self.remove(row);
    }

    /// Subtracts the multiple of an equality from the objective that makes the column's cost zero.
    pub(super) fn move_cost_to_row(&mut self, column: usize, row: usize, pivot: f64) {
        let factor = self.costs[column] / pivot;
        if factor != 0.0 {
            let mut costs = std::mem::take(&mut self.costs);
            self.line(row).for_each(|(other, value)| costs[other] = sum_or_zero(costs[other], -factor * value));
            self.costs = costs;
        }
    }
}
