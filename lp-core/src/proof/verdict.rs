//! What a method claims, and the one gate from a claim to a result.

use super::{Basis, Infeasibility, Solution, SolveError, Statistics, Unboundedness, Values, check};
use crate::model::Model;
use crate::number::ScaledVector;

/// An unchecked claim about the model as written. The signs are those of [`check`].
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    /// The duals are rates of the objective in the model's own sense.
    Optimal {
        point: ScaledVector,
        duals: ScaledVector,
        basis: Basis,
    },
    Infeasible {
        multipliers: ScaledVector,
    },
    Unbounded {
        point: ScaledVector,
        ray: ScaledVector,
    },
}

impl Verdict {
    /// Runs the checker, and only then builds the result. `statistics` is called after the check, so that it is counted.
    pub fn prove(self, model: &Model, statistics: impl FnOnce() -> Statistics) -> Result<Solution, SolveError> {
        match self {
            Self::Optimal { point, duals, basis } => {
                check::optimal_pair(model, &point, &duals)?;
                Ok(Solution::new(Values::new(model, point), duals, basis, statistics()))
            }
            Self::Infeasible { multipliers } => {
                check::contradiction(model, &multipliers)?;
                Err(SolveError::Infeasible(Infeasibility::new(model, Some(multipliers), statistics())))
            }
            Self::Unbounded { point, ray } => {
                check::improving_ray(model, &point, &ray)?;
                Err(SolveError::Unbounded(Unboundedness::new(
                    Values::new(model, point),
                    Values::new(model, ray),
                    statistics(),
                )))
            }
        }
    }
}
