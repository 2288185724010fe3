//! Closing a ray that only last digits open, such as a round trip of exchange rates that gains 1e-16.
//!
//! No moved limit can close a ray. But floating point overlooks it and stops at a basis whose reduced costs have the
//! wrong sign by a hair, and moving the costs by that hair makes the basis optimal.

use super::Tolerance;
use super::evidence;
use super::nearby::Nearby;
use crate::control::Monitor;
use crate::exact::{BasisSystem, view};
use crate::model::Sense;
use crate::number::Rational;
use crate::proof::Limit;
use crate::revised::{self, Outcome, Problem};

/// Moves the costs, unless `exact`, the optimum as given, shows that the one in floating point is not beaten.
pub(super) fn close_rays(
    nearby: &mut Nearby,
    exact: Option<f64>,
    tolerance: Tolerance,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let model = nearby.model().relaxation();
    if model.crossed_limits().is_some() {
        return Ok(());
    }
    let (mut simplex, Outcome::Optimal) = revised::solve(&Problem::from_model(&model), None, monitor)? else {
        return Ok(());
    };
    let sign = if model.sense() == Sense::Maximize { -1 } else { 1 };
    if let Some(exact) = exact {
        let rough = f64::from(sign) * simplex.objective_value() + model.objective_constant().to_f64();
        if f64::from(sign) * (rough - exact) < 0.0 || !evidence::differ(&model, rough, exact) {
            return Ok(());
        }
    }
    let (mut system, costs) = (BasisSystem::new(&model, simplex.basis(), monitor)?, view::minimised_costs(&model));
    let multipliers = system.multipliers(&view::borrowed(&costs), monitor)?.to_scaled();
    let (rates, scale) =
        (view::reduced_costs(&model, &view::borrowed(&costs), &multipliers), view::scale_of(&multipliers));
    let (count, old) = (model.variable_count(), model.dense_costs());
    let mut changes = vec![Rational::ZERO; count];
    let share = tolerance.at(model.objective_precision());
    let mut allowances: Vec<_> = old.iter().map(|cost| share * cost.to_f64().abs()).collect();
    for (index, rate) in rates.iter().enumerate().filter(|(_, rate)| !rate.is_zero()) {
        let is_wrong = view::improves(&model, index, system.basis().statuses[index], rate);
        let Some(row) = index.checked_sub(count).map(|row| &model.rows()[row]) else {
            changes[index] -= if is_wrong { rate / &scale } else { Rational::ZERO };
            continue;
        };
        let weight = tolerance.at(row.precision).max(share) * rate.roughly_over(&scale).abs();
        for (variable, value) in row.terms.iter() {
            allowances[variable] += weight * value.to_f64().abs();
            changes[variable] -= if is_wrong { value * rate / &scale } else { Rational::ZERO };
        }
    }
    if changes.iter().zip(&allowances).all(|(change, allowance)| change.abs().to_f64() <= *allowance) {
        for (variable, change) in changes.into_iter().enumerate().filter(|(_, change)| !change.is_zero()) {
            nearby.move_cost(variable, old[variable].clone(), &old[variable] + change * sign);
        }
    }
    Ok(())
}
