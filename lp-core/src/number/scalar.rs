//! Rust values as exact numbers, and what can go wrong with them.

use std::fmt::LowerExp;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};

use super::{Precision, Rational};

/// Why a part of a model has no meaning.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NotANumber,
    DivisionByZero,
    Infinite,
    ForeignHandle,
    NoArguments,
    Breakpoints,
    BeyondBreakpoints,
    Described(&'static String),
    RepeatedMember,
    TooDeep,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::NotANumber => formatter.write_str("a value is NaN"),
            Self::DivisionByZero => formatter.write_str("division by zero"),
            Self::Infinite => {
                formatter.write_str("an infinite value may only be an open bound or the open side of a row")
            }
            Self::ForeignHandle => formatter.write_str("a handle belongs to another model"),
            Self::NoArguments => formatter.write_str("`min` or `max` of nothing has no value"),
            Self::Breakpoints => {
                formatter.write_str("`piecewise` needs two or more points, each with a greater x than the one before")
            }
            Self::BeyondBreakpoints => formatter.write_str("the argument of `piecewise` lies beyond its points"),
            Self::Described(cause) => write!(formatter, "{cause}"),
            Self::RepeatedMember => formatter.write_str("a variable stands twice in a special ordered set"),
            Self::TooDeep => formatter
                .write_str("functions or conditions nest more than 100 deep; give an inner part a variable of its own"),
        }
    }
}

impl std::error::Error for Fault {}

/// A number on its way into a model. Arithmetic never panics: a fault is carried along until it can be reported.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    Finite(Rational),
    /// A finite number that a rounded float went into.
    Rounded(Rational, Precision),
    Infinite {
        negative: bool,
    },
    Invalid(Fault),
}

impl Scalar {
    pub const ZERO: Self = Self::Finite(Rational::ZERO);

    #[inline]
    pub(crate) fn finite(self) -> Result<Rational, Fault> {
        match self {
            Self::Finite(value) | Self::Rounded(value, _) => Ok(value),
            Self::Infinite { .. } => Err(Fault::Infinite),
            Self::Invalid(fault) => Err(fault),
        }
    }

    #[inline]
    pub(crate) fn precision(&self) -> Precision {
        if let Self::Rounded(_, precision) = self { *precision } else { Precision::Exact }
    }

    /// The same number, marked as no more precise than `precision`.
    #[inline]
    pub(crate) fn marked(self, precision: Precision) -> Self {
        match self {
            Self::Finite(value) if precision != Precision::Exact => Self::Rounded(value, precision),
            Self::Rounded(value, own) => Self::Rounded(value, own.max(precision)),
            other => other,
        }
    }

    /// As a lower limit, where minus infinity means none.
    #[inline]
    pub(crate) fn lower_limit(self) -> Result<Option<Rational>, Fault> {
        if matches!(self, Self::Infinite { negative: true }) { Ok(None) } else { self.finite().map(Some) }
    }

    /// As an upper limit, where plus infinity means none.
    #[inline]
    pub(crate) fn upper_limit(self) -> Result<Option<Rational>, Fault> {
        if matches!(self, Self::Infinite { negative: false }) { Ok(None) } else { self.finite().map(Some) }
    }

    fn is_negative(&self) -> bool {
        matches!(self, Self::Infinite { negative: true }) || matches!(self, Self::Finite(value) if value.is_negative())
    }

    /// The shortest decimal of a float of this kind.
    fn from_float(value: impl LowerExp + Into<f64>, kind: Precision) -> Self {
        let decimal = format!("{value:e}");
        let value: f64 = value.into();
        match decimal.parse() {
            Ok(exact) => Self::Finite(exact).marked(kind.of_shortest(&decimal, value.fract() == 0.0)),
            Err(_) if value.is_nan() => Self::Invalid(Fault::NotANumber),
            Err(_) => Self::Infinite { negative: value < 0.0 },
        }
    }
}

impl Neg for Scalar {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match self {
            Self::Finite(value) => Self::Finite(-value),
            Self::Rounded(value, precision) => Self::Rounded(-value, precision),
            Self::Infinite { negative } => Self::Infinite { negative: !negative },
            invalid @ Self::Invalid(_) => invalid,
        }
    }
}

impl Add for Scalar {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(left), Self::Finite(right)) => Self::Finite(left + right),
            (Self::Rounded(value, precision), other) | (other, Self::Rounded(value, precision)) => {
                (Self::Finite(value) + other).marked(precision)
            }
            (Self::Invalid(fault), _) | (_, Self::Invalid(fault)) => Self::Invalid(fault),
            (Self::Finite(_), infinite) | (infinite, Self::Finite(_)) => infinite,
            (left, right) if left == right => left,
            _ => Self::Invalid(Fault::Infinite),
        }
    }
}

impl Sub for Scalar {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Scalar {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(left), Self::Finite(right)) => Self::Finite(left * right),
            (Self::Rounded(value, precision), other) | (other, Self::Rounded(value, precision)) => {
                (Self::Finite(value) * other).marked(precision)
            }
            (Self::Invalid(fault), _) | (_, Self::Invalid(fault)) => Self::Invalid(fault),
            (left, right) if left == Self::ZERO || right == Self::ZERO => Self::Invalid(Fault::Infinite),
            (left, right) => Self::Infinite { negative: left.is_negative() != right.is_negative() },
        }
    }
}

impl Div for Scalar {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let precision = other.precision();
        match other.finite() {
            Ok(divisor) if divisor.is_zero() => Self::Invalid(Fault::DivisionByZero),
            Ok(divisor) => self.mul(Self::Finite(divisor.reciprocal())).marked(precision),
            Err(fault) => Self::Invalid(fault),
        }
    }
}

/// A Rust value that can stand in a model: any primitive integer, `bool` as 0 or 1, `f32`, `f64`, [`Rational`],
/// num-rational's `Ratio` types, num-bigint's `BigInt`, or a reference to one of them.
///
/// A float means the shortest decimal that prints it, so `0.1` is 1/10. One that is not whole and needs 15 digits
/// or more (7 for an `f32`) is *rounded*: rows and bounds that hold it get a [tolerance](crate::Options::tolerance).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number that a model can use",
    label = "not a number",
    note = "use a primitive integer, `bool`, `f32`, `f64`, `Rational`, a num-rational `Ratio`, or a reference to one of them",
    note = "a `Variable` or an `Expr` cannot be a bound, a divisor, or a factor of another: that would not be linear"
)]
pub trait Number {
    #[doc(hidden)]
    fn to_scalar(&self) -> Scalar;
}

#[diagnostic::do_not_recommend]
impl<T: Number + ?Sized> Number for &T {
    #[inline]
    fn to_scalar(&self) -> Scalar {
        T::to_scalar(self)
    }
}

macro_rules! numbers {
    ($($($Type:ty),+ => |$value:ident| $scalar:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Number for $Type {
            #[inline]
            fn to_scalar(&self) -> Scalar {
                let $value = self;
                $scalar
            }
        }
    )+)*};
}

numbers! {
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |value| Scalar::Finite((*value).into());
    bool => |value| Scalar::Finite(u8::from(*value).into());
    Rational => |value| Scalar::Finite(value.clone());
    Scalar => |value| value.clone();
    f64 => |value| Rational::from_short_f64(*value)
        .map_or_else(|| Scalar::from_float(*value, Precision::Double), Scalar::Finite);
    f32 => |value| Scalar::from_float(*value, Precision::Single);
    BigInt => |value| Scalar::Finite(BigRational::from(value.clone()).into());
}

#[diagnostic::do_not_recommend]
impl<T: Number> Number for Ratio<T> {
    fn to_scalar(&self) -> Scalar {
        self.numer().to_scalar() / self.denom().to_scalar()
    }
}
