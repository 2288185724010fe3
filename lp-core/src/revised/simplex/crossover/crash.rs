//! A first basis for crossover: the freest variables as far as their columns are independent, and logical ones.

use super::NearOptimum;
use crate::control::Monitor;
use crate::proof::{Limit, Status};
use crate::revised::lu::{Elimination, Factors, Floats};
use crate::revised::simplex::Simplex;
use crate::revised::sparse::{Matrix, Vector};

/// Many of the columns are dependent, and what rounding leaves of one must not pass for a pivot.
const INDEPENDENT: Floats = Floats { least_pivot: 1e-4 };
const PIVOT_THRESHOLD: f64 = 0.3;
/// An inverse with a larger entry would magnify the errors of the interior point beyond the tolerances.
const LARGEST_INVERSE_ENTRY: f64 = 1e5;
/// An update with a larger pivot leaves no digit of the factors to trust.
const LARGEST_UPDATE: f64 = 1e8;

impl Simplex {
    pub(super) fn crash(&mut self, near: &NearOptimum, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        let (rows, width) = (self.problem.row_count, self.problem.width());
        let mut chosen: Vec<usize> = (0..width).filter(|&variable| near.is_interior(variable)).collect();
        chosen.sort_by(|&left, &right| near.freedoms[right].total_cmp(&near.freedoms[left]));
        chosen.truncate(rows);
        let (mut columns, mut factors) = (Matrix::default(), Factors::default());
        chosen.iter().for_each(|&variable| columns.push_line(self.problem.columns.pairs(variable)));
        (chosen.len()..rows).for_each(|_| columns.end_line());
        Elimination::default().run(INDEPENDENT, &columns, PIVOT_THRESHOLD, &mut factors, &mut || monitor.poll())?;

        let mut statuses = vec![Status::AtLower; width];
        let logicals = factors.deficiency().into_iter().map(|(_, row)| self.problem.first_logical() + row);
        let pivoted = factors.columns.iter().map(|&column| chosen[column as usize]);
        pivoted.chain(logicals).for_each(|variable| statuses[variable] = Status::Basic);
        self.set_basis(&statuses);
        self.refactor(monitor)?;
        self.improve_condition(monitor)
    }

    /// Fair pivots can still make a nearly singular basis. While its inverse has a huge entry, this pivots on it,
    /// which brings in a logical variable.
    fn improve_condition(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        let huge_entry = |vector: &Vector| {
            let largest = vector.pairs().max_by(|left, right| left.1.abs().total_cmp(&right.1.abs()));
            largest.filter(|entry| entry.1.abs() > LARGEST_INVERSE_ENTRY)
        };
        for _ in 0..self.problem.row_count {
            monitor.poll()?;
            let probe = (0..self.problem.row_count).map(|row| (row, 2.0 * self.costs.random.unit() - 1.0));
            self.basis.inverse.solve(probe, &mut self.flip_effect);
            let Some((position, _)) = huge_entry(&self.flip_effect) else { break };
            self.basis.inverse.solve_transposed([(position, 1.0)].into_iter(), &mut self.pricing.inverse_row);
            let Some((row, pivot)) = huge_entry(&self.pricing.inverse_row) else { break };
            let entering = self.problem.first_logical() + row;
            if self.point.statuses[entering] == Status::Basic {
                break;
            }
            self.basis.inverse.solve_entering(self.problem.columns.pairs(entering), &mut self.column);
            let is_sound = self.is_consistent(-pivot, self.column.values()[position]) && pivot.abs() < LARGEST_UPDATE;
            self.exchange(position, entering, 0.0, Status::AtLower);
            if !is_sound || self.basis.is_worn(&self.problem) {
                self.refactor(monitor)?;
            }
        }
        if self.basis.is_fresh() { Ok(()) } else { self.refactor(monitor) }
    }
}
