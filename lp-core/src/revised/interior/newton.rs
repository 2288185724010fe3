//! Newton's step towards given products of slack and dual.
//!
//! With the changes of the bounds' slacks and duals eliminated, the step solves `A^T dy - G dx = h` and
//! `A dx - dr = residual`, where `G` is the sum of `dual / slack` over a variable's bounds and `r` are the logical
//! variables. Those are eliminated too, which puts `1 / G` on the diagonal of their rows.

use super::iterate::{Bound, Iterate, Residuals, add_multiple, dot, largest};
use super::system::System;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::Matrix;

/// The share by which the diagonal is raised: at first just above rounding, and at most what refinement can still undo.
const LEAST_REGULARISATION: f64 = 2e-15;
const MOST_REGULARISATION: f64 = 1e-11;
/// It stands for the zero on the diagonal of an equality, which may have no other entry.
const EQUALITY_DIAGONAL: f64 = 1e-12;
const MOST_REFINEMENTS: usize = 8;

pub(super) struct Newton<'a> {
    pub problem: &'a Scaled,
    pub bounds: &'a [Bound],
    lines: &'a Matrix,
    system: System,
    regularisation: f64,
    diagonal: Vec<f64>,
    inverse_slacks: Vec<f64>,
    /// `h`, the right side that follows from it, and the solution.
    pulls: Vec<f64>,
    right: Vec<f64>,
    solution: Vec<f64>,
}

impl<'a> Newton<'a> {
    pub fn new(problem: &'a Scaled, bounds: &'a [Bound], lines: &'a Matrix, system: System) -> Self {
        let [diagonal, pulls, right, solution] = [(); 4].map(|()| vec![0.0; problem.width()]);
        Self {
            problem,
            bounds,
            lines,
            system,
            regularisation: LEAST_REGULARISATION,
            diagonal,
            inverse_slacks: Vec::new(),
            pulls,
            right,
            solution,
        }
    }

    /// Factors the system at an iterate. `adjusted` makes each variable's `G` positive. False if that breaks down.
    pub fn factor(&mut self, iterate: &Iterate, adjusted: impl Fn(usize, f64) -> f64) -> bool {
        self.inverse_slacks.clear();
        self.inverse_slacks.extend(iterate.slacks.iter().map(|slack| 1.0 / slack));
        self.diagonal.fill(0.0);
        for ((bound, dual), inverse) in self.bounds.iter().zip(&iterate.bound_duals).zip(&self.inverse_slacks) {
            self.diagonal[bound.variable] += dual * inverse;
        }
        for (variable, entry) in self.diagonal.iter_mut().enumerate() {
            *entry = match (variable < self.problem.first_logical(), self.problem.is_fixed(variable)) {
                (true, _) => -adjusted(variable, *entry),
                (false, true) => EQUALITY_DIAGONAL,
                (false, false) => 1.0 / adjusted(variable, *entry),
            };
        }
        self.system.factor(&self.diagonal, self.regularisation)
    }

    /// Makes later factors more stable and less exact; false if they have been made so as far as is of use.
    pub fn take_more_care(&mut self) -> bool {
        let can = self.regularisation < MOST_REGULARISATION;
        self.regularisation *= if can { 30.0 } else { 1.0 };
        can
    }

    /// The step that removes the residuals and, to first order, changes each product of slack and dual by its target.
    pub fn solve(&mut self, iterate: &Iterate, residuals: &Residuals, targets: &[f64], step: &mut Iterate) {
        self.load(iterate, residuals, targets);
        self.solution.copy_from_slice(&self.right);
        self.system.solve(&mut self.solution);
        self.unload(iterate, residuals, targets, step);
    }

    /// Improves a `step` that [`solve`](Self::solve) gave, until its errors are within the tolerances for the rows and
    /// for the costs. Returns the number of solves, and the largest ratio of an error to its tolerance.
    ///
    /// Regularisation spoils the factors in a few directions only, which the generalised conjugate residual method
    /// finds one by one.
    pub fn refine(
        &mut self,
        iterate: &Iterate,
        residuals: &Residuals,
        targets: &[f64],
        [for_rows, for_costs]: [f64; 2],
        step: &mut Iterate,
    ) -> (usize, f64) {
        let variables = self.problem.first_logical();
        let tolerance = |line: usize| if line < variables { for_costs } else { for_rows };
        self.load(iterate, residuals, targets);
        self.solution[..variables].copy_from_slice(&step.values[..variables]);
        self.solution[variables..].copy_from_slice(&step.row_duals);
        let all = 0..self.problem.width();
        let error = |line: usize| (self.right[line] - self.product(line, &self.solution)) / tolerance(line);
        let mut errors: Vec<f64> = all.clone().map(error).collect();
        // Each direction comes with its effect on the errors, and those effects are orthonormal.
        let mut directions: Vec<[Vec<f64>; 2]> = Vec::new();
        while largest(&errors) > 1.0 && directions.len() < MOST_REFINEMENTS {
            let mut direction: Vec<f64> = all.clone().map(|line| errors[line] * tolerance(line)).collect();
            self.system.solve(&mut direction);
            let mut effect: Vec<f64> =
                all.clone().map(|line| self.product(line, &direction) / tolerance(line)).collect();
            for [earlier, earlier_effect] in &directions {
                let overlap = dot(&effect, earlier_effect);
                add_multiple(&mut direction, -overlap, earlier);
                add_multiple(&mut effect, -overlap, earlier_effect);
            }
            let norm = dot(&effect, &effect).sqrt();
            if !norm.is_normal() {
                break;
            }
            direction.iter_mut().chain(&mut effect).for_each(|entry| *entry /= norm);
            let length = dot(&effect, &errors);
            add_multiple(&mut self.solution, length, &direction);
            add_multiple(&mut errors, -length, &effect);
            directions.push([direction, effect]);
        }
        if !directions.is_empty() {
            self.unload(iterate, residuals, targets, step);
        }
        (directions.len(), largest(&errors))
    }

    /// A line of the system, without its regularisation, times a vector.
    #[inline]
    fn product(&self, line: usize, vector: &[f64]) -> f64 {
        let own = if self.problem.is_fixed(line) { 0.0 } else { self.diagonal[line] * vector[line] };
        own + self.lines.dot(line, vector)
    }

    fn load(&mut self, iterate: &Iterate, residuals: &Residuals, targets: &[f64]) {
        self.pulls.copy_from_slice(&residuals.costs);
        let terms = targets.iter().zip(&iterate.bound_duals).zip(&residuals.bounds).zip(&self.inverse_slacks);
        for (bound, (((target, dual), residual), inverse)) in self.bounds.iter().zip(terms) {
            self.pulls[bound.variable] -= bound.sign * (target - dual * residual) * inverse;
        }
        let variables = self.problem.first_logical();
        self.right[..variables].copy_from_slice(&self.pulls[..variables]);
        for (line, residual) in (variables..).zip(&residuals.rows) {
            self.right[line] = residual - self.pulls[line] * self.diagonal[line];
        }
    }

    fn unload(&self, iterate: &Iterate, residuals: &Residuals, targets: &[f64], step: &mut Iterate) {
        let variables = self.problem.first_logical();
        step.values[..variables].copy_from_slice(&self.solution[..variables]);
        step.row_duals.copy_from_slice(&self.solution[variables..]);
        for line in variables..self.problem.width() {
            let change = -(self.pulls[line] + self.solution[line]) * self.diagonal[line];
            step.values[line] = if self.problem.is_fixed(line) { 0.0 } else { change };
        }
        let terms = targets.iter().zip(&iterate.bound_duals).zip(&residuals.bounds).zip(&self.inverse_slacks);
        let changes = self.bounds.iter().zip(step.slacks.iter_mut().zip(&mut step.bound_duals));
        for ((bound, (slack_change, dual_change)), (((target, dual), residual), inverse)) in changes.zip(terms) {
            *slack_change = bound.sign * step.values[bound.variable] + residual;
            *dual_change = (target - dual * *slack_change) * inverse;
        }
    }
}
