//! Reliability branching (Achterberg, Koch and Martin, 2005): pseudocosts, backed by strong branching while they are young.

mod pseudocosts;

pub(super) use self::pseudocosts::Step;

use self::pseudocosts::Pseudocosts;
use super::domain::Change;
use super::relaxation::Relaxed;
use super::search::{Context, Evaluation};
use super::task::Halt;
use crate::control::Work;
use crate::number::Sorting;
use crate::revised::{Outcome, Snapshot};

/// A pseudocost is trusted after this many observations.
const RELIABLE: u32 = 4;
/// Strong branching ends after this many candidates in a row that do not beat the best.
const LOOKAHEAD: usize = 8;
const TRIAL_PIVOTS: usize = 60;
/// It may take this much work, and a third of all besides. A sub-MIP gets less.
const FREE_WORK: [u64; 2] = [100_000_000, 2_000_000];

pub(super) enum Decision {
    /// The step to take first comes first.
    Branch([Step; 2]),
    /// Strong branching has ruled out all but this.
    Narrow(Change),
}

pub(super) struct Brancher {
    pseudocosts: Pseudocosts,
    began: u64,
    spent: u64,
}

impl Brancher {
    pub fn new(context: &mut Context<'_, '_>) -> Self {
        Self { pseudocosts: Pseudocosts::new(context.program.columns.len()), began: context.work(), spent: 0 }
    }

    /// Learns from how a child has turned out, with the number of bounds that propagation has narrowed in it.
    pub fn observe(&mut self, step: Step, evaluation: &Evaluation, inferences: usize) {
        let (objective, is_closed) = match evaluation {
            Evaluation::Open(relaxed, _) => (Some(relaxed.objective), false),
            Evaluation::Closed(objective) => (*objective, true),
            Evaluation::Doubtful => (None, true),
        };
        self.pseudocosts.note(step, objective, is_closed, inferences);
    }

    /// The relaxation's optimum must be fractional.
    pub fn decide(&mut self, context: &mut Context<'_, '_>, relaxed: &Relaxed) -> Result<Decision, Halt> {
        let conflicts =
            |context: &Context<'_, '_>, steps: [Step; 2]| steps.map(|step| context.conflict_score(step.change.slot()));
        let is_own = |variable: &&usize| !context.program.columns[**variable].is_implied_integer;
        let has_own = relaxed.fractional.iter().any(|variable| is_own(&variable));
        let rated = relaxed.fractional.iter().filter(|variable| !has_own || is_own(variable)).map(|&variable| {
            let steps = Step::both(variable, relaxed.values[variable], relaxed.objective);
            let gains = steps.map(|step| self.pseudocosts.expected_gain(step));
            (self.pseudocosts.score(steps, gains, conflicts(context, steps)), steps, gains)
        });
        let mut candidates: Vec<_> = rated.collect();
        candidates.order_by(|left, right| right.0.total_cmp(&left.0));
        context.monitor.charge(Work::Operations, 30 * candidates.len());
        let (mut best, mut snapshot, mut failures) = ((f64::NEG_INFINITY, candidates[0].1, candidates[0].2), None, 0);
        for (mut score, steps, mut gains) in candidates {
            let allowance = FREE_WORK[usize::from(context.incumbent.is_sub_mip())] + (context.work() - self.began) / 3;
            if relaxed.fractional.len() > 1 && self.spent < allowance && self.pseudocosts.experience(steps) < RELIABLE {
                let snapshot = snapshot.get_or_insert_with(|| context.relaxation.simplex.snapshot());
                for (step, gain) in steps.into_iter().zip(&mut gains) {
                    let Some(found) = self.try_step(context, step, snapshot)? else {
                        return Ok(Decision::Narrow(step.change.opposite()));
                    };
                    *gain = found;
                }
                score = self.pseudocosts.score(steps, gains, conflicts(context, steps));
            }
            failures += 1;
            if score > best.0 {
                (best, failures) = ((score, steps, gains), 0);
            } else if failures == LOOKAHEAD {
                break;
            }
        }
        let (_, [down, up], gains) = best;
        Ok(Decision::Branch(if prefers_up(context, down, gains) { [up, down] } else { [down, up] }))
    }

    /// The objective's rise within a few pivots; `None` if the step is proven to leave no wanted point.
    fn try_step(
        &mut self,
        context: &mut Context<'_, '_>,
        step: Step,
        snapshot: &Snapshot,
    ) -> Result<Option<f64>, Halt> {
        let (mark, start) = (context.domain.mark(), context.work());
        context.domain.decide(step.change);
        let (mut is_closed, mut objective) = (!context.propagate(), None);
        if !is_closed {
            let outcome =
                context.relaxation.solve(&context.domain, TRIAL_PIVOTS, context.cutoff.decisive, context.monitor)?;
            let reached = context.relaxation.simplex.objective_value();
            objective = (!matches!(outcome, Outcome::Infeasible { .. })).then_some(reached);
            is_closed =
                objective.is_none_or(|objective| objective > context.cutoff.likely) && context.is_ruled_out(outcome);
            if outcome == Outcome::Optimal && reached <= context.cutoff.likely {
                context.try_rounding(&context.relaxation.optimum())?;
            }
        }
        self.pseudocosts.note(step, objective, is_closed, context.domain.mark() - mark);
        context.domain.undo_to(mark);
        context.relaxation.return_to(snapshot, &context.domain);
        context.monitor.charge(Work::Operations, context.relaxation.size());
        // In a degenerate relaxation most trials tell nothing, so those count several times.
        let is_futile = !is_closed
            && objective.is_some_and(|objective| objective - step.parent_objective <= 1e-9 * objective.abs());
        self.spent += (context.work() - start) * if is_futile { 4 } else { 1 };
        Ok((!is_closed).then(|| {
            objective.map_or(f64::MAX.sqrt().sqrt(), |objective| (objective - step.parent_objective).max(0.0))
        }))
    }
}

/// Plunges follow the best point if there is one. Otherwise they lean upwards, which decides more in most models.
fn prefers_up(context: &Context<'_, '_>, down: Step, gains: [f64; 2]) -> bool {
    match context.best() {
        Some(_) if gains[0].max(gains[1]) > 4.0 * gains[0].min(gains[1]) => gains[1] < gains[0],
        Some(best) => best[down.change.variable()] > down.change.value,
        None => down.distance > 0.2,
    }
}
