//! Cutting planes at the root. Plain floating point chooses them; directed rounding or whole numbers derive them.
//!
//! `aggregation`, `demand` and `gomory` pick sums of rows, `knapsack` rewrites a sum over non-negative variables, and
//! `rounding`, `cover` and `capping` find a cut for it. `clique` and `links` use what probing has learnt. `pool` picks the
//! cuts worth adding.

mod aggregation;
mod capping;
mod clique;
mod cover;
mod demand;
mod gomory;
mod knapsack;
mod links;
mod pool;
mod rounding;
mod sum;
mod supply;
#[cfg(test)]
mod tests;

pub(super) use pool::Pool;

use self::knapsack::Knapsack;
use self::links::Links;
use self::sum::Sum;
use super::probing::Implications;
use super::relaxation::Relaxation;
use super::safe::{Bounds, Cut, Rounded};
use crate::control::Monitor;
use crate::proof::Limit;

/// A value or a distance below this counts as zero when cuts are chosen.
const NEGLIGIBLE: f64 = 1e-6;
/// A cut must pass the point by this distance.
const LEAST_EFFICACY: f64 = 1e-5;

/// The point to cut off, and all that is known to hold.
struct Scene<'a> {
    program: &'a Rounded,
    bounds: &'a Bounds,
    /// Each variable's value, then each row's activity.
    values: &'a [f64],
    links: &'a Links,
}

/// Cuts that the relaxation's optimum, `values`, violates. The bounds must be the root's.
pub(super) fn separate(
    relaxation: &mut Relaxation,
    values: &[f64],
    bounds: &mut Bounds,
    implications: &mut Implications,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<Cut>, Limit> {
    let Relaxation { rounded: program, simplex, integers } = relaxation;
    let mut cuts = clique::separate(integers, values, bounds, implications, monitor)?;
    let links = Links::tightest(program, bounds, implications, values);
    cuts.extend(links.violated(values));
    let (scene, mut sum) = (Scene { program, bounds, values, links: &links }, Sum::new(program.variable_count()));
    demand::separate(&scene, &mut sum, &mut cuts, monitor)?;
    aggregation::separate(&scene, &mut sum, &mut cuts, monitor)?;
    gomory::separate(&scene, simplex, &mut sum, &mut cuts, monitor)?;
    Ok(cuts)
}

/// The terms, in ascending order, with a multiple of a row added and without those that cancel.
fn added(terms: &[(usize, f64)], row: impl Iterator<Item = (usize, f64)>, factor: f64) -> Vec<(usize, f64)> {
    let mut terms: Vec<_> = terms.iter().copied().chain(row.map(|term| (term.0, factor * term.1))).collect();
    terms.sort_by_key(|term| term.0);
    let merged = terms.chunk_by(|left, right| left.0 == right.0);
    let merged = merged.map(|same| (same[0].0, same.iter().map(|term| term.1).sum::<f64>()));
    merged.filter(|term| term.1.abs() > 1e-9).collect()
}

impl Scene<'_> {
    /// A cut for a sum of rows, with each continuous variable measured from its nearest limit.
    fn cut_from(&self, rows: &[(usize, f64)], sum: &mut Sum) -> Option<Cut> {
        self.best_cut(
            Knapsack::of(&Cut::default(), rows, self, sum, |variable, value| self.anchor(variable, value))?,
            sum,
        )
    }

    /// The deepest cut of three kinds, if the point violates it.
    fn best_cut(&self, knapsack: Knapsack, sum: &mut Sum) -> Option<Cut> {
        if knapsack.integers.iter().all(|item| item.value <= NEGLIGIBLE) {
            return None;
        }
        let capped = capping::capped(&knapsack).filter(|cut| cut.activity() > cut.capacity + NEGLIGIBLE);
        let found = [cover::lifted(&knapsack), capped, rounding::best(knapsack)];
        let cuts = found.into_iter().filter_map(|inequality| inequality?.to_cut(self, sum));
        let rated = cuts.map(|cut| (pool::efficacy(&cut, self.values), cut)).filter(|rated| rated.0 > LEAST_EFFICACY);
        Some(rated.reduce(|best, other| if other.0 > 1.001 * best.0 { other } else { best })?.1)
    }

    /// The distance from a variable's value, or a row's activity, to a whole number.
    fn fraction(&self, index: usize) -> f64 {
        (self.values[index] - self.values[index].round()).abs()
    }

    /// Whether one of a variable's links hangs on an integer variable that is not whole.
    fn has_fractional_control(&self, variable: usize) -> bool {
        let mut links = [false, true].into_iter().filter_map(|upper| self.links.of(variable, upper));
        links.any(|link| self.fraction(link.control) > NEGLIGIBLE)
    }

    /// Whether a row's upper side is the nearer one, and the distance to that side.
    fn nearer_side(&self, row: usize) -> (bool, f64) {
        let activity = self.values[self.program.variable_count() + row];
        let (below, above) = (activity - self.program.side(row, false), self.program.side(row, true) - activity);
        (above <= below, above.min(below).max(0.0))
    }
}
