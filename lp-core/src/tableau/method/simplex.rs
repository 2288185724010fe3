//! What the four methods on the standard form share: their state, the pivot, and reading off the verdict.

use std::ops::ControlFlow;

use super::stopped_at;
use crate::control::Monitor;
use crate::model::{Model, Sense};
use crate::number::{Rational, ScaledVector};
use crate::proof::{Limit, Method, SolveError, Verdict};
use crate::tableau::form::Layout;
use crate::tableau::grid::Grid;
use crate::tableau::line::Pacer;
use crate::tableau::record::{Action, Log, Note, Reason, Stage, State};

pub(crate) struct Simplex<'a, 'o> {
    pub model: &'a Model,
    pub layout: &'a Layout,
    pub method: Method,
    pub grid: Grid,
    pub stage: Stage,
    pub monitor: &'a mut Monitor<'o>,
    pub log: &'a mut Log,
    /// Whether the user gave the first basis.
    pub started: bool,
    /// Whether a limit struck in the middle of a pivot.
    torn: bool,
}

impl<'a, 'o> Simplex<'a, 'o> {
    pub fn new(
        model: &'a Model,
        layout: &'a Layout,
        method: Method,
        monitor: &'a mut Monitor<'o>,
        log: &'a mut Log,
    ) -> Result<Self, SolveError> {
        let grid = Grid::new(model, layout, method == Method::Revised, &mut Pacer::new(monitor));
        let grid = grid.map_err(|limit| monitor.stopped(limit))?;
        Ok(Self { model, layout, method, grid, stage: Stage::Primal, monitor, log, started: false, torn: false })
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
                Err(stopped_at(self.model, (!self.torn).then(|| self.point()).as_deref(), limit, self.monitor))
            }
        }
    }

    pub fn has_basic_artificial(&self) -> bool {
        self.grid.basis.iter().any(|&column| self.layout.is_artificial(column))
    }

    pub(super) fn record(&mut self, action: Action) {
        self.log.step(self.stage, action, || State::Grid(self.grid.clone()));
    }

    pub(super) fn pivot(&mut self, row: usize, column: usize, reason: Reason) -> Result<(), Limit> {
        self.record(Action::Pivot { row, column, reason });
        self.monitor.count_pivot()?;
        self.grid.pivot(self.layout, row, column, &mut Pacer::new(self.monitor)).inspect_err(|_| self.torn = true)
    }

    /// Pivots each artificial out of the basis, unless its row is redundant. Breaks at a row that cannot hold.
    pub(super) fn drive_out_artificials(&mut self) -> Result<ControlFlow<Action>, Limit> {
        for row in 0..self.grid.height() {
            if !self.layout.is_artificial(self.grid.basis[row]) {
                continue;
            }
            match self.dual_ratio_test(row)? {
                Some((column, _)) => self.pivot(row, column, Reason::DriveOut)?,
                None if self.grid.value_sign(row).is_eq() => self.log.note(Some(Note::Redundant { row })),
                None => return Ok(ControlFlow::Break(Action::Infeasible { row: Some(row) })),
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    pub(super) fn point(&self) -> Vec<Rational> {
        self.layout.point(self.model, self.grid.values())
    }

    fn verdict(&self, end: Action) -> Verdict {
        let Self { model, layout, grid, .. } = self;
        let scaled = |values: Vec<Rational>| ScaledVector::from_rationals(&values);
        match end {
            Action::Infeasible { row: Some(row) } => {
                let negate = grid.value_sign(row).is_lt();
                Verdict::Infeasible {
                    multipliers: scaled(layout.row_weights(model, grid.inverse_row(layout, row), negate)),
                }
            }
            Action::Infeasible { row: None } => Verdict::Infeasible {
                multipliers: scaled(layout.row_weights(model, grid.multipliers(layout, true), false)),
            },
            Action::Unbounded { along } => {
                Verdict::Unbounded { point: scaled(self.point()), ray: scaled(layout.direction(grid.edge(along))) }
            }
            _ => Verdict::Optimal {
                point: scaled(self.point()),
                duals: scaled(layout.row_weights(
                    model,
                    grid.multipliers(layout, false),
                    model.sense() == Sense::Maximize,
                )),
                basis: layout.model_basis(model, &grid.basis),
            },
        }
    }
}
