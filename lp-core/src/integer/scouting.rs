//! Searches whose result is not the answer, but tells where to look for it.

use super::program::{Program, oriented};
use super::task::{Accuracy, Findings, Halt, Purpose, Task};
use super::{start, unbounded, verdict};
use crate::control::Monitor;
use crate::exact::Failure;
use crate::model::Model;
use crate::number::{Fractions, Rational};
use crate::proof::{Limit, Method, Phase, Proof, SolveError, Stopped, Values};

/// The nodes that floating point gets to find a point before the care for missing bounds, which is exact, begins.
const FIRST_TRY: u64 = 2000;

pub(crate) struct Scouted {
    /// A feasible point that nothing beats by more than a hair, unless the search was stopped.
    pub best: Option<Values>,
    /// The limit that stopped the search, with its bound.
    pub stop: Option<(Limit, Option<Rational>)>,
}

/// Looks for the best point that beats an objective. A model without an optimum has none.
pub(crate) fn scout(
    model: &Model,
    to_beat: Option<Rational>,
    monitor: &mut Monitor<'_>,
) -> Result<Scouted, SolveError> {
    let purpose = if to_beat.is_some() { Purpose::Auxiliary } else { Purpose::Optimum(model.sense()) };
    let to_beat = to_beat.map(|objective| oriented(model.sense(), objective));
    let task = Task { accuracy: Accuracy::NearlyOptimal, to_beat, ..Task::new(purpose) };
    let findings = search(model, &task, monitor)?;
    let stop = stop_of(model, &findings)?;
    let best = findings.best.filter(|_| !matches!(findings.ending, Err(Halt::Unbounded)));
    Ok(Scouted { best: best.map(|best| Values::new(model, Fractions::from_rationals(&best.values))), stop })
}

/// The values at the optimum of `wide` in floating point, if there is one. It is `model` but for its tolerances.
pub(crate) fn approximate(
    model: &Model,
    wide: &Model,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Vec<Rational>>, SolveError> {
    let task = Task { accuracy: Accuracy::FloatingPoint, ..Task::new(Purpose::Optimum(model.sense())) };
    let findings = search(wide, &task, monitor)?;
    let Some((limit, bound)) = stop_of(model, &findings)? else {
        return Ok(findings.best.filter(|_| findings.ending.is_ok()).map(|best| best.values));
    };
    let exact = |best: super::program::Point| {
        let completed = monitor.with_grace(|monitor| Program::from_model(model).completed(best.values, monitor));
        let point = completed.ok()??;
        verdict::checked(model, Fractions::from_rationals(&point.values), &point.objective).ok()
    };
    let best = findings.best.and_then(exact);
    monitor.set_proof(Proof::Search);
    Err(SolveError::Limit(Stopped::new(limit, best, bound, monitor.statistics())))
}

fn search(model: &Model, task: &Task, monitor: &mut Monitor<'_>) -> Result<Findings, SolveError> {
    verdict::validate(monitor.options())?;
    monitor.set_method(Method::Sparse);
    monitor.enter(Phase::Search);
    let program = Program::from_model(model);
    let known = start::given(model, task, monitor)?;
    let is_bounded = program.has_finite_integers();
    Ok(task.improving(known, |task| {
        let first_try = match (is_bounded, task.accuracy) {
            (true, _) => return unbounded::minimize(&program, task, monitor),
            (false, Accuracy::FloatingPoint) => {
                super::minimize(program.clone(), &task.with_node_limit(Some(FIRST_TRY)), monitor)
            }
            (false, _) => Findings::halted(Halt::NodeLimit),
        };
        if !first_try.hit_node_limit() {
            return first_try;
        }
        match program.solve_relaxation(None, monitor) {
            Ok(_) => unbounded::minimize(&program, task, monitor),
            Err(halt) => Findings::halted(halt),
        }
    }))
}

fn stop_of(model: &Model, findings: &Findings) -> Result<Option<(Limit, Option<Rational>)>, SolveError> {
    match &findings.ending {
        Err(Halt::Failed(Failure::Stopped(limit))) => {
            Ok(Some((*limit, findings.bound().map(|bound| oriented(model.sense(), bound.clone())))))
        }
        Err(Halt::Failed(Failure::Unproven(rejection))) => Err(rejection.clone().into()),
        Ok(()) | Err(Halt::NodeLimit | Halt::Unbounded) => Ok(None),
    }
}
