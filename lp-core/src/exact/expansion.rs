//! The digits of the solution of `B n = D b` in base `p`, one step at a time.
//!
//! Long numbers in `B`, `b` and `D` are split into base-`p` digits too, and each product of two digits joins the
//! residual only at the step of its own power of `p`. So the residual always fits 128 bits.

use dashu_int::{IBig, UBig};

use super::integer_matrix::{IntegerMatrix, Piece};
use super::modular::ModularSolver;
use super::radix::Radix;
use super::reconstruction;
use crate::control::Monitor;
use crate::proof::Limit;
use crate::revised::Random;

/// `b`, and its pieces in the order of their powers.
pub(super) struct RightSide<'a> {
    pub sides: &'a [IBig],
    pieces: Vec<Piece>,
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
        let mut pieces = Vec::with_capacity(sides.len());
        sides.iter().enumerate().for_each(|(row, side)| Piece::split(row, 0, side, radix, &mut pieces));
        pieces.sort_by_key(|piece| piece.power);
        Self { sides, pieces }
    }

    /// The digits of the longest entry, less one.
    pub fn length(&self) -> usize {
        self.pieces.last().map_or(0, |piece| piece.power)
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
        let mut join = |piece: &Piece, digit: i64| {
            let product = i128::from(piece.digit) * i128::from(digit);
            self.residuals[piece.row] = self.residuals[piece.row].wrapping_add(product);
            self.reduced[piece.row] = prime.reduce_signed(product + i128::from(self.reduced[piece.row]));
        };
        let first = self.right.pieces.partition_point(|piece| piece.power + self.multiplier.len() <= step);
        for piece in self.right.pieces[first..].iter().take_while(|piece| piece.power <= step) {
            join(piece, self.multiplier[step - piece.power]);
        }
        self.recent.rotate_right(1);
        self.matrix.higher().iter().for_each(|piece| join(piece, -self.recent[piece.power][piece.column]));
        let (digits, reciprocal) = (&mut self.recent[0][..], prime.wrapping_reciprocal());
        self.solver.solve(&self.reduced, &mut self.scratch, digits);
        // The quotient fits, so it is right even if the sums before it wrapped around.
        for (row, (residual, reduced)) in self.residuals.iter_mut().zip(&mut self.reduced).enumerate() {
            let products =
                self.matrix.lowest().pairs(row).map(|(column, value)| i128::from(value) * i128::from(digits[column]));
            *residual = products.fold(*residual, i128::wrapping_sub).wrapping_mul(reciprocal);
            *reduced = prime.reduce_signed(*residual);
        }
        self.kept.extend(keep.iter().map(|&unknown| digits[unknown]));
        let products = digits.iter().zip(&self.weights).map(|(&digit, &weight)| i128::from(digit) * i128::from(weight));
        let sum = self.carry + products.sum::<i128>();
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
