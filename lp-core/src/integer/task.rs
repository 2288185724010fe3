//! What a search is asked, and what it hands back. Objectives are minimised, and mean the same in every rewritten program.

use super::program::Point;
use crate::exact::Failure;
use crate::model::Sense;
use crate::number::Rational;
use crate::proof::Limit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The optimum of the user's model, which has this sense. Progress is reported and the gap limit applies.
    Optimum(Sense),
    /// Whether there is any point.
    Feasibility,
    /// A good point, soon. Nothing that such a search fails to find is ruled out.
    Guess,
}

#[derive(Clone)]
pub(super) struct Task {
    pub purpose: Purpose,
    /// Only points with a smaller objective are wanted.
    pub to_beat: Option<Rational>,
    /// No point is known to have a smaller objective.
    pub bound: Option<Rational>,
    /// The nodes after which to give up: a guess in any case, another search only if it knows no point.
    pub patience: Option<u64>,
    /// How often the search has started again on a smaller program.
    pub restarts: u32,
}

/// Why a search ended before it had seen everything.
pub(super) enum Halt {
    Failed(Failure),
    OutOfPatience,
}

pub(super) struct Findings {
    /// The best point that beats the task's.
    pub best: Option<Point>,
    /// If the search was halted: a value that no point can beat.
    pub bound: Option<Rational>,
    pub ending: Result<(), Halt>,
}

impl Task {
    pub fn new(purpose: Purpose) -> Self {
        Self { purpose, to_beat: None, bound: None, patience: None, restarts: 0 }
    }

    /// Runs a search for points that beat one that is known, which stands if there is none.
    pub fn improving(&self, known: Option<Point>, search: impl FnOnce(&Self) -> Findings) -> Findings {
        let to_beat = known.as_ref().map(|point| point.objective.clone()).or_else(|| self.to_beat.clone());
        let findings = search(&Self { to_beat, ..self.clone() });
        Findings { best: findings.best.or(known), ..findings }
    }
}

impl Findings {
    /// Of a complete search that found no point.
    pub const NOTHING: Self = Self { best: None, bound: None, ending: Ok(()) };

    /// Of a search that could not begin.
    pub fn halted(halt: Halt, task: &Task) -> Self {
        Self { best: None, bound: task.bound.clone(), ending: Err(halt) }
    }
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Failed(limit.into())
    }
}
