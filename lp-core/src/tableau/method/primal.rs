//! The primal simplex, and its two ways to start: Big-M and two phases.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::Simplex;
use super::guard::Guard;
use crate::control::PivotRule;
use crate::number::Rational;
use crate::proof::Limit;
use crate::tableau::grid::Grid;
use crate::tableau::line::{Line, Pacer};
use crate::tableau::record::{Action, Note, Reason, Stage};

/// The objective rows that count in a stage; the second only breaks ties in the first, as beside a huge M.
pub(crate) struct Prices<'a>(&'a Line, Option<&'a Line>);

impl<'a> Prices<'a> {
    #[inline]
    pub fn new(grid: &'a Grid, stage: Stage) -> Self {
        match (stage, &grid.auxiliary) {
            (Stage::BigM, Some(penalty)) => Self(penalty, Some(&grid.costs)),
            (Stage::PhaseOne | Stage::TemporaryCosts, Some(auxiliary)) => Self(auxiliary, None),
            _ => Self(&grid.costs, None),
        }
    }

    #[inline]
    pub fn sign(&self, column: usize) -> Ordering {
        self.0.sign(column).then_with(|| self.1.map_or(Ordering::Equal, |line| line.sign(column)))
    }

    /// The column that the rule picks among the first `columns`, if any improves the objective.
    pub fn entering(&self, columns: usize, rule: PivotRule) -> Option<usize> {
        let mut improving = (0..columns).filter(|&column| self.sign(column).is_lt());
        let tie = |left, right| self.1.map_or(Ordering::Equal, |line| line.compare(left, right));
        match rule {
            PivotRule::Bland => improving.next(),
            PivotRule::Dantzig => {
                improving.min_by(|&left, &right| self.0.compare(left, right).then_with(|| tie(left, right)))
            }
        }
    }
}

impl Simplex<'_, '_> {
    pub(super) fn primal(&mut self) -> Result<Action, Limit> {
        self.improve(self.stage)
    }

    pub(super) fn big_m(&mut self) -> Result<Action, Limit> {
        self.begin_with_artificials(Stage::BigM)?;
        let mut end = self.primal()?;
        if let Action::Unbounded { along } = end
            && !self.artificials_vanish()
        {
            // The ray leads away from a point that is not feasible. Feasibility is settled first.
            self.log.note(Some(Note::RaySetAside { column: along }));
            self.improve(Stage::PhaseOne)?;
            if self.artificials_vanish() {
                end = self.primal()?;
            }
        }
        if !self.artificials_vanish() {
            return Ok(Action::Infeasible { row: None });
        }
        if end != Action::Optimal || !self.has_basic_artificial() {
            return Ok(end);
        }
        // With an artificial in the basis the duals would depend on M.
        match self.drive_out_artificials()? {
            ControlFlow::Break(end) => Ok(end),
            ControlFlow::Continue(()) => self.primal(),
        }
    }

    pub(super) fn two_phase(&mut self) -> Result<Action, Limit> {
        self.begin_with_artificials(Stage::PhaseOne)?;
        self.primal()?;
        if !self.artificials_vanish() {
            return Ok(Action::Infeasible { row: None });
        }
        match self.drive_out_artificials()? {
            ControlFlow::Break(end) => Ok(end),
            ControlFlow::Continue(()) => self.finish_with_true_costs(),
        }
    }

    /// Goes on from the feasible basis that an auxiliary objective has found.
    pub(super) fn finish_with_true_costs(&mut self) -> Result<Action, Limit> {
        self.record(Action::NextStage);
        (self.stage, self.grid.auxiliary) = (Stage::Primal, None);
        self.primal()
    }

    fn begin_with_artificials(&mut self, stage: Stage) -> Result<(), Limit> {
        self.stage = stage;
        self.grid.price_artificials(self.layout, &mut Pacer::new(self.monitor))
    }

    fn artificials_vanish(&self) -> bool {
        self.grid.auxiliary.as_ref().is_none_or(|sum| sum.sign(sum.width() - 1).is_eq())
    }

    /// Pivots until the objective of `stage` is optimal or unbounded. An artificial never enters.
    fn improve(&mut self, stage: Stage) -> Result<Action, Limit> {
        let mut guard = Guard::new(self.monitor.options().rule);
        while let Some(column) = Prices::new(&self.grid, stage).entering(self.layout.first_artificial, guard.rule) {
            let Some((row, step)) = self.ratio_test(column, guard.rule)? else {
                return Ok(Action::Unbounded { along: column });
            };
            let reason = Reason::Primal(guard.rule);
            let note = guard.watch(&self.grid.basis, row, column, !step.is_zero());
            self.pivot(row, column, reason)?;
            self.log.note(note);
        }
        Ok(Action::Optimal)
    }

    /// The row with the least ratio. Ties go to the first row, or under Bland's rule to the first variable.
    fn ratio_test(&mut self, column: usize, rule: PivotRule) -> Result<Option<(usize, Rational)>, Limit> {
        let (grid, mut pacer) = (&self.grid, Pacer::new(self.monitor));
        let rank = |row: usize| if rule == PivotRule::Bland { grid.basis[row] } else { row };
        let mut best: Option<(usize, Rational)> = None;
        for row in 0..grid.height() {
            let Some(ratio) = grid.ratio(row, column) else { continue };
            pacer.spend_on(&ratio)?;
            if best.as_ref().is_none_or(|(other, least)| (&ratio, rank(row)) < (least, rank(*other))) {
                best = Some((row, ratio));
            }
        }
        Ok(best)
    }
}
