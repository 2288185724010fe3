//! Gomory's mixed-integer cuts: the rounding of the sum of rows that makes up a row of the tableau.

use super::Scene;
use super::sum::Sum;
use crate::control::Monitor;
use crate::integer::safe::Cut;
use crate::proof::{Limit, Status};
use crate::revised::Simplex;

const MOST_ROWS: usize = 200;
/// A round reads at most this many coefficients, and the matrix a few times more.
const WORK: usize = 200_000;
/// A variable nearer than this to a whole number gives a badly scaled cut.
const LEAST_FRACTION: f64 = 0.01;
/// A multiplier below this share of the largest is rounding noise.
const NOISE: f64 = 1e-11;

pub(super) fn separate(
    scene: &Scene<'_>,
    simplex: &mut Simplex,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let (program, rows) = (scene.program, &scene.program.problem.rows);
    let fraction = |index: usize| scene.fraction(index);
    let is_candidate = |&index: &usize| {
        program.is_integer[index] && simplex.statuses()[index] == Status::Basic && fraction(index) > LEAST_FRACTION
    };
    let mut candidates: Vec<_> = (0..scene.values.len()).filter(is_candidate).collect();
    candidates.sort_by(|&left, &right| fraction(right).total_cmp(&fraction(left)));
    candidates.truncate(MOST_ROWS);
    let mut sums = Vec::new();
    for index in candidates {
        monitor.poll()?;
        let mut multipliers = simplex.inverse_row(index);
        let largest = multipliers.iter().map(|entry| entry.1.abs()).fold(0.0, f64::max);
        multipliers.retain(|entry| entry.1.abs() > NOISE * largest);
        sums.push((multipliers.iter().map(|entry| rows.line(entry.0).len()).sum::<usize>(), multipliers));
    }
    sums.sort_by_key(|(length, _)| *length);
    let mut allowance = WORK + 4 * rows.nonzeros();
    for (length, multipliers) in sums {
        monitor.poll()?;
        let Some(left) = allowance.checked_sub(length) else { break };
        allowance = left;
        cuts.extend(scene.cut_from(&multipliers, sum));
    }
    Ok(())
}
