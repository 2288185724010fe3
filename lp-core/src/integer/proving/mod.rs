//! The second search, which shows the [checker](crate::proof::tree) that nothing beats what the first has found.
//!
//! It works on the model as written, with the parts of the first search whose steps the checker can follow: propagation,
//! probing, reduced-cost fixing, cuts and branching. Floating point steers as before, and nothing here is trusted.

mod cuts;
mod exact_tree;
mod goal;
mod log;
mod root;
mod sums;
#[cfg(test)]
mod tests;
mod trail;
mod tree;

pub(crate) use self::log::Listener;

use self::goal::{Goal, Premises};
use self::log::Log;
use self::trail::Trail;
use super::domain::Domain;
use super::incumbent::Incumbent;
use super::program::{Point, Program, oriented};
use super::relaxation::Relaxation;
use super::safe::{Interval, Rounded};
use super::search::Context;
use super::task::{Halt, Purpose, Task};
use super::unbounded;
use crate::control::{Monitor, Work};
use crate::exact::Failure;
use crate::model::Model;
use crate::number::{Fractions, Rational, ScaledVector};
use crate::proof::Limit;
use crate::proof::check::Rejection;

/// Each bound that a row implies is a step with all of that row's terms.
const LONGEST_PROPAGATED: usize = 150;

/// What is to be proven.
#[derive(Clone, Copy)]
pub(super) struct Claim<'a> {
    /// A feasible point, if one is known.
    pub point: Option<&'a Fractions>,
    /// A value of the minimised objective that no point beats. Without one, there is no point.
    pub bound: Option<&'a Rational>,
}

/// How the tree is searched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    BranchAndCut,
    /// Cuts are weakened by their rounding, which can leave more ties than can be searched.
    WithoutCuts,
    Exact,
}

/// Why there is no proof.
pub(super) enum Stop {
    Halted(Halt),
    BetterPoint(Point),
    /// The numbers are beyond floating point.
    NeedsExactTree,
}

struct Prover<'a, 'p, 'l, 'm> {
    context: Context<'a, 'm>,
    premises: &'p Premises,
    goal: &'p Goal,
    log: &'p mut Log<'l>,
    trail: Trail<'p>,
    tried: cuts::Tried,
    uses_cuts: bool,
}

/// Tries each strategy that suits the model until one proves the claim, and returns that one.
pub(super) fn prove(
    model: &Model,
    claim: Claim<'_>,
    mut listener: Option<&mut (dyn Listener + '_)>,
    monitor: &mut Monitor<'_>,
) -> Result<Strategy, Stop> {
    /// The work of the first strategy's first turn. Each later turn gets four times as much.
    const FIRST_TURN: [u64; 2] = [1 << 32, 1 << 21];
    /// Only a model with no more nonzeros can afford exact solves at every node.
    const SMALL: usize = 300;
    let has_step = model.costs().iter().all(|term| model.domain_at(term.0).is_integer()) || claim.bound.is_none();
    let may_not_end = model.nonzeros() <= SMALL && unbounded::has_wide_integer(&Program::from_model(model));
    let second = if may_not_end { Strategy::Exact } else { Strategy::WithoutCuts };
    let mut turn = if has_step && !may_not_end { u64::MAX } else { FIRST_TURN[usize::from(may_not_end)] };
    loop {
        for (strategy, allowance) in [(Strategy::BranchAndCut, turn), (second, turn / 4)] {
            match monitor.within(Work::Operations, allowance, |monitor| {
                prove_by(strategy, model, claim, listener.as_deref_mut(), monitor)
            }) {
                Some(Err(Stop::NeedsExactTree)) => {
                    return prove_by(Strategy::Exact, model, claim, listener.as_deref_mut(), monitor)
                        .map(|()| Strategy::Exact);
                }
                Some(ending) => return ending.map(|()| strategy),
                None => {}
            }
        }
        turn = turn.saturating_mul(4);
    }
}

/// The same arguments give the same steps.
pub(super) fn prove_by(
    strategy: Strategy,
    model: &Model,
    claim: Claim<'_>,
    listener: Option<&mut (dyn Listener + '_)>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    let mut log = Log::new(model, listener.map(|listener| listener as _));
    let ending = prove_into(&mut log, strategy, model, claim, monitor);
    monitor.book_as_check(log.check_time);
    ending
}

fn prove_into(
    log: &mut Log<'_>,
    strategy: Strategy,
    model: &Model,
    claim: Claim<'_>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    let best = claim.point.map(|point| log.checker.admit(point)).transpose()?;
    let best = best.map(|objective| oriented(model.sense(), objective + model.objective_constant()));
    let premises = Premises::new(model, claim.bound.is_some(), log)?;
    let program = &premises.program;
    let goal = Goal::new(model, program, claim.bound, best.as_ref(), log)?;
    let task = Task { to_beat: claim.bound.cloned(), ..Task::new(Purpose::Auxiliary) };
    let mut incumbent = Incumbent::new(program, goal.step.clone(), &task);
    let is_trivial = program.costs().is_empty() && claim.bound.is_some();
    let last = match premises.crossing(log)? {
        Some(absurdity) => absurdity,
        None if is_trivial => {
            let nothing = (Vec::new(), ScaledVector::zeros(0));
            goal.close(log, nothing, true, |_, _| Ok(Some(Vec::new())))?.ok_or_else(exact_tree::unclosed)?
        }
        None if strategy == Strategy::Exact => exact_tree::close(&premises, &goal, &mut incumbent, log, monitor)?,
        None => {
            let rounded = Rounded::of(program).filter(|_| model.has_integers()).ok_or(Stop::NeedsExactTree)?;
            let mut domain = Domain::new(program, &rounded);
            domain.longest_propagated = LONGEST_PROPAGATED;
            let mut context = Context::new(program, &mut incumbent, monitor, Relaxation::new(rounded), domain, false);
            context.cutoff.propagated =
                goal.cutoff.as_ref().map_or(f64::INFINITY, |cutoff| Interval::enclosing(&cutoff.1).high);
            context.domain.set_cutoff(context.cutoff.propagated);
            let trail = Trail::new(&premises, goal.cutoff.as_ref().map(|cutoff| &cutoff.0));
            let (tried, uses_cuts) = (cuts::Tried::default(), strategy == Strategy::BranchAndCut);
            let mut prover = Prover { context, premises: &premises, goal: &goal, log, trail, tried, uses_cuts };
            let closed = prover.strengthen_root().and_then(|()| prover.close_tree());
            // Strong branching keeps a better point that it comes across, and no later step can be relied on.
            prover.context.incumbent.best().map_or(closed, |point| Err(Stop::BetterPoint(point.clone())))?
        }
    };
    Ok(goal.conclude(last, log)?)
}

impl Prover<'_, '_, '_, '_> {
    fn poll(&mut self) -> Result<(), Stop> {
        self.context.monitor.charge(Work::Operations, 10 * std::mem::take(&mut self.log.work));
        self.context.work();
        self.context.incumbent.best().map_or(Ok(()), |point| Err(Stop::BetterPoint(point.clone())))?;
        Ok(self.context.monitor.poll()?)
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Halted(limit.into())
    }
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Halted(Failure::Unproven(rejection).into())
    }
}
