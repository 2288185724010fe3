//! Gaussian elimination of a square sparse matrix: first its triangular part, then the rest.

use super::Field;
use super::markowitz::Kernel;
use crate::proof::Limit;
use crate::revised::sparse::Matrix;

/// The place in the pivot order of a row or column that has no pivot.
const UNPIVOTED: u32 = u32::MAX;

/// `B = L U`, with rows and columns in pivot order.
#[derive(Clone, Default)]
pub(crate) struct Factors<T: Copy + Default> {
    /// The row of each pivot.
    pub rows: Vec<u32>,
    /// The column of each pivot.
    pub columns: Vec<u32>,
    /// The place of each row in the pivot order.
    pub row_places: Vec<u32>,
    /// The place of each column in the pivot order.
    pub column_places: Vec<u32>,
    /// One over the diagonal of `U`.
    pub inverse_pivots: Vec<T>,
    /// The columns of `L`, below its diagonal of ones.
    pub lower: Matrix<T>,
    /// The rows of `U`, right of its diagonal.
    pub upper: Matrix<T>,
}

impl<T: Copy + Default> Factors<T> {
    /// The columns without a pivot, each paired with such a row. Unless this is empty, the factors are unusable.
    pub fn deficiency(&self) -> Vec<(usize, usize)> {
        if self.rows.len() == self.row_places.len() {
            return Vec::new();
        }
        let columns = (0..self.column_places.len()).filter(|&column| self.is_open_column(column));
        columns.zip((0..self.row_places.len()).filter(|&row| self.is_open_row(row))).collect()
    }

    #[inline]
    pub(super) fn is_open_row(&self, row: usize) -> bool {
        self.row_places[row] == UNPIVOTED
    }

    #[inline]
    pub(super) fn is_open_column(&self, column: usize) -> bool {
        self.column_places[column] == UNPIVOTED
    }

    /// Closes a step, whose entries have been pushed to `lower` and `upper`.
    #[inline]
    pub(super) fn end_step(&mut self, row: usize, column: usize, inverse_pivot: T) {
        self.row_places[row] = self.rows.len() as u32;
        self.column_places[column] = self.rows.len() as u32;
        self.rows.push(row as u32);
        self.columns.push(column as u32);
        self.inverse_pivots.push(inverse_pivot);
        self.lower.end_line();
        self.upper.end_line();
    }

    fn reset(&mut self, size: usize) {
        for places in [&mut self.row_places, &mut self.column_places] {
            places.clear();
            places.resize(size, UNPIVOTED);
        }
        self.rows.clear();
        self.columns.clear();
        self.inverse_pivots.clear();
        self.lower.clear();
        self.upper.clear();
    }
}

/// The working memory of the elimination, kept between factorisations.
#[derive(Clone, Default)]
pub(crate) struct Elimination<T: Copy + Default> {
    rows: Matrix<T>,
    counts: Vec<u32>,
    singletons: Vec<u32>,
    kernel: Kernel<T>,
}

impl<T: Copy + Default> Elimination<T> {
    /// Factors the matrix given by `columns`, and returns a count of the work done.
    ///
    /// A pivot is at least `threshold` times the largest entry of its column. `poll` is called between long steps.
    pub fn run<F: Field<Value = T>>(
        &mut self,
        field: F,
        columns: &Matrix<T>,
        threshold: f64,
        factors: &mut Factors<T>,
        poll: &mut dyn FnMut() -> Result<(), Limit>,
    ) -> Result<usize, Limit> {
        let size = columns.lines();
        factors.reset(size);
        columns.transpose_into(size, &mut self.rows);
        self.peel_column_singletons(field, columns, factors);
        self.peel_row_singletons(field, columns, factors);
        let mut work = 0;
        if factors.rows.len() < size {
            work = self.kernel.eliminate(field, columns, threshold, factors, poll)?;
        }
        factors.lower.renumber(&factors.row_places);
        factors.upper.renumber(&factors.column_places);
        Ok(work)
    }

    /// A column with one open entry gives a row of `U` as it stands.
    fn peel_column_singletons<F: Field<Value = T>>(&mut self, field: F, columns: &Matrix<T>, factors: &mut Factors<T>) {
        self.start_queue((0..columns.lines()).map(|column| columns.line(column).len()));
        let mut next = 0;
        while let Some(column) = self.singletons.get(next).map(|&column| column as usize) {
            next += 1;
            let pivot = columns.pairs(column).find(|&(row, _)| factors.is_open_row(row));
            let Some((row, pivot)) = pivot.filter(|&(_, value)| field.magnitude(value) > 0.0) else { continue };
            for (other, value) in self.rows.pairs(row).filter(|&(other, _)| other != column) {
                factors.upper.push(other, value);
                self.counts[other] -= 1;
                if self.counts[other] == 1 {
                    self.singletons.push(other as u32);
                }
            }
            factors.end_step(row, column, field.inverse(pivot));
        }
    }

    /// A row with one open entry gives a column of `L` and changes nothing else.
    fn peel_row_singletons<F: Field<Value = T>>(&mut self, field: F, columns: &Matrix<T>, factors: &mut Factors<T>) {
        // No open row has an entry in a column that was peeled as a singleton.
        let rows = std::mem::take(&mut self.rows);
        self.start_queue((0..rows.lines()).map(|row| if factors.is_open_row(row) { rows.line(row).len() } else { 0 }));
        let mut next = 0;
        while let Some(row) = self.singletons.get(next).map(|&row| row as usize) {
            next += 1;
            let pivot = rows.pairs(row).find(|&(column, _)| factors.is_open_column(column));
            let Some((column, pivot)) = pivot.filter(|&(_, value)| field.magnitude(value) > 0.0) else { continue };
            let inverse = field.inverse(pivot);
            for (other, value) in columns.pairs(column) {
                if other != row && factors.is_open_row(other) {
                    factors.lower.push(other, field.product(value, inverse));
                    self.counts[other] -= 1;
                    if self.counts[other] == 1 {
                        self.singletons.push(other as u32);
                    }
                }
            }
            factors.end_step(row, column, inverse);
        }
        self.rows = rows;
    }

    fn start_queue(&mut self, counts: impl Iterator<Item = usize>) {
        self.counts.clear();
        self.counts.extend(counts.map(|count| count as u32));
        self.singletons.clear();
        self.singletons.extend((0..).zip(&self.counts).filter(|(_, count)| **count == 1).map(|(line, _)| line));
    }
}
