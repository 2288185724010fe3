//! Solving written digits as they are, and warning if a tolerance would give another answer.

use super::integers::{self, Tolerated};
use super::{Answer, EXACT_PIVOTS, Solver, Tolerance, evidence, other_answer};
use crate::control::{Monitor, Work};
use crate::model::Model;
use crate::number::Rational;
use crate::proof::{Basis, SolveError};

/// An ill-conditioned model is moved a millionth by the whole tolerance. Last digits do it with this much of it.
const LAST_DIGITS: Tolerance = Tolerance::Everywhere(1e-12);
/// After this many points that only floating point accepts, the search may be long because of last digits.
const NEAR_MISSES: u64 = 8;
/// Without a sign of trouble, the look for a better point gets this much work, and this share of the search's.
const GLANCE: (u64, u64) = (2_000_000, 16);
/// Where floating point has an answer to warn with, the look for that of a tolerance gets this much work.
const SECOND_OPINION: u64 = 50_000_000;
const CAUSE: &str = "on the last digits of long numbers, which are taken as written";

pub(super) fn solve(model: &Model, start: Option<&Basis>, solver: Solver, monitor: &mut Monitor<'_>) -> Answer {
    let (work, allowance) =
        if model.has_integers() { (Work::NearMisses, NEAR_MISSES) } else { (Work::ExactPivots, EXACT_PIVOTS) };
    let given = monitor.within(work, allowance, |monitor| solver(model, start, monitor));
    // A limit that ends the look for another answer leaves the given one standing, or ends the next solve too.
    let other = match model.has_integers() {
        true => other_whole_optimum(model, given.as_ref(), monitor),
        false if given.as_ref().is_some_and(|given| !is_suspect(given)) => None,
        false => other_optimum(model, given.as_ref(), solver, monitor),
    };
    let Some(other) = other else { return given.unwrap_or_else(|| solver(model, start, monitor)) };
    // Whether the answers differ is best known from both, but the user must not wait long to hear of it.
    let effort = integers::SHORT_SEARCH + monitor.spent(Work::Operations);
    let given = given.or_else(|| monitor.within(Work::Operations, effort, |monitor| solver(model, start, monitor)));
    let lead = match &given {
        Some(Ok(best)) if !evidence::differ(model, best.objective().to_f64(), other) => None,
        Some(Ok(_) | Err(SolveError::Infeasible(_) | SolveError::Unbounded(_))) => Some("this answer hinges"),
        Some(Err(_)) | None => Some("the answer seems to hinge"),
    };
    if let Some((lead, other)) = lead.zip(Rational::from_f64(other)) {
        monitor.warn(&format!("{lead} {CAUSE}; with --tolerance 1e-9 the optimum is {}", other.to_significant(10)));
    }
    given.unwrap_or_else(|| solver(model, start, monitor))
}

fn is_suspect(given: &Answer) -> bool {
    evidence::may_hinge(given, if given.is_ok() { LAST_DIGITS } else { Tolerance::USUAL })
}

/// The optimum within the usual tolerance. If that would take long, this warns with the one in floating point instead,
/// unless the given answer agrees with that.
fn other_optimum(model: &Model, given: Option<&Answer>, solver: Solver, monitor: &mut Monitor<'_>) -> Option<f64> {
    let is_news = |&rough: &f64| match given {
        Some(Ok(best)) => evidence::differ(model, best.objective().to_f64(), rough),
        Some(Err(error)) => matches!(error, SolveError::Infeasible(_) | SolveError::Unbounded(_)),
        None => true,
    };
    let rough = monitor.rough_optimum.filter(is_news).and_then(Rational::from_f64);
    let effort = if rough.is_some() { SECOND_OPINION } else { u64::MAX };
    let look = |monitor: &mut Monitor<'_>| other_answer(model, given, Tolerance::USUAL, solver, monitor);
    if let Some(Ok(other)) = monitor.within(Work::Operations, effort, look) {
        return other.map(|other| other.objective().to_f64());
    }
    let rough = rough?.to_significant(10);
    monitor.warn(&format!("the answer seems to hinge {CAUSE}; --float gives {rough}, and --tolerance may take long"));
    None
}

fn other_whole_optimum(model: &Model, given: Option<&Answer>, monitor: &mut Monitor<'_>) -> Option<f64> {
    let glance = GLANCE.0 + monitor.spent(Work::Operations) / GLANCE.1;
    let (to_beat, effort) = match given {
        None => (None, u64::MAX),
        Some(answer @ Ok(best)) => (
            Some(integers::shifted(model, best.objective().to_f64(), -1.0)?),
            if is_suspect(answer) { u64::MAX } else { glance },
        ),
        Some(answer @ Err(SolveError::Infeasible(proof))) => match proof.multipliers() {
            Some(_) => (None, is_suspect(answer).then_some(u64::MAX)?),
            None => (None, integers::SHORT_SEARCH + 16 * glance),
        },
        Some(Err(_)) => return None,
    };
    let search = |monitor: &mut Monitor<'_>| integers::tolerated(model, to_beat, Tolerance::USUAL, monitor);
    let Tolerated { relaxed, .. } = monitor.within(Work::Operations, effort, search)?.ok()??;
    relaxed.nearby.has_moved().then_some(relaxed.objective)
}
