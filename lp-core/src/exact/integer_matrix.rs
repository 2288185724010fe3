//! A square matrix of integers, most of which fit a machine word.

use dashu_int::IBig;

use super::prime::Prime;
use crate::revised::Matrix;

#[derive(Default)]
pub(super) struct IntegerMatrix {
    /// The entries that fit a word, by rows.
    pub narrow: Matrix<i64>,
    /// The row, column and value of the others, in the order of the rows.
    wide: Vec<(usize, usize, IBig)>,
}

impl IntegerMatrix {
    pub fn size(&self) -> usize {
        self.narrow.lines()
    }

    /// Adds an entry to the row that is being built.
    #[inline]
    pub fn push(&mut self, column: usize, value: IBig) {
        match i64::try_from(&value) {
            Ok(word) => self.narrow.push(column, word),
            Err(_) => self.wide.push((self.size(), column, value)),
        }
    }

    pub fn end_row(&mut self) {
        self.narrow.end_line();
    }

    /// The entries of a row that do not fit a word.
    pub fn wide_row(&self, row: usize) -> &[(usize, usize, IBig)] {
        let start = self.wide.partition_point(|entry| entry.0 < row);
        &self.wide[start..self.wide.partition_point(|entry| entry.0 <= row)]
    }

    pub fn transposed(&self) -> Self {
        let mut wide: Vec<_> = self.wide.iter().map(|(row, column, value)| (*column, *row, value.clone())).collect();
        wide.sort_by_key(|entry| entry.0);
        Self { narrow: self.narrow.transposed(self.size()), wide }
    }

    /// The rows modulo a prime.
    pub fn modulo(&self, prime: Prime) -> Matrix<u64> {
        let mut rows = Matrix::with_capacity(self.size(), self.narrow.nonzeros() + self.wide.len());
        for row in 0..self.size() {
            let narrow = self.narrow.pairs(row).map(|(column, value)| (column, prime.reduce_signed(value.into())));
            rows.push_line(
                narrow.chain(self.wide_row(row).iter().map(|(_, column, value)| (*column, prime.reduce_big(value)))),
            );
        }
        rows
    }
}
