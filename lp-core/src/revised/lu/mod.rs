//! Sparse LU factorisation, with Forrest-Tomlin updates.
//!
//! The elimination works over any [`Field`], so the exact step runs the same code modulo a prime.

mod buckets;
mod dense;
mod elimination;
mod field;
mod inverse;
mod markowitz;
mod solves;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use elimination::{Elimination, Factors};
pub(crate) use field::Field;
#[cfg(feature = "interior-point")]
pub(super) use field::Floats;
pub(crate) use inverse::Inverse;
