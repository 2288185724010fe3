//! Reductions that follow from one row: redundant, singleton, forcing and doubleton rows.

use super::postsolve::{Origin, Step};
use super::workspace::Workspace;
use super::{at_most, scaled_range};
use crate::proof::Status;

impl Workspace {
    pub(super) fn reduce_row(&mut self, row: usize) {
        self.refresh_activity(row);
        let ((least, greatest), lower, upper) = (self.activity(row).range(), self.lower[row], self.upper[row]);
        if !at_most(least, upper) || !at_most(lower, greatest) {
            return;
        }
        match (at_most(lower, least), at_most(greatest, upper), self.counts[row]) {
            (true, true, _) => self.remove(row),
            (.., 1) => self.turn_into_bounds(row),
            _ if at_most(upper, least) => self.force(row, Status::AtUpper),
            _ if at_most(greatest, lower) => self.force(row, Status::AtLower),
            (.., 2) if self.is_fixed(row) => self.eliminate_doubleton(row),
            _ => {}
        }
    }

    /// Narrows the limits of `item` to `range`, and tells which of them now come from it.
    pub(super) fn narrow(&mut self, item: usize, range: (f64, f64)) -> Origin {
        let (lower, upper) = (self.lower[item], self.upper[item]);
        let origin = Origin { lower: !at_most(range.0, lower), upper: !at_most(upper, range.1) };
        let lower = if origin.lower { range.0.min(upper) } else { lower };
        let upper = if origin.upper { range.1.max(lower) } else { upper };
        if origin.lower || origin.upper {
            let meeting = if origin.lower { upper } else { lower };
            if at_most(upper, lower) {
                self.set_limits(item, meeting, meeting)
            } else {
                self.set_limits(item, lower, upper)
            }
        }
        origin
    }

    fn turn_into_bounds(&mut self, row: usize) {
        let Some((column, coefficient)) = self.line(row).next() else { return };
        self.remove(row);
        let origin = self.narrow(column, scaled_range(1.0 / coefficient, self.lower[row], self.upper[row]));
        self.record(Step::LimitsMoved { from: row, to: column, factor: coefficient, origin, link: None });
    }

    /// The row can only be met at one side, with every column at a bound.
    fn force(&mut self, row: usize, side: Status) {
        self.record_with_line(Step::Forcing { row, side }, row);
        let terms: Vec<_> = self.line(row).collect();
        self.remove(row);
        for (column, coefficient) in terms {
            self.fix(
                column,
                if (coefficient > 0.0) == (side == Status::AtUpper) { Status::AtLower } else { Status::AtUpper },
            );
        }
    }

    /// In `a x + b y = side`, the bounds of `x` move to `y`, which leaves `x` free to be substituted.
    fn eliminate_doubleton(&mut self, row: usize) {
        /// A pivot this much smaller than the other coefficient would blow up the rows it is added to.
        const LEAST_RATIO: f64 = 1e-3;
        let mut terms = self.line(row);
        let (Some(mut gone), Some(mut kept)) = (terms.next(), terms.next()) else { return };
        drop(terms);
        if self.counts[gone.0] > self.counts[kept.0] {
            std::mem::swap(&mut gone, &mut kept);
        }
        if gone.1.abs() < LEAST_RATIO * kept.1.abs() {
            std::mem::swap(&mut gone, &mut kept);
        }
        let (least, greatest) = self.term_range(gone.0, gone.1);
        let origin =
            self.narrow(kept.0, scaled_range(1.0 / kept.1, self.lower[row] - greatest, self.lower[row] - least));
        self.record(Step::LimitsMoved {
            from: gone.0,
            to: kept.0,
            factor: -kept.1 / gone.1,
            origin,
            link: Some((row, kept.1)),
        });
        self.substitute(row, gone.0, gone.1);
    }
}
