//! A conflict that no multipliers prove, because whole numbers or logic are part of it: the deletion filter.
//!
//! Whatever can be left out with the rest still infeasible stays out. Runs of members are tried at once, and halved
//! when that fails, so a short conflict in a large model takes few solves.

use rustc_hash::FxHashSet;

use super::{Condition, Conflict, ConflictMember, Side};
use crate::control::Options;
use crate::model::{Domain, Expr, Logic, Model, Sense, is_zero_or_one};
use crate::number::{Rational, Sorting};
use crate::proof::{Infeasibility, Limit, SolveError};
use crate::solve::Budget;

/// A trial may take this many nodes, or twice those of the proof. All trials together get [`TRIALS_AT_LENGTH`] times that.
const LEAST_NODES: u64 = 2_000;
const TRIALS_AT_LENGTH: u64 = 10;
/// The nonzeros and variables of all trials stay below this.
const MOST_WORK: usize = 20_000_000;

struct Filter<'a> {
    model: &'a Model,
    budget: Budget<'a>,
    nodes_per_trial: u64,
    work: usize,
    is_irreducible: bool,
}

pub(super) fn conflict(proof: &Infeasibility, options: &Options) -> Result<Conflict, SolveError> {
    let (model, nodes_per_trial) = (proof.model(), LEAST_NODES.max(2 * proof.statistics().nodes()));
    let mut filter = Filter { model, budget: Budget::new(options), nodes_per_trial, work: 0, is_irreducible: true };
    let rows = model.constraints().zip(model.rows()).flat_map(|(handle, row)| match row.logic() {
        Some(_) => vec![ConflictMember::unweighted(Condition::Row(handle), Side::Lower, Rational::ZERO)],
        None => members(Condition::Row(handle), row.lower(), row.upper()),
    });
    let bounds = model.variables().zip(model.domains()).filter(|(_, domain)| !is_binary(domain));
    let mut bounds: Vec<_> =
        bounds.flat_map(|(it, domain)| members(Condition::Bound(it), domain.lower(), domain.upper())).collect();
    // People read rows more than bounds, so the rows go first, while every bound is in force.
    let rows = filter.reduce(rows.collect(), &bounds)?;
    let mut is_used = vec![false; model.variable_count()];
    for row in submodel(model, &rows).rows() {
        row.all_variables(&mut |variable| {
            is_used[variable.index()] = true;
            true
        });
    }
    // In this order, the bounds that no row meets are one run.
    bounds.order_by_key(|bound| matches!(bound.condition, Condition::Bound(variable) if is_used[variable.index()]));
    let bounds = filter.reduce(bounds, &rows)?;
    let members = [rows, bounds].concat();
    let is_caused_by_integrality =
        model.is_plain() || (model.has_integers() && filter.is_met_by_fractions(&members)?);
    let mut without_objective = submodel(model, &members);
    without_objective.minimize(0);
    let involves_objective = model.objectives().iter().any(|objective| !objective.expr.calls.is_empty())
        && filter.has_point(&without_objective)? != Some(false);
    Ok(Conflict {
        model: model.clone(),
        members,
        involves_objective,
        is_caused_by_integrality,
        is_irreducible: filter.is_irreducible,
    })
}

/// The model with these members alone, and no objective. Binary variables stay binary.
pub(super) fn submodel<'m>(model: &Model, members: impl IntoIterator<Item = &'m ConflictMember>) -> Model {
    let (mut rows, mut kept) = (Vec::new(), vec![[false; 2]; model.variable_count() + model.row_count()]);
    for member in members {
        let index = match member.condition {
            Condition::Bound(variable) => variable.index(),
            Condition::Row(row) => {
                rows.push(row.index());
                model.variable_count() + row.index()
            }
        };
        kept[index][usize::from(member.side == Side::Upper)] = true;
    }
    rows.sort_unstable();
    rows.dedup();
    let limits = |index: usize, limits: [Option<&Rational>; 2]| {
        [0, 1].map(|end| limits[end].filter(|_| kept[index][end]).cloned())
    };
    let mut part = model.with_only_rows(&rows);
    for (position, &index) in rows.iter().enumerate() {
        let [lower, upper] =
            limits(model.variable_count() + index, [model.rows()[index].lower(), model.rows()[index].upper()]);
        part.set_limits_at(model.variable_count() + position, lower, upper);
    }
    let mut switches = FxHashSet::default();
    for row in model.rows() {
        row.all_parts(&mut |part| {
            if let Some(Logic::Indicator { variable, .. }) = part.logic() {
                switches.insert(variable.index());
            }
            true
        });
    }
    for (index, domain) in model.domains().enumerate().filter(|(_, domain)| !is_binary(domain)) {
        let [mut lower, mut upper] = limits(index, [domain.lower(), domain.upper()]);
        // A fixed variable before `=>` is a binary one once it is set free.
        let is_switch = is_zero_or_one(domain) && switches.contains(&index);
        if is_switch {
            (lower, upper) = (lower.or(Some(Rational::ZERO)), upper.or(Some(Rational::ONE)));
        }
        let looser = Domain::from_parts(lower, upper, domain.is_integer() || is_switch);
        part.replace_domain(index, if domain.is_semi() { looser.or_zero() } else { looser });
    }
    // A `piecewise` in an objective limits its argument, even with a factor of 0.
    let functions: Expr =
        model.objectives().into_iter().map(|it| Expr { calls: it.expr.calls, ..Expr::new() } * Rational::ZERO).sum();
    part.minimize(0);
    part.set_objective(Sense::Minimize, functions);
    part
}

fn is_binary(domain: &Domain) -> bool {
    domain.is_integer() && is_zero_or_one(domain) && domain.lower() < domain.upper()
}

fn members(condition: Condition, lower: Option<&Rational>, upper: Option<&Rational>) -> Vec<ConflictMember> {
    let sides = [(Side::Lower, lower), (Side::Upper, upper)].into_iter();
    sides.filter_map(|(side, limit)| Some(ConflictMember::unweighted(condition, side, limit?.clone()))).collect()
}

impl Filter<'_> {
    /// The candidates that are needed, given that all of them and the `others` cannot hold together.
    fn reduce(
        &mut self,
        mut candidates: Vec<ConflictMember>,
        others: &[ConflictMember],
    ) -> Result<Vec<ConflictMember>, SolveError> {
        let (mut needed, mut run) = (0, candidates.len());
        while needed < candidates.len() {
            if self.work > MOST_WORK || self.budget.statistics().nodes() > TRIALS_AT_LENGTH * self.nodes_per_trial {
                self.is_irreducible = false;
                break;
            }
            run = run.min(candidates.len() - needed);
            let rest = candidates[..needed].iter().chain(&candidates[needed + run..]).chain(others);
            match self.has_point(&submodel(self.model, rest))? {
                Some(false) => {
                    candidates.drain(needed..needed + run);
                    run *= 2;
                }
                _ if run > 1 => run /= 2,
                verdict => {
                    self.is_irreducible &= verdict.is_some();
                    needed += 1;
                }
            }
        }
        Ok(candidates)
    }

    /// An indicator has no meaning for a fraction, so with one among the members the answer is no.
    fn is_met_by_fractions(&mut self, members: &[ConflictMember]) -> Result<bool, SolveError> {
        let mut part = submodel(self.model, members);
        for (index, domain) in part.clone().domains().enumerate() {
            let continuous = Domain::from_parts(domain.lower().cloned(), domain.upper().cloned(), false);
            part.replace_domain(index, if domain.is_semi() { continuous.or_zero() } else { continuous });
        }
        Ok(part.validate().is_ok() && self.has_point(&part)? == Some(true))
    }

    /// `None` if the trial's own limit came first.
    fn has_point(&mut self, model: &Model) -> Result<Option<bool>, SolveError> {
        self.work += model.variable_count() + model.rows().iter().map(|row| 1 + row.terms.len()).sum::<usize>();
        let options = self.budget.for_side_task().tolerance(0.0).prove(false).node_limit(self.nodes_per_trial);
        match self.budget.solve(model, &options) {
            Ok(_) => Ok(Some(true)),
            Err(SolveError::Infeasible(_)) => Ok(Some(false)),
            Err(SolveError::Limit(stopped)) if stopped.limit() == Limit::Nodes => Ok(stopped.best().map(|_| true)),
            Err(error) => Err(error),
        }
    }
}
