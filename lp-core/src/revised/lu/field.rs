//! The arithmetic that Gaussian elimination needs.

pub(crate) trait Field: Copy {
    /// The default value is zero.
    type Value: Copy + Default;

    /// How good a pivot the value is; 0 if it cannot be one.
    fn magnitude(self, value: Self::Value) -> f64;
    /// Whether the value can be left out of a factor.
    fn is_negligible(self, value: Self::Value) -> bool;
    fn inverse(self, value: Self::Value) -> Self::Value;
    fn product(self, left: Self::Value, right: Self::Value) -> Self::Value;
    /// `from - left * right`.
    fn minus_product(self, from: Self::Value, left: Self::Value, right: Self::Value) -> Self::Value;

    /// `target -= factor * source`, entry by entry.
    #[inline]
    fn subtract_multiple(self, target: &mut [Self::Value], factor: Self::Value, source: &[Self::Value]) {
        for (target, &source) in target.iter_mut().zip(source) {
            *target = self.minus_product(*target, factor, source);
        }
    }
}

/// In a scaled matrix, a value this small is rounding noise from a cancellation.
pub(super) const NOISE: f64 = 1e-14;

#[derive(Clone, Copy)]
pub(in crate::revised) struct Floats {
    pub least_pivot: f64,
}

impl Floats {
    /// A smaller pivot means that the basis is singular, for all that floating point can tell.
    pub const USUAL: Self = Self { least_pivot: 1e-11 };
}

impl Field for Floats {
    type Value = f64;

    #[inline]
    fn magnitude(self, value: f64) -> f64 {
        if value.abs() >= self.least_pivot { value.abs() } else { 0.0 }
    }

    #[inline]
    fn is_negligible(self, value: f64) -> bool {
        value.abs() <= NOISE
    }

    #[inline]
    fn inverse(self, value: f64) -> f64 {
        1.0 / value
    }

    #[inline]
    fn product(self, left: f64, right: f64) -> f64 {
        left * right
    }

    #[inline]
    fn minus_product(self, from: f64, left: f64, right: f64) -> f64 {
        from - left * right
    }
}
