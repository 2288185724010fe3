//! What iterative refinement needs of a [`Simplex`]: other costs and bounds, under the same factors and weights.

use super::Simplex;
use crate::control::Monitor;
use crate::proof::{Limit, Status};
use crate::revised::Random;

impl Simplex {
    /// What the tolerances take as one unit of a variable's value, and of its cost.
    #[inline]
    pub fn units(&self, variable: usize) -> [f64; 2] {
        let unit = self.problem.units[variable];
        [unit, self.problem.cost_unit / unit]
    }

    /// Takes effect with the next [`solve_warm`](Self::solve_warm).
    #[inline]
    pub fn set_cost(&mut self, variable: usize, cost: f64) {
        self.problem.costs[variable] = cost / self.units(variable)[1];
        self.costs.altered = true;
    }

    /// The largest pivot on offer to a variable among the others that are `eligible`, as a share of the terms behind it.
    ///
    /// That is in its column if it is nonbasic, and in its row if it is basic.
    pub fn best_pivot(
        &mut self,
        variable: usize,
        is_eligible: impl Fn(usize) -> bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<f64, Limit> {
        let largest =
            |sizes: &mut dyn Iterator<Item = (usize, f64)>| sizes.fold(0.0, |most, (_, size)| size.abs().max(most));
        if !self.basis.is_factored() {
            self.refactor(monitor)?;
        }
        let Some(position) = self.basis.variables.iter().position(|&basic| basic == variable) else {
            self.basis.inverse.solve(self.problem.columns.pairs(variable), &mut self.column);
            let mut pivots = self.column.pairs().filter(|&(position, _)| is_eligible(self.basis.variables[position]));
            return Ok(largest(&mut pivots) / largest(&mut self.column.pairs()));
        };
        let row = &mut self.pricing.inverse_row;
        self.basis.inverse.solve_transposed([(position, 1.0)].into_iter(), row);
        let others = (0..self.problem.width())
            .filter(|&other| self.point.statuses[other] != Status::Basic && is_eligible(other));
        Ok(largest(&mut others.map(|other| (other, self.problem.columns.dot(other, row.values()))))
            / largest(&mut row.pairs()))
    }

    /// For all variables at once, a random combination of the pivots among which [`best_pivot`](Self::best_pivot)
    /// looks. It is small where they all are.
    pub fn projected_pivots(
        &mut self,
        is_eligible: impl Fn(usize) -> bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<Vec<f64>, Limit> {
        if !self.basis.is_factored() {
            self.refactor(monitor)?;
        }
        let (all, columns, mut random) = (0..self.problem.width(), &self.problem.columns, Random::default());
        let weights: Vec<f64> =
            all.clone().map(|other| f64::from(is_eligible(other)) * (random.unit() - 0.5)).collect();
        let of_basics = self.basis.variables.iter().map(|&basic| weights[basic]).enumerate();
        self.basis.inverse.solve_transposed(of_basics, &mut self.pricing.inverse_row);
        let mut sizes: Vec<f64> =
            all.clone().map(|other| columns.dot(other, self.pricing.inverse_row.values()).abs()).collect();
        let mut combined = vec![0.0; self.problem.row_count];
        for other in all.filter(|&other| self.point.statuses[other] != Status::Basic) {
            columns.add_to(other, weights[other], &mut combined);
        }
        self.basis.inverse.solve(combined.into_iter().enumerate(), &mut self.column);
        self.basis.variables.iter().zip(self.column.values()).for_each(|(&basic, value)| sizes[basic] = value.abs());
        Ok(sizes)
    }
}
