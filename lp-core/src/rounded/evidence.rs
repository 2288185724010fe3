//! Signs that an answer hinges on last digits: huge duals, a tiny shortfall, or a ray that barely pays.

use super::Answer;
use super::tolerance::{Magnitudes, Tolerance};
use crate::exact::view;
use crate::model::Model;
use crate::number::{Rational, ScaledVector};
use crate::proof::{Solution, SolveError, Values};

/// Optima that differ by a smaller share are the same answer.
pub(super) const MILLIONTH: f64 = 1e-6;

pub(super) fn differ(model: &Model, one: f64, other: f64) -> bool {
    (one - other).abs() > MILLIONTH * one.abs().max(other.abs()).max(least_objective(model))
}

/// What an objective near zero is measured against.
pub(super) fn least_objective(model: &Model) -> f64 {
    // Variables may be far smaller than 1, so this is well below a unit of the dearest.
    1e-3 * model.costs().iter().map(|term| term.1.to_f64().abs()).fold(0.0, f64::max).min(1.0)
}

/// False only if the tolerance cannot change the answer in a way that matters.
pub(super) fn may_hinge(answer: &Answer, tolerance: Tolerance) -> bool {
    match answer {
        Ok(best) => {
            tolerance.covers_a_limit(best.model()) && {
                let sizes = Sizes::of(best);
                sizes.are_far_out(best.model(), tolerance) || has_steep_duals(best, sizes, tolerance)
            }
        }
        Err(SolveError::Infeasible(proof)) => proof
            .multiplier_fractions()
            .is_none_or(|multipliers| falls_short_by_a_hair(proof.model(), &multipliers.to_scaled(), tolerance)),
        Err(SolveError::Unbounded(proof)) => barely_pays(proof.ray(), tolerance),
        Err(_) => false,
    }
}

/// An optimum in floating point, beside the magnitudes that its model's limits speak of.
pub(super) struct Sizes {
    values: Vec<f64>,
    largest: f64,
    magnitudes: Magnitudes,
}

impl Sizes {
    pub fn of(best: &Solution) -> Self {
        let values: Vec<_> = best.values().fractions().iter().map(|value| value.to_f64()).collect();
        let largest = values.iter().fold(0.0, |largest, value| value.abs().max(largest));
        Self { values, largest, magnitudes: Magnitudes::generous(best.model()) }
    }

    /// Whether the point lies so far along a ray that the tolerance of its terms rivals the model's limits.
    pub fn are_far_out(&self, model: &Model, tolerance: Tolerance) -> bool {
        self.largest * tolerance.largest(model) > self.magnitudes.scale
    }
}

/// By weak duality, moving the limits gains no more than their duals times their moves.
fn has_steep_duals(best: &Solution, sizes: Sizes, tolerance: Tolerance) -> bool {
    let (model, Sizes { values, largest, mut magnitudes }) = (best.model(), sizes);
    // Last digits can shrink the whole point to nothing.
    let floor = if largest == 0.0 { magnitudes.scale } else { 1e-3 * largest };
    magnitudes.of = values.iter().map(|value| value.abs().max(floor)).collect();
    let duals: Vec<_> = (0..model.row_count()).map(|row| best.dual_fractions()[row].to_f64()).collect();
    let gain = most_gain(model, &rates(model, &model.dense_costs(), duals), &magnitudes, tolerance);
    let terms = model.costs().iter().map(|(index, cost)| cost.to_f64() * values[index]);
    let objective = terms.sum::<f64>() + model.objective_constant().to_f64();
    !gain.is_finite() || differ(model, objective, objective + gain)
}

fn falls_short_by_a_hair(model: &Model, multipliers: &ScaledVector, tolerance: Tolerance) -> bool {
    if model.crossed_limits().is_some() {
        return true;
    }
    let rates = view::reduced_costs(model, &[], multipliers);
    let Some(unit) = rates.iter().map(Rational::abs).max().filter(|unit| !unit.is_zero()) else { return false };
    let term = |(index, rate): (usize, &Rational)| {
        let (lower, upper) = view::limits(model, index);
        Some(if rate.is_positive() { lower } else { upper }? * rate)
    };
    let shortfall: Rational = rates.iter().enumerate().filter(|(_, rate)| !rate.is_zero()).filter_map(term).sum();
    let rates: Vec<_> = rates.iter().map(|rate| rate.roughly_over(&unit)).collect();
    // The limits of a model only hint at the size of its variables.
    const DOUBT: f64 = 1e3;
    shortfall.roughly_over(&unit) <= DOUBT * most_gain(model, &rates, &Magnitudes::generous(model), tolerance)
}

fn barely_pays(ray: &Values, tolerance: Tolerance) -> bool {
    let (model, steps) = (ray.model(), ray.as_slice());
    let Some(unit) = steps.iter().map(Rational::abs).max().filter(|unit| !unit.is_zero()) else { return false };
    let dearest = model.costs().iter().map(|term| term.1.to_f64().abs()).fold(0.0, f64::max);
    ray.dot(model.costs().iter()).abs().roughly_over(&unit) <= dearest * tolerance.largest(model) * steps.len() as f64
}

/// The reduced cost of each variable, then the dual of each row.
fn rates(model: &Model, costs: &[Rational], duals: Vec<f64>) -> Vec<f64> {
    let mut rates: Vec<_> = costs.iter().map(Rational::to_f64).collect();
    for (row, dual) in model.rows().iter().zip(&duals).filter(|(_, dual)| **dual != 0.0) {
        row.terms.iter().for_each(|(index, value)| rates[index] -= dual * value.to_f64());
    }
    rates.extend(duals);
    rates
}

fn most_gain(model: &Model, rates: &[f64], magnitudes: &Magnitudes, tolerance: Tolerance) -> f64 {
    let gain = |(index, rate): (usize, &f64)| {
        let allowance = |upper| tolerance.allowance(model, (index, upper), magnitudes, None);
        let is_equality = index >= model.variable_count() && view::is_fixed(model, index);
        let (below, above) = (allowance(false), if is_equality { 0.0 } else { allowance(true) });
        if below.max(above) > 0.0 { rate.abs() * below.max(above) } else { 0.0 }
    };
    rates.iter().enumerate().filter(|(_, rate)| **rate != 0.0).map(gain).sum()
}
