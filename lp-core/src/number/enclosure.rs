//! Bounds on a sum of long fractions from their leading bits, in machine integers.
//!
//! Most rows are not tight and most reduced costs not zero, and for those the bounds prove the sign.

use std::cmp::Ordering;

use dashu_int::ops::BitTest;

use super::{Fraction, Rational};

/// Of a shared denominator, this many bits are read. The rest moves an entry of 62 bits by less than 1.
const LEADING_BITS: usize = 65;
/// How far a rounded entry is from the true one, at most: 1 by the division, and less than 1 by the bits not read.
const ERROR: i128 = 2;

/// Fractions in fixed point.
pub(crate) struct FixedPoint {
    entries: Vec<i64>,
    one: i64,
}

/// A sum in fixed point and how far it may be off, unless that does not fit.
#[derive(Clone, Copy)]
pub(crate) struct Enclosure(Option<(i128, i128)>);

impl FixedPoint {
    /// `None` if the values are short, or if one is too large.
    pub fn of(values: &[Fraction]) -> Option<Self> {
        values.iter().find(|value| value.is_long())?;
        let leading = |value: &Fraction| {
            let cut = value.shared().bit_len().saturating_sub(LEADING_BITS);
            (&value.own.numerator >> cut, &value.own.denominator * (value.shared() >> cut))
        };
        let leading: Vec<_> = values.iter().map(leading).collect();
        let whole_bits = leading.iter().map(|(top, bottom)| top.bit_len().saturating_sub(bottom.bit_len())).max()?;
        let places = 61_usize.checked_sub(whole_bits)?;
        let entries = leading.into_iter().map(|(top, bottom)| i64::try_from((top << places) / bottom).ok());
        Some(Self { entries: entries.collect::<Option<_>>()?, one: 1 << places })
    }

    /// Adds `coefficient * entry` to a sum.
    #[inline]
    pub fn add_to(&self, sum: &mut Enclosure, coefficient: &Rational, index: usize) {
        *sum = sum.plus(coefficient, self.entries[index]);
    }

    pub fn dot<'a>(&self, terms: impl Iterator<Item = (usize, &'a Rational)>) -> Enclosure {
        terms.fold(Enclosure::ZERO, |sum, (index, coefficient)| sum.plus(coefficient, self.entries[index]))
    }

    /// How a sum compares with a number, if the bounds tell.
    #[inline]
    pub fn compare(&self, sum: Enclosure, other: &Rational) -> Option<Ordering> {
        let (centre, radius) = sum.plus(other, -self.one).0?;
        (centre.unsigned_abs() > radius.unsigned_abs()).then(|| centre.cmp(&0))
    }
}

impl Enclosure {
    pub const ZERO: Self = Self(Some((0, 0)));

    #[inline]
    fn plus(self, coefficient: &Rational, entry: i64) -> Self {
        Self(self.0.zip(coefficient.small_parts()).and_then(|((centre, radius), (top, bottom))| {
            let product = i128::from(top) * i128::from(entry) / i128::from(bottom);
            // The entry's error grows by the coefficient, which is rounded up, and the division adds 1.
            let error = ERROR * i128::from(top.unsigned_abs() / bottom + 1) + 1;
            Some((centre.checked_add(product)?, radius.checked_add(error)?))
        }))
    }
}
