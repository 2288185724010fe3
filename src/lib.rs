//! Linear programming, written as on paper and answered exactly.

#[cfg(doctest)]
mod manual;

pub use lp_core::*;
#[doc(hidden)]
pub use lp_macros::model as __model;

/// Writes a linear program as on paper.
#[macro_export]
macro_rules! lp {
    ($($model:tt)*) => {
        $crate::__model!($crate $($model)*)
    };
}
