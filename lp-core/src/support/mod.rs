//! What the expansion of `lp!` refers to. None of it is public API.

mod reader;
mod typed;

pub use reader::Reader;

pub use crate::__typed_model as typed_model;
pub use crate::model::{Builder, Constant, KeyList, Peel};

pub type Edited<T> = Result<T, crate::model::InvalidModel>;
