//! The problem while it is being reduced, and the elementary changes to it.
//!
//! Columns and rows are both items, numbered as in a basis: the columns first. Each nonzero is one cell, listed by its
//! row and by its column. A removed cell has the value zero until the lists are tidied.

use super::activity::Activity;
use super::postsolve::{Postsolve, Step};
use super::scaled_range;
use crate::revised::Problem;
use crate::revised::sparse::{Lists, Matrix};

/// Long lines that keep changing could make presolve quadratic, so it stops after looking at each cell this often.
const VISITS_PER_CELL: usize = 300;
/// A sum below this share of its terms has cancelled.
const CANCELLATION: f64 = 1e-12;

#[derive(Clone, Copy)]
struct Cell {
    /// The row's item number xor the column's, so that either gives the other.
    ends: u32,
    value: f64,
}

pub(super) struct Workspace {
    pub first_row: usize,
    pub costs: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub is_present: Vec<bool>,
    pub counts: Vec<u32>,
    pub postsolve: Postsolve,
    cells: Vec<Cell>,
    lines: Lists<u32>,
    activities: Vec<Activity>,
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    size: usize,
    /// How many more cells may be looked at.
    allowance: std::cell::Cell<usize>,
}

impl Workspace {
    pub fn new(problem: &Problem) -> Self {
        let (first_row, size) = (problem.variable_count(), problem.costs.len());
        let mut counts = vec![0; size];
        problem.rows.entries().iter().for_each(|entry| counts[entry.index as usize] += 1);
        let mut lines = Lists::default();
        counts[..first_row].iter().for_each(|&count| lines.add_list([], count as usize));
        let mut cells = Vec::with_capacity(problem.rows.nonzeros());
        let mut activities = vec![Activity::default(); problem.row_count()];
        for (row, activity) in (first_row..).zip(&mut activities) {
            let first = cells.len() as u32;
            for (column, value) in problem.rows.pairs(row - first_row) {
                lines.push(column, cells.len() as u32);
                cells.push(Cell { ends: (row ^ column) as u32, value });
                activity.add(scaled_range(value, problem.lower[column], problem.upper[column]), 1);
            }
            lines.add_list(first..cells.len() as u32, 0);
            counts[row] = cells.len() as u32 - first;
        }
        Self {
            first_row,
            costs: problem.costs.clone(),
            lower: problem.lower.clone(),
            upper: problem.upper.clone(),
            is_present: vec![true; size],
            counts,
            postsolve: Postsolve::new(first_row, size),
            cells,
            lines,
            activities,
            changed: (first_row..size).chain(0..first_row).collect(),
            is_changed: vec![true; size],
            size,
            allowance: (VISITS_PER_CELL * (size + problem.rows.nonzeros())).into(),
        }
    }

    /// The number of rows and columns left.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn is_exhausted(&self) -> bool {
        self.allowance.get() == 0
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        (0..self.first_row).filter(|&column| self.is_present[column])
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> {
        (self.first_row..self.costs.len()).filter(|&row| self.is_present[row])
    }

    /// The columns of a row, or the rows of a column, with the coefficients.
    #[inline]
    pub fn line(&self, item: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.charge(item);
        let cells = self.lines.get(item).iter().map(|&cell| self.cells[cell as usize]);
        cells.filter(|cell| cell.value != 0.0).map(move |cell| (cell.ends as usize ^ item, cell.value))
    }

    #[inline]
    pub fn activity(&self, row: usize) -> Activity {
        self.activities[row - self.first_row]
    }

    /// The range of `coefficient * column`.
    #[inline]
    pub fn term_range(&self, column: usize, coefficient: f64) -> (f64, f64) {
        scaled_range(coefficient, self.lower[column], self.upper[column])
    }

    #[inline]
    pub fn is_fixed(&self, item: usize) -> bool {
        self.lower[item] == self.upper[item]
    }

    /// Sums a row's activity afresh, since terms that came and went leave rounding errors.
    pub fn refresh_activity(&mut self, row: usize) {
        let mut activity = Activity::default();
        self.line(row).for_each(|(column, value)| activity.add(self.term_range(column, value), 1));
        self.activities[row - self.first_row] = activity;
    }

    pub fn take_changed(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.changed)
    }

    /// Takes an item off the list of changed ones.
    pub fn acknowledge(&mut self, item: usize) {
        self.is_changed[item] = false;
        if self.is_present[item] && self.lines.len(item) > self.counts[item] as usize {
            self.lines.retain(item, |cell| self.cells[cell as usize].value != 0.0);
        }
    }

    #[inline]
    pub fn mark_changed(&mut self, item: usize) {
        if !std::mem::replace(&mut self.is_changed[item], true) {
            self.changed.push(item);
        }
    }

    /// Sets a column's bounds or a row's sides.
    pub fn set_limits(&mut self, item: usize, lower: f64, upper: f64) {
        let old = (std::mem::replace(&mut self.lower[item], lower), std::mem::replace(&mut self.upper[item], upper));
        self.mark_changed(item);
        self.charge(item);
        for position in 0..self.lines.len(item) {
            let Cell { ends, value } = self.cells[self.lines.get(item)[position] as usize];
            if value != 0.0 {
                let other = ends as usize ^ item;
                self.mark_changed(other);
                if let Some(row) = other.checked_sub(self.first_row) {
                    self.activities[row].add(scaled_range(value, old.0, old.1), -1);
                    self.activities[row].add(scaled_range(value, lower, upper), 1);
                }
            }
        }
    }

    /// Moves both sides of a row down by `amount`.
    #[inline]
    pub fn shift_sides(&mut self, row: usize, amount: f64) {
        self.lower[row] = sum_or_zero(self.lower[row], -amount);
        self.upper[row] = sum_or_zero(self.upper[row], -amount);
    }

    /// Removes a row or a column, with its cells.
    pub fn remove(&mut self, item: usize) {
        for position in 0..self.lines.len(item) {
            let cell = self.lines.get(item)[position] as usize;
            if self.cells[cell].value != 0.0 {
                let other = self.cells[cell].ends as usize ^ item;
                self.set_cell(cell, item.max(other), item.min(other), 0.0);
            }
        }
        self.is_present[item] = false;
        self.size -= 1;
    }

    /// Whether the row has a coefficient in the column.
    pub fn has_cell(&self, row: usize, column: usize) -> bool {
        self.find_cell(row, column).is_some()
    }

    pub fn add_to_coefficient(&mut self, row: usize, column: usize, change: f64) {
        let cell = self.find_cell(row, column).unwrap_or_else(|| {
            self.lines.push(row, self.cells.len() as u32);
            self.lines.push(column, self.cells.len() as u32);
            self.cells.push(Cell { ends: (row ^ column) as u32, value: 0.0 });
            self.cells.len() - 1
        });
        self.set_cell(cell, row, column, sum_or_zero(self.cells[cell].value, change));
    }

    pub fn record(&mut self, step: Step) {
        self.postsolve.record(step, []);
    }

    /// Records a step together with the present line of `item`.
    pub fn record_with_line(&mut self, step: Step, item: usize) {
        let cells = self.lines.get(item).iter().map(|&cell| self.cells[cell as usize]).filter(|cell| cell.value != 0.0);
        self.postsolve.record(step, cells.map(|cell| (cell.ends as usize ^ item, cell.value)));
    }

    pub fn finish(mut self) -> (Problem, Postsolve) {
        let kept: Vec<usize> = self.columns().chain(self.rows()).collect();
        let mut new_index = vec![0; self.costs.len()];
        kept.iter().enumerate().for_each(|(index, &item)| new_index[item] = index);
        let mut rows = Matrix::with_capacity(self.activities.len(), self.cells.len());
        self.rows().for_each(|row| rows.push_line(self.line(row).map(|(column, value)| (new_index[column], value))));
        let select = |values: &[f64]| kept.iter().map(|&item| values[item]).collect();
        let problem =
            Problem { rows, costs: select(&self.costs), lower: select(&self.lower), upper: select(&self.upper) };
        self.postsolve.kept = kept;
        (problem, self.postsolve)
    }

    #[inline]
    fn charge(&self, item: usize) {
        self.allowance.set(self.allowance.get().saturating_sub(self.lines.len(item)));
    }

    fn find_cell(&self, row: usize, column: usize) -> Option<usize> {
        let shorter = if self.lines.len(row) < self.lines.len(column) { row } else { column };
        self.charge(shorter);
        let mut cells = self.lines.get(shorter).iter().map(|&cell| cell as usize);
        cells.find(|&cell| self.cells[cell].ends as usize == row ^ column && self.cells[cell].value != 0.0)
    }

    #[inline]
    fn set_cell(&mut self, cell: usize, row: usize, column: usize, value: f64) {
        let old = std::mem::replace(&mut self.cells[cell].value, value);
        for (coefficient, times) in [(old, -1), (value, 1)] {
            if coefficient != 0.0 {
                let range = self.term_range(column, coefficient);
                self.activities[row - self.first_row].add(range, times);
                self.counts[row] = self.counts[row].wrapping_add_signed(times);
                self.counts[column] = self.counts[column].wrapping_add_signed(times);
            }
        }
        self.mark_changed(row);
        self.mark_changed(column);
    }
}

#[inline]
pub(super) fn sum_or_zero(left: f64, right: f64) -> f64 {
    if (left + right).abs() < CANCELLATION * right.abs() { 0.0 } else { left + right }
}
