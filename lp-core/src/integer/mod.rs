//! Branch and bound with exact results.
//!
//! The model becomes a [`Program`](program::Program), which `unbounded` makes finite to search and `presolve` shrinks,
//! both in exact arithmetic. The search itself runs in floating point wherever `safe` can bound the rounding errors,
//! and falls back on the exact step where it cannot. `verdict` puts what was found to the checker.

mod exact_search;
mod ledger;
mod presolve;
mod program;
mod start;
mod task;
mod unbounded;
mod verdict;

pub(crate) use verdict::solve;

use self::ledger::Ledger;
use self::program::Program;
use self::task::{Findings, Task};
use crate::control::Monitor;

/// Presolves and searches a program whose relaxation is not unbounded.
fn minimize(program: Program, task: &Task, monitor: &mut Monitor<'_>) -> Findings {
    let (reduced, postsolve) = match presolve::reduce(program, monitor) {
        Ok(Some(presolved)) => presolved,
        Ok(None) => return Findings::NOTHING,
        Err(limit) => return Findings::halted(limit.into(), task),
    };
    let mut ledger = Ledger::new(&reduced, task);
    let ending = exact_search::run(&reduced, &mut ledger, monitor);
    let mut findings = ledger.close(ending);
    if let Some(best) = &mut findings.best {
        best.values = postsolve.restore(&best.values);
    }
    findings
}
