//! The least and the greatest value of a sum of bounded terms.

/// A sum whose infinite terms are counted apart, so that any term can be taken out again.
#[derive(Clone, Copy, Default)]
struct Extreme {
    finite: f64,
    infinite_terms: i32,
}

impl Extreme {
    #[inline]
    fn add(&mut self, term: f64, times: i32) {
        self.finite += if term.is_finite() { f64::from(times) * term } else { 0.0 };
        self.infinite_terms += times * i32::from(!term.is_finite());
    }

    #[inline]
    fn value_or(self, infinity: f64) -> f64 {
        if self.infinite_terms == 0 { self.finite } else { infinity }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    least: Extreme,
    greatest: Extreme,
}

impl Activity {
    /// Adds a term with this range (`times` is 1), or takes it out (`times` is -1).
    #[inline]
    pub fn add(&mut self, (least, greatest): (f64, f64), times: i32) {
        self.least.add(least, times);
        self.greatest.add(greatest, times);
    }

    #[inline]
    pub fn range(self) -> (f64, f64) {
        (self.least.value_or(f64::NEG_INFINITY), self.greatest.value_or(f64::INFINITY))
    }

    /// The range of all terms but one.
    #[inline]
    pub fn range_without(mut self, term: (f64, f64)) -> (f64, f64) {
        self.add(term, -1);
        self.range()
    }
}

/// The range of `factor * x` for `x` from `lower` to `upper`.
#[inline]
pub(super) fn scaled_range(factor: f64, lower: f64, upper: f64) -> (f64, f64) {
    if factor > 0.0 { (factor * lower, factor * upper) } else { (factor * upper, factor * lower) }
}
