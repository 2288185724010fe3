//! From a model to a checked result: the relaxation first, then the search, then the proof.

use super::program::{Point, Program, oriented};
use super::proving::{self, Claim, Stop};
use super::task::{Findings, Halt, Purpose, Task};
use super::{start, unbounded};
use crate::control::{Monitor, Options, Work};
use crate::exact::{self, Failure};
use crate::model::Model;
use crate::number::{Fractions, Rational};
use crate::proof::check::{self, Rejection};
use crate::proof::{
    Basis, Infeasibility, Limit, Method, Phase, Proof, Refusal, Solution, SolveError, Stopped, Values, Verdict,
};

/// The work that a proof may take unless the user insists on one.
const PROOF_ALLOWANCE: u64 = 30_000_000;
/// A model with more nonzeros skips the exact solve of its relaxation, if it can.
const SMALL: usize = 1000;

/// Solves a model that has integer variables. `basis` is a start for its relaxation.
pub(crate) fn solve(model: &Model, basis: Option<&Basis>, monitor: &mut Monitor<'_>) -> Result<Solution, SolveError> {
    start::restriction(model, monitor)?;
    settle(model, basis, None, monitor)
}

/// Like [`solve`], with values of the integer variables to try first in place of the user's.
pub(crate) fn solve_from(
    model: &Model,
    values: &[Rational],
    monitor: &mut Monitor<'_>,
) -> Result<Solution, SolveError> {
    settle(model, None, Some(values), monitor)
}

pub(super) fn validate(options: &Options) -> Result<(), Refusal> {
    match options.gap_limit.filter(|gap| !(0.0..f64::INFINITY).contains(gap)) {
        Some(gap) => Err(Refusal::new(format_args!("the gap limit must be a finite number from 0 up, not {gap}"))),
        None => Ok(()),
    }
}

fn settle(
    model: &Model,
    basis: Option<&Basis>,
    hint: Option<&[Rational]>,
    monitor: &mut Monitor<'_>,
) -> Result<Solution, SolveError> {
    validate(monitor.options())?;
    monitor.set_method(Method::Sparse);
    monitor.set_proof(Proof::Checked);
    let (program, began) = (Program::from_model(model), monitor.spent(Work::Operations));
    // Presolve and the search do without the relaxation, which matters only if it has no optimum.
    let is_large = model.nonzeros() > SMALL;
    let is_finite = program.has_finite_integers() || program.is_bounded_by_signs();
    let mut earlier = None;
    if is_large && is_finite && !monitor.options().insists_on_proof {
        let findings = search(model, &program, hint, monitor)?;
        match findings.ending {
            Ok(()) if findings.best.is_none() => earlier = Some(findings),
            Err(Halt::Unbounded) => {}
            _ => return conclude(model, findings, None, began, monitor),
        }
    }
    let relaxed = exact::solve(&model.relaxation(), basis, monitor).map_err(|failure| failure.into_error(monitor))?;
    match relaxed.into_verdict() {
        Verdict::Optimal { point, .. } => {
            let relaxed = program.point(&point);
            let of_relaxation = Findings::new(None, Some(relaxed.objective.clone()), Err(Halt::NodeLimit));
            let findings = match earlier {
                Some(findings) => findings,
                None if program.most_fractional(&relaxed.values).is_none() => {
                    hint.map_or_else(|| start::given(model, &Task::new(Purpose::Auxiliary), monitor), |_| Ok(None))?;
                    monitor.progress.nodes += 1;
                    Findings::new(Some(relaxed.clone()), None, Ok(()))
                }
                None => search(model, &program, hint, monitor)?.after(of_relaxation),
            };
            conclude(model, findings, Some(relaxed.objective), began, monitor)
        }
        Verdict::Unbounded { ray, .. } => follow_ray(model, &program, ray, monitor),
        infeasible @ Verdict::Infeasible { .. } => infeasible.prove(model, || monitor.statistics()),
    }
}

fn search(
    model: &Model,
    program: &Program,
    hint: Option<&[Rational]>,
    monitor: &mut Monitor<'_>,
) -> Result<Findings, SolveError> {
    monitor.enter(Phase::Search);
    let task = Task::new(Purpose::Optimum(model.sense()));
    let known = match hint {
        Some(values) => monitor.with_grace(|monitor| program.completed(values.to_vec(), monitor)).ok().flatten(),
        None => start::given(model, &task, monitor)?,
    };
    Ok(task.improving(known, |task| unbounded::minimize(program, task, monitor)))
}

/// With rational data, a program whose relaxation is unbounded is unbounded too unless it has no point (Meyer, 1974).
fn follow_ray(
    model: &Model,
    program: &Program,
    mut ray: Fractions,
    monitor: &mut Monitor<'_>,
) -> Result<Solution, SolveError> {
    monitor.enter(Phase::Search);
    let began = monitor.spent(Work::Operations);
    let findings = unbounded::minimize(&program.without_objective(), &Task::new(Purpose::Auxiliary), monitor);
    let point = match (findings.best, findings.ending) {
        (Some(best), _) => best,
        (None, Ok(())) => {
            match confirm(model, None, None, (!monitor.options().insists_on_proof).then_some(began), monitor) {
                Err(Stop::BetterPoint(point)) => point,
                Err(Stop::Halted(halt)) => return Err(stopped(model, halt, None, None, monitor)),
                _ => return Err(SolveError::Infeasible(Infeasibility::new(model, None, monitor.statistics()))),
            }
        }
        (None, Err(halt)) => return Err(stopped(model, halt, None, None, monitor)),
    };
    // Each whole step along the ray is then a point of the model.
    let entries = ray.to_rationals();
    let multiple = crate::number::common_denominator(program.integers().map(|index| &entries[index]));
    ray.iter_mut().for_each(|entry| *entry = std::mem::take(entry).times(&multiple));
    monitor.set_proof(Proof::Checked);
    Verdict::Unbounded { point: Fractions::from_rationals(&point.values), ray }.prove(model, || monitor.statistics())
}

/// Proves what the search has found, as far as that is wanted. `relaxed` is the relaxation's checked optimum.
pub(super) fn conclude(
    model: &Model,
    findings: Findings,
    relaxed: Option<Rational>,
    began: u64,
    monitor: &mut Monitor<'_>,
) -> Result<Solution, SolveError> {
    let mut bound = findings.bound().cloned();
    let (mut best, mut ending) = (findings.best, findings.ending);
    let mut must_prove = monitor.options().insists_on_proof;
    loop {
        if ending.is_ok() {
            bound = best.as_ref().map(|best| best.objective.clone());
        }
        let relaxation_proves_it = bound.is_some() && bound == relaxed;
        monitor.set_proof(if relaxation_proves_it { Proof::Checked } else { Proof::Search });
        let has_time = matches!(ending, Ok(()) | Err(Halt::Failed(Failure::Stopped(Limit::Gap | Limit::Nodes))));
        if relaxation_proves_it || !has_time || (ending.is_err() && bound.is_none()) {
            break;
        }
        match confirm(model, best.as_ref(), bound.as_ref(), (!must_prove).then_some(began), monitor) {
            Ok(()) | Err(Stop::NeedsExactTree) => break,
            // The first search was wrong, so nothing else that it has said counts.
            Err(Stop::BetterPoint(point)) if ending.is_ok() => {
                best = Some(Program::from_model(model).point_at(point.values))
            }
            Err(Stop::BetterPoint(_)) => return Err(Rejection::new("a point beats the bound of the search").into()),
            Err(Stop::Halted(halt)) => {
                ending = Err(halt);
                break;
            }
        }
        must_prove = true;
    }
    if ending.is_err() && must_prove && monitor.statistics().proof == Proof::Search {
        bound = relaxed;
        monitor.set_proof(Proof::Checked);
    }
    match (best, ending) {
        (None, Ok(())) => Err(SolveError::Infeasible(Infeasibility::new(model, None, monitor.statistics()))),
        (Some(best), Ok(())) => with_duals(model, &best, monitor)
            .map_err(|failure| stopped(model, failure.into(), Some(&best), bound, monitor)),
        (best, Err(halt)) => Err(stopped(model, halt, best.as_ref(), bound, monitor)),
    }
}

/// Runs the proving search, and notes if it succeeds. An optional proof comes with the work at which the
/// search began. It has an allowance, counts towards no limit, and a limit only ends it.
fn confirm(
    model: &Model,
    best: Option<&Point>,
    bound: Option<&Rational>,
    optional_since: Option<u64>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    monitor.set_proof(Proof::Search);
    // A proof takes at least as long as the search, so a long search is not followed by a futile try.
    if optional_since.is_some_and(|began| {
        monitor.spent(Work::Operations) - began > PROOF_ALLOWANCE || !monitor.options().uses("proofs")
    }) {
        return Ok(());
    }
    let point = best.map(|best| Fractions::from_rationals(&best.values));
    let claim = Claim { point: point.as_ref(), bound };
    monitor.switch_to(Phase::Proof);
    let ending = if optional_since.is_none() {
        proving::prove(model, claim, None, monitor)
    } else {
        let counts = [&mut monitor.progress.iterations, &mut monitor.progress.nodes].map(std::mem::take);
        let ending =
            monitor.within(Work::Operations, PROOF_ALLOWANCE, |monitor| proving::prove(model, claim, None, monitor));
        [monitor.progress.iterations, monitor.progress.nodes] = counts;
        match ending {
            None | Some(Err(Stop::Halted(Halt::Failed(Failure::Stopped(_))))) => return Ok(()),
            Some(ending) => ending,
        }
    };
    ending.map(|_| monitor.set_proof(Proof::Checked))
}

/// The checked optimum of the model with its integer variables fixed at the best point's values.
fn with_duals(model: &Model, best: &Point, monitor: &mut Monitor<'_>) -> Result<Solution, Failure> {
    let fixed = model.with_integers_at(|index| best.values[index].clone());
    let Verdict::Optimal { point, duals, basis } = exact::solve(&fixed, None, monitor)?.into_verdict() else {
        return Err(Failure::Unproven(Rejection::new("fixing the integer variables leaves no optimum")));
    };
    let values = checked(model, point, &best.objective).map_err(Failure::Unproven)?;
    Ok(Solution::new(values, duals, basis, monitor.statistics()))
}

/// The point, if it is feasible in the model as written and has the objective that the search believes.
pub(super) fn checked(model: &Model, point: Fractions, objective: &Rational) -> Result<Values, Rejection> {
    check::feasible_point(model, &point)?;
    let values = Values::new(model, point);
    if oriented(model.sense(), values.objective()) != *objective {
        return Err(Rejection::new("the point does not have the objective that the search found"));
    }
    Ok(values)
}

fn stopped(
    model: &Model,
    halt: Halt,
    best: Option<&Point>,
    bound: Option<Rational>,
    monitor: &mut Monitor<'_>,
) -> SolveError {
    let limit = match halt {
        Halt::Failed(Failure::Stopped(limit)) => limit,
        Halt::Failed(Failure::Unproven(rejection)) => return rejection.into(),
        Halt::NodeLimit | Halt::Unbounded => return Rejection::new("the search gave up without a limit").into(),
    };
    let best = best.map(|best| checked(model, Fractions::from_rationals(&best.values), &best.objective));
    let bound = bound.map(|bound| oriented(model.sense(), bound));
    match best.transpose() {
        Ok(best) => SolveError::Limit(Stopped::new(limit, best, bound, monitor.statistics())),
        Err(rejection) => rejection.into(),
    }
}
