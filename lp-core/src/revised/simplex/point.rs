//! The current point, and the working bounds that the nonbasic variables sit on.

use super::basis::FactoredBasis;
use crate::proof::Status;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::Vector;

/// A basic variable with a copy of its bounds, so that one cache line serves an update.
#[derive(Clone, Copy, Default)]
pub(super) struct Basic {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Basic {
    /// How far the value lies outside its bounds; not positive if it is inside.
    #[inline]
    pub fn violation(self) -> f64 {
        let (below, above) = (self.lower - self.value, self.value - self.upper);
        if below > above { below } else { above }
    }
}

#[derive(Clone)]
pub(super) struct Point {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub statuses: Vec<Status>,
    /// The way a nonbasic variable can move off its bound: 1, -1, or 0 if it is fixed, free or basic.
    pub directions: Vec<i8>,
    /// Zero for a basic variable.
    pub nonbasic_values: Vec<f64>,
    /// By position in the basis.
    pub basics: Vec<Basic>,
    /// How many nonbasic variables are free.
    pub free_count: usize,
    right_side: Vec<f64>,
    solved: Vector,
}

impl Point {
    pub fn new(problem: &Scaled, statuses: Vec<Status>) -> Self {
        let (width, rows) = (problem.width(), problem.row_count);
        let mut point = Self {
            lower: problem.lower.clone(),
            upper: problem.upper.clone(),
            statuses,
            directions: vec![0; width],
            nonbasic_values: vec![0.0; width],
            basics: vec![Basic::default(); rows],
            free_count: 0,
            right_side: vec![0.0; rows],
            solved: Vector::dense(rows),
        };
        point.place_all();
        point
    }

    /// Gives a variable the status nearest to `status` that its bounds allow. The basic values do not follow.
    #[inline]
    pub fn place(&mut self, variable: usize, status: Status) {
        let (lower, upper) = (self.lower[variable], self.upper[variable]);
        let status = status.fitted(lower.is_finite(), upper.is_finite());
        let movable = i8::from(lower < upper);
        (self.nonbasic_values[variable], self.directions[variable]) = match status {
            Status::AtLower => (lower, movable),
            Status::AtUpper => (upper, -movable),
            Status::Basic | Status::Free => (0.0, 0),
        };
        self.free_count += usize::from(status == Status::Free);
        self.free_count -= usize::from(std::mem::replace(&mut self.statuses[variable], status) == Status::Free);
    }

    pub fn place_all(&mut self) {
        (0..self.statuses.len()).for_each(|variable| self.place(variable, self.statuses[variable]));
    }

    /// Returns to the problem's own bounds.
    pub fn restore_bounds(&mut self, problem: &Scaled) {
        self.lower.copy_from_slice(&problem.lower);
        self.upper.copy_from_slice(&problem.upper);
        self.place_all();
    }

    pub fn enter(&mut self, variable: usize, position: usize, value: f64) {
        self.place(variable, Status::Basic);
        self.basics[position] = Basic { value, lower: self.lower[variable], upper: self.upper[variable] };
    }

    #[inline]
    pub fn range(&self, variable: usize) -> f64 {
        self.upper[variable] - self.lower[variable]
    }

    /// Whether the variable is nonbasic and not fixed.
    #[inline]
    pub fn can_enter(&self, variable: usize) -> bool {
        self.directions[variable] != 0 || self.statuses[variable] == Status::Free
    }

    /// Moves a nonbasic variable to its other bound.
    #[inline]
    pub fn flip(&mut self, variable: usize) {
        self.place(variable, if self.directions[variable] > 0 { Status::AtUpper } else { Status::AtLower });
    }

    /// How much a nonbasic variable gains per unit by moving; not positive if its reduced cost is feasible.
    #[inline]
    pub fn gain(&self, variable: usize, reduced_cost: f64) -> f64 {
        if self.statuses[variable] == Status::Free {
            reduced_cost.abs()
        } else {
            -f64::from(self.directions[variable]) * reduced_cost
        }
    }

    /// Solves `B x_B = -N x_N`.
    pub fn recompute(&mut self, problem: &Scaled, basis: &mut FactoredBasis) {
        self.right_side.fill(0.0);
        for (variable, &value) in self.nonbasic_values.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            problem.columns.add_to(variable, -value, &mut self.right_side);
        }
        basis.inverse.solve(self.right_side.iter().copied().enumerate(), &mut self.solved);
        for ((basic, &variable), &value) in self.basics.iter_mut().zip(&basis.variables).zip(self.solved.values()) {
            *basic = Basic { value, lower: self.lower[variable], upper: self.upper[variable] };
        }
    }

    pub fn is_feasible(&self, tolerance: f64) -> bool {
        self.basics.iter().all(|basic| basic.violation() <= tolerance)
    }

    /// The value of `costs . v` at this point.
    pub fn objective(&self, costs: &[f64], basis: &FactoredBasis) -> f64 {
        let nonbasic: f64 = costs.iter().zip(&self.nonbasic_values).map(|(cost, value)| cost * value).sum();
        nonbasic
            + basis
                .variables
                .iter()
                .zip(&self.basics)
                .map(|(&variable, basic)| costs[variable] * basic.value)
                .sum::<f64>()
    }
}
