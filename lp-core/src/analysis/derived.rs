//! Models derived from an optimum. They keep its variables and rows, so its basis is a warm start for them.

use super::ratio_test::Slacks;
use crate::control::Monitor;
use crate::exact::{self, Failure, view};
use crate::model::Model;
use crate::number::Rational;
use crate::proof::{Basis, Rewritten, Solution, Values, Verdict};

impl Solution {
    /// The same point and duals, as the optimum of the continuous model in which each integer variable is fixed at its value.
    ///
    /// Ranges and other optima are defined for that model. They say nothing of other values of the integer variables.
    /// The case that holds of an either-or, or of any other construct that is not convex, is fixed too.
    #[must_use]
    pub fn with_integers_fixed(&self) -> Self {
        let fixed = self.model().with_integers_at(|index| self.values().at(index));
        if let Some(rewritten) = self.rewritten() {
            let rewritten = Rewritten { has_choices: false, ..rewritten.clone() };
            return Self::of_rewritten(&fixed, rewritten, self.statistics().clone());
        }
        let point = Values::new(&fixed, self.values().fractions().clone());
        Self::new(point, self.dual_fractions().clone(), self.basis().clone(), self.statistics().clone())
    }
}

/// The reduced costs of the variables and rows for the minimised objective, and the factor that they all carry.
pub(super) fn reduced_costs(solution: &Solution) -> (Vec<Rational>, Rational) {
    let model = solution.model();
    let multipliers = view::orient(model, solution.dual_fractions().clone()).to_scaled();
    (
        view::reduced_costs(model, &view::borrowed(&view::minimised_costs(model)), &multipliers),
        view::scale_of(&multipliers),
    )
}

/// The model whose feasible points are the optima: whatever has a reduced cost is fixed where it is.
pub(super) fn optimal_face(solution: &Solution) -> Model {
    let mut face = solution.model().clone();
    for (index, cost) in reduced_costs(solution).0.iter().enumerate().filter(|(_, cost)| !cost.is_zero()) {
        let (lower, upper) = view::limits(solution.model(), index);
        let limit = if cost.is_positive() { lower } else { upper };
        face.set_limits_at(index, limit.cloned(), limit.cloned());
    }
    face
}

/// The model whose feasible points are the directions in which a point can move. The objective loses its constant.
pub(super) fn tangent_cone(model: &Model, slacks: &Slacks) -> Model {
    let mut cone = model.clone();
    for index in 0..model.variable_count() + model.row_count() {
        let [lower, upper] = slacks.contact(index).map(|touches| touches.then_some(Rational::ZERO));
        cone.set_limits_at(index, lower, upper);
    }
    cone.set_costs(model.sense(), model.costs().clone());
    cone
}

pub(super) fn fix(model: &mut Model, index: usize, value: Rational) {
    model.set_limits_at(index, Some(value.clone()), Some(value));
}

/// The checked verdict on a derived model.
pub(super) fn solve(model: &Model, start: &Basis, monitor: &mut Monitor<'_>) -> Result<Verdict, Failure> {
    Ok(exact::solve(model, start.carried_to(model).as_ref(), monitor)?.into_verdict())
}

/// The optimum of a derived model, if it has one.
pub(super) fn optimum(model: &Model, start: &Basis, monitor: &mut Monitor<'_>) -> Result<Option<Rational>, Failure> {
    Ok(match solve(model, start, monitor)? {
        Verdict::Optimal { point, .. } => Some(Values::new(model, point).objective()),
        Verdict::Infeasible { .. } | Verdict::Unbounded { .. } => None,
    })
}
