//! Arithmetic with directed rounding. A result that is exact stays a single point.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use crate::number::Rational;

/// Below this, the error of a product may itself be too small to hold.
const UNDERFLOW: f64 = 1e-280;

/// Two numbers between which the true one lies. After an overflow, one of them is not finite.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::integer) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn enclosing(value: &Rational) -> Self {
        let nearest = value.to_f64();
        let error = Rational::from_f64_bits(nearest).map_or(-nearest, |rounded| f64::from(value.cmp(&rounded) as i8));
        Self::with_error(nearest, error)
    }

    /// All numbers that round to this one.
    #[inline]
    pub fn around(value: f64) -> Self {
        if value == 0.0 { value.into() } else { Self { low: value.next_down(), high: value.next_up() } }
    }

    #[inline]
    pub fn end(self, high: bool) -> f64 {
        if high { self.high } else { self.low }
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.low == 0.0 && self.high == 0.0
    }

    /// From a rounded result and the sign of the true one minus it. An unknown sign, NaN, widens both ways.
    #[inline]
    fn with_error(value: f64, error: f64) -> Self {
        Self {
            low: if error >= 0.0 { value } else { value.next_down() },
            high: if error <= 0.0 { value } else { value.next_up() },
        }
    }

    /// Knuth's two-sum gives the error exactly.
    #[inline]
    fn sum(left: f64, right: f64) -> Self {
        let sum = left + right;
        let right_part = sum - left;
        Self::with_error(sum, (left - (sum - right_part)) + (right - right_part))
    }

    #[inline]
    fn product(left: f64, right: f64) -> Self {
        let product = left * right;
        if left == 0.0 || right == 0.0 || right.abs() == 1.0 {
            return product.into();
        }
        Self::with_error(product, if product.abs() < UNDERFLOW { f64::NAN } else { left.mul_add(right, -product) })
    }

    #[inline]
    fn hull(self, other: Self) -> Self {
        // Unlike `min` and `max`, this keeps a NaN.
        let low = if self.low < other.low || self.low.is_nan() { self.low } else { other.low };
        Self { low, high: if self.high > other.high || self.high.is_nan() { self.high } else { other.high } }
    }
}

impl From<f64> for Interval {
    #[inline]
    fn from(value: f64) -> Self {
        Self { low: value, high: value }
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl<T: Into<Self>> Add<T> for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: T) -> Self {
        let other = other.into();
        Self { low: Self::sum(self.low, other.low).low, high: Self::sum(self.high, other.high).high }
    }
}

impl AddAssign for Interval {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<T: Into<Self>> Sub<T> for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: T) -> Self {
        self.add(other.into().neg())
    }
}

impl Mul<f64> for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        let first = Self::product(self.low, factor);
        if self.low == self.high { first } else { first.hull(Self::product(self.high, factor)) }
    }
}

/// The divisor must not contain zero.
impl Div for Interval {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        let quotient = |top: f64, bottom: f64| {
            let quotient = top / bottom;
            Self::with_error(quotient, if Self::product(quotient, bottom) == top.into() { 0.0 } else { f64::NAN })
        };
        let over = |bottom| quotient(self.low, bottom).hull(quotient(self.high, bottom));
        over(divisor.low).hull(over(divisor.high))
    }
}
