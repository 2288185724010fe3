//! Gomory's mixed-integer cuts: the rounding of the sum of rows that makes up a row of the tableau.

use super::Round;
use super::sum::Sum;
use crate::control::{Monitor, Work};
use crate::integer::relaxation::Relaxation;
use crate::integer::safe::Cut;
use crate::number::Sorting;
use crate::proof::{Limit, Status};

const MOST_ROWS: usize = 200;
/// A round reads at most this many coefficients, and the matrix a few times more.
const WORK: usize = 100_000;
/// A variable nearer than this to a whole number gives a badly scaled cut.
const LEAST_FRACTION: f64 = 0.01;
/// A multiplier below this share of the largest is rounding noise.
const NOISE: f64 = 1e-11;

pub(super) fn separate(
    round: &Round<'_>,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    for multipliers in round.tableau {
        monitor.poll()?;
        cuts.extend(round.cut_from(multipliers, sum));
    }
    Ok(())
}

/// The multipliers that give the shortest rows of the most fractional basic variables.
pub(super) fn tableau_rows(
    relaxation: &mut Relaxation,
    values: &[f64],
    monitor: &mut Monitor<'_>,
) -> Result<Vec<Vec<(usize, f64)>>, Limit> {
    let Relaxation { rounded: program, simplex, .. } = relaxation;
    let rows = &program.problem.rows;
    let fraction = |index: usize| (values[index] - values[index].round()).abs();
    let is_candidate = |&index: &usize| {
        program.is_integer[index] && simplex.statuses()[index] == Status::Basic && fraction(index) > LEAST_FRACTION
    };
    let mut candidates: Vec<_> = (0..values.len()).filter(is_candidate).collect();
    candidates.order_by(|&left, &right| fraction(right).total_cmp(&fraction(left)));
    candidates.truncate(MOST_ROWS);
    let mut sums = Vec::new();
    for index in candidates {
        monitor.poll()?;
        let mut multipliers = simplex.inverse_row(index);
        monitor.charge(Work::Operations, rows.lines() + 10 * multipliers.len());
        let largest = multipliers.iter().map(|entry| entry.1.abs()).fold(0.0, f64::max);
        multipliers.retain(|entry| entry.1.abs() > NOISE * largest);
        sums.push((multipliers.iter().map(|entry| rows.line(entry.0).len()).sum::<usize>(), multipliers));
    }
    sums.order_by_key(|(length, _)| *length);
    let mut allowance = WORK + 3 * rows.nonzeros();
    let affordable = sums.into_iter().map_while(|(length, multipliers)| {
        allowance = allowance.checked_sub(length)?;
        Some(multipliers)
    });
    Ok(affordable.collect())
}
