//! Closing open bounds with ones that the rows imply.
//!
//! A boxed variable is dual feasible at one of its bounds and can be flipped, so the dual simplex needs less of phase
//! one and takes longer steps. The new bounds leave a margin, so no feasible point touches them.

use crate::revised::activity::{Activity, scaled_range};
use crate::revised::scaling::Scaled;

/// Flipping to a larger bound would drown the other values in rounding errors.
const LARGEST_BOUND: f64 = 1e7;
const RELATIVE_MARGIN: f64 = 0.01;
/// Each pass can follow a chain of rows further.
const MOST_PASSES: usize = 8;

pub(super) fn close(problem: &Scaled, lower: &mut [f64], upper: &mut [f64]) {
    let mut activities = vec![Activity::default(); problem.row_count];
    let count = |activities: &mut [Activity], variable: usize, (lower, upper): (f64, f64), times: i32| {
        problem
            .columns
            .pairs(variable)
            .for_each(|(row, value)| activities[row].add(scaled_range(value, lower, upper), times));
    };
    (0..problem.width()).for_each(|variable| count(&mut activities, variable, (lower[variable], upper[variable]), 1));
    // A free variable is better off in the basis, which phase one sees to.
    let mut open: Vec<usize> =
        (0..problem.width()).filter(|&variable| lower[variable].is_finite() != upper[variable].is_finite()).collect();
    for _ in 0..MOST_PASSES {
        let before = open.len();
        open.retain(|&variable| {
            let old = (lower[variable], upper[variable]);
            let Some(new) = closed(problem, &activities, variable, old) else { return true };
            count(&mut activities, variable, old, -1);
            count(&mut activities, variable, new, 1);
            (lower[variable], upper[variable]) = new;
            false
        });
        if open.len() == before {
            break;
        }
    }
}

/// The variable's bounds with the open one closed, if the rows allow that.
fn closed(
    problem: &Scaled,
    activities: &[Activity],
    variable: usize,
    (lower, upper): (f64, f64),
) -> Option<(f64, f64)> {
    let mut implied = (f64::NEG_INFINITY, f64::INFINITY);
    for (row, value) in problem.columns.pairs(variable) {
        let (least, greatest) = activities[row].range_without(scaled_range(value, lower, upper));
        let range = scaled_range(-1.0 / value, least, greatest);
        implied = (implied.0.max(range.0), implied.1.min(range.1));
    }
    let bound = if lower.is_finite() { implied.1.max(lower) } else { implied.0.min(upper) };
    let margin = RELATIVE_MARGIN * (1.0 + bound.abs());
    (bound.abs() < LARGEST_BOUND).then_some(if lower.is_finite() {
        (lower, bound + margin)
    } else {
        (bound - margin, upper)
    })
}
