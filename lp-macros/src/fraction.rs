//! Word-sized exact arithmetic on literals. What does not fit is left to run time.

use std::cmp::Ordering;

/// In lowest terms, with a positive denominator and a numerator that can be negated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fraction {
    pub numerator: i64,
    pub denominator: i64,
}

impl Fraction {
    pub const ZERO: Self = Fraction { numerator: 0, denominator: 1 };
    pub const ONE: Self = Fraction { numerator: 1, denominator: 1 };
    pub const MINUS_ONE: Self = Fraction { numerator: -1, denominator: 1 };

    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        let (mut divisor, mut rest) = (denominator.abs(), numerator.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let divisor = divisor * denominator.signum();
        let reduce = |part: i128| {
            let reduced = i64::try_from(part.checked_div(divisor)?).ok()?;
            (reduced != i64::MIN).then_some(reduced)
        };
        Some(Fraction { numerator: reduce(numerator)?, denominator: reduce(denominator)? })
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Self::new(a * d + c * b, b * d)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Self::new(a * c, b * d)
    }

    pub fn over(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Self::new(a * d, b * c)
    }

    pub fn compare(self, other: Self) -> Ordering {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        (a * d).cmp(&(c * b))
    }

    fn wide(self) -> (i128, i128) {
        (self.numerator.into(), self.denominator.into())
    }
}
