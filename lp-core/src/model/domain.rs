//! The values that a variable may take.

use crate::number::{Fault, Number, Rational};

/// A variable's bounds, and whether it is an integer.
///
/// ```
/// # use lp_core::Domain;
/// let crates = Domain::between(2, 9).integer();
/// let debt = Domain::free().at_most(0);
/// assert!(crates.is_integer() && debt.lower().is_none());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domain {
    lower: Option<Rational>,
    upper: Option<Rational>,
    integer: bool,
    pub(super) fault: Option<Fault>,
}

impl Domain {
    /// Any number.
    #[inline]
    pub const fn free() -> Self {
        Self::from_parts(None, None, false)
    }

    /// Any number from 0 up. This is the default.
    #[inline]
    pub const fn non_negative() -> Self {
        Self::from_parts(Some(Rational::ZERO), None, false)
    }

    /// 0 or 1.
    #[inline]
    pub const fn binary() -> Self {
        Self::from_parts(Some(Rational::ZERO), Some(Rational::ONE), true)
    }

    /// Any number from `lower` to `upper`, both included. An infinite float leaves that end open.
    pub fn between(lower: impl Number, upper: impl Number) -> Self {
        Self::free().at_least(lower).at_most(upper)
    }

    /// Replaces the lower bound.
    #[must_use]
    pub fn at_least(mut self, lower: impl Number) -> Self {
        match lower.to_scalar().lower_limit() {
            Ok(limit) => self.lower = limit,
            Err(fault) => self.fault = Some(fault),
        }
        self
    }

    /// Replaces the upper bound.
    #[must_use]
    pub fn at_most(mut self, upper: impl Number) -> Self {
        match upper.to_scalar().upper_limit() {
            Ok(limit) => self.upper = limit,
            Err(fault) => self.fault = Some(fault),
        }
        self
    }

    /// Keeps only the whole numbers.
    #[must_use]
    pub fn integer(self) -> Self {
        Self { integer: true, ..self }
    }

    /// The lower bound, if there is one.
    #[inline]
    pub fn lower(&self) -> Option<&Rational> {
        self.lower.as_ref()
    }

    /// The upper bound, if there is one.
    #[inline]
    pub fn upper(&self) -> Option<&Rational> {
        self.upper.as_ref()
    }

    /// Whether only whole numbers are allowed.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.integer
    }

    #[inline]
    pub(crate) const fn from_parts(lower: Option<Rational>, upper: Option<Rational>, integer: bool) -> Self {
        Self { lower, upper, integer, fault: None }
    }
}

impl Default for Domain {
    fn default() -> Self {
        Self::non_negative()
    }
}
