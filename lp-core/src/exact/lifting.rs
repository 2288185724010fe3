//! Dixon's p-adic lifting: solving `B x = b` over the integers with one factorisation modulo a prime.
//!
//! Each step solves for one base-`p` digit of `x` and divides the residual by `p`. Rather than recognise every entry
//! as a fraction, we recognise one random combination of them, which yields their common denominator `D`, and lift
//! `B n = D b` instead. Its solution is integral, so the residual reaches zero, and that proves `x = n / D`.
//!
//! Long numbers in `B`, `b` and `D` are split into base-`p` digits too, and each product of two digits joins the
//! residual only at the step of its own power of `p`. So the residual always fits 128 bits.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::integer_matrix::{IntegerMatrix, Piece};
use super::modular::ModularSolver;
use super::radix::Radix;
use super::{blocks, reconstruction};
use crate::control::Monitor;
use crate::number::ScaledVector;
use crate::proof::Limit;
use crate::revised::Random;

/// A random combination misses a small prime factor by chance. In a long denominator these few spare ones
/// cost less than lifting again.
const SPARE_FACTORS: u64 = 256 * 81 * 625 * 49 * 11 * 13 * 17 * 19;
const LONG_DENOMINATOR_BITS: usize = 256;

/// After this many steps, solving block by block is tried once.
const LONG_LIFTING: usize = 48;

pub(super) struct Lifter {
    matrix: IntegerMatrix,
    solver: ModularSolver,
}

/// The lifting of `B n = D b` for one `D`.
struct Expansion<'a> {
    lifter: &'a Lifter,
    right: &'a [Piece],
    /// The digits of `D`.
    multiplier: Vec<u64>,
    /// The steps that it takes to bring in all of `D b`.
    least_steps: usize,
    residuals: Vec<i128>,
    /// Step by step, a digit for each unknown.
    digits: Vec<i64>,
    steps: usize,
    reduced: Vec<u64>,
    scratch: Vec<u64>,
}

impl Lifter {
    pub fn new(matrix: IntegerMatrix, solver: ModularSolver) -> Self {
        Self { matrix, solver }
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.matrix.transposed(), self.solver.transposed())
    }

    /// Solves `B x = right`. `likely` is the denominator of an earlier solution, which shares the determinant's factors.
    pub fn solve(&self, right: &[IBig], likely: &UBig, monitor: &mut Monitor<'_>) -> Result<ScaledVector, Limit> {
        let mut radix = Radix::new(self.solver.prime.get());
        let mut pieces = Vec::with_capacity(right.len());
        right.iter().enumerate().for_each(|(row, side)| Piece::split(row, 0, side, self.solver.prime, &mut pieces));
        let (mut denominator, mut random) = (UBig::ONE, Random::default());
        // A short solution would only be made long by the hint, so a few steps are tried without it.
        let mut steps_before_hint = (likely.bit_len() > LONG_DENOMINATOR_BITS).then(|| 2 + likely.bit_len() / 1000);
        let mut steps_before_blocks = Some(LONG_LIFTING);
        loop {
            let mut expansion = Expansion::new(self, &pieces, radix.digits(&denominator));
            let mut next_attempt =
                expansion.multiplier.len() + self.steps_between_attempts(expansion.multiplier.len(), 0);
            denominator *= loop {
                if expansion.is_complete() {
                    return Ok(ScaledVector { numerators: expansion.numerators(&mut radix, monitor)?, denominator });
                }
                if steps_before_blocks.take_if(|steps| expansion.steps.max(likely.bit_len() / 30) >= *steps).is_some()
                    && let Some(solved) =
                        blocks::solve(&self.matrix.equations(), &self.solver.pivot_equations(), right, monitor)?
                {
                    return Ok(solved);
                }
                if expansion.steps >= next_attempt {
                    if let Some(factor) = expansion.missing_factor(&mut radix, &mut random, monitor)? {
                        steps_before_hint = None;
                        break if factor.bit_len() > LONG_DENOMINATOR_BITS { factor * SPARE_FACTORS } else { factor };
                    }
                    if steps_before_hint.take_if(|steps| expansion.steps >= *steps).is_some() {
                        break likely * SPARE_FACTORS;
                    }
                    next_attempt +=
                        self.steps_between_attempts(expansion.steps, expansion.steps - expansion.multiplier.len());
                }
                monitor.poll()?;
                expansion.step();
            };
        }
    }

    /// Balances lifting too far against the cost of trying to recognise a fraction too early.
    fn steps_between_attempts(&self, steps: usize, fruitless: usize) -> usize {
        let attempt = steps * (10 * steps + 1000 + self.matrix.size() / 2);
        let step = self.solver.work() + self.matrix.lowest().nonzeros() + 4 * self.matrix.higher().len() + 1;
        ((2 * attempt / step * fruitless.max(1)).isqrt()).clamp(1, 2 + steps)
    }
}

impl<'a> Expansion<'a> {
    fn new(lifter: &'a Lifter, right: &'a [Piece], multiplier: Vec<u64>) -> Self {
        let size = lifter.matrix.size();
        let least_steps = right.iter().map(|piece| piece.power + multiplier.len()).max().unwrap_or(0);
        Self {
            lifter,
            right,
            multiplier,
            least_steps,
            residuals: vec![0; size],
            digits: Vec::new(),
            steps: 0,
            reduced: vec![0; size],
            scratch: vec![0; size],
        }
    }

    /// Whether the residual is zero and no product is still to join it.
    fn is_complete(&self) -> bool {
        let pending = self.digits.iter().rev().take(self.lifter.matrix.highest_power() * self.residuals.len());
        self.steps >= self.least_steps
            && self.residuals.iter().all(|&residual| residual == 0)
            && pending.copied().all(|digit| digit == 0)
    }

    fn step(&mut self) {
        let Lifter { matrix, solver } = self.lifter;
        let (prime, size) = (solver.prime, matrix.size());
        let mut join = |piece: &Piece, digit: i64| {
            let product = i128::from(piece.digit) * i128::from(digit);
            self.residuals[piece.row] = self.residuals[piece.row].wrapping_add(product);
            self.reduced[piece.row] = prime.reduce_signed(product + i128::from(self.reduced[piece.row]));
        };
        for piece in self.right.iter().filter(|_| self.steps < self.least_steps) {
            if let Some(&digit) = self.steps.checked_sub(piece.power).and_then(|step| self.multiplier.get(step)) {
                join(piece, digit as i64);
            }
        }
        for piece in matrix.higher().iter().filter(|piece| piece.power <= self.steps) {
            join(piece, -self.digits[(self.steps - piece.power) * size + piece.column]);
        }
        solver.solve(&self.reduced, &mut self.scratch, &mut self.digits);
        let (digits, reciprocal) = (&self.digits[self.steps * size..], prime.wrapping_reciprocal());
        // The quotient fits, so it is right even if the sums before it wrapped around.
        for (row, (residual, reduced)) in self.residuals.iter_mut().zip(&mut self.reduced).enumerate() {
            let products =
                matrix.lowest().pairs(row).map(|(column, value)| i128::from(value) * i128::from(digits[column]));
            *residual = products.fold(*residual, i128::wrapping_sub).wrapping_mul(reciprocal);
            *reduced = prime.reduce_signed(*residual);
        }
        self.steps += 1;
    }

    /// A factor that the multiplier lacks, if the digits so far reveal one.
    fn missing_factor(
        &self,
        radix: &mut Radix,
        random: &mut Random,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<UBig>, Limit> {
        let base = self.lifter.solver.prime.get();
        let weights: Vec<i64> = self.residuals.iter().map(|_| (random.bits() >> 52) as i64 + 1).collect();
        let mut carry = 0;
        let combined = self.digits.chunks(weights.len()).map(|digits| {
            let sum = digits
                .iter()
                .zip(&weights)
                .fold(carry, |sum, (&digit, &weight)| sum + i128::from(digit) * i128::from(weight));
            carry = sum.div_euclid(base.into());
            sum.rem_euclid(base.into()) as i64
        });
        let residue = radix.value(&combined.collect::<Vec<_>>());
        Ok(reconstruction::denominator(residue, UBig::from(base).pow(self.steps), monitor)?
            .filter(|factor| !factor.is_one()))
    }

    fn numerators(&self, radix: &mut Radix, monitor: &mut Monitor<'_>) -> Result<Vec<IBig>, Limit> {
        /// Only numbers longer than this take long enough to look at the limits in between.
        const LONG: usize = 8;
        let (size, mut digits) = (self.residuals.len(), vec![0; self.steps]);
        let mut numerators = Vec::with_capacity(size);
        for unknown in 0..size {
            digits.iter_mut().enumerate().for_each(|(step, digit)| *digit = self.digits[step * size + unknown]);
            numerators.push(radix.signed_value(&mut digits));
            if self.steps > LONG {
                monitor.poll()?;
            }
        }
        Ok(numerators)
    }
}
