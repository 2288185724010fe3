//! The bounded-variable revised simplex, dual and primal.
//!
//! [`Simplex`] is made of parts that each keep one thing: the factored basis, the primal values, the reduced costs,
//! the pricing weights. `dual` and `primal` hold the two main loops, `driver` decides which to run, and `access`
//! reads and edits the state in the problem's own units.

mod access;
mod basis;
mod costs;
#[cfg(feature = "interior-point")]
mod crossover;
mod driver;
mod dual;
mod editing;
mod implied_box;
mod pivot_row;
mod point;
mod primal;
mod ranking;
mod ratio_test;
mod recentring;
mod rival;
mod steepest_edge;

#[cfg(feature = "interior-point")]
pub(super) use self::crossover::NearOptimum;
pub(crate) use self::editing::Snapshot;
#[cfg(feature = "interior-point")]
pub(super) use self::rival::Standing;
pub(super) use self::rival::{Alone, Rival};

use self::basis::FactoredBasis;
use self::costs::Costs;
use self::pivot_row::PivotRow;
use self::point::Point;
use self::ratio_test::BoundFlipping;
use self::steepest_edge::SteepestEdge;
use super::Problem;
use super::scaling::Scaled;
use super::sparse::Vector;
use crate::control::Monitor;
use crate::proof::{Limit, Status};

/// How a run ended. None of this is proven.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Optimal,
    /// This basic variable cannot rise to its lower bound (or fall to its upper one), whatever the others do.
    Infeasible {
        variable: usize,
        too_low: bool,
    },
    /// This nonbasic variable can rise (or fall) without end.
    Unbounded {
        variable: usize,
        rising: bool,
    },
    /// The objective is known to exceed the cutoff.
    CutOff,
    /// The pivot budget ran out, or rounding errors left no way forward.
    Unfinished,
}

/// How far a value may stray, in scaled units, and still count as feasible.
#[derive(Clone, Copy)]
struct Tolerances {
    primal: f64,
    dual: f64,
}

impl Tolerances {
    /// Loose enough to leave the ratio tests a choice of large pivots.
    const WORKING: Self = Self { primal: 1e-7, dual: 1e-7 };
    /// Just above the rounding errors of a well-conditioned basis.
    const STRICT: Self = Self { primal: 1e-10, dual: 1e-11 };
}

#[derive(Clone)]
pub(crate) struct Simplex {
    problem: Scaled,
    basis: FactoredBasis,
    point: Point,
    costs: Costs,
    pricing: SteepestEdge,
    row: PivotRow,
    ratio_test: BoundFlipping,
    /// The entering column, solved with the basis.
    column: Vector,
    /// The effect of the bound flips on the basic variables.
    flip_effect: Vector,
    tolerances: Tolerances,
    /// Pivots since the values and reduced costs were last computed from scratch.
    drift: usize,
    /// What is left of the current run's allowance of pivots and setbacks.
    budget: usize,
}

impl Simplex {
    /// Starts from the basis of all logical variables.
    pub fn new(problem: &Problem) -> Self {
        Self::from_scaled(Scaled::new(problem))
    }

    pub(super) fn from_scaled(problem: Scaled) -> Self {
        let rows = problem.row_count;
        let mut statuses = vec![Status::AtLower; problem.width()];
        statuses[problem.first_logical()..].fill(Status::Basic);
        Self {
            basis: FactoredBasis::new(&statuses),
            point: Point::new(&problem, statuses),
            costs: Costs::new(&problem),
            pricing: SteepestEdge::new(rows),
            row: PivotRow::new(&problem),
            ratio_test: BoundFlipping::default(),
            column: Vector::zeros(rows),
            flip_effect: Vector::zeros(rows),
            tolerances: Tolerances::WORKING,
            drift: 0,
            budget: 0,
            problem,
        }
    }

    /// Factors the basis anew. Columns that make it singular give way to logical variables.
    fn refactor(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        for swap in self.basis.factor(&self.problem, monitor)? {
            self.point.place(swap.leaving, Status::AtLower);
            self.point.place(swap.entering, Status::Basic);
            self.pricing.reset_weight(swap.position);
            self.row.follow(&self.problem, &self.point, [swap.leaving, swap.entering]);
        }
        Ok(())
    }

    fn recompute_costs(&mut self) {
        self.costs.recompute(&self.problem, &mut self.basis);
    }

    fn recompute_point(&mut self) {
        self.point.recompute(&self.problem, &mut self.basis);
        self.pricing.rank_all(&self.point, self.tolerances.primal);
        self.drift = 0;
    }

    /// Whether the pivot is the same by row and by column, as it would be without rounding.
    fn is_consistent(&self, by_row: f64, by_column: f64) -> bool {
        /// With fresh factors there is no better value to be had, so more is let through.
        const AGREEMENT: [f64; 2] = [1e-7, 1e-3];
        (by_row - by_column).abs() < AGREEMENT[usize::from(self.basis.is_fresh())] * by_column.abs()
    }

    /// Makes `entering` basic at `position`, with the given value, and returns the variable that left.
    fn exchange(&mut self, position: usize, entering: usize, value: f64, leaving_status: Status) -> usize {
        let leaving = self.basis.replace(position, entering, self.column.values()[position]);
        self.point.place(leaving, leaving_status);
        self.point.enter(entering, position, value);
        self.row.follow(&self.problem, &self.point, [leaving, entering]);
        self.drift += 1;
        leaving
    }

    /// About the work of the pivot that is under way, with its share of the factorisations.
    fn pivot_operations(&self) -> usize {
        let solved = self.column.pairs().count() + self.pricing.inverse_row.pairs().count();
        200 + self.problem.row_count / 2 + 20 * solved + 4 * self.row.entries().len()
    }

    /// Uses up some of the budget; false if there is not enough.
    fn spend(&mut self, amount: usize) -> bool {
        let affordable = self.budget >= amount;
        self.budget = self.budget.saturating_sub(amount);
        affordable
    }
}
