//! The settings of a solve.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use super::progress::Callback;
use super::{Canceller, Progress};
use crate::proof::{Basis, Method, Solution, UnknownName};

/// How a textbook method picks the entering variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PivotRule {
    /// The steepest reduced cost. Bland's rule takes over when pivots stall, so that the method always ends.
    #[default]
    Dantzig,
    /// The first variable that improves the objective.
    Bland,
}

impl PivotRule {
    const NAMES: [(Self, &str); 2] = [(Self::Dantzig, "dantzig"), (Self::Bland, "bland")];
}

impl fmt::Display for PivotRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for PivotRule {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        UnknownName::look_up(name, &Self::NAMES)
    }
}

/// The settings of [`Model::solve_with`](crate::Model::solve_with).
///
/// ```
/// # use lp_core::{Matrices, Method, Options};
/// # use std::time::Duration;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let options = Options::new().method(Method::TwoPhase).time_limit(Duration::from_secs(10));
/// assert_eq!(model.solve_with(&options)?.objective(), 25);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) rule: PivotRule,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) iteration_limit: Option<u64>,
    pub(crate) canceller: Option<Canceller>,
    pub(crate) callback: Option<Callback>,
    pub(crate) warm_basis: Option<Basis>,
}

impl Options {
    /// The settings of [`Model::solve`](crate::Model::solve): an automatic method and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Picks the pivot rule of the textbook methods.
    pub fn rule(self, rule: PivotRule) -> Self {
        Self { rule, ..self }
    }

    /// Stops the solve after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops the solve after this many pivots.
    pub fn iteration_limit(self, limit: u64) -> Self {
        Self { iteration_limit: Some(limit), ..self }
    }

    /// Lets another thread, or the progress callback, stop the solve.
    pub fn cancel_with(self, canceller: &Canceller) -> Self {
        Self { canceller: Some(canceller.clone()), ..self }
    }

    /// Calls `callback` at the start of each phase and about ten times a second.
    pub fn on_progress(self, callback: impl FnMut(&Progress) + Send + 'static) -> Self {
        Self { callback: Some(Callback::new(callback)), ..self }
    }

    /// Starts the sparse method from the basis of an earlier solution of the model, which may have been edited since.
    ///
    /// A start affects the time, and which of several optima is found, but never the verdict or the objective.
    pub fn warm_start(self, earlier: &Solution) -> Self {
        Self { warm_basis: Some(earlier.basis().clone()), ..self }
    }
}
