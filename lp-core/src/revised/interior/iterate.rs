//! A primal and dual point that is strictly inside its bounds, and how far it is from optimal.

use crate::revised::scaling::Scaled;

/// A finite bound of a variable that is not fixed: `sign * (value - level)` must not be negative.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub variable: usize,
    pub sign: f64,
    pub level: f64,
}

pub(super) fn bounds_of(problem: &Scaled) -> Vec<Bound> {
    let movable = (0..problem.width()).filter(|&variable| !problem.is_fixed(variable));
    let sides = movable.flat_map(|variable| {
        [(1.0, problem.lower[variable]), (-1.0, problem.upper[variable])].map(|(sign, level)| Bound {
            variable,
            sign,
            level,
        })
    });
    sides.filter(|bound| bound.level.is_finite()).collect()
}

/// A point, or a step from one.
#[derive(Clone)]
pub(super) struct Iterate {
    pub values: Vec<f64>,
    pub row_duals: Vec<f64>,
    /// For each bound. A slack is an unknown of its own, so a value may lie outside its bounds on the way.
    pub slacks: Vec<f64>,
    pub bound_duals: Vec<f64>,
}

/// What an iterate leaves of each linear equation.
#[derive(Clone)]
pub(super) struct Residuals {
    /// `-[A -I] v`.
    pub rows: Vec<f64>,
    /// `sign * (value - level) - slack`.
    pub bounds: Vec<f64>,
    /// `c - y [A -I] - sign * z`; zero for a fixed variable.
    pub costs: Vec<f64>,
}

impl Iterate {
    pub fn zeros(problem: &Scaled, bounds: &[Bound]) -> Self {
        Self {
            values: vec![0.0; problem.width()],
            row_duals: vec![0.0; problem.row_count],
            slacks: vec![0.0; bounds.len()],
            bound_duals: vec![0.0; bounds.len()],
        }
    }

    pub fn residuals(&self, problem: &Scaled, bounds: &[Bound]) -> Residuals {
        let mut rows = vec![0.0; problem.row_count];
        let costs = self.values.iter().enumerate().map(|(variable, &value)| {
            problem.columns.add_to(variable, -value, &mut rows);
            let reduced = problem.costs[variable] - problem.columns.dot(variable, &self.row_duals);
            if problem.is_fixed(variable) { 0.0 } else { reduced }
        });
        let mut costs: Vec<f64> = costs.collect();
        let bounds = bounds.iter().zip(&self.slacks).zip(&self.bound_duals).map(|((bound, slack), dual)| {
            costs[bound.variable] -= bound.sign * dual;
            bound.sign * (self.values[bound.variable] - bound.level) - slack
        });
        Residuals { bounds: bounds.collect(), rows, costs }
    }

    /// The sum of the products of slack and dual, which is the duality gap once the residuals are gone.
    pub fn complementarity(&self) -> f64 {
        dot(&self.slacks, &self.bound_duals)
    }

    /// The product of slack and dual for each bound.
    pub fn products(&self) -> impl Iterator<Item = f64> {
        self.slacks.iter().zip(&self.bound_duals).map(|(slack, dual)| slack * dual)
    }

    /// The products of slack and dual after a step of these primal and dual lengths.
    pub fn products_after(&self, step: &Self, [primal, dual]: [f64; 2]) -> impl Iterator<Item = f64> {
        let slacks = self.slacks.iter().zip(&step.slacks).map(move |(slack, change)| slack + primal * change);
        let duals = self.bound_duals.iter().zip(&step.bound_duals).map(move |(old, change)| old + dual * change);
        slacks.zip(duals).map(|(slack, dual)| slack * dual)
    }

    /// The longest primal and dual steps, up to 1, that leave no slack and no dual of a bound negative.
    pub fn reach(&self, step: &Self) -> [f64; 2] {
        [(&self.slacks, &step.slacks), (&self.bound_duals, &step.bound_duals)].map(|(levels, changes)| {
            let shorten = |length: f64, (&level, &change): (&f64, &f64)| {
                if level + length * change < 0.0 { -level / change } else { length }
            };
            levels.iter().zip(changes).fold(1.0, shorten)
        })
    }

    pub fn advance(&mut self, step: &Self, [primal, dual]: [f64; 2]) {
        add_multiple(&mut self.values, primal, &step.values);
        add_multiple(&mut self.slacks, primal, &step.slacks);
        add_multiple(&mut self.row_duals, dual, &step.row_duals);
        add_multiple(&mut self.bound_duals, dual, &step.bound_duals);
    }
}

pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    in_lanes(left, right, |sum, left, right| sum + left * right).iter().sum()
}

/// The largest magnitude.
pub(super) fn largest(values: &[f64]) -> f64 {
    let lanes = in_lanes(values, values, |most, value, _| if value.abs() > most { value.abs() } else { most });
    lanes.into_iter().fold(0.0, f64::max)
}

/// Folds two slices from zero in several independent parts, which the compiler can vectorise.
#[inline]
fn in_lanes(left: &[f64], right: &[f64], fold: impl Fn(f64, f64, f64) -> f64) -> [f64; 8] {
    let mut lanes = [0.0; 8];
    let mut add = |left: &[f64], right: &[f64]| {
        lanes.iter_mut().zip(left).zip(right).for_each(|((lane, &left), &right)| *lane = fold(*lane, left, right));
    };
    let ((lefts, left_rest), (rights, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    lefts.iter().zip(rights).for_each(|(left, right)| add(left, right));
    add(left_rest, right_rest);
    lanes
}
