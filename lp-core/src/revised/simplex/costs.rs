//! The working costs, which may be perturbed or shifted, and their reduced costs.

use super::basis::FactoredBasis;
use super::point::Point;
use crate::proof::Status;
use crate::revised::Random;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::{Entry, Vector};

#[derive(Clone)]
pub(super) struct Costs {
    pub working: Vec<f64>,
    /// Between recomputations, only those of the variables that can enter are kept current.
    pub reduced: Vec<f64>,
    /// The simplex multipliers at the last recomputation.
    pub multipliers: Vector,
    /// Whether the working costs differ from the problem's.
    pub altered: bool,
    pub random: Random,
}

impl Costs {
    pub fn new(problem: &Scaled) -> Self {
        Self {
            working: problem.costs.clone(),
            reduced: problem.costs.clone(),
            multipliers: Vector::dense(problem.row_count),
            altered: false,
            random: Random::default(),
        }
    }

    /// Returns to the problem's own costs. The reduced costs do not follow.
    pub fn restore(&mut self, problem: &Scaled) {
        self.working.copy_from_slice(&problem.costs);
        self.altered = false;
    }

    /// Solves `y B = c_B` and sets `d = c - y A`.
    pub fn recompute(&mut self, problem: &Scaled, basis: &mut FactoredBasis) {
        let basic_costs = basis.variables.iter().map(|&variable| self.working[variable]).enumerate();
        basis.inverse.solve_transposed(basic_costs, &mut self.multipliers);
        for (variable, (reduced, cost)) in self.reduced.iter_mut().zip(&self.working).enumerate() {
            *reduced = cost - problem.columns.dot(variable, self.multipliers.values());
        }
        basis.variables.iter().for_each(|&variable| self.reduced[variable] = 0.0);
    }

    /// `d -= step * row`.
    #[inline]
    pub fn advance(&mut self, step: f64, row: &[Entry]) {
        row.iter().for_each(|entry| self.reduced[entry.index as usize] -= step * entry.value);
    }

    /// Changes a nonbasic variable's cost so that its reduced cost becomes `reduced`.
    pub fn shift(&mut self, variable: usize, reduced: f64) {
        self.working[variable] += reduced - self.reduced[variable];
        self.reduced[variable] = reduced;
        self.altered = true;
    }

    /// Breaks ties in the dual ratio test: each nonbasic cost moves a little, at random, towards feasibility.
    pub fn perturb(&mut self, point: &Point, tolerance: f64) {
        /// In tolerances: wide enough for the ratio test to tell the ties apart.
        const SIZE: f64 = 100.0;
        for variable in 0..self.working.len() {
            let size = SIZE * tolerance * (1.0 + self.working[variable].abs()) * (1.0 + self.random.unit());
            let change = f64::from(point.directions[variable]) * size;
            self.working[variable] += change;
            self.reduced[variable] += change;
        }
        self.altered = true;
    }

    /// Makes every reduced cost feasible: a boxed variable flips to its other bound, and the cost of any other is shifted.
    pub fn make_feasible(&mut self, point: &mut Point, tolerance: f64) {
        for variable in 0..self.reduced.len() {
            if point.gain(variable, self.reduced[variable]) <= tolerance {
                continue;
            }
            if point.range(variable).is_finite() {
                point.flip(variable);
            } else {
                let margin =
                    if point.statuses[variable] == Status::Free { 0.0 } else { tolerance * (1.0 + self.random.unit()) };
                self.shift(variable, f64::from(point.directions[variable]) * margin);
            }
        }
    }

    /// The variables whose reduced cost has the wrong sign.
    pub fn infeasible(&self, point: &Point, tolerance: f64) -> impl Iterator<Item = usize> {
        (0..self.reduced.len()).filter(move |&variable| point.gain(variable, self.reduced[variable]) > tolerance)
    }
}
