//! Undoing the reductions, last first, on a basis.
//!
//! The reduced costs and duals are carried along, because they decide which variable a restored row makes basic.
//! Every step keeps as many basic variables as there are rows. A removed row that no step mentions is basic.

use crate::proof::{Basis, Status};
use crate::revised::sparse::Matrix;

/// Which limits of an item were taken over from another.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub lower: bool,
    pub upper: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A column was removed at a bound; `None` if its bounds were equal. Its line is recorded.
    Fixed { column: usize, cost: f64, status: Option<Status> },
    /// The limits of `from`, which changes by `factor` per unit of `to`, were moved to `to`.
    /// If an equality links them, `link` is that row and the coefficient of `to` in it.
    LimitsMoved { from: usize, to: usize, factor: f64, origin: Origin, link: Option<(usize, f64)> },
    /// A row held all its columns at their bounds. Its line is recorded.
    Forcing { row: usize, side: Status },
    /// An equality was solved for a column. The column's line is recorded.
    Substituted { row: usize, column: usize, pivot: f64, cost: f64 },
    /// A row was made an equality at one side.
    Tightened { row: usize, side: Status },
    /// A singleton column became the slack of its equality.
    Slack { row: usize, column: usize, coefficient: f64, cost: f64 },
}

pub(in crate::revised) struct Postsolve {
    /// The item behind each variable and row of the reduced problem.
    pub(super) kept: Vec<usize>,
    steps: Vec<Step>,
    lines: Matrix,
    first_row: usize,
    size: usize,
}

/// The status of each item, with its reduced cost or dual.
struct State {
    statuses: Vec<Status>,
    rates: Vec<f64>,
}

impl Postsolve {
    pub(super) fn new(first_row: usize, size: usize) -> Self {
        Self { kept: Vec::new(), steps: Vec::new(), lines: Matrix::default(), first_row, size }
    }

    pub(super) fn record(&mut self, step: Step, line: impl IntoIterator<Item = (usize, f64)>) {
        self.steps.push(step);
        self.lines.push_line(line);
    }

    pub fn restore(&self, reduced: &Basis, rates: &[f64]) -> Basis {
        let mut state = State { statuses: vec![Status::Basic; self.size], rates: vec![0.0; self.size] };
        for ((&item, &status), &rate) in self.kept.iter().zip(&reduced.statuses).zip(rates) {
            state.set(item, status, rate);
        }
        for (index, &step) in self.steps.iter().enumerate().rev() {
            state.undo(step, self.lines.pairs(index));
        }
        Basis { variables: self.first_row, statuses: state.statuses }
    }
}

impl State {
    fn set(&mut self, item: usize, status: Status, rate: f64) {
        (self.statuses[item], self.rates[item]) = (status, rate);
    }

    /// Makes an item with equal limits nonbasic, on the side that its rate presses against.
    fn set_fixed(&mut self, item: usize, rate: f64) {
        self.set(item, if rate < 0.0 { Status::AtUpper } else { Status::AtLower }, rate);
    }

    fn undo(&mut self, step: Step, line: impl Iterator<Item = (usize, f64)> + Clone) {
        let priced = || line.clone().map(|(row, coefficient)| coefficient * self.rates[row]).sum::<f64>();
        match step {
            Step::Fixed { column, cost, status: Some(status) } => self.set(column, status, cost - priced()),
            Step::Fixed { column, cost, status: None } => self.set_fixed(column, cost - priced()),
            Step::Substituted { row, column, pivot, cost } => {
                self.set_fixed(row, (cost - priced()) / pivot);
                self.set(column, Status::Basic, 0.0);
            }
            Step::LimitsMoved { from, to, factor, origin, link } => self.return_limits(from, to, factor, origin, link),
            Step::Forcing { row, side } => self.release(row, side, line),
            Step::Tightened { row, side } if self.statuses[row] != Status::Basic => self.statuses[row] = side,
            Step::Tightened { .. } => {}
            Step::Slack { row, column, coefficient, cost } => {
                let dual = self.rates[row];
                self.set(column, mirrored(self.statuses[row], -coefficient), -coefficient * dual);
                self.set_fixed(row, dual + cost / coefficient);
            }
        }
    }

    /// If `to` sits on a limit that belongs to `from`, they trade places in the basis.
    fn return_limits(&mut self, from: usize, to: usize, factor: f64, origin: Origin, link: Option<(usize, f64)>) {
        let (status, rate) = (self.statuses[to], self.rates[to]);
        if (status == Status::AtLower && origin.lower) || (status == Status::AtUpper && origin.upper) {
            self.set(from, mirrored(status, factor), rate / factor);
            self.set(to, Status::Basic, 0.0);
            if let Some((row, coefficient)) = link {
                self.set_fixed(row, self.rates[row] + rate / coefficient);
            }
        }
    }

    /// Gives a forcing row the least dual that makes the reduced costs of its columns feasible.
    fn release(&mut self, row: usize, side: Status, terms: impl Iterator<Item = (usize, f64)> + Clone) {
        let sign = if side == Status::AtLower { 1.0 } else { -1.0 };
        let needs = terms.clone().map(|(column, coefficient)| (column, sign * self.rates[column] / coefficient));
        let Some((entering, need)) = needs.max_by(|left, right| left.1.total_cmp(&right.1)).filter(|most| most.1 > 0.0)
        else {
            return;
        };
        for (column, coefficient) in terms {
            self.set(column, mirrored(side, -coefficient), self.rates[column] - coefficient * sign * need);
        }
        self.set(entering, Status::Basic, 0.0);
        self.set(row, side, sign * need);
    }
}

/// The status of a quantity that changes by `factor` per unit of one with the given status.
fn mirrored(status: Status, factor: f64) -> Status {
    match status {
        Status::AtLower if factor < 0.0 => Status::AtUpper,
        Status::AtUpper if factor < 0.0 => Status::AtLower,
        same => same,
    }
}
