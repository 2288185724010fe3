//! Symmetry: permutations of the variables that turn the program into itself, and rows that leave one of each set of
//! equivalent points.
//!
//! If some symmetry takes each variable of an orbit to its leader, the leader may be asked to be the greatest. That goes on
//! with the symmetries that keep the leaders in place: Schreier-Sims cuts (Liberti and Ostrowski, 2014; Salvagnin, 2018).
//! Where the leader and another variable cannot both be 1, the other is simply 0. On interchangeable colours or bins this
//! gives the fixings of a partitioning orbitope (Kaibel and Pfetsch, 2008).

mod graph;
mod partition;
#[cfg(test)]
mod tests;

use self::graph::Graph;
use self::partition::Partition;
use super::domain::{Change, Domain};
use super::program::{Line, Program, Range};
use super::safe::Rounded;
use crate::control::{Monitor, Work};
use crate::number::{Rational, Sorting};
use crate::proof::Limit;

/// The search for symmetries may read the graph this many times, within these totals.
const PASSES: usize = 600;
const WORK: [usize; 2] = [1_000_000, 50_000_000];
/// Rows that order variables hinder the heuristics, so there are no more than this.
const MOST_ROWS: usize = 200;
/// The leaders of this many classes are tried for the fixings that they would bring.
const CANDIDATES: usize = 50;

/// Narrows the program to a part that has a point equivalent to each of its own. Says whether it has changed.
pub(super) fn break_symmetry(program: &mut Program, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
    let graph = Graph::of(program);
    let mut partition = Partition::equitable(&graph);
    let is_binary = |variable: usize| program.columns[variable].is_binary();
    if !partition.open_cells().any(|cell| (cell[0] as usize) < program.columns.len() && is_binary(cell[0] as usize)) {
        return Ok(false);
    }
    let Some(rounded) = Rounded::of(program) else { return Ok(false) };
    let (mut domain, mut has_changed) = (Domain::new(program, &rounded), false);
    let most_rows = program.rows.len() + MOST_ROWS;
    let mut left = (PASSES * graph.size()).clamp(WORK[0], WORK[1]);
    while domain.return_to_root()
        && let Some((leader, excluded)) = next_leader(&partition, &rounded, &mut domain)
    {
        let before = left;
        let orbit = partition.orbit(leader, &graph, &mut left, monitor)?;
        monitor.charge(Work::Operations, 4 * (before - left));
        for other in orbit.into_iter().filter(|&other| other != leader) {
            has_changed |= excluded.contains(&other) || program.rows.len() < most_rows;
            if excluded.contains(&other) {
                program.columns[other].range.upper = Some(Rational::ZERO);
                domain.impose(Change::new(other, true, 0.0), super::domain::Reason::Given(0));
            } else if program.rows.len() < most_rows {
                let mut terms = vec![(leader, -Rational::ONE), (other, Rational::ONE)];
                terms.order_by_key(|term| term.0);
                program.rows.push(Line { terms, range: Range { lower: None, upper: Some(Rational::ZERO) } });
            }
        }
        if left == 0 {
            break;
        }
        partition.individualize(leader, &graph);
    }
    Ok(has_changed)
}

/// A binary variable that may have an orbit, with those of its class that cannot be 1 if it is.
///
/// It is the one that excludes the largest share of what is left of its class, then the most variables in all.
fn next_leader(partition: &Partition, rounded: &Rounded, domain: &mut Domain) -> Option<(usize, Vec<usize>)> {
    let weight = |variable: usize| rounded.column_lengths[variable];
    let firsts = partition.open_cells().filter_map(|cell| cell.iter().min().map(|&first| first as usize));
    let mut leaders: Vec<_> =
        firsts.filter(|&first| first < rounded.variable_count() && domain.is_binary(first)).collect();
    leaders.order_by_key(|&leader| (partition.cell(leader).len(), std::cmp::Reverse(weight(leader)), leader));
    let rated = leaders.into_iter().take(CANDIDATES).map(|leader| {
        let mark = domain.mark();
        domain.decide(Change::new(leader, false, 1.0));
        let has_points = domain.propagate();
        let members = partition.cell(leader).iter().map(|&member| member as usize);
        let excluded: Vec<_> = members.filter(|&member| has_points && domain.of(member)[1] == 0.0).collect();
        let inferences = domain.mark() - mark;
        domain.undo_to(mark);
        let open = partition.cell(leader).len() - 1;
        // A leader that is forced once the rest of its class is gone decides most.
        for &member in &excluded {
            domain.decide(Change::new(member, true, 0.0));
        }
        let is_forced = domain.propagate() && domain.is_fixed(leader);
        domain.undo_to(mark);
        ((is_forced, excluded.len() * 100 / open, inferences, std::cmp::Reverse(leader)), excluded)
    });
    rated.max_by_key(|rated| rated.0).map(|((.., leader), excluded)| (leader.0, excluded))
}
