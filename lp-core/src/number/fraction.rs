//! Unreduced fractions that share the long part of their denominators, and vectors of them.
//!
//! The unknowns of one block of a linear system have one long denominator, and what follows from them by substitution
//! differs from it by a short factor. Unrelated blocks keep their own, so that no entry is longer than it needs to be.

use std::cmp::Ordering;
use std::ops::{Deref, DerefMut, Neg};
use std::sync::Arc;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::convert::quotient_to_f64;
use super::sorting::Sorting;
use super::{FractionSum, ProductSum, Rational, ScaledVector, lcm};

/// A fraction's own denominator is kept within a word, so that sums over one shared denominator need no long gcd.
const OWN_BITS: usize = 64;
/// Numbers within this take little longer than machine words. A common denominator then costs less than many.
const SHORT_BITS: usize = 768;

static ONE: UBig = UBig::ONE;

/// `own / shared`, where `own` is a fraction with a short denominator.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(super) own: ProductSum,
    pub(super) shared: Option<Arc<UBig>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Fractions(Vec<Fraction>);

impl Fraction {
    pub const ZERO: Self = Self { own: ProductSum::ZERO, shared: None };

    pub fn minus_one() -> &'static Self {
        static MINUS_ONE: Fraction =
            Fraction { own: ProductSum { numerator: IBig::NEG_ONE, denominator: UBig::ONE }, shared: None };
        &MINUS_ONE
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.own.numerator.is_zero()
    }

    /// How it compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        self.own.sign()
    }

    #[inline]
    pub fn compare(&self, other: &Rational) -> Ordering {
        self.own.compare(self.shared(), other)
    }

    pub fn is_integer(&self) -> bool {
        (&self.own.numerator % self.denominator()).is_zero()
    }

    /// Whether arithmetic with it takes far longer than with machine words.
    #[inline]
    pub fn is_long(&self) -> bool {
        self.own.numerator.bit_len().max(self.shared().bit_len()) > SHORT_BITS
    }

    pub fn to_rational(&self) -> Rational {
        self.own.over(self.shared())
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        quotient_to_f64(&self.own.numerator, &self.denominator())
    }

    /// The quotient by a number that is not zero.
    pub fn divided_by(mut self, divisor: &Rational) -> Self {
        if !divisor.is_integer() {
            self.own.numerator *= &*divisor.denominator();
        }
        self.own.denominator *= (&*divisor.numerator()).unsigned_abs();
        if divisor.is_negative() { -self.cancelled() } else { self.cancelled() }
    }

    pub fn times(mut self, factor: &UBig) -> Self {
        if !factor.is_one() {
            self.own.numerator *= factor;
        }
        self.cancelled()
    }

    /// These integers, each multiplied by `self`, with one denominator between them.
    pub fn times_each(mut self, factors: Vec<IBig>) -> impl Iterator<Item = Self> {
        self.share_if_long();
        factors.into_iter().map(move |factor| {
            if factor.is_zero() {
                return Self::ZERO;
            }
            let numerator = if self.own.numerator.is_one() { factor } else { factor * &self.own.numerator };
            Self {
                own: ProductSum { numerator, denominator: self.own.denominator.clone() },
                shared: self.shared.clone(),
            }
        })
    }

    /// A unit fraction, and the integers whose products with it are these values.
    pub fn in_common_unit(values: &[Self]) -> (Self, Vec<IBig>) {
        let mut distinct: Vec<_> =
            values.iter().filter(|value| !value.is_zero()).flat_map(|value| &value.shared).collect();
        distinct.order_by(|left, right| by_value(right, left));
        distinct.dedup_by(|left, right| by_value(left, right).is_eq());
        let shared = distinct.iter().copied().cloned().reduce(|common, next| {
            let multiple = lcm((*common).clone(), &next);
            if multiple == *common { common } else { Arc::new(multiple) }
        });
        let long = shared.as_deref().unwrap_or(&ONE);
        let cofactors: Vec<_> = distinct.iter().map(|&part| long / &**part).collect();
        let own = values
            .iter()
            .filter(|value| !value.is_zero())
            .fold(UBig::ONE, |own, value| lcm(own, &value.own.denominator));
        let whole = |value: &Self| {
            if value.is_zero() {
                return IBig::ZERO;
            }
            let place = |part| distinct.partition_point(|other| by_value(other, part).is_gt());
            let cofactor = value.shared.as_ref().map_or(long, |part| &cofactors[place(part)]);
            &value.own.numerator * (&own / &value.own.denominator * cofactor)
        };
        let integers = values.iter().map(whole).collect();
        (Self { own: ProductSum { numerator: IBig::ONE, denominator: own }, shared }, integers)
    }

    /// The quotient by a positive integer, with nothing cancelled.
    pub fn over(mut self, divisor: &UBig) -> Self {
        self.own.denominator *= divisor;
        self
    }

    #[inline]
    pub(super) fn shared(&self) -> &UBig {
        self.shared.as_deref().unwrap_or(&ONE)
    }

    pub(super) fn denominator(&self) -> UBig {
        &self.own.denominator * self.shared()
    }

    /// Cancels against the own denominator. For a long numerator that waits until there is a word to gain.
    pub fn cancelled(mut self) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        let ProductSum { numerator, denominator } = &mut self.own;
        if !denominator.is_one() && (denominator.bit_len() > OWN_BITS || numerator.bit_len() <= 128) {
            let common = (&*numerator).gcd(&*denominator);
            if !common.is_one() {
                *numerator /= &common;
                *denominator /= common;
            }
        }
        self.share_if_long();
        self
    }

    fn share_if_long(&mut self) {
        if self.own.denominator.bit_len() > OWN_BITS {
            self.shared = Some(Arc::new(self.denominator()));
            self.own.denominator = UBig::ONE;
        }
    }
}

/// Orders shared denominators, most of which are the very same.
pub(super) fn by_value(left: &Arc<UBig>, right: &Arc<UBig>) -> Ordering {
    if Arc::ptr_eq(left, right) { Ordering::Equal } else { left.cmp(right) }
}

impl Neg for Fraction {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        self.own.numerator = -self.own.numerator;
        self
    }
}

impl From<&Rational> for Fraction {
    #[inline]
    fn from(value: &Rational) -> Self {
        let (numerator, denominator) = (value.numerator().into_owned(), value.denominator().into_owned());
        let mut fraction = Self { own: ProductSum { numerator, denominator }, shared: None };
        fraction.share_if_long();
        fraction
    }
}

impl Fractions {
    pub fn zeros(length: usize) -> Self {
        Self(vec![Fraction::ZERO; length])
    }

    pub fn from_rationals(values: &[Rational]) -> Self {
        values.iter().map(Fraction::from).collect()
    }

    /// The first entries.
    pub fn truncated(&self, length: usize) -> Self {
        Self(self[..length].to_vec())
    }

    pub fn to_rationals(&self) -> Vec<Rational> {
        self.iter().map(Fraction::to_rational).collect()
    }

    /// The same values over one denominator, which is as long as all unrelated ones together.
    pub fn to_scaled(&self) -> ScaledVector {
        let (unit, numerators) = Fraction::in_common_unit(self);
        ScaledVector { numerators, denominator: unit.denominator() }
    }

    /// Brings all entries over one shared denominator, if that is short. Sums of them then need no gcd.
    pub fn unified_if_short(mut self) -> Self {
        let (mut common, mut places, mut denominators) = (UBig::ONE, FxHashMap::default(), Vec::new());
        let mut place_of = Vec::new();
        for value in self.iter().filter(|value| !value.is_zero()) {
            let key = (&value.own.denominator, value.shared.as_ref().map(Arc::as_ptr));
            place_of.push(*places.entry(key).or_insert_with(|| {
                denominators.push(value.denominator());
                common = lcm(std::mem::take(&mut common), &denominators[denominators.len() - 1]);
                denominators.len() - 1
            }));
            if common.bit_len() > SHORT_BITS {
                return self;
            }
        }
        if !common.is_one() {
            let cofactors: Vec<_> = denominators.into_iter().map(|denominator| &common / denominator).collect();
            let common = Arc::new(common);
            for (value, place) in self.iter_mut().filter(|value| !value.is_zero()).zip(place_of) {
                value.own.numerator *= &cofactors[place];
                (value.own.denominator, value.shared) = (UBig::ONE, Some(Arc::clone(&common)));
            }
        }
        self
    }

    /// The sum of `coefficient * entry` over the terms.
    #[inline]
    pub fn dot<'a>(&self, terms: impl IntoIterator<Item = (usize, &'a Rational)>) -> Fraction {
        let mut sum = FractionSum::default();
        terms.into_iter().for_each(|(index, coefficient)| sum.add(coefficient, &self[index]));
        sum.total()
    }
}

impl Deref for Fractions {
    type Target = [Fraction];

    #[inline]
    fn deref(&self) -> &[Fraction] {
        &self.0
    }
}

impl DerefMut for Fractions {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Fraction] {
        &mut self.0
    }
}

impl FromIterator<Fraction> for Fractions {
    fn from_iter<I: IntoIterator<Item = Fraction>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl Default for Fraction {
    fn default() -> Self {
        Self::ZERO
    }
}
