//! Independent components: parts of a program that share no row. Each small one is solved by itself and fixed.

use super::program::{Line, Program, Range};
use super::task::{Halt, Task};
use crate::control::{Monitor, Work};
use crate::number::Sorting;
use crate::revised::DisjointSets;

/// A component that needs more than this many passes over the whole program stays in it.
const PASSES: u64 = 20_000;

pub(super) enum Split {
    /// Nothing has changed.
    Whole,
    Fixed,
    Infeasible,
}

/// Fixes the variables of the components that are solved soon, all but the largest.
pub(super) fn solve_small(program: &mut Program, task: &Task, monitor: &mut Monitor<'_>) -> Result<Split, Halt> {
    let mut parts = components(program);
    parts.order_by_key(|part| part.variables.len());
    let allowance = PASSES * program.rows.iter().map(|row| 1 + row.terms.len() as u64).sum::<u64>();
    let (mut split, mut places) = (Split::Whole, vec![0; program.columns.len()]);
    parts.pop();
    for Component { variables, rows } in parts.into_iter().filter(|part| !part.rows.is_empty()) {
        variables.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let renumbered = |Line { terms, range }: &Line| Line {
            terms: terms.iter().map(|(variable, value)| (places[*variable], value.clone())).collect(),
            range: range.clone(),
        };
        let columns = variables.iter().map(|&variable| program.columns[variable].clone()).collect();
        let part = Program {
            columns,
            rows: rows.iter().map(|&row| renumbered(&program.rows[row])).collect(),
            ..Program::default()
        };
        let search = |monitor: &mut Monitor<'_>| {
            let findings = super::minimize(part, &task.for_component(), monitor);
            findings.ending.map(|()| findings.best)
        };
        match monitor.within(Work::Operations, allowance, search) {
            None | Some(Err(Halt::NodeLimit)) => break,
            Some(Err(halt)) => return Err(halt),
            Some(Ok(None)) => return Ok(Split::Infeasible),
            Some(Ok(Some(best))) => {
                variables
                    .iter()
                    .zip(best.values)
                    .for_each(|(&variable, value)| program.columns[variable].range = Range::only(value));
                // Values from floating point would miss these rows by a hair.
                rows.iter().for_each(|&row| program.rows[row] = Line::default());
                split = Split::Fixed;
            }
        }
    }
    Ok(split)
}

#[derive(Default)]
struct Component {
    /// In ascending order.
    variables: Vec<usize>,
    rows: Vec<usize>,
}

fn components(program: &Program) -> Vec<Component> {
    let mut sets = DisjointSets::new(program.columns.len());
    program.rows.iter().flat_map(|row| row.terms.windows(2)).for_each(|pair| sets.join(pair[0].0, pair[1].0));
    let mut parts: Vec<_> = program.columns.iter().map(|_| Component::default()).collect();
    (0..parts.len()).for_each(|variable| parts[sets.leader(variable)].variables.push(variable));
    for (index, row) in program.rows.iter().enumerate().filter(|(_, row)| !row.terms.is_empty()) {
        parts[sets.leader(row.terms[0].0)].rows.push(index);
    }
    parts.retain(|part| !part.variables.is_empty());
    parts
}
