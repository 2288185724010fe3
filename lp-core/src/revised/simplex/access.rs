//! Reading and editing a [`Simplex`] in the units of its problem.

use super::Simplex;
use crate::proof::{Basis, Status};

impl Simplex {
    /// The current basis. A fixed variable is said to sit on the bound that its reduced cost presses against.
    pub fn basis(&mut self) -> Basis {
        self.refresh_duals();
        let mut statuses = self.point.statuses.clone();
        for (variable, status) in statuses.iter_mut().enumerate() {
            if *status != Status::Basic && self.point.range(variable) == 0.0 {
                *status = if self.costs.reduced[variable] < 0.0 { Status::AtUpper } else { Status::AtLower };
            }
        }
        Basis { variables: self.problem.first_logical(), statuses }
    }

    /// Moves to another basis, with as many basic variables as rows. Pricing weights follow the variables that stay basic.
    pub fn set_basis(&mut self, statuses: &[Status]) {
        if self.basis.variables.iter().any(|&variable| statuses[variable] != Status::Basic) {
            let mut weights = vec![1.0; statuses.len()];
            self.basis
                .variables
                .iter()
                .zip(&self.pricing.weights)
                .for_each(|(&variable, &weight)| weights[variable] = weight);
            self.basis.assign(statuses);
            self.basis
                .variables
                .iter()
                .zip(&mut self.pricing.weights)
                .for_each(|(&variable, weight)| *weight = weights[variable]);
        }
        statuses.iter().enumerate().for_each(|(variable, &status)| self.point.place(variable, status));
    }

    /// The value of each variable, then the activity of each row, after a run.
    pub fn values(&self) -> Vec<f64> {
        let mut values = self.point.nonbasic_values.clone();
        self.basis
            .variables
            .iter()
            .zip(&self.point.basics)
            .for_each(|(&variable, basic)| values[variable] = basic.value);
        values.iter_mut().zip(&self.problem.units).for_each(|(value, unit)| *value *= unit);
        values
    }

    /// The reduced cost of each variable, then the dual of each row, after a run.
    pub fn reduced_costs(&mut self) -> Vec<f64> {
        self.refresh_duals();
        self.costs
            .reduced
            .iter()
            .zip(&self.problem.units)
            .map(|(reduced, unit)| reduced * self.problem.cost_unit / unit)
            .collect()
    }

    /// Pivots do not keep the reduced costs of fixed variables current.
    fn refresh_duals(&mut self) {
        if self.basis.is_factored() {
            self.costs.restore(&self.problem);
            self.recompute_costs();
        }
    }
}
