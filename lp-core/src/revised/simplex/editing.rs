//! What branch and bound needs of a [`Simplex`]: new bounds, short re-solves, and a way back. All in the problem's units.

use super::basis::FactoredBasis;
use super::costs::Costs;
use super::point::Point;
use super::{Alone, Outcome, Simplex};
use crate::control::Monitor;
use crate::proof::{Limit, Status};

/// A basis with its factors, point and reduced costs.
pub(crate) struct Snapshot {
    basis: FactoredBasis,
    point: Point,
    costs: Costs,
    weights: Vec<f64>,
}

impl Simplex {
    pub fn set_bounds(&mut self, variable: usize, lower: f64, upper: f64) {
        let unit = self.problem.units[variable];
        let bounds = (lower / unit, upper / unit);
        // Pivots have not kept the reduced cost of a fixed variable current.
        self.costs.altered |= self.point.range(variable) == 0.0;
        (self.problem.lower[variable], self.problem.upper[variable]) = bounds;
        (self.point.lower[variable], self.point.upper[variable]) = bounds;
        self.point.place(variable, self.point.statuses[variable]);
    }

    /// Like [`solve_within`](Self::solve_within), and quicker, for a basis that was optimal under other bounds.
    pub fn solve_again(&mut self, pivots: usize, cutoff: f64, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        if !self.basis.is_factored() {
            self.refactor(monitor)?;
            self.costs.altered = true;
        }
        if self.costs.altered {
            self.costs.restore(&self.problem);
            self.recompute_costs();
        }
        self.budget = pivots;
        match self.run_dual(cutoff / self.problem.cost_unit, &mut Alone, monitor)? {
            Outcome::Optimal if self.costs.altered => self.solve_within(self.budget, cutoff, monitor),
            Outcome::Unfinished if self.budget > 0 => self.solve_within(self.budget, cutoff, monitor),
            outcome => Ok(outcome),
        }
    }

    pub fn statuses(&self) -> &[Status] {
        &self.point.statuses
    }

    /// The objective at the current point.
    pub fn objective_value(&self) -> f64 {
        self.point.objective(&self.problem.costs, &self.basis) * self.problem.cost_unit
    }

    /// The nonzero duals of the rows, after a run.
    pub fn row_duals(&mut self) -> Vec<(usize, f64)> {
        let basic_costs = self.basis.variables.iter().map(|&variable| self.costs.working[variable]).enumerate();
        self.basis.inverse.solve_transposed(basic_costs, &mut self.costs.multipliers);
        self.per_row_unit(self.costs.multipliers.pairs(), self.problem.cost_unit)
    }

    /// The row multipliers that give a basic variable the coefficient 1 and every other basic variable 0, after a run.
    pub fn inverse_row(&mut self, variable: usize) -> Vec<(usize, f64)> {
        let position = self.basis.variables.iter().position(|&basic| basic == variable);
        self.basis.inverse.solve_transposed(position.map(|at| (at, 1.0)).into_iter(), &mut self.pricing.inverse_row);
        self.per_row_unit(self.pricing.inverse_row.pairs(), self.problem.units[variable])
    }

    pub fn snapshot(&self) -> Snapshot {
        let weights = self.pricing.weights.clone();
        Snapshot { basis: self.basis.clone(), point: self.point.clone(), costs: self.costs.clone(), weights }
    }

    /// Returns to a snapshot. The bounds must again be those under which it was taken.
    pub fn return_to(&mut self, snapshot: &Snapshot) {
        self.basis.clone_from(&snapshot.basis);
        self.point.clone_from(&snapshot.point);
        self.costs.clone_from(&snapshot.costs);
        self.pricing.weights.clone_from(&snapshot.weights);
    }

    fn per_row_unit(&self, multipliers: impl Iterator<Item = (usize, f64)>, unit: f64) -> Vec<(usize, f64)> {
        let row_units = &self.problem.units[self.problem.first_logical()..];
        multipliers.map(|(row, value)| (row, value * unit / row_units[row])).collect()
    }
}
