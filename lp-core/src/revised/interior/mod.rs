//! A primal-dual interior-point method. It ends near the middle of the optimal face, from where crossover finds a basis.

mod cholesky;
mod iterate;
mod newton;
mod path;
mod race;
mod reduction;
mod start;
mod step;
mod system;
#[cfg(test)]
mod tests;

pub(super) use self::race::solve_cold;

use self::iterate::{Bound, Iterate};
use self::newton::Newton;
use self::reduction::{Plan, Prices, lines_of};
use self::system::System;
use super::scaling::Scaled;
use super::simplex::NearOptimum;
use super::sparse::Matrix;
use crate::control::Monitor;
use crate::proof::Limit;

/// A run with its crossover takes about as long as this many factorisations, each with this many solves.
const USUAL_ITERATIONS: f64 = 25.0;
const USUAL_SOLVES: f64 = 5.0;

/// The method, made ready for one problem.
struct InteriorPoint {
    lines: Matrix,
    plan: Plan,
}

impl InteriorPoint {
    /// `None` if the factors would not fit in memory, or a run would plainly take more than `most_work`.
    fn new(problem: &Scaled, most_work: f64) -> Option<Self> {
        let lines = lines_of(problem);
        Some(Self { plan: Plan::best(problem, &lines, most_work / USUAL_ITERATIONS)?, lines })
    }

    /// What a run seldom undercuts, however sparse the factors are.
    fn least_work(problem: &Scaled) -> f64 {
        2.0 * USUAL_ITERATIONS * USUAL_SOLVES * Prices::of_passes(problem.columns.nonzeros(), problem.width())
    }

    /// About the operations of a whole run.
    fn expected_work(&self) -> f64 {
        USUAL_ITERATIONS * (self.plan.prices.factor + USUAL_SOLVES * self.plan.prices.solve)
    }

    /// `None` if the method comes near no optimum.
    fn solve(self, problem: &Scaled, monitor: &mut Monitor<'_>) -> Result<Option<NearOptimum>, Limit> {
        let (prices, reduction) = (self.plan.prices, self.plan.carry_out(&self.lines));
        let Some(system) = reduction.and_then(|reduction| System::new(reduction, problem.first_logical())) else {
            return Ok(None);
        };
        monitor.poll()?;
        let bounds = iterate::bounds_of(problem);
        let iterate = path::follow(&mut Newton::new(problem, &bounds, &self.lines, system), prices, monitor)?;
        Ok(iterate.map(|iterate| by_variable(problem, &bounds, iterate)))
    }
}

/// Gives each variable the dual of the bound that holds it most.
fn by_variable(problem: &Scaled, bounds: &[Bound], iterate: Iterate) -> NearOptimum {
    let (mut reduced_costs, mut freedoms) = (vec![0.0; problem.width()], vec![f64::INFINITY; problem.width()]);
    for ((bound, slack), dual) in bounds.iter().zip(iterate.slacks).zip(iterate.bound_duals) {
        if slack / dual < freedoms[bound.variable] {
            (reduced_costs[bound.variable], freedoms[bound.variable]) = (bound.sign * dual, slack / dual);
        }
    }
    for variable in (0..problem.width()).filter(|&variable| problem.is_fixed(variable)) {
        reduced_costs[variable] = problem.costs[variable] - problem.columns.dot(variable, &iterate.row_duals);
        freedoms[variable] = 0.0;
    }
    NearOptimum { values: iterate.values, reduced_costs, freedoms }
}
