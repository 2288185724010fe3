//! Vectors over one denominator, whose entries compare and add as integers do.

use dashu_int::{IBig, UBig};

use super::{ProductSum, Rational, lcm};

/// A vector of fractions over one positive denominator.
#[derive(Clone, Debug)]
pub(crate) struct ScaledVector {
    pub numerators: Vec<IBig>,
    pub denominator: UBig,
}

impl ScaledVector {
    pub fn zeros(length: usize) -> Self {
        Self { numerators: vec![IBig::ZERO; length], denominator: UBig::ONE }
    }

    pub fn from_rationals(values: &[Rational]) -> Self {
        let denominator = common_denominator(values);
        Self { numerators: values.iter().map(|value| whole(value, &denominator)).collect(), denominator }
    }

    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    /// The sum of `coefficient * numerator` over the terms; it is still to be divided by the denominator.
    #[inline]
    pub fn weighted_sum<'a>(&self, terms: impl IntoIterator<Item = (usize, &'a Rational)>) -> ProductSum {
        let mut sum = ProductSum::ZERO;
        for (index, coefficient) in terms {
            sum.add(coefficient, &self.numerators[index]);
        }
        sum
    }
}

/// The least positive number that makes all the values whole.
pub(crate) fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Rational>) -> UBig {
    values
        .into_iter()
        .filter(|value| !value.is_integer())
        .fold(UBig::ONE, |common, value| lcm(common, &value.denominator()))
}

/// `value * multiple`, where the multiple clears the denominator.
#[inline]
pub(crate) fn whole(value: &Rational, multiple: &UBig) -> IBig {
    match (value.small_parts(), u64::try_from(multiple)) {
        (Some((0, _)), _) => IBig::ZERO,
        (Some((top, bottom)), Ok(multiple)) => (i128::from(top) * i128::from(multiple / bottom)).into(),
        _ => &*value.numerator() * (multiple / &*value.denominator()),
    }
}
