//! Solving with the factors of a basis and with their transpose.

use super::inverse::{Inverse, Triangles};
use super::sweep::{Sweep, is_significant};
use crate::revised::sparse::{Entry, Vector};

/// Above this share of nonzeros in a result, marking them costs more than looking at every place.
const SPARSE_RESULT: f64 = 0.35;

impl Inverse {
    /// `result = B^-1 right`, where `right` may repeat a row.
    pub fn solve(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        match result.density() < SPARSE_RESULT {
            true => self.solve_single::<true>(right, false, result),
            false => self.solve_single::<false>(right, false, result),
        }
    }

    /// Like [`solve`](Self::solve), for the column that [`update`](Self::update) will bring in.
    pub fn solve_entering(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        match result.density() < SPARSE_RESULT {
            true => self.solve_single::<true>(right, true, result),
            false => self.solve_single::<false>(right, true, result),
        }
    }

    /// Like [`solve_entering`](Self::solve_entering), and solves `other` at little extra cost.
    /// `other_result` is set wherever `result` is not zero.
    pub fn solve_entering_with(
        &mut self,
        right: &[Entry],
        other: &Vector,
        result: &mut Vector,
        other_result: &mut [f64],
    ) {
        match result.density().max(other.density()) < SPARSE_RESULT {
            true => self.solve_pair::<true>(right, other, result, other_result),
            false => self.solve_pair::<false>(right, other, result, other_result),
        }
    }

    /// `result = right B^-1`. A unit vector also prepares [`update`](Self::update) to replace that column.
    pub fn solve_transposed(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        match result.density() < SPARSE_RESULT {
            true => self.solve_row::<true>(right, result),
            false => self.solve_row::<false>(right, result),
        }
    }

    fn solve_single<const SPARSE: bool>(
        &mut self,
        right: impl Iterator<Item = (usize, f64)>,
        keep_spike: bool,
        result: &mut Vector,
    ) {
        let triangles = &self.triangles;
        let mut sweep = self.single.sweep::<SPARSE>(triangles.places());
        right.for_each(|(row, value)| sweep.add(triangles.factors.row_places[row] as usize, [value]));
        triangles.apply_lower(&mut sweep);
        if keep_spike {
            self.spike_length = sweep.list_first(&mut self.spike);
        }
        result.rewrite(|result| {
            triangles.apply_upper(
                &mut sweep,
                #[inline(always)]
                |column, [value]| result.put(column, value, is_significant([value])),
            )
        });
        self.solve_work += sweep.work;
    }

    fn solve_pair<const SPARSE: bool>(
        &mut self,
        right: &[Entry],
        other: &Vector,
        result: &mut Vector,
        other_result: &mut [f64],
    ) {
        let triangles = &self.triangles;
        let (mut sweep, places) = (self.pair.sweep::<SPARSE>(triangles.places()), &triangles.factors.row_places);
        right.iter().for_each(|entry| sweep.add(places[entry.index as usize] as usize, [entry.value, 0.0]));
        other.pairs().for_each(|(row, value)| sweep.add(places[row] as usize, [0.0, value]));
        triangles.apply_lower(&mut sweep);
        self.spike_length = sweep.list_first(&mut self.spike);
        result.rewrite(|result| {
            triangles.apply_upper(
                &mut sweep,
                #[inline(always)]
                |column, [value, other_value]| {
                    let wanted = is_significant([value]);
                    result.put(column, value, wanted);
                    other_result[column] = std::hint::select_unpredictable(wanted, other_value, other_result[column]);
                },
            );
        });
        self.solve_work += sweep.work + sweep.work / 4;
    }

    fn solve_row<const SPARSE: bool>(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        let Triangles { factors, upper_rows, lower_rows, row_operations, retired, first_lower, .. } = &self.triangles;
        let (size, end) = (factors.rows.len(), self.triangles.places());
        let (mut sweep, mut first) = (self.single.sweep::<SPARSE>(end), end);
        for (column, value) in right {
            let place = factors.column_places[column] as usize;
            sweep.add(place, [value]);
            first = first.min(place);
        }
        self.partial_row.clear();
        sweep.ascend(
            first..end,
            #[inline(always)]
            |sweep, place, [value]| {
                let value = value * factors.inverse_pivots[place];
                if value != 0.0 {
                    self.partial_row.push(Entry::new(place, value));
                    sweep.subtract([value], upper_rows.get(place));
                }
                [value]
            },
        );
        for (update, &old) in retired.iter().enumerate().rev() {
            let value = sweep.take(size + update);
            if is_significant(value) {
                sweep.add(old as usize, value);
                sweep.subtract(value, row_operations.line(update));
            }
        }
        result.rewrite(|result| {
            sweep.drain(
                *first_lower..size,
                |place| lower_rows.line(place),
                #[inline(always)]
                |place, value| {
                    result.put(factors.rows[place] as usize, value[0], is_significant(value));
                    value
                },
            );
        });
        self.solve_work += sweep.work;
    }
}

impl Triangles {
    fn places(&self) -> usize {
        self.factors.columns.len()
    }

    /// Applies `L^-1` and then the row operations of the updates.
    #[inline(always)]
    fn apply_lower<const N: usize, const SPARSE: bool>(&self, sweep: &mut Sweep<'_, N, SPARSE>) {
        let (lower, size) = (&self.factors.lower, self.factors.rows.len());
        sweep.ascend(
            self.first_lower..size,
            #[inline(always)]
            |sweep, place, value| {
                sweep.subtract(value, lower.line(place));
                value
            },
        );
        for (update, &old) in self.retired.iter().enumerate() {
            let value = sweep.take_less_dot(old as usize, self.row_operations.line(update));
            if !SPARSE || is_significant(value) {
                sweep.add(size + update, value);
            }
        }
    }

    /// Solves with `U` and hands each column's unknown to `output`, along with some zeros.
    #[inline(always)]
    fn apply_upper<const N: usize, const SPARSE: bool>(
        &self,
        sweep: &mut Sweep<'_, N, SPARSE>,
        mut output: impl FnMut(usize, [f64; N]),
    ) {
        let end = self.places();
        let (inverse_pivots, columns) = (&self.factors.inverse_pivots[..end], &self.factors.columns[..end]);
        sweep.drain(
            self.first_upper..end,
            |place| self.upper_columns.get(place),
            #[inline(always)]
            |place, value| {
                let unknown = value.map(|lane| lane * inverse_pivots[place]);
                output(columns[place] as usize, unknown);
                unknown
            },
        );
    }
}
