//! A tableau to look at and to pivot by hand.

mod pivot;
mod tableau;
mod with_m;

pub(crate) use pivot::least;
pub use pivot::{IllegalPivot, Pivot, RowOperation};
pub use tableau::Tableau;
pub use with_m::WithM;
