//! Equality, order and hashing of [`Rational`].

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Rational;
use super::rational::Repr;

impl PartialEq for Repr {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a, b), Self::Small(c, d)) => a == c && b == d,
            // `Ratio`'s own comparison recurses once per continued-fraction term.
            (Self::Big(left), Self::Big(right)) => left.numer() == right.numer() && left.denom() == right.denom(),
            _ => false,
        }
    }
}

impl Eq for Repr {}

impl Hash for Repr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(top, bottom) => (top, bottom).hash(state),
            Self::Big(ratio) => (ratio.numer(), ratio.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small_parts(), other.small_parts()) {
            (Some((a, b)), Some((c, d))) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => (&*self.numerator() * &*other.denominator()).cmp(&(&*other.numerator() * &*self.denominator())),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! compare_with_integers {
    (@pairs $($Left:ty, $Right:ty);*) => {$(
        impl PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl PartialOrd<$Right> for $Left {
            #[inline]
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> {
                Some(Rational::from(<$Left>::clone(self)).cmp(&Rational::from(<$Right>::clone(other))))
            }
        }
    )*};
    ($($Int:ty)*) => {$(
        compare_with_integers!(@pairs Rational, $Int; &Rational, $Int; $Int, Rational);
    )*};
}

compare_with_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// A float means the shortest decimal that prints it, as it does in a model. NaN is unordered.
macro_rules! compare_with_floats {
    ($($Left:ty),*) => {$(
        impl PartialEq<f64> for $Left {
            fn eq(&self, other: &f64) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl PartialOrd<f64> for $Left {
            fn partial_cmp(&self, other: &f64) -> Option<Ordering> {
                Rational::from_f64(*other).map_or_else(|| 0.0.partial_cmp(other), |exact| Some(Rational::cmp(self, &exact)))
            }
        }
    )*};
}

compare_with_floats!(Rational, &Rational);
