//! The standard form and the textbook methods, in exact arithmetic. Their steps are recorded only on request.

mod form;
mod grid;
mod line;
mod method;
mod record;

pub(crate) use form::cells;
pub(crate) use method::solve;
