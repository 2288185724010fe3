//! A sum that is kept unreduced, because a gcd per operation is the main cost of exact arithmetic.

use std::cmp::Ordering;

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use super::Rational;
use super::gcd::cofactors;

/// An unreduced sum of products `fraction * integer`.
#[derive(Clone, Debug)]
pub(crate) struct ProductSum {
    pub(super) numerator: IBig,
    pub(super) denominator: UBig,
}

impl ProductSum {
    pub const ZERO: Self = Self { numerator: IBig::ZERO, denominator: UBig::ONE };

    #[inline]
    pub fn add(&mut self, coefficient: &Rational, value: &IBig) {
        self.add_quotient(coefficient, value, &UBig::ONE);
    }

    /// Adds `coefficient * value / divisor`.
    #[inline]
    pub(super) fn add_quotient(&mut self, coefficient: &Rational, value: &IBig, divisor: &UBig) {
        if value.is_zero() {
            return;
        }
        let Some(weight) = self.small_weight(coefficient, divisor) else {
            return self.add_long(&coefficient.numerator(), value, &*coefficient.denominator() * divisor);
        };
        match (weight, i64::try_from(value)) {
            (_, Ok(value)) => self.numerator += i128::from(weight) * i128::from(value),
            (1, _) => self.numerator += value,
            (-1, _) => self.numerator -= value,
            _ => self.numerator += value * weight,
        }
    }

    /// `coefficient / divisor` times the denominator, which grows to make that whole, if all of this fits machine words.
    #[inline]
    fn small_weight(&mut self, coefficient: &Rational, divisor: &UBig) -> Option<i64> {
        let ((top, bottom), mut common) = (coefficient.small_parts()?, u64::try_from(&self.denominator).ok()?);
        let bottom = bottom.checked_mul(divisor.try_into().ok()?)?;
        if common == bottom {
            return Some(top);
        }
        if common % bottom != 0 {
            let growth = if common == 1 { bottom } else { bottom / common.gcd(bottom) };
            common = common.checked_mul(growth)?;
            self.numerator *= growth;
            self.denominator = common.into();
        }
        top.checked_mul((common / bottom).try_into().ok()?)
    }

    /// Adds `top * value / bottom`.
    fn add_long(&mut self, top: &IBig, value: &IBig, bottom: UBig) {
        let [growth, share] = cofactors(&self.denominator, &bottom);
        if !growth.is_one() {
            self.numerator *= &growth;
            self.denominator *= growth;
        }
        self.numerator += value * (top * share);
    }

    /// How the sum compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        self.numerator.cmp(&IBig::ZERO)
    }

    /// How `self / divisor` compares with `other`.
    #[inline]
    pub fn compare(&self, divisor: &UBig, other: &Rational) -> Ordering {
        let signs = self.sign().cmp(&(*other.numerator()).cmp(&IBig::ZERO));
        if signs.is_ne() || other.is_zero() {
            return signs;
        }
        let right = &*other.numerator() * &self.denominator * divisor;
        if other.is_integer() {
            self.numerator.cmp(&right)
        } else {
            (&self.numerator * &*other.denominator()).cmp(&right)
        }
    }

    /// `self / divisor` in lowest terms.
    pub fn over(&self, divisor: &UBig) -> Rational {
        Rational::from_parts(&self.numerator, &(&self.denominator * divisor))
    }
}

impl From<IBig> for ProductSum {
    #[inline]
    fn from(numerator: IBig) -> Self {
        Self { numerator, denominator: UBig::ONE }
    }
}
