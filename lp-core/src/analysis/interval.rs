//! A range of exact numbers.

use std::fmt;

use crate::number::Rational;

/// The numbers from a lower to an upper end, both included. Either end may be infinite.
///
/// It prints as `[0, 36]` or `(-inf, 25/6]`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Interval {
    pub(super) lower: Option<Rational>,
    pub(super) upper: Option<Rational>,
}

impl Interval {
    pub(super) const ALL: Self = Self { lower: None, upper: None };

    /// The lower end; `None` if there is none.
    pub fn lower(&self) -> Option<&Rational> {
        self.lower.as_ref()
    }

    /// The upper end; `None` if there is none.
    pub fn upper(&self) -> Option<&Rational> {
        self.upper.as_ref()
    }

    /// Whether the value lies between the ends, or on one.
    pub fn contains(&self, value: &Rational) -> bool {
        self.lower().is_none_or(|lower| lower <= value) && self.upper().is_none_or(|upper| value <= upper)
    }

    pub(super) fn shifted(self, offset: &Rational) -> Self {
        Self { lower: self.lower.map(|end| end + offset), upper: self.upper.map(|end| end + offset) }
    }

    /// The numbers that fall in this interval when multiplied by `factor`. It must contain zero.
    pub(super) fn divided_by(self, factor: &Rational) -> Self {
        let [lower, upper] = [self.lower, self.upper].map(|end| end?.checked_div(factor));
        if factor.is_negative() { Self { lower: upper, upper: lower } } else { Self { lower, upper } }
    }

    pub(super) fn intersection(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.into_iter().chain(other.upper).min() }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |end: &Rational| f.precision().map_or_else(|| end.to_string(), |digits| format!("{end:.digits$}"));
        let lower = self.lower().map_or_else(|| "(-inf".to_owned(), |end| format!("[{}", show(end)));
        let upper = self.upper().map_or_else(|| "inf)".to_owned(), |end| format!("{}]", show(end)));
        write!(f, "{lower}, {upper}")
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
