//! Numbers with a part in the symbol M.

use std::fmt;
use std::ops::Neg;

use crate::model::sign_before;
use crate::number::Rational;

/// A number such as `3M + 2`, where M is larger than any number. Outside the Big-M method the part in M is 0.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WithM {
    pub(crate) m: Rational,
    pub(crate) constant: Rational,
}

impl WithM {
    /// The coefficient of M.
    pub fn m(&self) -> &Rational {
        &self.m
    }

    /// The part without M.
    pub fn constant(&self) -> &Rational {
        &self.constant
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self < Self::default()
    }

    /// The nonzero parts, a positive one first, each with whether it is the one in M.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Rational, bool)> {
        let mut parts = [(&self.m, true), (&self.constant, false)];
        if self.m.is_negative() && self.constant.is_positive() {
            parts.reverse();
        }
        parts.into_iter().filter(|part| !part.0.is_zero())
    }
}

impl From<Rational> for WithM {
    fn from(constant: Rational) -> Self {
        Self { m: Rational::ZERO, constant }
    }
}

impl Neg for WithM {
    type Output = Self;

    fn neg(self) -> Self {
        Self { m: -self.m, constant: -self.constant }
    }
}

/// Prints `3M + 2`, `1 - M` or `(1/2)M`.
impl fmt::Display for WithM {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (part, in_m) in self.parts() {
            text += sign_before(text.is_empty(), part.is_negative());
            text += &match part.abs() {
                size if !in_m => size.to_string(),
                size if size == 1 => "M".to_owned(),
                size if size.is_integer() => format!("{size}M"),
                size => format!("({size})M"),
            };
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

impl fmt::Debug for WithM {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
