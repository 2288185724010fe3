//! Lifted cover inequalities (Gu, Nemhauser and Savelsbergh, 1998), in whole numbers.
//!
//! A cover is a set of binary items that do not all fit. The other items are then brought into the inequality one at a
//! time, each with the largest coefficient that keeps it valid, found by dynamic programming.

use super::NEGLIGIBLE;
use super::knapsack::Knapsack;
use crate::number::Sorting;

/// Lifting takes time in proportion to the items and to the sum of their coefficients.
const MOST_PROFIT: usize = 1000;
/// Weights are scaled until the largest number has this many bits, and rounded down.
const BITS: i32 = 40;

/// An inequality over the items lifted so far: their profit is at most `side`.
struct Lifting {
    /// The least weight with which each profit, or a greater one, can be reached.
    least_weights: Vec<i64>,
    capacity: i64,
    side: usize,
}

pub(super) fn lifted(knapsack: &Knapsack) -> Option<Knapsack> {
    if !knapsack.continuous.is_empty()
        || knapsack.integers.iter().any(|item| item.weight < 0.0 && item.range.is_infinite())
    {
        return None;
    }
    let mut cut = knapsack.clone();
    for at in 0..cut.integers.len() {
        if cut.integers[at].weight < 0.0 {
            cut.complement(at);
        }
    }
    cut.integers.retain(|item| item.range == 1.0);
    let largest = cut.integers.iter().map(|item| item.weight).fold(cut.capacity, f64::max);
    if cut.capacity < NEGLIGIBLE || !largest.is_finite() {
        return None;
    }
    let scale = 2_f64.powi(BITS - largest.log2().ceil() as i32);
    let weights: Vec<_> = cut.integers.iter().map(|item| (item.weight * scale) as i64).collect();
    let values: Vec<_> = cut.integers.iter().map(|item| item.value).collect();
    let (profits, side) = lift(&weights, &values, (cut.capacity * scale) as i64)?;
    cut.integers.iter_mut().zip(profits).for_each(|(item, profit)| item.weight = profit as f64);
    cut.capacity = side as f64;
    (cut.activity() > cut.capacity + NEGLIGIBLE).then_some(cut)
}

/// The coefficients and the side. Items at 1 are taken to be packed at first, and are let go once the cover is lifted.
fn lift(weights: &[i64], values: &[f64], capacity: i64) -> Option<(Vec<usize>, usize)> {
    let (packed, mut rest): (Vec<_>, Vec<_>) = (0..weights.len()).partition(|&at| values[at] > 1.0 - NEGLIGIBLE);
    let capacity = packed.iter().try_fold(capacity, |room, &at| Some(room - weights[at]).filter(|room| *room >= 0))?;
    rest.order_by(|&left, &right| values[right].total_cmp(&values[left]).then(weights[right].cmp(&weights[left])));
    let cover = minimal_cover(&rest[..rest.partition_point(|&at| values[at] > NEGLIGIBLE)], weights, capacity)?;
    let mut lifting = Lifting { least_weights: vec![0], capacity, side: cover.len() - 1 };
    let mut profits = vec![0; weights.len()];
    for &at in &cover {
        profits[at] = lifting.include(1, weights[at])?;
    }
    rest.retain(|&at| profits[at] == 0);
    let (early, late): (Vec<_>, Vec<_>) =
        rest.into_iter().partition(|&at| values[at] > NEGLIGIBLE && weights[at] <= capacity);
    for at in early {
        profits[at] = lifting.lift_up(weights[at])?;
    }
    for at in packed {
        profits[at] = lifting.lift_down(weights[at])?;
    }
    for at in late {
        // With the capacity settled, no profit above the side matters.
        lifting.least_weights.truncate(lifting.side + 1);
        profits[at] = lifting.lift_up(weights[at])?;
    }
    Some((profits, lifting.side))
}

/// Takes candidates until they overflow, then gives back those that are not needed, the last first.
fn minimal_cover(candidates: &[usize], weights: &[i64], capacity: i64) -> Option<Vec<usize>> {
    let mut excess = -capacity;
    let last = candidates.iter().position(|&at| {
        excess += weights[at];
        excess > 0
    })?;
    let is_needed = |at: &usize| {
        let is_needed = weights[*at] >= excess;
        excess -= if is_needed { 0 } else { weights[*at] };
        is_needed
    };
    Some(candidates[..=last].iter().rev().copied().filter(is_needed).collect())
}

impl Lifting {
    fn most_profit(&self, capacity: i64) -> usize {
        self.least_weights.partition_point(|&weight| weight <= capacity).saturating_sub(1)
    }

    /// Frees an item that was left out, and returns its coefficient.
    fn lift_up(&mut self, weight: i64) -> Option<usize> {
        self.include(self.side - self.most_profit(self.capacity - weight), weight)
    }

    /// Frees an item that was packed, and returns its coefficient.
    fn lift_down(&mut self, weight: i64) -> Option<usize> {
        self.capacity += weight;
        let profit = self.most_profit(self.capacity).saturating_sub(self.side);
        self.side += profit;
        self.include(profit, weight)
    }

    fn include(&mut self, profit: usize, weight: i64) -> Option<usize> {
        let table = &mut self.least_weights;
        if profit > 0 {
            table.resize(table.len() + profit, i64::MAX);
            for total in (1..table.len()).rev() {
                table[total] = table[total].min(table[total.saturating_sub(profit)].saturating_add(weight));
            }
        }
        (table.len() <= MOST_PROFIT).then_some(profit)
    }
}
