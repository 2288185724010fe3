//! A proof in which every node is solved exactly, for programs whose numbers floating point cannot hold, or in which
//! branching on single variables would not end.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::Stop;
use super::goal::{Goal, Premises};
use super::log::Log;
use super::sums::Stated;
use crate::control::Monitor;
use crate::exact;
use crate::integer::incumbent::Incumbent;
use crate::integer::program::{Line, Point, Program, Range, evaluate};
use crate::integer::task::Halt;
use crate::integer::unbounded::{bounded_combinations, has_wide_integer};
use crate::number::{Rational, ScaledVector};
use crate::proof::check::Rejection;
use crate::proof::tree::{Case, Inequality, whole_terms};
use crate::proof::{Basis, Verdict};

/// The exact duals of a relaxation, or the multipliers that show it to have no point.
pub(super) struct Solved {
    pub multipliers: ScaledVector,
    pub point: Option<(Point, Basis)>,
}

/// A row on which a node was split, with the limits that this has replaced.
struct Frame {
    row: usize,
    floor: Rational,
    old: [(Option<Rational>, Option<Stated>); 2],
    /// The case below, once it is closed.
    below: Option<Case>,
    assumption: usize,
    basis: Basis,
}

pub(super) fn unclosed() -> Rejection {
    Rejection::new("the exact duals of a leaf do not close it")
}

pub(super) fn solve(program: &Program, start: Option<&Basis>, monitor: &mut Monitor<'_>) -> Result<Solved, Halt> {
    let model = program.relaxation();
    let start = start.and_then(|basis| basis.carried_to(&model));
    match exact::solve(&model, start.as_ref(), monitor)?.into_verdict() {
        Verdict::Optimal { point, duals, basis } => {
            Ok(Solved { multipliers: duals.to_scaled(), point: Some((program.point(&point), basis)) })
        }
        Verdict::Infeasible { multipliers } => Ok(Solved { multipliers: multipliers.to_scaled(), point: None }),
        Verdict::Unbounded { .. } => Err(Halt::Unbounded),
    }
}

/// The nonzero multipliers, each with the limit that it takes.
pub(super) fn stated(
    multipliers: ScaledVector,
    limit: impl Fn(usize, bool) -> Option<Stated>,
) -> (Vec<Stated>, ScaledVector) {
    let nonzero = multipliers.numerators.into_iter().enumerate().filter(|entry| !entry.1.is_zero());
    let (parts, numerators) = nonzero.filter_map(|(row, value)| Some((limit(row, value < IBig::ZERO)?, value))).unzip();
    (parts, ScaledVector { numerators, denominator: multipliers.denominator })
}

/// Returns the step that closes the root.
pub(super) fn close(
    premises: &Premises,
    goal: &Goal,
    incumbent: &mut Incumbent,
    log: &mut Log<'_>,
    monitor: &mut Monitor<'_>,
) -> Result<usize, Stop> {
    let (mut local, count) = (premises.program.clone(), premises.program.columns.len());
    // Each sum that may be branched on gets a row without limits. Those that are sure to be bounded come first.
    let preferred = if has_wide_integer(&local) { bounded_combinations(&local, monitor)? } else { Vec::new() };
    let singles: Vec<_> = local.integers().map(|index| vec![(index, Rational::ONE)]).collect();
    let ends = [local.rows.len(), local.rows.len() + preferred.len()];
    local.rows.extend(preferred.into_iter().chain(singles).map(|terms| Line { terms, range: Range::default() }));
    let (mut limits, mut frames) = (premises.limits.clone(), Vec::<Frame>::new());
    limits.resize(count + local.rows.len(), [None, None]);
    loop {
        incumbent.count_node(frames.len() * (size_of::<Frame>() + limits.len()), monitor)?;
        let Solved { multipliers, point } = solve(&local, frames.last().map(|frame| &frame.basis), monitor)?;
        let has_point = point.is_some();
        if let Some((point, basis)) = point.filter(|(point, _)| incumbent.admits(&point.objective)) {
            let most_fractional = |rows: std::ops::Range<usize>| {
                let levels = rows.map(|row| (row, evaluate(&local.rows[row].terms, &point.values)));
                levels
                    .filter(|(_, level)| !level.is_integer())
                    .max_by_key(|(_, level)| (level - level.floor()).min(level.ceil() - level))
            };
            let fractional = most_fractional(ends[0]..ends[1]).or_else(|| most_fractional(ends[1]..local.rows.len()));
            let Some((row, floor)) = fractional.map(|(row, level)| (row, level.floor())) else {
                return Err(Stop::BetterPoint(point));
            };
            let (line, own) = (&mut local.rows[row], &mut limits[count + row]);
            let old = [false, true].map(|upper| (line.range.end(upper).cloned(), own[usize::from(upper)].clone()));
            let assumption = assume(line, own, true, floor.clone(), log)?;
            frames.push(Frame { row, floor, old, below: None, assumption, basis });
            continue;
        }
        let multipliers = stated(multipliers, |row, upper| limits[count + row][usize::from(upper)].clone());
        let with_step = |(variable, residual): (u32, IBig)| {
            Some((limits[variable as usize][usize::from(residual < IBig::ZERO)].as_ref()?.step, residual))
        };
        let bounds = |_: &mut Log<'_>, residuals: Vec<(u32, IBig)>| Ok(residuals.into_iter().map(with_step).collect());
        let mut closed = goal.close(log, multipliers, has_point, bounds)?.ok_or_else(unclosed)?;
        loop {
            let Some(frame) = frames.pop() else { return Ok(closed) };
            let (line, own) = (&mut local.rows[frame.row], &mut limits[count + frame.row]);
            [(line.range.lower, own[0]), (line.range.upper, own[1])] = frame.old.clone();
            let case = Case { consequence: closed, assumption: frame.assumption };
            if let Some(below) = frame.below {
                closed = log.join(goal.claim.clone(), [below, case])?;
                continue;
            }
            let assumption = assume(line, own, false, &frame.floor + 1, log)?;
            frames.push(Frame { below: Some(case), assumption, ..frame });
            break;
        }
    }
}

/// Limits a row of whole terms.
fn assume(
    line: &mut Line,
    limits: &mut [Option<Stated>; 2],
    upper: bool,
    side: Rational,
    log: &mut Log<'_>,
) -> Result<usize, Rejection> {
    let (terms, _) = whole_terms(line.terms.iter().map(|term| (term.0, &term.1)));
    let step = log.assume(Inequality {
        terms,
        relation: if upper { Ordering::Less } else { Ordering::Greater },
        side: side.clone(),
    })?;
    (*line.range.end_mut(upper), limits[usize::from(upper)]) = (Some(side), Some(Stated::as_is(step)));
    Ok(step)
}
