//! Rounded numbers in an integer model: a search with widened limits chooses the whole values, and the limits then move
//! no more than those values need.

use super::elastic::{self, Relaxed};
use super::nearby::Nearby;
use super::tolerance::{Tolerance, widened};
use super::{Answer, Solver, costs, evidence};
use crate::control::{Monitor, Work};
use crate::integer::{self, Scouted};
use crate::model::{Model, Sense};
use crate::number::Rational;
use crate::proof::{Limit, Proof, SolveError, Stopped, Values, check};

/// The shares of the allowances that the search gets. The second serves if the first lets a big-M row leak.
const SHARES: [f64; 2] = [1.0, 1e-4];
/// The work that is always spent on looking for an equally good point of the model as given.
pub(super) const SHORT_SEARCH: u64 = 20_000_000;

/// The best whole values within the tolerance.
pub(super) struct Tolerated {
    pub relaxed: Relaxed,
    /// The limit that ended the search, with its bound.
    pub stop: Option<(Limit, Option<Rational>)>,
}

pub(super) fn solve(model: &Model, tolerance: Tolerance, solver: Solver, monitor: &mut Monitor<'_>) -> Answer {
    let (answer, mut nearby) = (moving_limits(model, tolerance, solver, monitor), Nearby::of(model));
    let has_open_ray = match &answer {
        Ok(best) => evidence::Sizes::of(best).are_far_out(best.model(), tolerance),
        Err(error) => matches!(error, SolveError::Unbounded(_)) && evidence::may_hinge(&answer, tolerance),
    };
    if has_open_ray {
        costs::close_rays(&mut nearby, None, tolerance, monitor).map_err(|limit| monitor.stopped(limit))?;
    }
    if !nearby.has_moved() {
        return answer;
    }
    match (answer, nearby.attach(moving_limits(nearby.model(), tolerance, solver, monitor))) {
        (Ok(given), Ok(other)) if !evidence::differ(model, given.objective().to_f64(), other.objective().to_f64()) => {
            Ok(given)
        }
        (_, other) => other,
    }
}

fn moving_limits(model: &Model, tolerance: Tolerance, solver: Solver, monitor: &mut Monitor<'_>) -> Answer {
    let began = monitor.spent(Work::Operations);
    let found = match tolerance.covers_a_limit(model) {
        true => tolerated(model, None, tolerance, monitor)?,
        false => None,
    };
    let Some(Tolerated { relaxed, stop }) = found else { return solver(model, None, monitor) };
    if let Some((limit, bound)) = stop {
        return Err(stopped_at(relaxed, limit, bound, monitor));
    }
    let effort = SHORT_SEARCH + 2 * (monitor.spent(Work::Operations) - began);
    let (nearby, whole) = (relaxed.nearby, relaxed.point.to_rationals());
    match nearby.has_moved().then(|| as_good_as(model, relaxed.objective, effort, monitor)).flatten() {
        Some(point) => integer::solve_from(model, point.as_slice(), monitor),
        None => nearby.attach(integer::solve_from(nearby.model(), &whole, monitor)),
    }
}

/// A point of the model as given that is within a millionth of this objective, if a short search finds one.
fn as_good_as(model: &Model, objective: f64, effort: u64, monitor: &mut Monitor<'_>) -> Option<Values> {
    let to_beat = shifted(model, objective, 1.0)?;
    monitor.within(Work::Operations, effort, |monitor| integer::scout(model, Some(to_beat), monitor))?.ok()?.best
}

/// An objective that is worse by this many millionths.
pub(super) fn shifted(model: &Model, objective: f64, millionths: f64) -> Option<Rational> {
    let margin = millionths * evidence::MILLIONTH * objective.abs().max(evidence::least_objective(model));
    let margin = margin + millionths * f64::MIN_POSITIVE.sqrt().sqrt();
    Rational::from_f64(if model.sense() == Sense::Minimize { objective + margin } else { objective - margin })
}

/// `None` if no model within the tolerance has an optimum, or one that beats `to_beat`.
pub(super) fn tolerated(
    model: &Model,
    to_beat: Option<Rational>,
    tolerance: Tolerance,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Tolerated>, SolveError> {
    let mut found: Option<Tolerated> = None;
    for share in SHARES {
        let wide = widened(model, tolerance, share, monitor).map_err(|limit| monitor.stopped(limit))?;
        let Scouted { best, stop } = integer::scout(&wide, to_beat.clone(), monitor)?;
        let relax = |monitor: &mut Monitor<'_>| match &best {
            Some(best) => elastic::relax(Nearby::of(model), Some(best.as_slice()), tolerance, monitor),
            None => Ok(None),
        };
        let relaxed = match &stop {
            Some(_) => monitor.with_grace(relax).unwrap_or_default(),
            None => relax(monitor).map_err(|failure| failure.into_error(monitor))?,
        };
        let promised = best.map(|best| best.objective().to_f64());
        match (relaxed, promised, stop) {
            (Some(relaxed), Some(promised), stop) => {
                let is_final = stop.is_some() || !evidence::differ(model, relaxed.objective, promised);
                let is_better =
                    |old: &Tolerated| (relaxed.objective < old.relaxed.objective) == (model.sense() == Sense::Minimize);
                if stop.is_some() || found.as_ref().is_none_or(is_better) {
                    found = Some(Tolerated { relaxed, stop });
                }
                if is_final {
                    break;
                }
            }
            (.., Some((limit, bound))) => {
                monitor.set_proof(Proof::Search);
                return Err(SolveError::Limit(Stopped::new(limit, None, bound, monitor.statistics())));
            }
            (_, None, None) => break,
            (None, Some(_), None) => {}
        }
    }
    Ok(found)
}

fn stopped_at(relaxed: Relaxed, limit: Limit, bound: Option<Rational>, monitor: &mut Monitor<'_>) -> SolveError {
    if let Err(rejection) = check::feasible_point(relaxed.nearby.model(), &relaxed.point) {
        return rejection.into();
    }
    let mut best = Values::new(relaxed.nearby.model(), relaxed.point);
    best.adjustments = relaxed.nearby.adjustments().to_vec();
    monitor.set_proof(Proof::Search);
    // Only the search stands behind a bound on the widened model.
    let bound = bound.filter(|_| !monitor.options().insists_on_proof);
    SolveError::Limit(Stopped::new(limit, Some(best), bound, monitor.statistics()))
}
