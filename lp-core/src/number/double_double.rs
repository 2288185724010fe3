//! Numbers of about 32 digits, each the sum of two `f64` (Dekker, 1971).

use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::convert::times_power_of_two;
use super::{Fraction, Rational};

/// `high + low`, where `low` is what rounding to `high` leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DoubleDouble {
    pub high: f64,
    low: f64,
}

/// A number of any size: `digits * 2^exponent`, with digits near 1 unless they are zero.
#[derive(Clone, Copy)]
pub(crate) struct Rounded {
    digits: DoubleDouble,
    pub exponent: i64,
}

impl DoubleDouble {
    #[inline]
    fn sum(left: f64, right: f64) -> Self {
        let high = left + right;
        let share = high - left;
        Self { high, low: (left - (high - share)) + (right - share) }
    }

    #[inline]
    fn product(left: f64, right: f64) -> Self {
        // Halves of 26 bits multiply without rounding.
        let halves = |value: f64| {
            let spread = value * f64::from((1 << 27) + 1);
            let upper = spread - (spread - value);
            (upper, value - upper)
        };
        let (high, (a, b), (c, d)) = (left * right, halves(left), halves(right));
        Self { high, low: ((a * c - high) + a * d + b * c) + b * d }
    }

    /// The product with a power of two.
    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
        Self { high: self.high * factor, low: self.low * factor }
    }
}

impl Rounded {
    fn of_quotient(numerator: &IBig, denominator: &UBig) -> Self {
        const BITS: i64 = 120;
        let leading = |number: &IBig, bits: i64| match number.bit_len() as i64 - bits {
            excess if excess >= 0 => number >> excess as usize,
            excess => number << -excess as usize,
        };
        let quotient = leading(numerator, 2 * BITS) / leading(denominator.as_ibig(), BITS);
        let quotient = i128::try_from(quotient).expect("the quotient has one bit more than the divisor at most");
        let high = quotient as f64;
        let digits = DoubleDouble { high, low: (quotient - high as i128) as f64 }.scaled(0.5_f64.powi(BITS as i32));
        Self { digits, exponent: numerator.bit_len() as i64 - denominator.bit_len() as i64 }
    }

    /// The number in units of `2^exponent`. Far beyond the range of `f64` it is cut down, so that sums stay finite.
    pub fn in_units(self, exponent: i64) -> DoubleDouble {
        const MOST_BITS: i64 = 700;
        self.digits.scaled(times_power_of_two(1.0, (self.exponent - exponent).min(MOST_BITS)))
    }

    pub fn signum(self) -> f64 {
        if self.digits.high == 0.0 { 0.0 } else { self.digits.high.signum() }
    }
}

impl From<&Fraction> for Rounded {
    fn from(value: &Fraction) -> Self {
        if value.is_zero() {
            return Self { digits: DoubleDouble::default(), exponent: 0 };
        }
        Self::of_quotient(&value.own.numerator, &value.denominator())
    }
}

impl From<&Rational> for DoubleDouble {
    #[inline]
    fn from(value: &Rational) -> Self {
        let Some((top, bottom)) = value.small_parts() else {
            return Rounded::of_quotient(&value.numerator(), &value.denominator()).in_units(0);
        };
        // A word is the sum of two halves that `f64` holds exactly.
        let exactly = |word: i64| Self::sum((word & !0xffff) as f64, (word & 0xffff) as f64);
        let (top, bottom) = (exactly(top), exactly(bottom as i64));
        if bottom.high == 1.0 {
            return top;
        }
        let high = top.high / bottom.high;
        Self::sum(high, (top - bottom * high).high / bottom.high)
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

/// The error is small beside the operands, though not beside a sum that cancels.
impl Add for DoubleDouble {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.scaled(-1.0)
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul<f64> for DoubleDouble {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        let product = Self::product(self.high, factor);
        Self { high: product.high, low: product.low + self.low * factor }
    }
}
