//! The fraction type and its two representations.

use std::borrow::Cow;
use std::num::NonZeroU64;
use std::sync::Arc;

use dashu_int::ops::{BitTest, DivRemEuclid, Gcd};
use dashu_int::{IBig, Sign, UBig};
use num_rational::Ratio;

/// An exact fraction of any size, always in lowest terms.
///
/// It compares with integers and with `f64`, where a float means the shortest decimal that prints it.
/// Cloning is cheap. Like an integer, it panics on division by zero; see [`checked_div`](Self::checked_div).
///
/// ```
/// # use lp_core::Rational;
/// let third: Rational = "1/3".parse()?;
/// let sum = &third + Rational::new(1, 2);
/// assert_eq!(sum.to_string(), "5/6");
/// assert_eq!(format!("{sum:.2}"), "0.83");
/// assert_eq!(third * 3, 1);
/// # Ok::<(), lp_core::ParseRationalError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(pub(super) Repr);

/// A value that fits `Small` is never `Big`, so equal values have equal representations.
#[derive(Clone)]
pub(super) enum Repr {
    /// Both magnitudes are at most `i64::MAX`, so a sum of two cross products fits `i128`.
    Small(i64, NonZeroU64),
    Big(Arc<Ratio<IBig>>),
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small(0, NonZeroU64::MIN));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small(1, NonZeroU64::MIN));

    /// The fraction `numerator / denominator`.
    ///
    /// # Panics
    /// If `denominator` is zero.
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from_wide(numerator.into(), denominator.into())
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        match &self.0 {
            Repr::Small(numerator, _) => *numerator > 0,
            Repr::Big(ratio) => ratio.numer().sign() == Sign::Positive,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        !self.is_zero() && !self.is_positive()
    }

    /// Whether this is a whole number.
    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, denominator) => denominator.get() == 1,
            Repr::Big(ratio) => ratio.denom().is_one(),
        }
    }

    /// The magnitude.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The greatest whole number that is not above this one.
    #[must_use]
    pub fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small(numerator, denominator) => numerator.div_euclid(denominator.get() as i64).into(),
            Repr::Big(ratio) => Self::from_integer(ratio.numer().div_rem_euclid(ratio.denom()).0),
        }
    }

    /// The least whole number that is not below this one.
    #[must_use]
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The numerator and the positive denominator, if each fits a machine word.
    #[inline]
    pub(crate) fn small_parts(&self) -> Option<(i64, u64)> {
        match self.0 {
            Repr::Small(numerator, denominator) => Some((numerator, denominator.get())),
            Repr::Big(_) => None,
        }
    }

    #[inline]
    pub(crate) fn numerator(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Repr::Small(numerator, _) => Cow::Owned((*numerator).into()),
            Repr::Big(ratio) => Cow::Borrowed(ratio.numer()),
        }
    }

    #[inline]
    pub(crate) fn denominator(&self) -> Cow<'_, UBig> {
        match &self.0 {
            Repr::Small(_, denominator) => Cow::Owned(denominator.get().into()),
            Repr::Big(ratio) => Cow::Borrowed(ratio.denom().as_ubig().expect("denominators are positive")),
        }
    }

    /// The length of the longer of the numerator and the denominator.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        match self.small_parts() {
            Some((top, bottom)) => (top.unsigned_abs() | bottom).bit_len(),
            None => self.numerator().bit_len().max(self.denominator().bit_len()),
        }
    }

    pub(crate) fn from_integer(value: IBig) -> Self {
        Self::from_coprime(value, UBig::ONE)
    }

    /// Reduces `numerator / denominator`; the denominator must not be zero.
    pub(crate) fn from_parts(numerator: &IBig, denominator: &UBig) -> Self {
        if let (Ok(numerator), Ok(denominator)) = (i64::try_from(numerator), u64::try_from(denominator)) {
            return Self::from_wide(numerator.into(), denominator.into());
        }
        assert!(!denominator.is_zero(), "division by zero");
        let common = super::gcd::gcd(numerator, denominator);
        Self::from_coprime(numerator / &common, denominator / &common)
    }

    /// Reduces `numerator / denominator`; the denominator must be neither zero nor `i128::MIN`.
    #[inline]
    pub(crate) fn from_wide(numerator: i128, denominator: i128) -> Self {
        assert!(denominator != 0, "division by zero");
        let negative = (numerator < 0) != (denominator < 0);
        let (top, bottom) = (numerator.unsigned_abs(), denominator.unsigned_abs());
        let (top, bottom) = match (u64::try_from(top), u64::try_from(bottom)) {
            (_, Ok(1)) => (top, 1),
            (Ok(top), Ok(bottom)) => {
                let common = top.gcd(bottom);
                ((top / common).into(), (bottom / common).into())
            }
            _ => {
                let common = top.gcd(bottom);
                (top / common, bottom / common)
            }
        };
        match (i64::try_from(top), i64::try_from(bottom)) {
            (Ok(top), Ok(bottom)) => Self::small(if negative { -top } else { top }, bottom as u64),
            _ => Self::from_coprime(IBig::from_parts(Sign::from(negative), top.into()), bottom.into()),
        }
    }

    pub(super) fn from_coprime(numerator: IBig, denominator: UBig) -> Self {
        match (i64::try_from(&numerator), i64::try_from(&denominator)) {
            (Ok(top), Ok(bottom)) if top != i64::MIN => Self::small(top, bottom as u64),
            _ => Self(Repr::Big(Arc::new(Ratio::new_raw(numerator, denominator.into())))),
        }
    }

    /// The parts must already meet the conditions of [`Repr::Small`].
    #[inline]
    pub(super) fn small(numerator: i64, denominator: u64) -> Self {
        Self(Repr::Small(numerator, NonZeroU64::new(denominator).expect("denominators are positive")))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}
