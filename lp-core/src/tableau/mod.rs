//! The standard form and the textbook methods, in exact arithmetic. Their steps are recorded only on request.

mod form;
mod grid;
mod hand;
mod line;
mod listing;
mod method;
mod record;

pub use form::{Column, ColumnKind, FormRow, Rewrite, Source, StandardForm};
pub(crate) use form::{cells, inequalities};
pub(crate) use hand::least;
pub use hand::{IllegalPivot, Pivot, RowOperation, Tableau, WithM};
pub use listing::{BasicSolution, BasicSolutions, Corner, Corners};
pub use method::Start;
pub(crate) use method::solve;
pub(crate) use record::View;
pub use record::{Action, Explanation, Note, Reason, Stage, Step, WorkingSet};
