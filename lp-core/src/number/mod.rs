//! Exact numbers: the fraction type, its parsing and printing, and the unreduced fractions that long computations use.

mod arithmetic;
mod compare;
mod convert;
mod double_double;
mod enclosure;
mod euclid;
mod fraction;
mod fraction_sum;
mod gcd;
mod integer_sum;
mod integers;
mod parse;
mod precision;
mod print;
mod product_sum;
mod rational;
mod scalar;
mod scaled;
mod sorting;
#[cfg(test)]
mod tests;

pub(crate) use double_double::{DoubleDouble, Rounded};
pub(crate) use enclosure::{Enclosure, FixedPoint};
pub(crate) use euclid::Remainders;
pub(crate) use fraction::{Fraction, Fractions};
pub(crate) use fraction_sum::FractionSum;
pub(crate) use gcd::lcm;
pub(crate) use integer_sum::IntegerSum;
pub use integers::NotAnInteger;
pub use parse::ParseRationalError;
pub use precision::Precision;
pub(crate) use product_sum::ProductSum;
pub use rational::Rational;
pub use scalar::{Fault, Number, Scalar};
pub(crate) use scaled::{ScaledVector, common_denominator, whole};
pub(crate) use sorting::Sorting;
