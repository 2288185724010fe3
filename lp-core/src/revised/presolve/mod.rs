//! Presolve: removing the rows and columns whose part in the optimum can be worked out beforehand.
//!
//! Postsolve gives a basis of the problem as it was, from which the simplex starts again. So a wrong reduction can
//! cost pivots but never the answer, and a contradiction is simply left for the simplex to find and prove.

mod columns;
mod dominance;
mod parallel;
mod postsolve;
mod rows;
mod substitution;
#[cfg(test)]
mod tests;
mod workspace;

use self::postsolve::Postsolve;
use self::workspace::Workspace;
use super::Problem;
use super::activity::{self, scaled_range};
use crate::control::Monitor;
use crate::proof::Limit;

/// Bounds that differ by less, relative to their size, are taken to be equal.
const TOLERANCE: f64 = 1e-9;
/// A round that removes less than this share of the problem is the last.
const WORTHWHILE_SHARE: f64 = 0.005;

/// The reduced problem and the way back; `None` if nothing was removed.
pub(super) fn reduce(problem: &Problem, monitor: &mut Monitor<'_>) -> Result<Option<(Problem, Postsolve)>, Limit> {
    let mut workspace = Workspace::new(problem);
    loop {
        let before = workspace.size();
        workspace.cascade(monitor)?;
        workspace.substitute_implied_free_columns();
        workspace.cascade(monitor)?;
        workspace.fix_dominated_columns();
        workspace.merge_parallel_rows();
        if (before - workspace.size()) as f64 <= WORTHWHILE_SHARE * before as f64 {
            break;
        }
    }
    workspace.absorb_slack_columns();
    workspace.cascade(monitor)?;
    Ok((workspace.size() < problem.costs.len()).then(|| workspace.finish()))
}

impl Workspace {
    /// Applies the cheap reductions to the rows and columns that changed, until none does.
    fn cascade(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        loop {
            monitor.poll()?;
            let changed = self.take_changed();
            if changed.is_empty() {
                return Ok(());
            }
            for item in changed {
                self.acknowledge(item);
                match item.checked_sub(self.first_row) {
                    _ if !self.is_present[item] || self.is_exhausted() => {}
                    Some(_) => self.reduce_row(item),
                    None => self.reduce_column(item),
                }
            }
        }
    }
}

/// Whether `left <= right`, up to the tolerance.
#[inline]
fn at_most(left: f64, right: f64) -> bool {
    left <= right || left - right < TOLERANCE * (1.0 + left.abs().min(right.abs()))
}
