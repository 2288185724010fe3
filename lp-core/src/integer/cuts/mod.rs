//! Cutting planes. Plain floating point chooses them; directed rounding or whole numbers derive them.
//!
//! `aggregation`, `flow_cover`, `zero_half` and `gomory` pick sums of rows, `knapsack` rewrites a sum over non-negative
//! variables, and `mir`, `cover` and `coefficient_reduction` find a cut for it. `clique` and `variable_bounds` use what
//! probing has learnt. `pool` picks the cuts worth adding.

mod aggregation;
mod clique;
mod coefficient_reduction;
mod cover;
mod flow_cover;
mod gomory;
mod inflow;
mod knapsack;
mod mir;
mod origin;
mod pool;
mod separators;
mod sum;
#[cfg(test)]
mod tests;
mod variable_bounds;
mod zero_half;

pub(super) use self::origin::{Premise, Split};
pub(super) use self::separators::{Rounds, Separators};

use self::knapsack::Knapsack;
use self::sum::Sum;
use self::variable_bounds::VariableBounds;
use super::domain::Bounds;
use super::probing::Implications;
use super::safe::{Cut, Rounded};
use crate::number::Sorting;

/// A value or a distance below this counts as zero when cuts are chosen.
const NEGLIGIBLE: f64 = 1e-6;
/// A cut must pass the point by this distance.
const LEAST_EFFICACY: f64 = 1e-5;

/// The point to cut off, and all that is known to hold.
struct Round<'a> {
    program: &'a Rounded,
    bounds: &'a Bounds,
    /// Each variable's value, then each row's activity.
    values: &'a [f64],
    variable_bounds: &'a VariableBounds,
    implications: &'a Implications,
    /// The multipliers that give the rows of the tableau that are worth rounding.
    tableau: &'a [Vec<(usize, f64)>],
    keeps_origins: bool,
    /// The row at which a separator that may not get through all of them begins.
    first_row: usize,
}

/// The terms, in ascending order, with a multiple of a row added and without those that cancel.
fn added(terms: &[(usize, f64)], row: impl Iterator<Item = (usize, f64)>, factor: f64) -> Vec<(usize, f64)> {
    let mut terms: Vec<_> = terms.iter().copied().chain(row.map(|term| (term.0, factor * term.1))).collect();
    terms.order_by_key(|term| term.0);
    let merged = terms.chunk_by(|left, right| left.0 == right.0);
    let merged = merged.map(|same| (same[0].0, same.iter().map(|term| term.1).sum::<f64>()));
    merged.filter(|term| term.1.abs() > 1e-9).collect()
}

/// The multipliers times a small number that makes them whole but for noise, and that number. Their sums are exact.
fn whole_multiple(rows: &[(usize, f64)]) -> Option<(Vec<(usize, f64)>, f64)> {
    const LARGEST: f64 = 1e5;
    const NOISE: f64 = 1e-10;
    let mut common = 1.0;
    for &(_, factor) in rows {
        // The denominators of a continued fraction's convergents.
        let (value, mut bottoms) = (factor * common, [0.0, 1.0]);
        let mut rest = value - value.floor();
        while (value * bottoms[1] - (value * bottoms[1]).round()).abs() > NOISE * common * bottoms[1] {
            let whole = rest.recip().floor();
            (bottoms, rest) = ([bottoms[1], whole * bottoms[1] + bottoms[0]], rest.recip() - whole);
            (common * bottoms[1] <= LARGEST).then_some(())?;
        }
        common *= bottoms[1];
    }
    Some((
        rows.iter().map(|&(row, factor)| (row, (factor * common).round())).filter(|row| row.1 != 0.0).collect(),
        common,
    ))
}

impl Round<'_> {
    /// The rows that are no cuts.
    fn rows(&self) -> impl Iterator<Item = usize> {
        (self.first_row..self.program.first_cut()).chain(0..self.first_row)
    }

    /// A cut for a sum of rows, with each continuous variable measured from its nearest limit.
    fn cut_from(&self, rows: &[(usize, f64)], sum: &mut Sum) -> Option<Cut> {
        let (whole, unit) = whole_multiple(rows).unwrap_or_else(|| (rows.to_vec(), 1.0));
        self.best_cut(Knapsack::of(None, &whole, self, sum, |variable, value| self.anchor(variable, value))?, unit, sum)
    }

    /// The deepest cut of three kinds, if the point violates it.
    fn best_cut(&self, knapsack: Knapsack, unit: f64, sum: &mut Sum) -> Option<Cut> {
        if knapsack.integers.iter().all(|item| item.value <= NEGLIGIBLE) {
            return None;
        }
        let capped = coefficient_reduction::capped(&knapsack).filter(|cut| cut.activity() > cut.capacity + NEGLIGIBLE);
        let found = [cover::lifted(&knapsack), capped, mir::best(knapsack, unit)];
        let cuts = found.into_iter().filter_map(|inequality| inequality?.to_cut(self, sum));
        let rated = cuts.map(|cut| (pool::efficacy(&cut, self.values), cut)).filter(|rated| rated.0 > LEAST_EFFICACY);
        // In a proof, a split cut is sure to be derived, and a cover is not.
        let margin = |best: &Cut| if self.keeps_origins && best.origin.is_none() { 0.9 } else { 1.001 };
        Some(rated.reduce(|best, other| if other.0 > margin(&best.1) * best.0 { other } else { best })?.1)
    }

    /// The distance from a variable's value, or a row's activity, to a whole number.
    fn fraction(&self, index: usize) -> f64 {
        (self.values[index] - self.values[index].round()).abs()
    }

    /// Whether one of a variable's links hangs on an integer variable that is not whole.
    fn has_fractional_control(&self, variable: usize) -> bool {
        let mut links = [false, true].into_iter().filter_map(|upper| self.variable_bounds.of(variable, upper));
        links.any(|link| self.fraction(link.control) > NEGLIGIBLE)
    }

    /// Whether a row's upper side is the nearer one, and the distance to that side.
    fn nearer_side(&self, row: usize) -> (bool, f64) {
        let activity = self.values[self.program.variable_count() + row];
        let (below, above) = (activity - self.program.side(row, false), self.program.side(row, true) - activity);
        (above <= below, above.min(below).max(0.0))
    }
}
