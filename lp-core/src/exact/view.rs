//! A model seen as a simplex sees it: variables and rows in one index range, minimising.
//!
//! Values computed from a [`ScaledVector`] are left multiplied by its denominator, which spares a long gcd for each.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};

use crate::model::{Model, Sense};
use crate::number::{Fractions, ProductSum, Rational, ScaledVector};
use crate::proof::Status;

/// A variable's bounds or a row's sides.
#[inline]
pub(crate) fn limits(model: &Model, index: usize) -> (Option<&Rational>, Option<&Rational>) {
    match index.checked_sub(model.variable_count()) {
        Some(row) => (model.rows()[row].lower(), model.rows()[row].upper()),
        None => (model.domain_at(index).lower(), model.domain_at(index).upper()),
    }
}

pub(crate) fn is_fixed(model: &Model, index: usize) -> bool {
    matches!(limits(model, index), (Some(lower), Some(upper)) if lower == upper)
}

/// The factor that the values computed from `vector` carry.
pub(crate) fn scale_of(vector: &ScaledVector) -> Rational {
    Rational::from_integer(vector.denominator.clone().into())
}

/// Each variable's value, then each row's activity, times [`scale_of`] the point.
pub(crate) fn levels(model: &Model, point: &ScaledVector) -> Vec<Rational> {
    let activities = model.rows().iter().map(|row| point.weighted_sum(row.terms.iter()).over(&UBig::ONE));
    point.numerators.iter().cloned().map(Rational::from_integer).chain(activities).collect()
}

/// Each variable's reduced cost, then each row's, times [`scale_of`] the multipliers.
pub(crate) fn reduced_costs(model: &Model, costs: &[(usize, &Rational)], multipliers: &ScaledVector) -> Vec<Rational> {
    let mut sums = vec![ProductSum::ZERO; model.variable_count()];
    for (row, multiplier) in model.rows().iter().zip(&multipliers.numerators) {
        let negated = -multiplier;
        row.terms.iter().for_each(|(variable, value)| sums[variable].add(value, &negated));
        sums.push(multiplier.clone().into());
    }
    costs.iter().for_each(|&(index, cost)| sums[index].add(cost, multipliers.denominator.as_ibig()));
    sums.iter().map(|sum| sum.over(&UBig::ONE)).collect()
}

/// The multipliers of the objective as written become those of the one to minimise, and the other way round.
pub(crate) fn orient(model: &Model, mut multipliers: Fractions) -> Fractions {
    if model.sense() == Sense::Maximize {
        multipliers.iter_mut().for_each(|value| *value = -std::mem::take(value));
    }
    multipliers
}

/// The nonzero costs to minimise.
pub(crate) fn minimised_costs(model: &Model) -> Vec<(usize, Rational)> {
    model
        .costs()
        .iter()
        .map(|(index, cost)| (index, if model.sense() == Sense::Maximize { -cost } else { cost.clone() }))
        .collect()
}

pub(crate) fn borrowed(costs: &[(usize, Rational)]) -> Vec<(usize, &Rational)> {
    costs.iter().map(|(index, cost)| (*index, cost)).collect()
}

/// Whether moving a nonbasic variable or row off its limit lowers an objective in which it has this reduced cost.
pub(crate) fn improves(model: &Model, index: usize, status: Status, reduced_cost: &Rational) -> bool {
    improves_by_sign(model, index, status, (*reduced_cost.numerator()).cmp(&IBig::ZERO))
}

pub(super) fn improves_by_sign(model: &Model, index: usize, status: Status, sign: Ordering) -> bool {
    !is_fixed(model, index)
        && match status {
            Status::Basic => false,
            Status::AtLower => sign.is_lt(),
            Status::AtUpper => sign.is_gt(),
            Status::Free => sign.is_ne(),
        }
}
