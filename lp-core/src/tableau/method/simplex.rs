//! What the four methods on the standard form share: their state, the pivot, and reading off the verdict.

use std::ops::ControlFlow;

use super::stopped_at;
use crate::control::Monitor;
use crate::model::{Model, Sense};
use crate::number::{Fractions, Rational};
use crate::proof::{Limit, Method, SolveError, Verdict};
use crate::tableau::dense::DenseTableau;
use crate::tableau::form::Layout;
use crate::tableau::record::{Action, Log, Note, Reason, Stage, State};
use crate::tableau::scaled_row::LimitCheck;

pub(crate) struct Simplex<'a, 'o> {
    pub model: &'a Model,
    pub layout: &'a Layout,
    pub method: Method,
    pub dense: DenseTableau,
    pub stage: Stage,
    pub monitor: &'a mut Monitor<'o>,
    pub log: &'a mut Log,
    /// Whether the user gave the first basis.
    pub started: bool,
    /// Whether a limit struck in the middle of a pivot.
    half_pivoted: bool,
}

impl<'a, 'o> Simplex<'a, 'o> {
    pub fn new(
        model: &'a Model,
        layout: &'a Layout,
        method: Method,
        monitor: &'a mut Monitor<'o>,
        log: &'a mut Log,
    ) -> Result<Self, SolveError> {
        let dense = DenseTableau::new(model, layout, method == Method::Revised, &mut LimitCheck::new(monitor));
        let dense = dense.map_err(|limit| monitor.stopped(limit))?;
        Ok(Self {
            model,
            layout,
            method,
            dense,
            stage: Stage::Primal,
            monitor,
            log,
            started: false,
            half_pivoted: false,
        })
    }

    pub fn solve(mut self) -> Result<Verdict, SolveError> {
        let end = self.monitor.poll().and_then(|()| match self.method {
            Method::Dual => self.dual(),
            _ if self.started || !self.has_basic_artificial() => self.primal(),
            Method::BigM => self.big_m(),
            _ => self.two_phase(),
        });
        match end {
            Ok(end) => {
                self.record(end);
                Ok(self.verdict(end))
            }
            Err(limit) => {
                Err(stopped_at(self.model, (!self.half_pivoted).then(|| self.point()).as_deref(), limit, self.monitor))
            }
        }
    }

    pub fn has_basic_artificial(&self) -> bool {
        self.dense.basis.iter().any(|&column| self.layout.is_artificial(column))
    }

    pub(super) fn record(&mut self, action: Action) {
        self.log.step(self.stage, action, || State::Tableau(self.dense.clone()));
    }

    pub(super) fn pivot(&mut self, row: usize, column: usize, reason: Reason) -> Result<(), Limit> {
        self.record(Action::Pivot { row, column, reason });
        self.monitor.count_pivot()?;
        self.dense
            .pivot(self.layout, row, column, &mut LimitCheck::new(self.monitor))
            .inspect_err(|_| self.half_pivoted = true)
    }

    /// Pivots each artificial out of the basis, unless its row is redundant. Breaks at a row that cannot hold.
    pub(super) fn drive_out_artificials(&mut self) -> Result<ControlFlow<Action>, Limit> {
        for row in 0..self.dense.height() {
            if !self.layout.is_artificial(self.dense.basis[row]) {
                continue;
            }
            match self.dual_ratio_test(row, self.monitor.options().rule)? {
                Some((column, _)) => self.pivot(row, column, Reason::DriveOut)?,
                None if self.dense.value_sign(row).is_eq() => self.log.note(Some(Note::Redundant { row })),
                None => return Ok(ControlFlow::Break(Action::Infeasible { row: Some(row) })),
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    pub(super) fn point(&self) -> Vec<Rational> {
        self.layout.point(self.model, self.dense.values())
    }

    fn verdict(&self, end: Action) -> Verdict {
        let Self { model, layout, dense, .. } = self;
        let scaled = |values: Vec<Rational>| Fractions::from_rationals(&values);
        match end {
            Action::Infeasible { row: Some(row) } => {
                let negate = dense.value_sign(row).is_lt();
                Verdict::Infeasible {
                    multipliers: scaled(layout.row_weights(model, dense.inverse_row(layout, row), negate)),
                }
            }
            Action::Infeasible { row: None } => Verdict::Infeasible {
                multipliers: scaled(layout.row_weights(model, dense.multipliers(layout, true), false)),
            },
            Action::Unbounded { along } => {
                Verdict::Unbounded { point: scaled(self.point()), ray: scaled(layout.direction(dense.edge(along))) }
            }
            _ => Verdict::Optimal {
                point: scaled(self.point()),
                duals: scaled(layout.row_weights(
                    model,
                    dense.multipliers(layout, false),
                    model.sense() == Sense::Maximize,
                )),
                basis: layout.model_basis(model, &dense.basis),
            },
        }
    }
}
