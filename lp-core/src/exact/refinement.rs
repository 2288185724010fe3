//! Iterative refinement (Gleixner, Steffy and Wolter, 2016): letting floating point see violations below its tolerances.
//!
//! The origin moves to the exact basic solution and the costs become the exact reduced costs, which leaves the same
//! problem. Both are then magnified until the largest violation is about 1, and the simplex goes on from the same basis.

use super::view::{borrowed, improves, levels, limits, minimised_costs, reduced_costs, scale_of};
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{Rational, ScaledVector};
use crate::proof::{Basis, Limit};
use crate::revised::{Outcome, Problem, Simplex};

/// Magnified values are cut off here. What is that far from a violation plays no part in mending it.
const HORIZON: f64 = 1e12;

/// A better basis. `multipliers` belong to the objective that is minimised.
pub(super) fn refine(
    model: &Model,
    problem: &Problem,
    basis: &Basis,
    point: &ScaledVector,
    multipliers: &ScaledVector,
    monitor: &mut Monitor<'_>,
) -> Result<(Basis, Outcome), Limit> {
    let (values, scale) = (levels(model, point), scale_of(point));
    monitor.poll()?;
    let from_value = |limit: Option<&Rational>, index: usize| limit.map(|limit| limit * &scale - &values[index]);
    let (lower, upper): (Vec<_>, Vec<_>) = (0..values.len())
        .map(|index| (from_value(limits(model, index).0, index), from_value(limits(model, index).1, index)))
        .unzip();
    let violations = lower
        .iter()
        .flatten()
        .filter(|gap| gap.is_positive())
        .chain(upper.iter().flatten().filter(|gap| gap.is_negative()));
    let value_unit = violations.map(Rational::abs).max().unwrap_or(scale);
    monitor.poll()?;

    let reduced = reduced_costs(model, &borrowed(&minimised_costs(model)), multipliers);
    let violations =
        reduced.iter().enumerate().filter(|&(index, cost)| improves(model, index, basis.statuses[index], cost));
    let cost_unit = violations.map(|(_, cost)| cost.abs()).max().unwrap_or_else(|| scale_of(multipliers));
    monitor.poll()?;

    let magnify = |limits: &[Option<Rational>], open: f64| {
        limits.iter().map(|limit| limit.as_ref().map_or(open, |limit| in_units(limit, &value_unit))).collect()
    };
    let costs = reduced.iter().map(|cost| in_units(cost, &cost_unit)).collect();
    let magnified = Problem {
        rows: problem.rows.clone(),
        costs,
        lower: magnify(&lower, f64::NEG_INFINITY),
        upper: magnify(&upper, f64::INFINITY),
    };
    let mut simplex = Simplex::in_given_units(&magnified);
    simplex.set_basis(&basis.statuses);
    let outcome = simplex.solve_warm(monitor)?;
    Ok((simplex.basis(), outcome))
}

fn in_units(value: &Rational, unit: &Rational) -> f64 {
    value.roughly_over(unit).clamp(-HORIZON, HORIZON)
}
