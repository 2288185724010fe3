//! An optimum with the duals that prove it.

use std::fmt;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

use super::{Adjustment, Basis, Limit, Proof, Statistics, Values, check};
use crate::model::{Constraint, ConstraintRef, Expr, Model, Row, Variable, VariableRef, value_of};
use crate::number::{Fractions, Rational};

/// An exact optimum that has passed the [checker](crate::check). Printing it gives a report.
/// Only [`solve_best`](Model::solve_best) may give one that is merely the [best known](Self::is_optimal).
///
/// Lookups take a handle or a name, and give `None` if the model has no such variable or row.
/// In an integer model, duals and reduced costs are those of the continuous model with the integer variables fixed at their values.
///
/// ```
/// # use lp_core::Matrices;
/// let best = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model().solve()?;
/// assert_eq!(best.objective(), 25);
/// assert_eq!(best.value("x2").unwrap(), 5);
/// assert_eq!(best.dual("ub1").unwrap().to_string(), "5/6");
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone)]
pub struct Solution(Arc<Optimum>);

#[derive(Clone)]
struct Optimum {
    point: Values,
    duals: Fractions,
    basis: Basis,
    statistics: Statistics,
    objective: OnceLock<Rational>,
    reduced_costs: OnceLock<Fractions>,
    rewritten: Option<Rewritten>,
    stop: Option<Stop>,
}

/// What ended a search before its best point was proven optimal, and the proven bound if there is one.
pub(crate) type Stop = (Limit, Option<Rational>);

/// What stands behind the solution of a model that is not plain.
#[derive(Clone)]
pub(crate) struct Rewritten {
    /// The optimum of the plain, continuous model in which every choice is fixed. The user's variables and rows come first.
    pub optimum: Solution,
    /// Whether there were integers or other choices to fix.
    pub has_choices: bool,
}

impl Solution {
    /// The caller has run the checker.
    pub(crate) fn new(point: Values, duals: Fractions, basis: Basis, statistics: Statistics) -> Self {
        Self(Arc::new(Optimum {
            point,
            duals,
            basis,
            statistics,
            objective: OnceLock::new(),
            reduced_costs: OnceLock::new(),
            rewritten: None,
            stop: None,
        }))
    }

    /// The user's view of a rewritten model's optimum. The caller has checked the point in `model`.
    pub(crate) fn of_rewritten(model: &Model, rewritten: Rewritten, statistics: Statistics) -> Self {
        let plain = &rewritten.optimum;
        let (point, duals) = (plain.values().restricted_to(model), plain.0.duals.truncated(model.row_count()));
        let mut solution = Self::new(point, duals, plain.basis().clone(), statistics);
        Arc::make_mut(&mut solution.0).rewritten = Some(rewritten);
        solution
    }

    /// The optimum of `model` with its integers fixed, as a solution of `model`.
    pub(crate) fn of_fixed(model: &Model, fixed: &Self, statistics: Statistics) -> Self {
        Self::new(fixed.values().restricted_to(model), fixed.0.duals.clone(), fixed.basis().clone(), statistics)
    }

    /// The optimum that the basis belongs to: that of the rewritten model, if there is one.
    pub(crate) fn plain(&self) -> &Self {
        self.rewritten().map_or(self, |rewritten| &rewritten.optimum)
    }

    pub(crate) fn rewritten(&self) -> Option<&Rewritten> {
        self.0.rewritten.as_ref()
    }

    /// Whether the duals are those of a model in which choices are fixed: integers, or the case of a construct that is not convex.
    pub fn has_fixed_choices(&self) -> bool {
        self.rewritten().map_or_else(|| self.model().has_integers(), |rewritten| rewritten.has_choices)
    }

    /// The same optimum, as the answer to a model that differs from this one by these adjustments.
    pub(crate) fn adjusted(self, adjustments: &[Adjustment]) -> Self {
        let mut optimum = Arc::unwrap_or_clone(self.0);
        optimum.point.adjustments.extend_from_slice(adjustments);
        Self(Arc::new(optimum))
    }

    /// The same point, as the best known at a stop.
    pub(crate) fn stopped_at(self, stop: Option<Stop>) -> Self {
        Self(Arc::new(Optimum { stop, ..Arc::unwrap_or_clone(self.0) }))
    }

    /// Whether the point is proven optimal. It always is, unless [`solve_best`](Model::solve_best) met a limit.
    pub fn is_optimal(&self) -> bool {
        self.0.stop.is_none()
    }

    /// The limit that ended the search; `None` if the point is optimal.
    pub fn limit(&self) -> Option<Limit> {
        Some(self.0.stop.as_ref()?.0)
    }

    /// A proven value that no point can beat, if one is known. For an optimal point it is the objective.
    pub fn bound(&self) -> Option<Rational> {
        self.0.stop.as_ref().map_or_else(|| Some(self.objective()), |stop| stop.1.clone())
    }

    /// The distance from the objective to the [bound](Self::bound), as a share of the objective's size: 0.01 is 1%.
    ///
    /// It is 0 for an optimal point, and infinite if no bound is known.
    pub fn gap(&self) -> f64 {
        let Some(distance) = self.bound().map(|bound| (bound - self.objective()).abs()) else { return f64::INFINITY };
        match distance.checked_div(&self.objective().abs()) {
            Some(share) => share.to_f64(),
            None if distance.is_zero() => 0.0,
            None => f64::INFINITY,
        }
    }

    /// The same optimum, after more work.
    pub(crate) fn with_statistics(self, statistics: Statistics) -> Self {
        Self(Arc::new(Optimum { statistics, ..Arc::unwrap_or_clone(self.0) }))
    }

    /// The model as it was when it was solved, with any [`adjustments`](Self::adjustments).
    pub fn model(&self) -> &Model {
        self.0.point.model()
    }

    /// The optimal value of the objective.
    pub fn objective(&self) -> Rational {
        self.0.objective.get_or_init(|| self.0.point.objective()).clone()
    }

    /// A variable's value.
    pub fn value(&self, variable: impl VariableRef) -> Option<Rational> {
        self.0.point.value(variable)
    }

    /// The values of all variables.
    pub fn values(&self) -> &Values {
        &self.0.point
    }

    /// An expression's value at the optimum.
    pub fn evaluate(&self, expr: &Expr) -> Option<Rational> {
        self.0.point.evaluate(expr)
    }

    /// The rate at which the objective changes as a variable is pushed up from its value.
    pub fn reduced_cost(&self, variable: impl VariableRef) -> Option<Rational> {
        Some(self.reduced_cost_at(variable.locate(self.model()).ok()?))
    }

    /// A row's activity, slack and dual.
    pub fn constraint(&self, constraint: impl ConstraintRef) -> Option<ConstraintResult> {
        Some(self.constraint_at(constraint.locate(self.model()).ok()?))
    }

    /// The results of all rows, in the order of [`Model::constraints`].
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = ConstraintResult> {
        (0..self.model().row_count()).map(|index| self.constraint_at(index))
    }

    /// A row's [dual](ConstraintResult::dual).
    pub fn dual(&self, constraint: impl ConstraintRef) -> Option<Rational> {
        Some(self.constraint(constraint)?.dual())
    }

    /// The numbers that were moved, within their [tolerance](crate::Options::tolerance), because their last digits
    /// would have decided the answer. Usually there are none.
    ///
    /// ```
    /// # use lp_core::{Domain, Model};
    /// let mut model = Model::new();
    /// let staff = model.add_variable("staff", Domain::non_negative().integer());
    /// model.minimize(staff);
    /// model.add_constraint("cover", staff.at_least(50.0 * 1.1)); // 55.00000000000001
    ///
    /// let best = model.solve()?;
    /// assert_eq!(best.objective(), 55);
    /// let moved: Vec<_> = best.adjustments().map(|moved| moved.to_string()).collect();
    /// assert_eq!(moved, ["the side of `cover`, by -1e-14"]);
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn adjustments(&self) -> impl ExactSizeIterator<Item = &Adjustment> {
        self.0.point.adjustments()
    }

    /// Whether the checker has confirmed that no point is better.
    pub fn proof(&self) -> Proof {
        self.statistics().proof
    }

    /// What the solve took.
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }

    pub(crate) fn constraint_at(&self, index: usize) -> ConstraintResult {
        ConstraintResult { solution: self.clone(), index }
    }

    pub(crate) fn reduced_cost_at(&self, index: usize) -> Rational {
        if let Some(rewritten) = self.rewritten() {
            return rewritten.optimum.reduced_cost_at(index);
        }
        let sums = self.0.reduced_costs.get_or_init(|| check::reduced_costs(self.model(), &self.0.duals).collect());
        sums[index].to_rational()
    }

    pub(crate) fn dual_fractions(&self) -> &Fractions {
        &self.0.duals
    }

    /// The optimal basis; in an integer model, that of the model with its integer variables fixed.
    pub(crate) fn basis(&self) -> &Basis {
        &self.0.basis
    }
}

/// Panics on a handle of another model; [`Solution::value`] does not.
impl Index<Variable> for Solution {
    type Output = Rational;

    fn index(&self, variable: Variable) -> &Rational {
        &self.values()[variable]
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution")
            .field("objective", &self.objective())
            .field("values", self.values())
            .finish_non_exhaustive()
    }
}

/// How one row stands at the optimum.
#[derive(Clone)]
pub struct ConstraintResult {
    pub(crate) solution: Solution,
    pub(crate) index: usize,
}

impl ConstraintResult {
    /// The row's handle.
    pub fn handle(&self) -> Constraint {
        self.solution.model().constraint_at(self.index)
    }

    /// The sum of the row's [terms](crate::Row::terms) and functions.
    ///
    /// For `b => row` it is that of the implied row, and for an either-or that of the first alternative that holds.
    pub fn activity(&self) -> Rational {
        let (row, values) = (self.row(), self.solution.values());
        values.dot(row.terms.iter()) + value_of(&row.calls, &|index| values.at(index))
    }

    /// The row whose activity and sides are reported.
    pub(crate) fn row(&self) -> &Row {
        self.solution.model().rows()[self.index].deciding_part(&|index| self.solution.values().at(index))
    }

    /// The distance from the activity to the nearer side. It is never negative, and 0 for a row with no finite side.
    pub fn slack(&self) -> Rational {
        let row = self.row();
        let is_tight = !self.solution.0.duals[self.index].is_zero() || row.is_equality();
        if is_tight && self.solution.rewritten().is_none() {
            return Rational::ZERO;
        }
        let activity = self.activity();
        row.lower().into_iter().chain(row.upper()).map(|side| (side - &activity).abs()).min().unwrap_or_default()
    }

    /// The rate at which the optimum changes as the row's constant side grows, whether maximising or minimising.
    pub fn dual(&self) -> Rational {
        self.solution.0.duals[self.index].to_rational()
    }
}

impl fmt::Debug for ConstraintResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConstraintResult")
            .field("activity", &self.activity())
            .field("slack", &self.slack())
            .field("dual", &self.dual())
            .finish()
    }
}
