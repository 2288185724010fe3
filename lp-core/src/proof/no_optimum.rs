//! The proofs that a model has no optimum.

use std::fmt;
use std::sync::Arc;

use super::{Proof, Statistics, Values};
use crate::model::{ConstraintRef, Model};
use crate::number::{Fractions, Rational};

/// The proof that no point meets all rows and bounds.
#[derive(Clone)]
pub struct Infeasibility(Arc<Contradiction>);

struct Contradiction {
    model: Model,
    multipliers: Option<Fractions>,
    statistics: Statistics,
}

impl Infeasibility {
    /// The caller has checked the multipliers. Without them, integrality is the cause.
    pub(crate) fn new(model: &Model, multipliers: Option<Fractions>, statistics: Statistics) -> Self {
        Self(Arc::new(Contradiction { model: model.clone(), multipliers, statistics }))
    }

    /// The model as it was when it was solved.
    pub fn model(&self) -> &Model {
        &self.0.model
    }

    /// A multiplier for each row, as [`check::infeasible`](crate::check::infeasible) accepts them.
    ///
    /// `None` if the rows and bounds can be met, but not with whole numbers. Also for a model that is not
    /// [plain](Model::is_plain): the multipliers are those of the model that [it becomes](Model::to_plain).
    pub fn multipliers(&self) -> Option<Vec<Rational>> {
        Some(self.multiplier_fractions()?.to_rationals())
    }

    /// One row's multiplier.
    pub fn multiplier(&self, constraint: impl ConstraintRef) -> Option<Rational> {
        Some(self.multiplier_fractions()?[constraint.locate(self.model()).ok()?].to_rational())
    }

    /// Whether the checker has confirmed that there is no point.
    pub fn proof(&self) -> Proof {
        self.statistics().proof
    }

    /// What the solve took.
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }

    pub(crate) fn multiplier_fractions(&self) -> Option<&Fractions> {
        self.0.multipliers.as_ref()
    }
}

impl fmt::Debug for Infeasibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0.multipliers {
            Some(_) => "no point meets all rows and bounds",
            None if !self.model().is_plain() => "no point meets all rows, conditions and bounds",
            None => "no point with whole numbers meets all rows and bounds",
        })
    }
}

/// The proof that the objective improves without end: a feasible point and a ray.
#[derive(Clone)]
pub struct Unboundedness(Arc<(Values, Values, Statistics)>);

impl Unboundedness {
    /// The caller has run the checker.
    pub(crate) fn new(point: Values, ray: Values, statistics: Statistics) -> Self {
        Self(Arc::new((point, ray, statistics)))
    }

    /// The model as it was when it was solved.
    pub fn model(&self) -> &Model {
        self.point().model()
    }

    /// A feasible point.
    pub fn point(&self) -> &Values {
        &self.0.0
    }

    /// A direction that keeps every row and bound and improves the objective.
    pub fn ray(&self) -> &Values {
        &self.0.1
    }

    /// What the solve took.
    pub fn statistics(&self) -> &Statistics {
        &self.0.2
    }
}

impl fmt::Debug for Unboundedness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the objective improves without end")
    }
}
