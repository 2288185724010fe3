//! Bounds so far out that they stand for none. Branching would crawl towards them, so a search without them goes first.

use super::{PATIENCE, Split, minimize_finitely};
use crate::control::Monitor;
use crate::exact::Failure;
use crate::integer::program::Program;
use crate::integer::task::{Findings, Halt, Task};

const FAR: i64 = 100_000;

/// Like [`crate::integer::minimize`], but it ends whatever bounds are missing, and is not misled by huge ones.
pub(in crate::integer) fn minimize(program: &Program, task: &Task, monitor: &mut Monitor<'_>) -> Findings {
    let (loose, is_harmless) = match loosened(program, monitor) {
        Ok(Some(loosened)) => loosened,
        Ok(None) => return minimize_finitely(program, task, monitor),
        Err(failure) => return Findings::halted(failure.into(), task),
    };
    let mut task = task.clone();
    if is_harmless {
        let first_try = minimize_finitely(program, &Task { patience: Some(PATIENCE), ..task.clone() }, monitor);
        if !matches!(first_try.ending, Err(Halt::OutOfPatience)) {
            return first_try;
        }
    }
    let mut findings = minimize_finitely(&loose, &task, monitor);
    let beyond = findings
        .best
        .take_if(|best| program.columns.iter().zip(&best.values).any(|(column, value)| !column.range.contains(value)));
    let Some(best) = beyond else { return findings };
    // The far bounds matter after all. A limit that ended that search ends this one too, if it applies.
    task.bound = task.bound.max(if findings.ending.is_ok() { Some(best.objective) } else { findings.bound });
    minimize_finitely(program, &task, monitor)
}

/// The program without its far bounds, and whether they do no harm once a point is known: every integer variable is
/// bounded, and the objective limits every direction without them.
///
/// `None` if it has no far bound, or no optimum without them.
fn loosened(program: &Program, monitor: &mut Monitor<'_>) -> Result<Option<(Program, bool)>, Failure> {
    let is_far = |index: usize, upper: bool| {
        program.columns[index].range.end(upper).is_some_and(|end| if upper { *end >= FAR } else { *end <= -FAR })
    };
    let ends = (0..program.columns.len()).flat_map(|index| [(index, false), (index, true)]);
    let far: Vec<_> = ends.filter(|&(index, upper)| is_far(index, upper)).collect();
    let is_wide =
        |index: usize| !program.columns[index].range.is_finite() || is_far(index, false) || is_far(index, true);
    if far.is_empty() || !program.integers().any(is_wide) {
        return Ok(None);
    }
    let mut loose = program.clone();
    far.into_iter().for_each(|(index, upper)| *loose.columns[index].range.end_mut(upper) = None);
    if loose.solve_relaxation(None, monitor)?.is_none() {
        return Ok(None);
    }
    let is_bounded = program.integers().all(|index| program.columns[index].range.is_finite());
    let is_harmless = is_bounded && Split::of(&loose, monitor)?.is_none();
    Ok(Some((loose, is_harmless)))
}
