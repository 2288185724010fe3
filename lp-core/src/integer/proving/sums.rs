//! Sums of multiples of earlier steps, and the multiples of bounds that turn one into a wanted inequality.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use crate::number::{IntegerSum, Rational, ScaledVector, Sorting, lcm};
use crate::proof::check::Rejection;
use crate::proof::tree::TreeChecker;

/// Short multipliers keep the exact sums in machine words. Bounds make up for the digits that are cut off.
const BITS: i32 = 50;

/// An inequality of the search, with the step of the proof that states it times `scale`.
#[derive(Clone, Debug)]
pub(super) struct Stated {
    pub step: usize,
    pub scale: Rational,
}

/// A sum of steps that says `terms / denominator >= something`.
#[derive(Clone)]
pub(super) struct Sum {
    pub weights: Vec<(usize, IBig)>,
    /// In ascending order of the variables.
    pub terms: Vec<(u32, IBig)>,
    pub denominator: UBig,
}

pub(super) struct Adder {
    sums: Vec<IntegerSum>,
    is_listed: Vec<bool>,
}

impl Stated {
    pub fn as_is(step: usize) -> Self {
        Self { step, scale: Rational::ONE }
    }
}

/// Rounds multipliers to whole multiples of a power of two, and returns its exponent.
pub(super) fn shorten<T>(multipliers: &mut Vec<(T, f64)>) -> i32 {
    let largest = multipliers.iter().map(|entry| entry.1.abs()).filter(|size| size.is_finite()).fold(1e-200, f64::max);
    let exponent = largest.log2().ceil() as i32 - BITS;
    let unit = 2_f64.powi(exponent);
    multipliers.iter_mut().for_each(|entry| entry.1 = (entry.1 / unit).round() * unit);
    multipliers.retain(|entry| entry.1.is_normal());
    exponent
}

/// Multipliers, shortened, as fractions over one denominator.
pub(super) fn fractions(mut multipliers: Vec<(Stated, f64)>) -> (Vec<Stated>, ScaledVector) {
    let exponent = shorten(&mut multipliers);
    let (steps, counts): (Vec<_>, Vec<_>) =
        multipliers.into_iter().map(|(step, value)| (step, (value * 2_f64.powi(-exponent)) as i64)).unzip();
    let zeros = counts.iter().map(|count| count.trailing_zeros()).min().unwrap_or_default();
    let exponent = exponent + zeros as i32;
    let numerators = counts.into_iter().map(|count| IBig::from(count >> zeros) << exponent.max(0) as usize).collect();
    (steps, ScaledVector { numerators, denominator: UBig::ONE << (-exponent).max(0) as usize })
}

impl Adder {
    pub fn new(variables: usize) -> Self {
        Self { sums: vec![IntegerSum::default(); variables], is_listed: vec![false; variables] }
    }

    /// The sum of multiples of inequalities of the search. A positive multiplier takes a lower limit.
    pub fn add(
        &mut self,
        checker: &TreeChecker<'_>,
        parts: &[Stated],
        multipliers: &ScaledVector,
    ) -> Result<Sum, Rejection> {
        let scaled = parts.iter().filter(|part| part.scale != 1);
        let common = scaled.fold(UBig::ONE, |common, part| lcm(common, &(&*part.scale.numerator()).unsigned_abs()));
        let weight = |(part, numerator): (&Stated, &IBig)| match part.scale == 1 {
            true => (part.step, numerator * &common),
            false => {
                (part.step, numerator * (common.as_ibig() / &*part.scale.numerator()) * &*part.scale.denominator())
            }
        };
        let mut weights: Vec<_> = parts.iter().zip(&multipliers.numerators).map(weight).collect();
        merge(&mut weights);
        let mut variables = Vec::new();
        for (step, weight) in &weights {
            let terms = &checker.fact(*step)?.inequality.terms;
            IntegerSum::add_multiple(&mut self.sums, weight, terms);
            let is_new = |variable: &u32| !std::mem::replace(&mut self.is_listed[*variable as usize], true);
            variables.extend(terms.iter().map(|term| term.0).filter(is_new));
        }
        variables.sort_unstable();
        variables.iter().for_each(|&variable| self.is_listed[variable as usize] = false);
        let terms = variables.into_iter().map(|variable| (variable, self.sums[variable as usize].take()));
        Ok(Sum {
            weights,
            terms: terms.filter(|term| !term.1.is_zero()).collect(),
            denominator: &multipliers.denominator * common,
        })
    }
}

/// Adds up the weights of each step, which may be named only once.
pub(super) fn merge(weights: &mut Vec<(usize, IBig)>) {
    weights.order_by_key(|weight| weight.0);
    weights.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 += &later.1;
        }
        is_same
    });
    weights.retain(|weight| !weight.1.is_zero());
}

impl Sum {
    /// Multiplies the inequality by a number, which must be positive.
    pub fn times(mut self, factor: &Rational) -> Self {
        if !factor.numerator().is_one() {
            self.weights.iter_mut().for_each(|weight| weight.1 *= &*factor.numerator());
            self.terms.iter_mut().for_each(|term| term.1 *= &*factor.numerator());
        }
        Self { denominator: self.denominator * &*factor.denominator(), ..self }
    }

    /// What the terms lack of `target`, or of its negative, times the denominator.
    pub fn residuals(&self, target: &[(u32, IBig)], is_negated: bool) -> Vec<(u32, IBig)> {
        let factor = if is_negated { -self.denominator.as_ibig() } else { self.denominator.clone().into() };
        let (mut own, mut residuals) = (self.terms.iter().peekable(), Vec::with_capacity(self.terms.len()));
        for (variable, value) in target {
            residuals
                .extend(std::iter::from_fn(|| own.next_if(|term| term.0 < *variable)).map(|term| (term.0, -&term.1)));
            let residual =
                value * &factor - own.next_if(|term| term.0 == *variable).map_or(&IBig::ZERO, |term| &term.1);
            residuals.extend((!residual.is_zero()).then_some((*variable, residual)));
        }
        residuals.extend(own.map(|term| (term.0, -&term.1)));
        residuals
    }
}
