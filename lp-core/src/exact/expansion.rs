//! The digits of the solution of `B n = D b` in base `p`, one step at a time.
//!
//! Long numbers in `B`, `b` and `D` are split into base-`p` digits too, and each product of two digits joins the
//! residual only at the step of its own power of `p`. So the residual always fits 128 bits.

use dashu_int::{IBig, UBig};

use super::integer_matrix::IntegerMatrix;
use super::modular::ModularSolver;
use super::radix::Radix;
use super::reconstruction;
use crate::control::Monitor;
use crate::proof::Limit;
use crate::revised::Random;

/// This many products of two digits can be summed and still be reduced.
const PRODUCTS_PER_SUM: usize = 32;

/// `b`, and its digits.
pub(super) struct RightSide<'a> {
    pub sides: &'a [IBig],
    /// The rows whose entry fits a word, and the others with their digits, highest first.
    short: Vec<(usize, i64)>,
    long: Vec<(usize, Vec<i64>)>,
    length: usize,
}

pub(super) struct Expansion<'a> {
    matrix: &'a IntegerMatrix,
    solver: &'a ModularSolver,
    right: &'a RightSide<'a>,
    /// The digits of `D`.
    multiplier: &'a [i64],
    residuals: Vec<i128>,
    reduced: Vec<u64>,
    scratch: Vec<u64>,
    /// The digits of the last steps, for as long as a piece of `B` has still to meet them. The newest come first.
    recent: Vec<Vec<i64>>,
    /// Step by step, the digits of the unknowns that were asked for.
    kept: Vec<i64>,
    /// A random combination of the unknowns: its weights, its digits, and the carry into the next one.
    weights: Vec<i64>,
    combined: Vec<i64>,
    carry: i128,
}

impl<'a> RightSide<'a> {
    pub fn new(sides: &'a [IBig], radix: &mut Radix) -> Self {
        let mut right = Self { sides, short: Vec::new(), long: Vec::new(), length: 0 };
        for (row, side) in sides.iter().enumerate().filter(|(_, side)| !side.is_zero()) {
            if let Ok(word) = i64::try_from(side) {
                right.short.push((row, word));
                continue;
            }
            let mut digits = radix.signed_digits(side);
            digits.reverse();
            right.length = right.length.max(digits.len() - 1);
            right.long.push((row, digits));
        }
        right
    }

    /// The digits of the longest entry, less one.
    pub fn length(&self) -> usize {
        self.length
    }
}

impl<'a> Expansion<'a> {
    pub fn new(
        matrix: &'a IntegerMatrix,
        solver: &'a ModularSolver,
        right: &'a RightSide<'a>,
        multiplier: &'a [i64],
        random: &mut Random,
    ) -> Self {
        let size = matrix.size();
        Self {
            matrix,
            solver,
            right,
            multiplier,
            residuals: vec![0; size],
            reduced: vec![0; size],
            scratch: vec![0; size],
            recent: vec![vec![0; size]; matrix.highest_power() + 1],
            kept: Vec::new(),
            weights: (0..size).map(|_| (random.bits() >> 52) as i64 + 1).collect(),
            combined: Vec::new(),
            carry: 0,
        }
    }

    pub fn steps(&self) -> usize {
        self.combined.len()
    }

    /// Whether the residual is zero and no product is still to join it.
    pub fn is_complete(&self) -> bool {
        self.steps() >= self.right.length() + self.multiplier.len()
            && self.residuals.iter().all(|&residual| residual == 0)
            && self.recent[..self.matrix.highest_power()].iter().flatten().all(|&digit| digit == 0)
    }

    /// Finds the next digit of each unknown, and keeps those of the given ones.
    pub fn step(&mut self, keep: &[usize]) {
        let (prime, step) = (self.solver.prime, self.steps());
        let mut join = |row: usize, amount: i128| {
            self.residuals[row] = self.residuals[row].wrapping_add(amount);
            self.reduced[row] = prime.reduce_signed(amount + i128::from(self.reduced[row]));
        };
        if let Some(&digit) = self.multiplier.get(step) {
            self.right.short.iter().for_each(|&(row, side)| join(row, product(side, digit)));
        }
        for (row, digits) in &self.right.long {
            // The powers of each pair of digits add up to the step.
            let highest = step.min(digits.len() - 1);
            let partners = self.multiplier.get(step - highest..).unwrap_or_default();
            let digits = &digits[digits.len() - 1 - highest..];
            for (digits, partners) in digits.chunks(PRODUCTS_PER_SUM).zip(partners.chunks(PRODUCTS_PER_SUM)) {
                join(*row, dot(digits, partners));
            }
        }
        self.recent.rotate_right(1);
        for piece in self.matrix.higher() {
            join(piece.row, -product(piece.digit, self.recent[piece.power][piece.column]));
        }
        let (digits, reciprocal) = (&mut self.recent[0][..], prime.wrapping_reciprocal());
        self.solver.solve(&self.reduced, &mut self.scratch, digits);
        // The quotient fits, so it is right even if the sums before it wrapped around.
        for (row, (residual, reduced)) in self.residuals.iter_mut().zip(&mut self.reduced).enumerate() {
            let products = self.matrix.lowest().pairs(row).map(|(column, value)| product(value, digits[column]));
            *residual = products.fold(*residual, i128::wrapping_sub).wrapping_mul(reciprocal);
            *reduced = prime.reduce_signed(*residual);
        }
        self.kept.extend(keep.iter().map(|&unknown| digits[unknown]));
        let sum = self.carry + dot(digits, &self.weights);
        let digit = prime.reduce_signed(sum) as i64;
        self.carry = (sum - i128::from(digit)).wrapping_mul(reciprocal);
        self.combined.push(digit);
    }

    /// A factor that the multiplier lacks, if the digits so far reveal one.
    pub fn missing_factor(&self, radix: &mut Radix, monitor: &mut Monitor<'_>) -> Result<Option<UBig>, Limit> {
        let modulus = UBig::from(self.solver.prime.get()).pow(self.steps());
        reconstruction::denominator(radix.value(&self.combined), modulus, monitor)
    }

    /// The values of the unknowns that every step has kept, and zero for the others.
    pub fn numerators(&self, kept: &[usize], radix: &mut Radix, monitor: &mut Monitor<'_>) -> Result<Vec<IBig>, Limit> {
        /// Only numbers longer than this take long enough to look at the limits in between.
        const LONG: usize = 8;
        let (mut numerators, mut digits) = (vec![IBig::ZERO; self.matrix.size()], vec![0; self.steps()]);
        for (position, &unknown) in kept.iter().enumerate() {
            digits.iter_mut().enumerate().for_each(|(step, digit)| *digit = self.kept[step * kept.len() + position]);
            numerators[unknown] = radix.signed_value(&mut digits);
            if self.steps() > LONG {
                monitor.poll()?;
            }
        }
        Ok(numerators)
    }
}

#[inline]
fn product(left: i64, right: i64) -> i128 {
    i128::from(left) * i128::from(right)
}

#[inline]
fn dot(left: &[i64], right: &[i64]) -> i128 {
    left.iter().zip(right).map(|(&left, &right)| product(left, right)).sum()
}
