//! The ways in which a solve ends without an optimum.

use std::fmt;
use std::sync::Arc;

use super::check::Rejection;
use super::{FloatSolution, Infeasibility, Proof, Statistics, Unboundedness, Values};
use crate::model::InvalidModel;
use crate::number::Rational;

/// Why a solve gave no optimum.
///
/// ```
/// # use lp_core::{Matrices, SolveError};
/// let model = Matrices::maximize([1, 1]).at_most([[1, 0]], [4]).into_model();
/// let Err(SolveError::Unbounded(proof)) = model.solve() else { panic!("nothing limits x2") };
/// assert!(proof.ray().value("x2").unwrap() > 0);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SolveError {
    /// No point meets all rows and bounds.
    Infeasible(Infeasibility),
    /// The objective improves without end.
    Unbounded(Unboundedness),
    /// A limit was reached, or the solve was cancelled.
    Limit(Stopped),
    /// The model has no meaning.
    InvalidModel(InvalidModel),
    /// What was asked for does not suit this model.
    Refused(Refusal),
    /// The checker rejected the solver's answer. This is a bug in qlp.
    Unproven(Rejection),
}

impl fmt::Display for SolveError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible(cause) => write!(formatter, "the model is infeasible: {cause:?}"),
            Self::Unbounded(cause) => write!(formatter, "the model is unbounded: {cause:?}"),
            Self::Limit(cause) => write!(formatter, "{cause:?}"),
            Self::InvalidModel(cause) => fmt::Display::fmt(cause, formatter),
            Self::Refused(cause) => fmt::Display::fmt(cause, formatter),
            Self::Unproven(cause) => write!(formatter, "internal error: the answer failed its check: {cause}"),
        }
    }
}

impl std::error::Error for SolveError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::InvalidModel(cause) => cause.source(),
            Self::Refused(cause) => cause.source(),
            Self::Unproven(cause) => Some(cause),
            _ => None,
        }
    }
}

impl From<InvalidModel> for SolveError {
    fn from(cause: InvalidModel) -> Self {
        Self::InvalidModel(cause)
    }
}

impl From<Refusal> for SolveError {
    fn from(cause: Refusal) -> Self {
        Self::Refused(cause)
    }
}

impl From<Rejection> for SolveError {
    fn from(cause: Rejection) -> Self {
        Self::Unproven(cause)
    }
}

/// A request that does not suit the model, such as a dense method for a large one. The message says what to do instead.
#[derive(Clone, PartialEq, Eq)]
pub struct Refusal(Box<str>);

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

impl Refusal {
    pub(crate) fn new(reason: impl fmt::Display) -> Self {
        Self(reason.to_string().into())
    }
}

impl fmt::Debug for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// What stopped a solve early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The time limit.
    Time,
    /// The limit on pivots.
    Iterations,
    /// The limit on branch-and-bound nodes.
    Nodes,
    /// The best point is within the gap that was asked for.
    Gap,
    /// The memory limit of the node store.
    Memory,
    /// A cancellation.
    Cancelled,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Iterations => "the iteration limit was reached",
            Self::Nodes => "the node limit was reached",
            Self::Gap => "the gap limit was reached",
            Self::Memory => "the memory limit of the node store was reached",
            Self::Cancelled => "the solve was cancelled",
        })
    }
}

/// What is known of a solve that stopped early. Nothing here is claimed to be optimal.
#[derive(Clone)]
pub struct Stopped(Arc<Known>);

#[derive(Clone)]
struct Known {
    limit: Limit,
    best: Option<Values>,
    bound: Option<Rational>,
    unproven: Option<FloatSolution>,
    statistics: Statistics,
}

impl Stopped {
    /// The caller has checked that `best` is feasible.
    pub(crate) fn new(limit: Limit, best: Option<Values>, bound: Option<Rational>, statistics: Statistics) -> Self {
        Self(Arc::new(Known { limit, best, bound, unproven: None, statistics }))
    }

    pub(crate) fn with_unproven(self, unproven: Option<FloatSolution>) -> Self {
        Self(Arc::new(Known { unproven, ..Arc::unwrap_or_clone(self.0) }))
    }

    /// What stopped the solve.
    pub fn limit(&self) -> Limit {
        self.0.limit
    }

    /// The best point found that is exactly feasible, if any.
    pub fn best(&self) -> Option<&Values> {
        self.0.best.as_ref()
    }

    /// A proven value that no point can beat, if one is known.
    pub fn bound(&self) -> Option<Rational> {
        self.0.bound.clone()
    }

    /// Whether the checker has confirmed the bound.
    pub fn proof(&self) -> Proof {
        self.statistics().proof
    }

    /// The optimum in floating point, if the limit came while it was being made exact.
    ///
    /// An exact answer can have millions of digits. [`solve_f64`](crate::Model::solve_f64) gives this one at once.
    pub fn unproven(&self) -> Option<&FloatSolution> {
        self.0.unproven.as_ref()
    }

    /// What the solve took.
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }
}

impl fmt::Debug for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DIGITS: usize = 10;
        write!(f, "{}", self.limit())?;
        if let Some(rough) = self.unproven().and_then(|rough| Rational::from_f64(rough.objective())) {
            let rough = rough.to_significant(DIGITS);
            write!(f, " in the exact step; the optimum is about {rough}, unproven; `solve_f64` skips that step")?;
        }
        if let Some(best) = self.best() {
            write!(f, "; best objective so far about {}", best.objective().to_significant(DIGITS))?;
        }
        self.bound().map_or(Ok(()), |bound| write!(f, "; bound about {}", bound.to_significant(DIGITS)))
    }
}
