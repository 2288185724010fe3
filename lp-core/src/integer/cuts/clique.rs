//! Clique cuts: of literals that exclude each other in pairs, at most one holds.

use super::sum::Sum;
use super::{NEGLIGIBLE, Round};
use crate::control::Monitor;
use crate::integer::probing::Literal;
use crate::integer::safe::Cut;
use crate::number::Sorting;
use crate::proof::Limit;

/// A round reads at most this many implications.
const WORK: usize = 2_000_000;
const LEAST_VIOLATION: f64 = 0.02;

/// Grows a clique greedily from each fractional literal.
pub(super) fn separate(
    round: &Round<'_>,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let Round { values, bounds, implications, .. } = *round;
    let value =
        |literal: Literal| if literal.is_multiple_of(2) { values[literal / 2] } else { 1.0 - values[literal / 2] };
    let is_fractional =
        |&variable: &usize| bounds.is_binary(variable) && (NEGLIGIBLE..1.0 - NEGLIGIBLE).contains(&values[variable]);
    let seeds: Vec<_> = (0..round.program.variable_count())
        .filter(is_fractional)
        .flat_map(|variable| [2 * variable, 2 * variable + 1])
        .collect();
    let (mut is_covered, mut work) = (vec![false; 2 * values.len()], 0);
    for seed in seeds {
        monitor.poll()?;
        if is_covered[seed] || work > WORK {
            continue;
        }
        let mut candidates: Vec<_> = implications.forced_by(seed, bounds).map(|forced| forced ^ 1).collect();
        candidates.order_by(|&left, &right| value(left).total_cmp(&value(right)));
        let (mut clique, mut total) = (vec![seed], value(seed));
        while let Some(next) =
            candidates.pop().filter(|&next| value(next) > NEGLIGIBLE || total > 1.0 + LEAST_VIOLATION)
        {
            work += candidates.len();
            candidates.retain(|&other| {
                other != next ^ 1 && (implications.forces(next, other ^ 1) || implications.forces(other, next ^ 1))
            });
            total += value(next);
            clique.push(next);
        }
        if total > 1.0 + LEAST_VIOLATION {
            clique.sort_unstable();
            clique.iter().for_each(|&literal| is_covered[literal] = true);
            let terms = clique
                .iter()
                .map(|literal| (literal / 2, if literal.is_multiple_of(2) { 1.0 } else { -1.0 }))
                .collect();
            cuts.push(Cut::new(terms, 1.0 - clique.iter().filter(|&literal| literal % 2 == 1).count() as f64));
        }
    }
    sum.work += work;
    Ok(())
}
