//! Dixon's p-adic lifting: solving `B x = b` over the integers with one factorisation modulo a prime.
//!
//! Each step solves for one base-`p` digit of `x` and divides the residual by `p`. Rather than recognise every entry
//! as a fraction, we recognise one random combination of them, which yields their common denominator `D`, and lift
//! `B n = D b` instead. Its solution is integral, so the residual reaches zero, and that proves `x = n / D`.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use super::expansion::{Expansion, RightSide};
use super::integer_matrix::IntegerMatrix;
use super::modular::ModularSolver;
use super::radix::Radix;
use super::tearing::Tearing;
use crate::control::Monitor;
use crate::number::ScaledVector;
use crate::proof::Limit;
use crate::revised::Random;

/// A random combination misses a small prime factor by chance. In a long solution these few spare ones
/// cost less than lifting again.
const SPARE_FACTORS: u64 = 256 * 81 * 625 * 49 * 11 * 13 * 17 * 19;
const LONG_BITS: usize = 256;

pub(super) struct Lifter {
    matrix: IntegerMatrix,
    solver: ModularSolver,
}

/// What earlier solves have shown of a determinant, whose factors all denominators share.
pub(super) struct Determinant {
    /// The longest denominator met so far.
    factor: UBig,
    /// Whether that is the denominator for a random right side, and so likely serves for any.
    is_generic: bool,
}

/// What lifting `B n = D b` has led to.
enum Lifted {
    Numerators(Vec<IBig>),
    /// `D` lacks this factor.
    Factor(UBig),
    Nothing,
}

/// How far to lift.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Numerators,
    NumeratorsWithin(usize),
    Denominator,
}

impl Default for Determinant {
    fn default() -> Self {
        Self { factor: UBig::ONE, is_generic: false }
    }
}

impl Lifter {
    pub fn new(matrix: IntegerMatrix, solver: ModularSolver) -> Self {
        Self { matrix, solver }
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.matrix.transposed(), self.solver.transposed())
    }

    /// Solves `B x = right`.
    pub fn solve(
        &self,
        right: &[IBig],
        known: &mut Determinant,
        monitor: &mut Monitor<'_>,
    ) -> Result<ScaledVector, Limit> {
        let mut work = Workspace { radix: Radix::new(self.solver.prime), random: Random::default(), monitor };
        let right = RightSide::new(right, &mut work.radix);
        let with_spares = |factor: UBig| if factor.bit_len() > LONG_BITS { factor * SPARE_FACTORS } else { factor };
        let (mut denominator, mut goal) = (UBig::ONE, Goal::Numerators);
        if right.length() * 60 > LONG_BITS {
            // The denominator is found sooner for a short right side.
            self.make_generic(known, &mut work)?;
            denominator = &known.factor * SPARE_FACTORS;
        } else if known.factor.bit_len() > LONG_BITS {
            // A short solution would only be made long by what is known, so a few steps are tried without it.
            goal = Goal::NumeratorsWithin(2 + right.length() + known.factor.bit_len() / 1000);
        }
        let mut numerators = loop {
            match self.lift(&right, &denominator, std::mem::replace(&mut goal, Goal::Numerators), &mut work)? {
                Lifted::Numerators(numerators) => break numerators,
                Lifted::Factor(factor) => denominator *= with_spares(factor),
                Lifted::Nothing => denominator = with_spares(known.factor.clone()),
            }
        };
        // Spare factors would pile up from block to block.
        if denominator.bit_len() > LONG_BITS || right.length() * 60 > LONG_BITS {
            cancel(&mut numerators, &mut denominator, monitor)?;
        }
        if denominator > known.factor {
            known.factor = denominator.clone();
        }
        Ok(ScaledVector { numerators, denominator })
    }

    fn make_generic(&self, known: &mut Determinant, work: &mut Workspace<'_, '_>) -> Result<(), Limit> {
        if !known.is_generic {
            let sides: Vec<_> = (0..self.matrix.size()).map(|_| IBig::from(work.random.bits() >> 52)).collect();
            let right = RightSide::new(&sides, &mut work.radix);
            if let Lifted::Factor(factor) = self.lift(&right, &known.factor, Goal::Denominator, work)? {
                known.factor *= factor;
            }
            known.is_generic = true;
        }
        Ok(())
    }

    fn lift(
        &self,
        right: &RightSide<'_>,
        multiplier: &UBig,
        goal: Goal,
        work: &mut Workspace<'_, '_>,
    ) -> Result<Lifted, Limit> {
        let Workspace { radix, random, monitor } = work;
        let digits = radix.digits(multiplier);
        let least = digits.len() + right.length();
        // Most often a solution that is far longer than this is not whole, so its digits are not kept at first.
        let mut expected = if goal == Goal::Denominator { 0 } else { least };
        loop {
            let tearing = Tearing::new(&self.matrix, expected);
            let kept_steps = if goal == Goal::Denominator { 0 } else { 2 * expected + 8 };
            let mut expansion = Expansion::new(&self.matrix, &self.solver, right, &digits, random);
            let (mut next_attempt, mut whole_since) = (least + self.steps_between_attempts(least, 0), None);
            while !expansion.is_complete() {
                let steps = expansion.steps();
                if steps >= next_attempt {
                    // A whole combination means that the end is near. If not, it was chance, and the next try has another.
                    let mut is_overdue = || steps > *whole_since.get_or_insert(steps) + self.matrix.highest_power() + 1;
                    let factor = expansion.missing_factor(radix, monitor)?;
                    if let Some(factor) = factor.filter(|factor| !factor.is_one() || is_overdue()) {
                        return Ok(Lifted::Factor(factor));
                    }
                    if matches!(goal, Goal::NumeratorsWithin(most) if steps >= most) {
                        return Ok(Lifted::Nothing);
                    }
                    next_attempt += self.steps_between_attempts(steps, steps - least);
                }
                monitor.poll()?;
                expansion.step(if steps < kept_steps { &tearing.torn } else { &[] });
            }
            if goal == Goal::Denominator {
                return Ok(Lifted::Nothing);
            }
            if expansion.steps() <= kept_steps {
                let mut numerators = expansion.numerators(&tearing.torn, radix, monitor)?;
                tearing.substitute(&self.matrix, (right.sides, multiplier), &mut numerators, monitor)?;
                return Ok(Lifted::Numerators(numerators));
            }
            expected = expansion.steps();
        }
    }

    /// Balances lifting too far against the cost of trying to recognise a fraction too early.
    fn steps_between_attempts(&self, steps: usize, fruitless: usize) -> usize {
        // Euclid's algorithm takes quadratic time until its long leaps pay.
        let attempt = steps as f64 * (3 * steps.min(600) + 500) as f64;
        let step = self.solver.work() + self.matrix.lowest().nonzeros() + 4 * self.matrix.higher().len() + 1;
        ((2.0 * attempt / step as f64 * fruitless.max(1) as f64).sqrt() as usize).clamp(1, 2 + steps)
    }
}

struct Workspace<'a, 'm> {
    radix: Radix,
    random: Random,
    monitor: &'a mut Monitor<'m>,
}

/// Divides out what all the numerators share with the denominator.
fn cancel(numerators: &mut [IBig], denominator: &mut UBig, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
    let mut common = denominator.clone();
    for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
        monitor.poll()?;
        common = common.gcd(numerator);
        if common.is_one() {
            return Ok(());
        }
    }
    *denominator /= &common;
    numerators.iter_mut().try_for_each(|numerator| monitor.poll().map(|()| *numerator /= &common))
}
