//! The work behind an answer: the standard form, each step of a textbook method, and the picture.
//!
//! Start from [`Model::explain`](crate::Model::explain), [`tableau`](crate::Model::tableau),
//! [`standard_form`](crate::Model::standard_form), [`basic_solutions`](crate::Model::basic_solutions),
//! [`corners`](crate::Model::corners) or [`plot`](crate::Model::plot).
//!
//! ```
//! # use lp_core::{Matrices, Method, Options};
//! let model = Matrices::minimize([2, 3]).at_most([[-4, -2], [-1, -4]], [-12, -6]).into_model();
//! let work = model.explain_with(&Options::new().method(Method::TwoPhase))?;
//! assert_eq!(format!("{:?}", work.pivots()), "[x2/a2, x1/a1]");
//! assert_eq!(work.steps()[0].objective().to_string(), "18");
//! # Ok::<(), lp_core::SolveError>(())
//! ```

pub use crate::render::{Convention, Markup, Picture, Style};
pub use crate::tableau::{
    Action, BasicSolution, BasicSolutions, Column, ColumnKind, Corner, Corners, Explanation, FormRow, IllegalPivot,
    Note, Pivot, Reason, Rewrite, RowOperation, Source, Stage, StandardForm, Start, Step, Tableau, WithM, WorkingSet,
};
