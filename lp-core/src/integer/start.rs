//! Completing the user's starting values to a point.

use super::program::{Point, Program, Range};
use super::task::{Halt, Purpose, Task};
use crate::control::Monitor;
use crate::model::{Model, printable};
use crate::number::Rational;
use crate::proof::{Refusal, SolveError};

/// The nodes spent on the variables that a start leaves open.
const PATIENCE: u64 = 500;

/// The model's program, with the integer variables fixed that the start names.
pub(super) fn restriction(model: &Model, values: &[(usize, Rational)]) -> Result<Program, SolveError> {
    let mut program = Program::from_model(model);
    for (index, value) in values.iter().filter(|(index, _)| model.domain_at(*index).is_integer()) {
        let range = &mut program.columns[*index].range;
        *range = range.intersection(&Range::only(value.clone())).rounded();
        if range.is_empty() {
            let name = model.variable_name_at(*index);
            let reason =
                format!("the starting point gives `{}` the value {value}, which it cannot take", printable(&name));
            return Err(Refusal::new(reason).into());
        }
    }
    Ok(program)
}

/// The best point of the restriction that a short search finds. A start that is proven to have none is refused.
pub(super) fn complete(restriction: Program, monitor: &mut Monitor<'_>) -> Result<Option<Point>, SolveError> {
    let task = Task { patience: Some(PATIENCE), ..Task::new(Purpose::Guess) };
    let guessed = super::minimize(restriction.clone(), &task, monitor);
    if guessed.best.is_some() || guessed.ending.is_err() {
        // A limit that stopped this search stops the next as well, which reports it.
        return Ok(guessed.best);
    }
    let proven =
        super::minimize(restriction.without_objective(), &Task { purpose: Purpose::Feasibility, ..task }, monitor);
    match (proven.best, proven.ending) {
        (Some(point), _) => Ok(Some(restriction.point_at(point.values))),
        (None, Ok(())) => Err(Refusal::new("no point that meets all rows has the values of the starting point").into()),
        (None, Err(Halt::OutOfPatience | Halt::Failed(_))) => Ok(None),
    }
}
