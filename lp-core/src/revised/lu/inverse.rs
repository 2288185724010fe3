//! Solving with a basis matrix, and replacing one of its columns.
//!
//! `R_k .. R_1 L^-1 B = U`. A Forrest-Tomlin update retires one place of the pivot order and appends a new one,
//! whose column of `U` is the partly solved entering column (the spike) and whose row operation `R` clears the old
//! row. A retired place keeps its entries: its inverse pivot is zero, so that what reaches it is dropped.

use super::field::{Floats, NOISE};
use super::sweep::Sweep;
use super::{Elimination, Factors};
use crate::proof::Limit;
use crate::revised::sparse::{Entry, Lists, Matrix, Vector};

/// Above this share of nonzeros in a result, marking them costs more than looking at every place.
const SPARSE_RESULT: f64 = 0.25;
/// The usual compromise between sparse and stable factors, and the one taken after numerical trouble.
const PIVOT_THRESHOLD: f64 = 0.1;
const CAREFUL_PIVOT_THRESHOLD: f64 = 0.6;
/// Rounding errors grow with each update, however cheap it is.
const MOST_UPDATES: usize = 1000;

#[derive(Clone, Default)]
pub(crate) struct Inverse {
    elimination: Elimination<f64>,
    factors: Factors<f64>,
    lower_rows: Matrix,
    upper_columns: Matrix,
    upper_rows: Lists<Entry>,
    /// No earlier place has a column in `L`.
    first_lower: usize,
    row_operations: Matrix,
    retired: Vec<u32>,
    sweep: Sweep,
    /// Kept by the two solves of a pivot for its update.
    spike: Vec<Entry>,
    partial_row: Vec<Entry>,
    careful: bool,
    factor_work: usize,
}

impl Inverse {
    /// Factors a basis, and returns the columns that make it singular, each with a row that lacks a pivot.
    pub fn factor(
        &mut self,
        columns: &Matrix,
        poll: &mut dyn FnMut() -> Result<(), Limit>,
    ) -> Result<Vec<(usize, usize)>, Limit> {
        let size = columns.lines();
        let threshold = if self.careful { CAREFUL_PIVOT_THRESHOLD } else { PIVOT_THRESHOLD };
        let kernel_work = self.elimination.run(Floats, columns, threshold, &mut self.factors, poll)?;
        let deficiency = self.factors.deficiency();
        if deficiency.is_empty() {
            let Factors { lower, upper, .. } = &self.factors;
            lower.transpose_into(size, &mut self.lower_rows);
            upper.transpose_into(size, &mut self.upper_columns);
            self.upper_rows.clear();
            (0..size).for_each(|row| self.upper_rows.add_list(upper.line(row).iter().copied(), 2));
            self.first_lower = (0..size).find(|&place| !lower.line(place).is_empty()).unwrap_or(size);
            self.row_operations.clear();
            self.retired.clear();
            self.sweep.resize(size);
            self.sweep.work = 0;
            self.factor_work =
                2 * kernel_work + 40 * size + 8 * (columns.nonzeros() + lower.nonzeros() + upper.nonzeros());
        }
        Ok(deficiency)
    }

    /// Trades sparsity for stability in later factorisations.
    pub fn take_more_care(&mut self) {
        self.careful = true;
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether the solves have cost so much that factoring anew, with `other_work` on top, will pay.
    pub fn is_worn(&self, other_work: usize) -> bool {
        let patience = crate::revised::knob("PATIENCE", 3.0);
        self.updates() >= MOST_UPDATES
            || (self.updates() >= 20 && self.sweep.work as f64 > patience * (self.factor_work + other_work) as f64)
    }

    /// `result = B^-1 right`, where `right` may repeat a row.
    #[inline]
    pub fn solve(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        self.solve_column::<false>(right, result);
    }

    /// Like [`solve`](Self::solve), for the column that [`update`](Self::update) will bring in.
    #[inline]
    pub fn solve_entering(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        self.solve_column::<true>(right, result);
    }

    /// `result = right B^-1`. A unit vector also prepares [`update`](Self::update) to replace that column.
    #[inline]
    pub fn solve_transposed(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        let places = &self.factors.column_places;
        let right = right.map(|(column, value)| (places[column] as usize, value));
        if result.density() < SPARSE_RESULT {
            let first = load::<true>(&mut self.sweep, right);
            self.backward::<true>(first, result);
        } else {
            let first = load::<false>(&mut self.sweep, right);
            self.backward::<false>(first, result);
        }
    }

    /// Replaces a column. `pivot` is that column's entry in the solved entering column.
    pub fn update(&mut self, column: usize, pivot: f64) {
        let (old, new) = (self.factors.column_places[column] as usize, self.factors.columns.len());
        let old_inverse = std::mem::take(&mut self.factors.inverse_pivots[old]);
        let others = self.partial_row.iter().map(|entry| entry.get()).filter(|&(place, _)| place != old);
        let old_pivot = 1.0 / old_inverse;
        self.row_operations.push_line(others.map(|(place, value)| (place, -value * old_pivot)));
        self.retired.push(old as u32);
        for (place, value) in self.spike.iter().map(|entry| entry.get()).filter(|&(place, _)| place != old) {
            self.upper_columns.push(place, value);
            self.upper_rows.push(place, Entry::new(new, value));
        }
        self.upper_columns.end_line();
        self.upper_rows.add_list([], 4);
        self.factors.inverse_pivots.push(old_inverse / pivot);
        self.factors.columns.push(column as u32);
        self.factors.column_places[column] = new as u32;
        self.sweep.resize(new + 1);
    }

    #[inline]
    fn solve_column<const ENTERING: bool>(&mut self, right: impl Iterator<Item = (usize, f64)>, result: &mut Vector) {
        let places = &self.factors.row_places;
        let right = right.map(|(row, value)| (places[row] as usize, value));
        if result.density() < SPARSE_RESULT {
            load::<true>(&mut self.sweep, right);
            self.forward::<true>(ENTERING, result);
        } else {
            load::<false>(&mut self.sweep, right);
            self.forward::<false>(ENTERING, result);
        }
    }

    fn forward<const SPARSE: bool>(&mut self, keep_spike: bool, result: &mut Vector) {
        let Factors { lower, inverse_pivots, columns, .. } = &self.factors;
        let (size, end) = (lower.lines(), columns.len());
        self.sweep.ascend::<SPARSE>(self.first_lower, size, |sweep, place, value| {
            sweep.subtract::<SPARSE>(value, lower.line(place));
            value
        });
        for (update, &old) in self.retired.iter().enumerate() {
            let value = self.sweep.take(old as usize) - self.sweep.dot(self.row_operations.line(update));
            if value.abs() > NOISE {
                self.sweep.add::<SPARSE>(size + update, value);
            }
        }
        if keep_spike {
            self.spike.clear();
            self.sweep.ascend::<SPARSE>(0, end, |_, place, value| {
                self.spike.push(Entry::new(place, value));
                value
            });
        }
        result.clear();
        self.sweep.drain::<SPARSE>(end, |sweep, place, value| {
            let value = value * inverse_pivots[place];
            if value != 0.0 {
                result.insert(columns[place] as usize, value);
                sweep.subtract::<SPARSE>(value, self.upper_columns.line(place));
            }
        });
        result.record_density();
    }

    fn backward<const SPARSE: bool>(&mut self, first: usize, result: &mut Vector) {
        let Factors { rows, inverse_pivots, .. } = &self.factors;
        let (size, end) = (rows.len(), inverse_pivots.len());
        self.partial_row.clear();
        self.sweep.ascend::<SPARSE>(first.min(end), end, |sweep, place, value| {
            let value = value * inverse_pivots[place];
            if value != 0.0 {
                self.partial_row.push(Entry::new(place, value));
                sweep.subtract::<SPARSE>(value, self.upper_rows.get(place));
            }
            value
        });
        for (update, &old) in self.retired.iter().enumerate().rev() {
            let value = self.sweep.take(size + update);
            if value.abs() > NOISE {
                self.sweep.add::<SPARSE>(old as usize, value);
                self.sweep.subtract::<SPARSE>(value, self.row_operations.line(update));
            }
        }
        result.clear();
        self.sweep.drain::<SPARSE>(size, |sweep, place, value| {
            result.insert(rows[place] as usize, value);
            sweep.subtract::<SPARSE>(value, self.lower_rows.line(place));
        });
        result.record_density();
    }
}

/// Scatters a right side and returns its first place.
#[inline]
fn load<const SPARSE: bool>(sweep: &mut Sweep, right: impl Iterator<Item = (usize, f64)>) -> usize {
    right.fold(usize::MAX, |first, (place, value)| {
        sweep.add::<SPARSE>(place, value);
        first.min(place)
    })
}
