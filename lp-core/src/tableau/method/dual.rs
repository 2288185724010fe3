//! The dual simplex.

use std::ops::ControlFlow;

use super::Simplex;
use super::guard::Guard;
use super::primal::Prices;
use crate::control::PivotRule;
use crate::number::Rational;
use crate::proof::Limit;
use crate::tableau::grid::Grid;
use crate::tableau::line::{Line, Pacer};
use crate::tableau::record::{Action, Reason, Stage};

impl Grid {
    /// `|reduced cost / entry|`, if a pivot here brings the row's value to 0 without making `column` negative.
    pub fn dual_ratio(&self, stage: Stage, row: usize, column: usize) -> Option<Rational> {
        let (entry, value) = (self.entry(row, column), self.value_sign(row));
        let costs = self.auxiliary.as_ref().filter(|_| stage == Stage::TemporaryCosts).unwrap_or(&self.costs);
        let usable = !entry.is_zero() && (value.is_eq() || value.is_lt() == entry.is_negative());
        usable.then(|| (costs.get(column) / entry).abs())
    }
}

impl Simplex<'_, '_> {
    pub(super) fn dual(&mut self) -> Result<Action, Limit> {
        self.stage = Stage::Dual;
        if let ControlFlow::Break(end) = self.drive_out_artificials()? {
            return Ok(end);
        }
        if Prices::new(&self.grid, Stage::Dual).entering(self.layout.first_artificial, PivotRule::Bland).is_none() {
            return self.restore_feasibility();
        }
        if self.leaving(PivotRule::Bland).is_none() {
            self.stage = Stage::Primal;
            return self.primal();
        }
        self.record(Action::NextStage);
        self.use_temporary_costs()?;
        match self.restore_feasibility()? {
            Action::Optimal => self.finish_with_true_costs(),
            infeasible => Ok(infeasible),
        }
    }

    /// The column with the least dual ratio. Ties go to the first.
    pub(super) fn dual_ratio_test(&mut self, row: usize) -> Result<Option<(usize, Rational)>, Limit> {
        let mut pacer = Pacer::new(self.monitor);
        let mut best: Option<(usize, Rational)> = None;
        for column in 0..self.layout.first_artificial {
            let Some(ratio) = self.grid.dual_ratio(self.stage, row, column) else { continue };
            pacer.spend_on(&ratio)?;
            if best.as_ref().is_none_or(|(_, least)| ratio < *least) {
                best = Some((column, ratio));
            }
        }
        Ok(best)
    }

    /// Feasibility does not depend on the costs, so any that suit the basis will do to find it.
    fn use_temporary_costs(&mut self) -> Result<(), Limit> {
        let (costs, mut pacer) = (&self.grid.costs, Pacer::new(self.monitor));
        let mut terms = Vec::new();
        for column in 0..self.layout.first_artificial {
            let cost = if costs.sign(column).is_lt() { Rational::ONE } else { costs.get(column) };
            pacer.spend_on(&cost)?;
            terms.push((column, cost));
        }
        self.grid.auxiliary = Some(Line::new(costs.width(), &terms, &mut pacer)?);
        self.stage = Stage::TemporaryCosts;
        Ok(())
    }

    fn restore_feasibility(&mut self) -> Result<Action, Limit> {
        let mut guard = Guard::new(self.monitor.options().rule);
        while let Some(row) = self.leaving(guard.rule) {
            let Some((column, step)) = self.dual_ratio_test(row)? else {
                return Ok(Action::Infeasible { row: Some(row) });
            };
            let reason = Reason::Dual(guard.rule);
            let note = guard.watch(&self.grid.basis, row, column, !step.is_zero());
            self.pivot(row, column, reason)?;
            self.log.note(note);
        }
        Ok(Action::Optimal)
    }

    /// The row with the most negative value, or under Bland's rule that of the first negative variable.
    fn leaving(&self, rule: PivotRule) -> Option<usize> {
        let negative = (0..self.grid.height()).filter(|&row| self.grid.value_sign(row).is_lt());
        match rule {
            PivotRule::Bland => negative.min_by_key(|&row| self.grid.basis[row]),
            PivotRule::Dantzig => negative.min_by_key(|&row| self.grid.value(row)),
        }
    }
}
