//! A square matrix of integers, written as `B_0 + p B_1 + p^2 B_2 + ...` with entries of one machine word.

use dashu_int::IBig;

use super::prime::Prime;
use super::radix::Radix;
use crate::number::Sorting;
use crate::revised::Matrix;

/// The part `digit * p^power` of an entry.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub row: usize,
    pub column: usize,
    pub power: usize,
    pub digit: i64,
}

pub(super) struct IntegerMatrix {
    prime: Prime,
    lowest: Matrix<i64>,
    higher: Vec<Piece>,
    highest_power: usize,
}

impl IntegerMatrix {
    pub fn new(prime: Prime) -> Self {
        Self { prime, lowest: Matrix::default(), higher: Vec::new(), highest_power: 0 }
    }

    pub fn size(&self) -> usize {
        self.lowest.lines()
    }

    /// `B_0` by rows, with a place for every entry of `B`. For most models it is the whole matrix.
    pub fn lowest(&self) -> &Matrix<i64> {
        &self.lowest
    }

    /// The entries of `B_1`, `B_2` and so on, row by row.
    pub fn higher(&self) -> &[Piece] {
        &self.higher
    }

    pub fn highest_power(&self) -> usize {
        self.highest_power
    }

    #[inline]
    pub fn push_row(&mut self, entries: impl Iterator<Item = (usize, IBig)>) {
        let row = self.size();
        for (column, value) in entries {
            if let Ok(word) = i64::try_from(&value) {
                self.lowest.push(column, word);
                continue;
            }
            let digits = Radix::new(self.prime).signed_digits(&value);
            self.highest_power = self.highest_power.max(digits.len() - 1);
            self.lowest.push(column, digits[0]);
            self.higher.extend((1..).zip(&digits[1..]).map(|(power, &digit)| Piece { row, column, power, digit }));
        }
        self.lowest.end_line();
    }

    pub fn transposed(&self) -> Self {
        let higher = self.higher.iter().map(|&piece| Piece { row: piece.column, column: piece.row, ..piece });
        let mut higher: Vec<_> = higher.collect();
        higher.order_by_key(|piece| piece.row);
        Self { lowest: self.lowest.transposed(self.size()), higher, ..*self }
    }

    /// The terms of a row, one for each piece.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, IBig)> {
        let first = self.higher.partition_point(|piece| piece.row < row);
        let higher = self.higher[first..].iter().take_while(move |piece| piece.row == row);
        let higher = higher.map(|piece| (piece.column, IBig::from(self.prime.get()).pow(piece.power) * piece.digit));
        self.lowest.pairs(row).map(|(column, value)| (column, value.into())).chain(higher)
    }

    /// The rows modulo the prime.
    pub fn reduced(&self) -> Matrix<u64> {
        let mut rows = Matrix::with_capacity(self.size(), self.lowest.nonzeros());
        for row in 0..self.size() {
            rows.push_line(
                self.lowest.pairs(row).map(|(column, value)| (column, self.prime.reduce_signed(value.into()))),
            );
        }
        rows
    }
}
