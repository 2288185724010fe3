//! Steps as data.

mod event;
mod log;

pub use event::{Action, Note, Reason, Stage};
pub(super) use log::{Log, State};
