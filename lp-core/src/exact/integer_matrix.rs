//! A square matrix of integers, written as `B_0 + p B_1 + p^2 B_2 + ...` with entries of one machine word.

use dashu_int::IBig;
use dashu_int::ops::DivRemAssign;

use super::blocks::Equation;
use super::prime::Prime;
use crate::number::Rational;
use crate::revised::Matrix;

/// The part `digit * p^power` of an entry.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub row: usize,
    pub column: usize,
    pub power: usize,
    pub digit: i64,
}

impl Piece {
    /// Appends the nonzero pieces of an entry. One that fits a word stays whole.
    #[inline]
    pub fn split(row: usize, column: usize, value: &IBig, prime: Prime, pieces: &mut Vec<Self>) {
        let mut rest = value.clone();
        for power in 0.. {
            let last = i64::try_from(&rest).ok();
            let digit = last.unwrap_or_else(|| rest.div_rem_assign(prime.get() as i64));
            pieces.extend((digit != 0).then_some(Self { row, column, power, digit }));
            if last.is_some() {
                break;
            }
        }
    }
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

    /// `B_0` by rows. For most models it is the whole matrix.
    pub fn lowest(&self) -> &Matrix<i64> {
        &self.lowest
    }

    /// The entries of `B_1`, `B_2` and so on.
    pub fn higher(&self) -> &[Piece] {
        &self.higher
    }

    pub fn highest_power(&self) -> usize {
        self.highest_power
    }

    #[inline]
    pub fn push_row(&mut self, entries: impl Iterator<Item = (usize, IBig)>) {
        let (row, mut pieces) = (self.size(), Vec::new());
        for (column, value) in entries {
            match i64::try_from(&value) {
                Ok(word) => self.lowest.push(column, word),
                Err(_) => Piece::split(row, column, &value, self.prime, &mut pieces),
            }
        }
        for piece in pieces {
            self.highest_power = self.highest_power.max(piece.power);
            if piece.power == 0 { self.lowest.push(piece.column, piece.digit) } else { self.higher.push(piece) }
        }
        self.lowest.end_line();
    }

    pub fn transposed(&self) -> Self {
        let higher = self.higher.iter().map(|&piece| Piece { row: piece.column, column: piece.row, ..piece });
        Self { lowest: self.lowest.transposed(self.size()), higher: higher.collect(), ..*self }
    }

    /// The rows, with a term for each piece.
    pub fn equations(&self) -> Vec<Equation> {
        let lowest = |row: usize| self.lowest.pairs(row).map(|(column, value)| (column, value.into())).collect();
        let mut equations: Vec<Equation> = (0..self.size()).map(lowest).collect();
        for piece in &self.higher {
            let value = IBig::from(self.prime.get()).pow(piece.power) * piece.digit;
            equations[piece.row].push((piece.column, Rational::from_integer(value)));
        }
        equations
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
