//! The forms that the textbook methods work on, and the way back to the model as written.

mod back;
mod inequalities;
mod layout;
mod rewrite;
mod row;
mod standard;

pub(crate) use inequalities::inequalities;
pub(crate) use layout::cells;
pub use layout::{ColumnKind, Source};
pub(super) use layout::{Layout, Orientation, negated_if};
pub use rewrite::Rewrite;
pub use row::FormRow;
pub use standard::{Column, StandardForm};
