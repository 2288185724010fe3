//! A gap at the root that is too small for floating point to see beside the objective.
//!
//! The exact duals fix all that would cost more than the gap, and make equalities of the rows whose slack would. Multiples of
//! equalities are then taken out of the objective. What is left of it is as small as the gap, and the search starts again.

use super::{Context, Ending};
use crate::exact::{self, view};
use crate::integer::program::Range;
use crate::integer::relaxation::{Relaxed, within};
use crate::integer::task::{Accuracy, Halt};
use crate::proof::{Status, Verdict};

const INVISIBLE: f64 = 1e-9;

/// `None` if the gap is wider, or rests on cuts. No decision may be in force.
pub(super) fn attempt(context: &mut Context<'_, '_>, relaxed: &Relaxed) -> Result<Option<Ending>, Halt> {
    let cutoff = context.cutoff;
    let is_tie = cutoff.likely < cutoff.safe && cutoff.safe - relaxed.objective <= INVISIBLE * cutoff.safe.abs();
    let is_wanted = context.incumbent.accuracy() == Accuracy::Exact && context.incumbent.may_restart();
    let Some((most, _)) = context.incumbent.most_wanted().filter(|_| is_tie && is_wanted) else { return Ok(None) };
    if !context.monitor.options().uses("recentring") {
        return Ok(None);
    }
    let mut program = within(context.program, &context.domain);
    let (model, mut start) = (program.relaxation(), context.relaxation.simplex.basis());
    let has_cuts =
        start.statuses.drain(program.columns.len() + program.rows.len()..).any(|status| status != Status::Basic);
    let (point, duals) = match exact::solve(&model, Some(&start).filter(|_| !has_cuts), context.monitor)?.into_verdict()
    {
        Verdict::Optimal { point, duals, .. } => (program.point(&point), duals.to_scaled()),
        Verdict::Infeasible { .. } => return Ok(Some(Ending::Complete)),
        Verdict::Unbounded { .. } => return Err(Halt::Unbounded),
    };
    if !context.incumbent.admits(&point.objective) {
        return Ok(Some(Ending::Complete));
    }
    let gap = most + &program.constant - point.objective;
    if gap.to_f64() > INVISIBLE * cutoff.safe.abs() {
        return Ok(None);
    }
    let (rates, scale) =
        (view::reduced_costs(&model, &model.costs().iter().collect::<Vec<_>>(), &duals), view::scale_of(&duals));
    let (of_variables, of_rows) = rates.split_at(program.columns.len());
    for (column, (rate, value)) in program.columns.iter_mut().zip(of_variables.iter().zip(point.values)) {
        if column.is_integer && rate.abs() > &gap * &scale {
            column.range = Range::only(value);
        }
    }
    for (row, dual) in of_rows.iter().map(|rate| rate / &scale).enumerate().filter(|(_, dual)| !dual.is_zero()) {
        let (step, line) = (program.step_of(&program.rows[row].terms), &mut program.rows[row]);
        let Some(side) = line.range.end(dual.is_negative()).cloned() else { continue };
        if line.range.fixed_value().is_some()
            || step.is_some_and(|step| (&side / &step).is_integer() && step * dual.abs() > gap)
        {
            line.terms.iter().for_each(|(variable, value)| program.columns[*variable].cost -= value * &dual);
            program.constant += &side * dual;
            line.range = Range::only(side);
        }
    }
    Ok(Some(Ending::Restart(program)))
}
