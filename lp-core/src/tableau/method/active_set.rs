//! The active-set simplex on `A x <= b`.
//!
//! The working set holds as many tight inequalities as there are variables. Direction `k` leaves member `k` and keeps
//! the others tight, and its multiplier is the rate at which the objective changes along it. A variable that has no
//! bound starts pinned at 0, and its pin may be released either way. Phase one minimises the sum of the violations.

use super::anti_cycling::AntiCycling;
use super::ratio_test::least_ratio;
use super::stopped_at;
use crate::control::{Monitor, PivotRule};
use crate::model::{Model, Sense};
use crate::number::{Fractions, Rational};
use crate::proof::{Basis, Limit, SolveError, Status, Verdict};
use crate::tableau::form::{FormRow, Source, Ties, negated_if};
use crate::tableau::record::{Action, Log, Reason, Stage, State};
use crate::tableau::scaled_row::{LimitCheck, ScaledRow};

#[derive(Clone, Debug)]
pub(crate) struct Iterate {
    pub point: Vec<Rational>,
    /// Positions of inequalities. Those past the last stand for the pins of the variables.
    pub working: Vec<usize>,
    pub directions: Vec<ScaledRow>,
    pub multipliers: Vec<Rational>,
    pub slacks: Vec<Rational>,
}

impl Iterate {
    /// The way off a member that has a useful multiplier: that of a pin goes downhill.
    pub fn direction(&self, member: usize) -> Vec<Rational> {
        let (line, reverse) = (&self.directions[member], self.multipliers[member].is_positive());
        (0..self.point.len()).map(|variable| negated_if(reverse, &line.get(variable))).collect()
    }

    /// The step along `direction` at which an inequality becomes tight, if that lies ahead.
    pub fn ratio(&self, index: usize, inequality: &FormRow, direction: &[Rational]) -> Option<Rational> {
        let (rate, slack) = (inequality.level(direction), &self.slacks[index]);
        (!rate.is_zero() && rate.is_negative() == slack.is_negative()).then(|| slack / rate)
    }

    /// Puts an inequality in the place of a member, whose direction must not keep it level.
    pub fn exchange(
        &mut self,
        member: usize,
        index: usize,
        entering: &FormRow,
        limits: &mut LimitCheck<'_, '_>,
    ) -> Result<(), Limit> {
        let mut pivot = self.directions[member].clone();
        pivot.divide(&-pivot.dot(&entering.terms), limits)?;
        for direction in &mut self.directions {
            direction.subtract(&-direction.dot(&entering.terms), &pivot, limits)?;
        }
        (self.directions[member], self.working[member]) = (pivot, index);
        Ok(())
    }
}

pub(crate) struct ActiveSet<'a, 'o> {
    model: &'a Model,
    pub inequalities: &'a [FormRow],
    pub position: Iterate,
    pub ties: Ties,
    pub monitor: &'a mut Monitor<'o>,
    pub log: &'a mut Log,
}

impl<'a, 'o> ActiveSet<'a, 'o> {
    /// Starts with each variable at a bound, or pinned.
    pub fn new(
        model: &'a Model,
        inequalities: &'a [FormRow],
        monitor: &'a mut Monitor<'o>,
        log: &'a mut Log,
    ) -> Result<Self, SolveError> {
        let count = model.variable_count();
        let mut working: Vec<usize> = (inequalities.len()..).take(count).collect();
        let (mut point, mut signs) = (vec![Rational::ZERO; count], vec![Rational::ONE; count]);
        for (index, bound) in inequalities.iter().enumerate().rev() {
            if let Source::LowerBound(variable) | Source::UpperBound(variable) = bound.source {
                let (variable, lower) = (variable.index(), bound.source.is_lower());
                (working[variable], point[variable]) = (index, negated_if(lower, &bound.side));
                signs[variable] = negated_if(!lower, &Rational::ONE);
            }
        }
        let directions =
            signs.into_iter().enumerate().map(|term| ScaledRow::new(count, &[term], &mut LimitCheck::new(monitor)));
        let directions = directions.collect::<Result<_, _>>().map_err(|limit| monitor.stopped(limit))?;
        let position = Iterate { point, working, directions, multipliers: Vec::new(), slacks: Vec::new() };
        Ok(Self { model, inequalities, position, ties: Ties::First, monitor, log })
    }

    pub fn solve(mut self) -> Result<Verdict, SolveError> {
        match self.monitor.poll().and_then(|()| self.descend()) {
            Ok(end) => {
                self.record(end);
                Ok(self.verdict(end))
            }
            Err(limit) => Err(stopped_at(self.model, Some(&self.position.point), limit, self.monitor)),
        }
    }

    fn descend(&mut self) -> Result<Action, Limit> {
        let mut anti_cycling = AntiCycling::new(self.monitor.options().rule);
        loop {
            self.price()?;
            let Some(row) = self.released(anti_cycling.rule) else {
                return Ok(if self.stage() == Stage::Primal {
                    Action::Optimal
                } else {
                    Action::Infeasible { row: None }
                });
            };
            let direction = self.position.direction(row);
            let Some((column, step)) = self.ratio_test(&direction, anti_cycling.rule)? else {
                return Ok(Action::Unbounded { along: row });
            };
            self.record(Action::Pivot { row, column, reason: Reason::Primal(anti_cycling.rule) });
            self.log.note(anti_cycling.watch(&self.position.working, row, column, !step.is_zero()));
            self.monitor.count_pivot()?;
            self.position.exchange(row, column, &self.inequalities[column], &mut LimitCheck::new(self.monitor))?;
            self.position.point.iter_mut().zip(direction).for_each(|(value, change)| *value += change * &step);
        }
    }

    fn violated(&self) -> impl Iterator<Item = &FormRow> {
        self.inequalities.iter().zip(&self.position.slacks).filter(|(_, slack)| slack.is_negative()).map(|pair| pair.0)
    }

    fn stage(&self) -> Stage {
        if self.violated().next().is_some() { Stage::PhaseOne } else { Stage::Primal }
    }

    fn record(&mut self, action: Action) {
        self.log.step(self.stage(), action, || State::Iterate(self.position.clone()));
    }

    /// Works out the slacks and the multipliers.
    fn price(&mut self) -> Result<(), Limit> {
        let slacks = self.inequalities.iter().map(|inequality| inequality.slack(&self.position.point));
        self.position.slacks = within_limits(slacks, self.monitor)?;
        let maximize = self.model.sense() == Sense::Maximize;
        let gradient: Vec<_> = match self.stage() {
            Stage::Primal => {
                self.model.costs().iter().map(|(variable, cost)| (variable, negated_if(maximize, cost))).collect()
            }
            _ => self.violated().flat_map(|inequality| inequality.terms.iter().cloned()).collect(),
        };
        self.position.multipliers =
            within_limits(self.position.directions.iter().map(|line| line.dot(&gradient)), self.monitor)?;
        Ok(())
    }

    /// The member to release: the one with the steepest way down, or under Bland's rule the lowest-numbered.
    fn released(&self, rule: PivotRule) -> Option<usize> {
        let Iterate { working, multipliers, .. } = &self.position;
        let is_pin = |member: usize| working[member] >= self.inequalities.len();
        let useful = (0..working.len())
            .filter(|&member| multipliers[member].is_negative() || (is_pin(member) && !multipliers[member].is_zero()));
        match rule {
            PivotRule::Bland => useful.min_by_key(|&member| working[member]),
            PivotRule::Dantzig => useful.min_by_key(|&member| (-multipliers[member].abs(), working[member])),
        }
    }

    /// The inequality that becomes tight first, with the step to it.
    fn ratio_test(&mut self, direction: &[Rational], rule: PivotRule) -> Result<Option<(usize, Rational)>, Limit> {
        let Self { inequalities, position, ties, .. } = self;
        let steps = inequalities.iter().enumerate();
        let steps =
            steps.filter_map(|(index, inequality)| Some((index, position.ratio(index, inequality, direction)?)));
        least_ratio(
            steps,
            |index| ties.key(rule, || inequalities[index].level(direction)),
            &mut LimitCheck::new(self.monitor),
        )
    }

    fn verdict(&self, end: Action) -> Verdict {
        let point = Fractions::from_rationals(&self.position.point);
        match end {
            Action::Infeasible { .. } => Verdict::Infeasible { multipliers: self.row_weights(false) },
            Action::Unbounded { along } => {
                Verdict::Unbounded { point, ray: Fractions::from_rationals(&self.position.direction(along)) }
            }
            _ => Verdict::Optimal {
                point,
                duals: self.row_weights(self.model.sense() == Sense::Maximize),
                basis: self.basis(),
            },
        }
    }

    /// The multipliers, and 1 for each violated inequality, as weights of the model's rows.
    fn row_weights(&self, negate: bool) -> Fractions {
        let (mut rows, one) = (vec![Rational::ZERO; self.model.row_count()], Rational::ONE);
        let members = self.position.working.iter().zip(&self.position.multipliers);
        let members = members.filter_map(|(&index, weight)| Some((self.inequalities.get(index)?, weight)));
        for (inequality, weight) in members.chain(self.violated().map(|inequality| (inequality, &one))) {
            if let Some(row) = inequality.source.row() {
                rows[row] += negated_if(inequality.source.is_lower() == negate, weight);
            }
        }
        Fractions::from_rationals(&rows)
    }

    fn basis(&self) -> Basis {
        let variables = self.model.variable_count();
        let mut statuses = vec![Status::Basic; variables + self.model.row_count()];
        for &index in &self.position.working {
            match self.inequalities.get(index) {
                Some(inequality) => inequality.source.mark_tight(variables, &mut statuses),
                None => statuses[index - self.inequalities.len()] = Status::Free,
            }
        }
        Basis { variables, statuses }
    }
}

fn within_limits(values: impl Iterator<Item = Rational>, monitor: &mut Monitor<'_>) -> Result<Vec<Rational>, Limit> {
    let mut limits = LimitCheck::new(monitor);
    values.map(|value| limits.spend_on(&value).map(|()| value)).collect()
}
