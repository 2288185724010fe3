//! The arithmetic operators of [`Rational`].

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::Rational;
use super::gcd::gcd;

impl Rational {
    /// The quotient, or `None` if `divisor` is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self / divisor)
    }

    /// One over this number, which must not be zero.
    pub(crate) fn reciprocal(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        if let Some((top, bottom)) = self.small_parts() {
            return Self::small(bottom as i64 * top.signum(), top.unsigned_abs());
        }
        let top = self.numerator();
        Self::from_coprime(IBig::from_parts(top.sign(), self.denominator().into_owned()), (&*top).unsigned_abs())
    }
}

#[inline]
fn sum(left: &Rational, right: &Rational) -> Rational {
    match (left.small_parts(), right.small_parts()) {
        (Some((a, b)), Some((c, d))) => {
            let (a, b, c, d) = (i128::from(a), i128::from(b), i128::from(c), i128::from(d));
            if b == d { Rational::from_wide(a + c, b) } else { Rational::from_wide(a * d + c * b, b * d) }
        }
        _ => big_sum(left, right),
    }
}

/// Only a factor that the denominators share can cancel, which keeps both gcds short (Knuth, TAOCP 4.5.1).
fn big_sum(left: &Rational, right: &Rational) -> Rational {
    let (b, d) = (left.denominator(), right.denominator());
    let shared = gcd(b.as_ibig(), &d);
    let b_rest = &*b / &shared;
    let top = &*left.numerator() * (&*d / &shared) + &*right.numerator() * &b_rest;
    if top.is_zero() {
        return Rational::ZERO;
    }
    let cancelled = gcd(&top, &shared);
    Rational::from_coprime(top / &cancelled, b_rest * (&*d / &cancelled))
}

#[inline]
fn difference(left: &Rational, right: &Rational) -> Rational {
    sum(left, &-right)
}

#[inline]
fn product(left: &Rational, right: &Rational) -> Rational {
    match (left.small_parts(), right.small_parts()) {
        (Some((a, b)), Some((c, d))) => {
            Rational::from_wide(i128::from(a) * i128::from(c), i128::from(b) * i128::from(d))
        }
        (Some((0, _)), _) | (_, Some((0, _))) => Rational::ZERO,
        _ => big_product(left, right),
    }
}

fn big_product(left: &Rational, right: &Rational) -> Rational {
    let (a, b, c, d) = (left.numerator(), left.denominator(), right.numerator(), right.denominator());
    let (ad, cb) = (gcd(&a, &d), gcd(&c, &b));
    Rational::from_coprime((&*a / &ad) * (&*c / &cb), (&*b / &cb) * (&*d / &ad))
}

#[inline]
fn quotient(left: &Rational, right: &Rational) -> Rational {
    product(left, &right.reciprocal())
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match self.small_parts() {
            Some((top, bottom)) => Rational::small(-top, bottom),
            None => Rational::from_coprime(-&*self.numerator(), self.denominator().into_owned()),
        }
    }
}

impl Neg for Rational {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

/// Implements an operator for every mix of values, references and primitive integers.
macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $function:ident) => {
        operator!(@pairs $Op $op $function:
            Rational, Rational; Rational, &Rational; &Rational, Rational; &Rational, &Rational);
        operator!(@integers $Op $op $function: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

        impl<T> $Assign<T> for Rational
        where
            for<'a> &'a Rational: $Op<T, Output = Rational>,
        {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = $Op::$op(&*self, other);
            }
        }
    };
    (@pairs $Op:ident $op:ident $function:ident: $($Left:ty, $Right:ty);*) => {$(
        impl $Op<$Right> for $Left {
            type Output = Rational;

            #[inline]
            fn $op(self, other: $Right) -> Rational {
                $function(&Rational::from(self), &Rational::from(other))
            }
        }
    )*};
    (@integers $Op:ident $op:ident $function:ident: $($Int:ty)*) => {$(
        operator!(@pairs $Op $op $function: Rational, $Int; &Rational, $Int; $Int, Rational; $Int, &Rational);
    )*};
}

operator!(Add add AddAssign add_assign sum);
operator!(Sub sub SubAssign sub_assign difference);
operator!(Mul mul MulAssign mul_assign product);
operator!(Div div DivAssign div_assign quotient);

impl<T: Borrow<Rational>> Sum<T> for Rational {
    fn sum<I: Iterator<Item = T>>(values: I) -> Self {
        values.fold(Self::ZERO, |total, value| sum(&total, value.borrow()))
    }
}

impl<T: Borrow<Rational>> Product<T> for Rational {
    fn product<I: Iterator<Item = T>>(values: I) -> Self {
        values.fold(Self::ONE, |total, value| product(&total, value.borrow()))
    }
}
