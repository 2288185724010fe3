//! An optimum in floating point, which nothing has checked.

use std::fmt;

use super::{Solution, Statistics};
use crate::model::{ConstraintRef, Model, VariableRef};
use crate::number::Rational;

/// A point that looks optimal in floating point. It is **unproven**: it may be slightly infeasible or not the best.
///
/// Lookups take a handle or a name, and give `None` if the model has no such variable or row.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let rough = model.solve_f64()?;
/// assert!((rough.objective() - 25.0).abs() < 1e-9);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone)]
pub struct FloatSolution {
    model: Model,
    objective: f64,
    /// The variables' values, then the rows' activities.
    levels: Vec<f64>,
    /// The variables' reduced costs, then the rows' duals.
    rates: Vec<f64>,
    statistics: Statistics,
}

impl FloatSolution {
    /// `levels` and `rates` have an entry for each variable, then for each row.
    pub(crate) fn new(model: &Model, levels: Vec<f64>, rates: Vec<f64>, statistics: Statistics) -> Self {
        let objective = model.last_objective().expr.rough_value(&levels);
        Self { model: model.clone(), objective, levels, rates, statistics }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.objective.is_finite() && self.levels.iter().chain(&self.rates).all(|value| value.is_finite())
    }

    /// The model as it was when it was solved.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The objective at this point.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// A variable's value.
    pub fn value(&self, variable: impl VariableRef) -> Option<f64> {
        Some(self.levels[variable.locate(&self.model).ok()?])
    }

    /// All values, in the order of [`Model::variables`].
    pub fn values(&self) -> &[f64] {
        &self.levels[..self.model.variable_count()]
    }

    /// A variable's [reduced cost](Solution::reduced_cost).
    pub fn reduced_cost(&self, variable: impl VariableRef) -> Option<f64> {
        Some(self.rates[variable.locate(&self.model).ok()?])
    }

    /// A row's [activity](crate::ConstraintResult::activity).
    pub fn activity(&self, constraint: impl ConstraintRef) -> Option<f64> {
        Some(self.levels[self.model.variable_count() + constraint.locate(&self.model).ok()?])
    }

    /// A row's [slack](crate::ConstraintResult::slack).
    pub fn slack(&self, constraint: impl ConstraintRef) -> Option<f64> {
        let (row, activity) = (self.model.row(&constraint)?, self.activity(&constraint)?);
        let row = row.deciding_part(&|index| Rational::from_f64_bits(self.levels[index]).unwrap_or_default());
        let distances = row.lower().into_iter().chain(row.upper()).map(|side| (side.to_f64() - activity).abs());
        Some(distances.reduce(f64::min).unwrap_or(0.0))
    }

    /// A row's [dual](crate::ConstraintResult::dual).
    pub fn dual(&self, constraint: impl ConstraintRef) -> Option<f64> {
        Some(self.rates[self.model.variable_count() + constraint.locate(&self.model).ok()?])
    }

    /// What the solve took.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    pub(crate) fn rounded(exact: &Solution) -> Self {
        let variables = 0..exact.model().variable_count();
        let values = variables.clone().map(|index| exact.values().fractions()[index].to_f64());
        let reduced_costs = variables.map(|index| exact.reduced_cost_at(index).to_f64());
        Self {
            model: exact.model().clone(),
            objective: exact.objective().to_f64(),
            levels: values.chain(exact.constraints().map(|row| row.activity().to_f64())).collect(),
            rates: reduced_costs.chain(exact.constraints().map(|row| row.dual().to_f64())).collect(),
            statistics: exact.statistics().clone(),
        }
    }
}

impl fmt::Debug for FloatSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FloatSolution")
            .field("objective", &self.objective)
            .field("values", &self.values())
            .finish_non_exhaustive()
    }
}
