//! What a method claims, and the one gate from a claim to a result.

use super::{Basis, Infeasibility, Solution, SolveError, Statistics, Unboundedness, Values, check};
use crate::model::Model;
use crate::number::Fractions;

/// An unchecked claim about the model as written. The signs are those of [`check`].
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    /// The duals are rates of the objective in the model's own sense.
    Optimal {
        point: Fractions,
        duals: Fractions,
        basis: Basis,
    },
    Infeasible {
        multipliers: Fractions,
    },
    Unbounded {
        point: Fractions,
        ray: Fractions,
    },
}

/// A verdict that the checker has accepted.
pub(crate) struct Proven(Verdict);

impl Verdict {
    /// Runs the checker. A rejected claim comes back with the reason.
    pub fn check(self, model: &Model, may_go_on: check::MayGoOn<'_>) -> Result<Proven, Box<(Self, check::Rejection)>> {
        let checked = match &self {
            Self::Optimal { point, duals, .. } => check::optimal_pair_while(model, point, duals, may_go_on),
            Self::Infeasible { multipliers } => check::contradiction(model, multipliers, may_go_on),
            Self::Unbounded { point, ray } => check::improving_ray(model, point, ray, may_go_on),
        };
        match checked {
            Ok(()) => Ok(Proven(self)),
            Err(rejection) => Err(Box::new((self, rejection))),
        }
    }

    /// Runs the checker, and only then builds the result. `statistics` is called after the check, so that it is counted.
    pub fn prove(self, model: &Model, statistics: impl FnOnce() -> Statistics) -> Result<Solution, SolveError> {
        self.check(model, &mut || true).map_err(|rejected| rejected.1)?.into_result(model, statistics())
    }
}

impl Proven {
    pub fn into_verdict(self) -> Verdict {
        self.0
    }

    /// The result for the model that was checked.
    pub fn into_result(self, model: &Model, statistics: Statistics) -> Result<Solution, SolveError> {
        let values = |vector| Values::new(model, vector);
        match self.0 {
            Verdict::Optimal { point, duals, basis } => Ok(Solution::new(values(point), duals, basis, statistics)),
            Verdict::Infeasible { multipliers } => {
                Err(SolveError::Infeasible(Infeasibility::new(model, Some(multipliers), statistics)))
            }
            Verdict::Unbounded { point, ray } => {
                Err(SolveError::Unbounded(Unboundedness::new(values(point), values(ray), statistics)))
            }
        }
    }
}
