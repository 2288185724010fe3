//! Cutting planes at the root. Plain floating point chooses them; directed rounding or whole numbers derive them.
//!
//! `aggregation` and `gomory` pick sums of rows, `knapsack` rewrites a sum over non-negative variables, and `rounding`
//! and `cover` find a cut for it. `clique` and `links` use what probing has learnt. `pool` picks the cuts worth adding.

mod aggregation;
mod clique;
mod cover;
mod gomory;
mod knapsack;
mod links;
mod pool;
mod rounding;
mod sum;
#[cfg(test)]
mod tests;

pub(super) use pool::Pool;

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
    aggregation::separate(&scene, &mut sum, &mut cuts, monitor)?;
    gomory::separate(&scene, simplex, &mut sum, &mut cuts, monitor)?;
    Ok(cuts)
}

impl Scene<'_> {
    /// The better of a rounding cut and a cover cut for a sum of rows, if the point violates it.
    fn cut_from(&self, rows: &[(usize, f64)], sum: &mut Sum) -> Option<Cut> {
        let knapsack = knapsack::Knapsack::of(rows, self, sum)?;
        let found = [cover::lifted(&knapsack), rounding::best(knapsack)];
        let cuts = found.into_iter().filter_map(|inequality| inequality?.to_cut(self, sum));
        let rated = cuts.map(|cut| (pool::efficacy(&cut, self.values), cut)).filter(|rated| rated.0 > LEAST_EFFICACY);
        Some(rated.reduce(|cover, rounding| if rounding.0 > 1.001 * cover.0 { rounding } else { cover })?.1)
    }

    /// Whether a row's upper side is the nearer one, and the distance to that side.
    fn nearer_side(&self, row: usize) -> (bool, f64) {
        let activity = self.values[self.program.variable_count() + row];
        let (below, above) = (activity - self.program.side(row, false), self.program.side(row, true) - activity);
        (above <= below, above.min(below).max(0.0))
    }
}
