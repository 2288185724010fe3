//! Linear programming, written as on paper and answered exactly.

#[cfg(doctest)]
mod manual;

pub use lp_core::*;
