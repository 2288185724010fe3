//! Complemented mixed-integer rounding (Marchand and Wolsey, 2001).
//!
//! Let `f` be the remainder of the capacity `b` by a divisor `d`. An integer item's weight `a` becomes
//! `(d - f) floor(a / d) + max(0, a mod d - f)`, a continuous item keeps its weight, and the capacity is `(d - f) floor(b / d)`.

use super::knapsack::{Cases, Knapsack};
use super::{LEAST_EFFICACY, NEGLIGIBLE};
use crate::integer::safe::Interval;
use crate::number::Sorting;

/// A fractional part outside this range gives a weak or a badly scaled cut.
const USEFUL_FRACTION: std::ops::Range<f64> = 0.01..0.99;
/// A capacity beyond this has few digits left for its fractional part.
const LARGEST_CAPACITY: f64 = 1e9;
const MOST_DIVISORS: usize = 10;
const MOST_COMPLEMENTS: usize = 20;

/// The most violated rounding, over a few divisors and choices of bounds. The first divisor is `unit`.
pub(super) fn best(mut knapsack: Knapsack, unit: f64) -> Option<Knapsack> {
    let continuous = knapsack.continuous.iter().fold((0.0, 0.0), |(activity, squares), item| {
        (activity + item.weight * item.value, squares + item.weight * item.weight)
    });
    let mut inside: Vec<_> =
        (0..knapsack.integers.len()).filter(|&at| knapsack.integers[at].value > NEGLIGIBLE).collect();
    inside.order_by(|&left, &right| knapsack.integers[right].value.total_cmp(&knapsack.integers[left].value));
    let mut divisors = vec![unit];
    for size in inside.iter().map(|&at| knapsack.integers[at].weight.abs()).filter(|size| *size > NEGLIGIBLE) {
        if divisors.len() < MOST_DIVISORS && divisors.iter().all(|divisor| (divisor / size - 1.0).abs() > NEGLIGIBLE) {
            divisors.push(size);
        }
    }
    divisors.push(divisors.iter().fold(unit, |largest, divisor| divisor.max(largest)) + unit);

    let rated = |knapsack: &Knapsack, divisor: f64| (efficacy(knapsack, &inside, continuous, 1.0 / divisor), divisor);
    let better = |best: (f64, f64), other: (f64, f64)| if other.0 > best.0 * (1.0 + NEGLIGIBLE) { other } else { best };
    let mut best = divisors.iter().map(|&divisor| rated(&knapsack, divisor)).fold((0.0, unit), better);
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
    round(knapsack, best.1)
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

/// This does not divide, so that whole data give an exact cut, with which ties can be closed.
fn round(mut knapsack: Knapsack, divisor: f64) -> Option<Knapsack> {
    let remainder = |number: f64, quotient: f64| Interval::from(number) - Interval::from(divisor) * quotient;
    let quotient = (knapsack.capacity / divisor).floor();
    let fraction = remainder(knapsack.capacity, quotient).high;
    let rest = Interval::from(divisor) - fraction;
    for item in &mut knapsack.integers {
        let mut whole = (item.weight / divisor).floor();
        whole -= f64::from(remainder(item.weight, whole).low < 0.0);
        let own = Some(remainder(item.weight, whole).low).filter(|own| *own >= 0.0)?;
        let excess = (Interval::from(own.min(divisor)) - fraction).low;
        item.split = whole + f64::from(excess > 0.0);
        item.weight = (rest * whole + excess.max(0.0)).low;
    }
    knapsack.capacity = (rest * quotient).high;
    knapsack.cases = Some(Cases { side: quotient, factors: [[0.0, divisor - fraction], [1.0, fraction]] });
    (0.0 < fraction && fraction < divisor).then_some(knapsack)
}
