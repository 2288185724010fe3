//! If the items with negative weights must make up a demand, no integer one needs a weight beyond that demand.

use super::NEGLIGIBLE;
use super::knapsack::Knapsack;

/// Items with positive weights are left out. No number is rounded.
pub(super) fn capped(knapsack: &Knapsack) -> Option<Knapsack> {
    let mut cut = knapsack.clone();
    for at in 0..cut.integers.len() {
        let item = cut.integers[at];
        if item.weight > 0.0 && item.value > NEGLIGIBLE && item.range.is_finite() {
            cut.complement(at);
        }
    }
    let capacity = cut.capacity;
    cut.integers.iter_mut().for_each(|item| item.weight = item.weight.max(capacity).min(0.0));
    (capacity < -NEGLIGIBLE).then_some(cut)
}
