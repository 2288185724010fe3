//! The ranges of one optimum.
//!
//! One exact solve with the basis and a ratio test give the range over which that basis stays optimal. With
//! degeneracy, other bases may carry the same point or duals further, and a small linear program finds the true end.

use super::CoefficientRange;
use crate::analysis::Interval;
use crate::analysis::derived::{fix, optimal_face, optimum, tangent_cone};
use crate::analysis::ratio_test::{Direction, Slacks};
use crate::control::Monitor;
use crate::exact::view::{reduced_costs, scale_of};
use crate::exact::{BasisSystem, Failure};
use crate::model::{Model, Sense};
use crate::number::Rational;
use crate::proof::{Limit, Solution, Status};

pub(super) struct Ranger<'a> {
    solution: &'a Solution,
    model: &'a Model,
    levels: Slacks,
    costs: Slacks,
    /// Factored on first use: the range of a nonbasic variable or of a slack row does without.
    system: Option<BasisSystem<'a>>,
    /// Whether a basic variable or row is on a limit, so that cost ranges may reach beyond those of the basis.
    pub is_degenerate: bool,
    /// Whether a nonbasic one can move at no cost, so that right-side ranges may.
    pub has_free_move: bool,
    /// Whether to look beyond the basis.
    pub widens: bool,
}

impl<'a> Ranger<'a> {
    pub fn new(solution: &'a Solution) -> Self {
        let (model, statuses) = (solution.model(), &solution.basis().statuses);
        let (levels, costs) =
            (Slacks::of_point(model, solution.values().fractions()), Slacks::of_reduced_costs(solution));
        let is_degenerate =
            (0..statuses.len()).any(|index| statuses[index] == Status::Basic && levels.is_on_limit(index));
        let has_free_move = (0..statuses.len()).any(|index| costs.is_on_limit(index));
        Self { solution, model, levels, costs, system: None, is_degenerate, has_free_move, widens: true }
    }

    pub fn cost(&mut self, variable: usize, monitor: &mut Monitor<'_>) -> Result<Interval, Failure> {
        let mut changes = self.minimised_cost_changes(variable, monitor)?;
        if self.widens && self.is_degenerate {
            // A lower cost pays once it outweighs the cheapest way to raise the variable by one, and likewise a higher one.
            if changes.lower.is_some() {
                changes.lower = self.cheapest_move(variable, true, monitor)?.map(|cost| -cost);
            }
            if changes.upper.is_some() {
                changes.upper = self.cheapest_move(variable, false, monitor)?;
            }
        }
        let cost = self.model.costs().coefficient(self.model.variable_at(variable));
        Ok(changes.divided_by(&self.orientation()).shifted(&cost))
    }

    pub fn right_side(&mut self, row: usize, monitor: &mut Monitor<'_>) -> Result<Interval, Failure> {
        let (result, written) = (self.solution.constraint_at(row), &self.model.rows()[row]);
        let Some(side) = result.right_side() else { return Ok(Interval::ALL) };
        let (moves_lower, moves_upper) = (written.lower() == Some(&side), written.upper() == Some(&side));
        // The side that stays is as far as the other can go.
        let allowed = Interval {
            lower: written.lower().filter(|_| !moves_lower).cloned(),
            upper: written.upper().filter(|_| !moves_upper).cloned(),
        };
        let activity = result.activity();
        let mut range = self.activity_changes(row, monitor)?.shifted(&activity);
        if result.dual().is_zero() {
            // A side with no price can be loosened at will.
            range.lower = range.lower.filter(|_| moves_upper);
            range.upper = range.upper.filter(|_| moves_lower);
        }
        if self.widens && self.has_free_move {
            if range.lower.is_some() {
                let limits = [allowed.lower.clone(), Some(activity.clone())];
                range.lower = self.extreme_activity(row, Sense::Minimize, limits, monitor)?;
            }
            if range.upper.is_some() {
                let limits = [Some(activity), allowed.upper.clone()];
                range.upper = self.extreme_activity(row, Sense::Maximize, limits, monitor)?;
            }
        }
        Ok(range.intersection(allowed))
    }

    pub fn coefficient(
        &mut self,
        row: usize,
        variable: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<CoefficientRange, Limit> {
        let (value, index) = (self.solution.values().at(variable), self.model.variable_count() + row);
        let changes = if self.is_basic(index) {
            self.levels.of(index).divided_by(&value)
        } else if self.is_basic(variable) {
            return Ok(CoefficientRange::Undefined);
        } else {
            // The change acts on the reduced cost through the row's dual, and on the row's side through the value.
            let price = self.solution.constraint_at(row).dual() * self.orientation();
            let by_cost = self.costs.of(variable).divided_by(&-price);
            by_cost.intersection(self.activity_changes(row, monitor)?.divided_by(&-value))
        };
        let coefficient = self.model.rows()[row].coefficient(self.model.variable_at(variable));
        Ok(CoefficientRange::Within(changes.shifted(&coefficient)))
    }

    /// The changes of a cost of the minimised objective that leave the basis optimal.
    fn minimised_cost_changes(&mut self, variable: usize, monitor: &mut Monitor<'_>) -> Result<Interval, Limit> {
        if !self.is_basic(variable) {
            return Ok(self.costs.of(variable));
        }
        let one = Rational::ONE;
        let unit_cost = [(variable, &one)];
        let multipliers = self.system(monitor)?.multipliers(&unit_cost, monitor)?.to_scaled();
        let rates = reduced_costs(self.model, &unit_cost, &multipliers);
        Ok(self.costs.steps(&Direction { rates, scale: scale_of(&multipliers) }))
    }

    /// The changes of a row's activity, its own sides apart, that the basis can follow with all other nonbasic values held.
    fn activity_changes(&mut self, row: usize, monitor: &mut Monitor<'_>) -> Result<Interval, Limit> {
        let index = self.model.variable_count() + row;
        if self.is_basic(index) {
            return Ok(Interval { lower: Some(Rational::ZERO), upper: Some(Rational::ZERO) });
        }
        let mut direction = Direction::of_edge(self.model, &self.system(monitor)?.edge(index, true, monitor)?);
        direction.rates[index] = Rational::ZERO;
        Ok(self.levels.steps(&direction))
    }

    /// The least rate at which the objective worsens as a variable rises (or falls); `None` if it cannot.
    fn cheapest_move(
        &self,
        variable: usize,
        rising: bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<Rational>, Failure> {
        if self.levels.contact(variable)[usize::from(rising)] {
            return Ok(None);
        }
        let mut cone = tangent_cone(self.model, &self.levels);
        fix(&mut cone, variable, Rational::from(if rising { 1 } else { -1 }));
        Ok(optimum(&cone, self.solution.basis(), monitor)?.map(|rate| rate * self.orientation()))
    }

    /// How far a row's activity can go within `limits` at points that the duals would prove optimal.
    fn extreme_activity(
        &self,
        row: usize,
        sense: Sense,
        [lower, upper]: [Option<Rational>; 2],
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<Rational>, Failure> {
        let mut face = optimal_face(self.solution);
        face.set_limits_at(self.model.variable_count() + row, lower, upper);
        face.set_costs(sense, self.model.rows()[row].terms.clone());
        optimum(&face, self.solution.basis(), monitor)
    }

    fn system(&mut self, monitor: &mut Monitor<'_>) -> Result<&mut BasisSystem<'a>, Limit> {
        let system = match self.system.take() {
            Some(system) => system,
            None => BasisSystem::of_regular(self.model, self.solution.basis(), monitor)?,
        };
        Ok(self.system.insert(system))
    }

    fn is_basic(&self, index: usize) -> bool {
        self.solution.basis().statuses[index] == Status::Basic
    }

    /// The factor between the objective as written and the one that is minimised.
    fn orientation(&self) -> Rational {
        Rational::from(if self.model.sense() == Sense::Maximize { -1 } else { 1 })
    }
}
