//! From any Farkas multipliers to irreducible ones, in exact arithmetic.
//!
//! The multipliers are a linear dependency among the left sides of the rows and bounds that they use. If it is the
//! only one, then without any one member the rest are independent and can all be met with equality: the conflict is
//! irreducible (Gleeson and Ryan, 1990). If there is another, a mix of the two does without some member.

use super::part::{Part, support};
use crate::control::Monitor;
use crate::exact::BasisSystem;
use crate::exact::view::{limits, reduced_costs};
use crate::model::{Domain, Model, Row};
use crate::number::{Rational, ScaledVector};
use crate::proof::{Basis, Limit, Status};

pub(super) fn reduce(
    model: &Model,
    mut multipliers: ScaledVector,
    monitor: &mut Monitor<'_>,
) -> Result<ScaledVector, Limit> {
    loop {
        monitor.poll()?;
        let weights = reduced_costs(model, &[], &multipliers);
        let Some(other) = second_dependency(model, &support(&multipliers), &weights, monitor)? else {
            return Ok(multipliers);
        };
        let mixed = mix(model, &weights, &reduced_costs(model, &[], &other));
        multipliers = ScaledVector::from_rationals(&mixed[model.variable_count()..]);
    }
}

/// The limit that a weight of this sign draws on.
pub(super) fn limit_for<'a>(model: &'a Model, index: usize, weight: &Rational) -> Option<&'a Rational> {
    let (lower, upper) = limits(model, index);
    if weight.is_positive() { lower } else { upper }
}

/// Other multipliers of `rows`, not all of them used, that also cancel each variable whose weight is zero.
fn second_dependency(
    model: &Model,
    rows: &[usize],
    weights: &[Rational],
    monitor: &mut Monitor<'_>,
) -> Result<Option<ScaledVector>, Limit> {
    let mut part = Part::new(model, rows, []);
    let mut statuses: Vec<_> =
        part.variables.iter().map(|&at| if weights[at].is_zero() { Status::Basic } else { Status::Free }).collect();
    // Padded to a square, the rows by the cancelled variables are a singular basis, whose repair reveals the rank.
    let cancelled = statuses.iter().filter(|&&status| status == Status::Basic).count();
    for _ in cancelled..rows.len() {
        part.model.add_variable("", Domain::free());
        statuses.push(Status::Basic);
    }
    for _ in rows.len()..cancelled {
        part.model.add_constraint("", Row::from_parts(Vec::new(), None, None));
    }
    let variables = statuses.len();
    statuses.resize(variables + part.model.row_count(), Status::Free);
    let mut system = BasisSystem::new(&part.model, Basis { variables, statuses }, monitor)?;

    let mut dependent =
        (variables..variables + rows.len()).filter(|&row| system.basis().statuses[row] == Status::Basic);
    let Some(second) = dependent.nth(1) else { return Ok(None) };
    Ok(Some(part.spread(system.multipliers(&[(second, &Rational::ONE)], monitor)?.to_scaled(), model)))
}

/// Weights with the same signs and the same contradiction as `weights`, of which one more is zero.
fn mix(model: &Model, weights: &[Rational], other: &[Rational]) -> Vec<Rational> {
    let members = || (0..weights.len()).filter(|&index| !weights[index].is_zero());
    let shortfall = |vector: &[Rational]| -> Rational {
        members().filter_map(|index| Some(limit_for(model, index, &weights[index])? * &vector[index])).sum()
    };
    let share = shortfall(other) / shortfall(weights);
    let neutral: Vec<_> = other.iter().zip(weights).map(|(other, weight)| other - weight * &share).collect();
    // Whichever way it goes, the shortest step to a zero changes no sign.
    let steps = members().filter_map(|index| weights[index].checked_div(&neutral[index]));
    let step = steps.min_by_key(Rational::abs).expect("the two dependencies are not multiples of each other");
    weights.iter().zip(neutral).map(|(weight, neutral)| weight - neutral * &step).collect()
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::control::Options;
    use crate::model::Matrices;
    use crate::proof::check;

    proptest! {
        #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

        /// The solvers mostly give irreducible multipliers, so these rows are made to need all of theirs at first.
        #[test]
        fn redundant_multipliers_become_irreducible(
            mut rows in vec(vec(-2..=2_i64, 4), 1..8),
            mut sides in vec(-3..=3_i64, 8),
            pressure in vec(0..=1_i64, 4),
        ) {
            sides.truncate(rows.len());
            rows.push((0..4).map(|column| pressure[column] - rows.iter().map(|row| row[column]).sum::<i64>()).collect());
            sides.push(-1 - sides.iter().sum::<i64>());
            let model = Matrices::minimize([0; 4]).at_most(&rows, &sides).into_model();
            let all = ScaledVector::from_rationals(&vec![Rational::from(-1); rows.len()]);
            let reduced = reduce(&model, all, &mut Monitor::new(&Options::new())).unwrap();
            prop_assert_eq!(check::infeasible(&model, &reduced_costs(&model, &[], &reduced)[4..]), Ok(()));

            let weights = reduced_costs(&model, &[], &reduced);
            for left_out in (0..weights.len()).filter(|&index| !weights[index].is_zero()) {
                let mut rest = model.clone();
                for index in (0..weights.len()).filter(|&index| index == left_out || weights[index].is_zero()) {
                    rest.set_limits_at(index, None, None);
                }
                prop_assert!(rest.solve().is_ok());
            }
        }
    }
}
