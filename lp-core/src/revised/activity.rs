//! The least and the greatest value of a sum of bounded terms.
//!
//! The two are worked on side by side and without branches, since signs and open bounds follow no pattern.

/// Infinite terms are counted apart, so that any term can be taken out again.
#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    finite: [f64; 2],
    infinite_terms: [f64; 2],
}

impl Activity {
    /// Adds a term with this range (`times` is 1), or takes it out (`times` is -1).
    #[inline]
    pub fn add(&mut self, (least, greatest): (f64, f64), times: i32) {
        let times = f64::from(times);
        for (end, term) in [least, greatest].into_iter().enumerate() {
            let is_finite = term.abs() < f64::INFINITY;
            self.finite[end] += only_if(is_finite, times * term);
            self.infinite_terms[end] += only_if(!is_finite, times);
        }
    }

    #[inline]
    pub fn range(self) -> (f64, f64) {
        let end = |end: usize, infinity: f64| self.finite[end] + only_if(self.infinite_terms[end] != 0.0, infinity);
        (end(0, f64::NEG_INFINITY), end(1, f64::INFINITY))
    }

    /// The range of all terms but one.
    #[inline]
    pub fn range_without(mut self, term: (f64, f64)) -> (f64, f64) {
        self.add(term, -1);
        self.range()
    }
}

#[inline]
fn only_if(condition: bool, value: f64) -> f64 {
    f64::from_bits(value.to_bits() & u64::from(condition).wrapping_neg())
}

/// The range of `factor * x` for `x` from `lower` to `upper`.
#[inline]
pub(super) fn scaled_range(factor: f64, lower: f64, upper: f64) -> (f64, f64) {
    let (lower, upper) = (lower.to_bits(), upper.to_bits());
    let swap = (lower ^ upper) & u64::from(factor > 0.0).wrapping_sub(1);
    (factor * f64::from_bits(lower ^ swap), factor * f64::from_bits(upper ^ swap))
}
