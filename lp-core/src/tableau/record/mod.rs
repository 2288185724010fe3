//! Steps as data.

mod event;
mod explanation;
mod log;
mod step;

pub use event::{Action, Note, Reason, Stage};
pub use explanation::Explanation;
pub(super) use explanation::showable;
pub(super) use log::{Log, State};
pub(crate) use step::View;
pub use step::{Step, WorkingSet};
