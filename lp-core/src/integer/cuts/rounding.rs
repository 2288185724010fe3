//! Complemented mixed-integer rounding (Marchand and Wolsey, 2001).
//!
//! Let `f` be the fractional part of the capacity `b`. An integer item's weight `a` becomes
//! `(1 - f) floor(a) + max(0, fract(a) - f)`, a continuous item keeps its weight, and the capacity is `(1 - f) floor(b)`.

use super::knapsack::Knapsack;
use super::{LEAST_EFFICACY, NEGLIGIBLE};
use crate::integer::safe::Interval;

/// A fractional part outside this range gives a weak or a badly scaled cut.
const USEFUL_FRACTION: std::ops::Range<f64> = 0.01..0.99;
/// A capacity beyond this has few digits left for its fractional part.
const LARGEST_CAPACITY: f64 = 1e9;
const MOST_DIVISORS: usize = 10;
const MOST_COMPLEMENTS: usize = 20;

/// The most violated rounding, over a few divisors and choices of bounds.
pub(super) fn best(mut knapsack: Knapsack) -> Option<Knapsack> {
    let continuous = knapsack.continuous.iter().fold((0.0, 0.0), |(activity, squares), item| {
        (activity + item.weight * item.value, squares + item.weight * item.weight)
    });
    let mut inside: Vec<_> =
        (0..knapsack.integers.len()).filter(|&at| knapsack.integers[at].value > NEGLIGIBLE).collect();
    inside.sort_by(|&left, &right| knapsack.integers[right].value.total_cmp(&knapsack.integers[left].value));
    let mut divisors = vec![1.0];
    for size in inside.iter().map(|&at| knapsack.integers[at].weight.abs()).filter(|size| *size > NEGLIGIBLE) {
        if divisors.len() < MOST_DIVISORS && divisors.iter().all(|divisor| (divisor / size - 1.0).abs() > NEGLIGIBLE) {
            divisors.push(size);
        }
    }
    divisors.push(divisors.iter().fold(1.0, |largest, divisor| divisor.max(largest)) + 1.0);

    let rated = |knapsack: &Knapsack, divisor: f64| (efficacy(knapsack, &inside, continuous, 1.0 / divisor), divisor);
    let better = |best: (f64, f64), other: (f64, f64)| if other.0 > best.0 * (1.0 + NEGLIGIBLE) { other } else { best };
    let mut best = divisors.iter().map(|&divisor| rated(&knapsack, divisor)).fold((0.0, 1.0), better);
    if best.0 < LEAST_EFFICACY {
        return None;
    }
    best = [2.0, 4.0, 8.0].map(|part| rated(&knapsack, best.1 / part)).into_iter().fold(best, better);
    for &at in inside.iter().take(MOST_COMPLEMENTS) {
        let before = (knapsack.integers[at], knapsack.capacity);
        if before.0.range.is_finite() {
            knapsack.complement(at);
            match better(best, rated(&knapsack, best.1)) {
                same if same == best => (knapsack.integers[at], knapsack.capacity) = before,
                improved => best = improved,
            }
        }
    }
    round(knapsack, 1.0 / best.1)
}

/// Roughly how far the point lies beyond the rounding of the scaled knapsack; 0 if it does not.
fn efficacy(knapsack: &Knapsack, inside: &[usize], (activity, squares): (f64, f64), scale: f64) -> f64 {
    let capacity = knapsack.capacity * scale;
    let fraction = capacity - floor(capacity);
    if capacity.abs() > LARGEST_CAPACITY || !USEFUL_FRACTION.contains(&fraction) {
        return 0.0;
    }
    let rounded = |weight: f64| {
        let whole = floor(weight * scale);
        (1.0 - fraction) * whole + (weight * scale - whole - fraction).max(0.0)
    };
    let inside = inside.iter().map(|&at| rounded(knapsack.integers[at].weight) * knapsack.integers[at].value);
    let violation = inside.sum::<f64>() + activity * scale - (1.0 - fraction) * floor(capacity);
    if violation < NEGLIGIBLE {
        return 0.0;
    }
    let norm = knapsack.integers.iter().map(|item| rounded(item.weight).powi(2)).sum::<f64>() + squares * scale * scale;
    violation / norm.sqrt()
}

/// `f64::floor` is a library call on processors that may lack the instruction. This one is right below 2^63.
#[inline]
fn floor(value: f64) -> f64 {
    let truncated = value as i64 as f64;
    truncated - f64::from(truncated > value)
}

fn round(mut knapsack: Knapsack, scale: f64) -> Option<Knapsack> {
    let capacity = (Interval::from(knapsack.capacity) * scale).high;
    let fraction = (Interval::from(capacity) - capacity.floor()).high;
    let rest = Interval::from(1.0) - fraction;
    for item in &mut knapsack.integers {
        let weight = (Interval::from(item.weight) * scale).low;
        let excess = (Interval::from(weight) - weight.floor() - fraction).low;
        item.weight = (rest * weight.floor() + excess.max(0.0)).low;
    }
    knapsack.continuous.iter_mut().for_each(|item| item.weight = (Interval::from(item.weight) * scale).low);
    knapsack.capacity = (rest * capacity.floor()).high;
    (fraction < 1.0).then_some(knapsack)
}
