//! The factors of a basis matrix, and replacing one of its columns.
//!
//! `R_k .. R_1 L^-1 B = U`. A Forrest-Tomlin update retires one place of the pivot order and appends a new one,
//! whose column of `U` is the partly solved entering column (the spike) and whose row operation `R` clears the old
//! row. Entries in a retired place stay where they are: its inverse pivot is zero, so that what reaches it is dropped.

use super::field::Floats;
use super::sweep::Storage;
use super::{Elimination, Factors};
use crate::proof::Limit;
use crate::revised::sparse::{Entry, Lists, Matrix};

/// The usual compromise between sparse and stable factors, and the one taken after numerical trouble.
const PIVOT_THRESHOLD: f64 = 0.1;
const CAREFUL_PIVOT_THRESHOLD: f64 = 0.6;
/// Rounding errors grow with each update, however cheap it is.
const MOST_UPDATES: usize = 1000;
/// Fresh factors are due after this many updates, once the solves have cost this multiple of a factorisation.
/// The time is flat around these values.
const LEAST_UPDATES: usize = 20;
const SOLVES_PER_FACTORING: usize = 5;

/// The factors as the solves use them.
#[derive(Clone, Default)]
pub(super) struct Triangles {
    pub factors: Factors<f64>,
    pub lower_rows: Matrix,
    pub upper_columns: Lists<Entry>,
    pub upper_rows: Lists<Entry>,
    /// No earlier place has a column in `L`.
    pub first_lower: usize,
    /// No earlier place has a column in `U`.
    pub first_upper: usize,
    pub row_operations: Matrix,
    pub retired: Vec<u32>,
}

#[derive(Clone, Default)]
pub(crate) struct Inverse {
    elimination: Elimination<f64>,
    pub(super) triangles: Triangles,
    pub(super) single: Storage<1>,
    pub(super) pair: Storage<2>,
    /// Kept by the two solves of a pivot for its update.
    pub(super) spike: Vec<Entry>,
    pub(super) spike_length: usize,
    pub(super) partial_row: Vec<Entry>,
    /// The operations spent on solves since the last factorisation, and on that.
    pub(super) solve_work: usize,
    factor_work: usize,
    /// The operations spent on earlier factors and the solves with them.
    past_work: u64,
    careful: bool,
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
        let kernel_work = self.elimination.run(Floats::USUAL, columns, threshold, &mut self.triangles.factors, poll)?;
        let deficiency = self.triangles.factors.deficiency();
        if deficiency.is_empty() {
            self.triangles.arrange();
            let Factors { lower, upper, .. } = &self.triangles.factors;
            self.past_work += (std::mem::take(&mut self.solve_work) + self.factor_work) as u64;
            self.factor_work =
                2 * kernel_work + 40 * size + 8 * (columns.nonzeros() + lower.nonzeros() + upper.nonzeros());
        }
        Ok(deficiency)
    }

    /// Trades sparsity for stability in later factorisations.
    pub fn take_more_care(&mut self) {
        self.careful = true;
    }

    /// The operations spent before the last factorisation.
    pub fn past_work(&self) -> u64 {
        self.past_work
    }

    pub fn updates(&self) -> usize {
        self.triangles.retired.len()
    }

    /// Whether the solves have cost so much that factoring anew, with `other_work` on top, will pay.
    pub fn is_worn(&self, other_work: usize) -> bool {
        self.updates() >= MOST_UPDATES
            || (self.updates() >= LEAST_UPDATES
                && self.solve_work > SOLVES_PER_FACTORING * (self.factor_work + other_work))
    }

    /// Replaces a column. `pivot` is that column's entry in the solved entering column.
    pub fn update(&mut self, column: usize, pivot: f64) {
        let Triangles { factors, upper_columns, upper_rows, row_operations, retired, .. } = &mut self.triangles;
        let (old, new) = (factors.column_places[column] as usize, factors.columns.len());
        let old_inverse = std::mem::take(&mut factors.inverse_pivots[old]);
        let old_pivot = 1.0 / old_inverse;
        let others = self.partial_row.iter().map(|entry| entry.get()).filter(|&(place, _)| place != old);
        row_operations.push_line(others.map(|(place, value)| (place, -value * old_pivot)));
        retired.push(old as u32);
        upper_columns.empty(old);
        for (place, value) in
            self.spike[..self.spike_length].iter().map(|entry| entry.get()).filter(|&(place, _)| place != old)
        {
            upper_rows.push(place, Entry::new(new, value));
        }
        upper_columns
            .add_list(self.spike[..self.spike_length].iter().copied().filter(|entry| entry.index as usize != old), 0);
        upper_rows.add_list([], 4);
        factors.inverse_pivots.push(old_inverse / pivot);
        factors.columns.push(column as u32);
        factors.column_places[column] = new as u32;
    }
}

impl Triangles {
    /// Derives the rest from fresh factors.
    fn arrange(&mut self) {
        let Factors { lower, upper, .. } = &self.factors;
        let size = lower.lines();
        lower.transpose_into(size, &mut self.lower_rows);
        self.upper_columns.assign_transpose(upper, size);
        self.upper_rows.assign(upper);
        self.first_lower = (0..size).find(|&place| !lower.line(place).is_empty()).unwrap_or(size);
        self.first_upper = (0..size).find(|&place| self.upper_columns.len(place) > 0).unwrap_or(size);
        self.row_operations.clear();
        self.retired.clear();
    }
}
