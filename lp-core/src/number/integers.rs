//! A [`Rational`] as a primitive integer.

use super::Rational;

/// A number that is not whole, or too large for the integer type that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotAnInteger {
    value: Rational,
    target: &'static str,
}

impl std::fmt::Display for NotAnInteger {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { value, target } = self;
        write!(
            formatter,
            "{value} {} `{target}`",
            if value.is_integer() { "is out of the range of" } else { "is not a whole number, so it is no" }
        )
    }
}

impl std::error::Error for NotAnInteger {}

macro_rules! to_integers {
    ($($Int:ty)*) => {$(
        impl TryFrom<&Rational> for $Int {
            type Error = NotAnInteger;

            fn try_from(value: &Rational) -> Result<Self, NotAnInteger> {
                let whole = value.is_integer().then(|| Self::try_from(&*value.numerator()).ok()).flatten();
                whole.ok_or_else(|| NotAnInteger { value: value.clone(), target: stringify!($Int) })
            }
        }

        impl TryFrom<Rational> for $Int {
            type Error = NotAnInteger;

            fn try_from(value: Rational) -> Result<Self, NotAnInteger> {
                Self::try_from(&value)
            }
        }
    )*};
}

to_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
