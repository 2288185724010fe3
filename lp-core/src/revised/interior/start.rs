//! Mehrotra's starting point (1992): the least-squares solutions of the equations, moved well inside the bounds.

use super::iterate::{Iterate, Residuals};
use super::newton::Newton;

/// `None` if the factorisation breaks down.
pub(super) fn starting_point(newton: &mut Newton<'_>) -> Option<Iterate> {
    let (problem, bounds) = (newton.problem, newton.bounds);
    let mut iterate = Iterate::zeros(problem, bounds);
    iterate.slacks.fill(1.0);
    for (variable, value) in iterate.values.iter_mut().enumerate() {
        *value = 0.0_f64.max(problem.lower[variable]).min(problem.upper[variable]);
    }
    if !newton.factor(&iterate, |_, _| 1.0) {
        return None;
    }
    // With `G` the identity, Newton's steps for the rows alone and for the costs alone are projections.
    let (Residuals { rows, costs, .. }, none) = (iterate.residuals(problem, bounds), vec![0.0; bounds.len()]);
    let (mut primal, mut dual) = (iterate.clone(), iterate.clone());
    let of_rows = Residuals { costs: vec![0.0; costs.len()], bounds: none.clone(), rows };
    newton.solve(&iterate, &of_rows, &none, &mut primal);
    newton.solve(&iterate, &Residuals { rows: vec![0.0; problem.row_count], costs, ..of_rows }, &none, &mut dual);
    iterate.values.iter_mut().zip(&primal.values).for_each(|(value, change)| *value += change);
    iterate.row_duals = dual.row_duals;
    for ((bound, slack), bound_dual) in bounds.iter().zip(&mut iterate.slacks).zip(&mut iterate.bound_duals) {
        let is_boxed = (problem.upper[bound.variable] - problem.lower[bound.variable]).is_finite();
        *slack = bound.sign * (iterate.values[bound.variable] - bound.level);
        *bound_dual = -bound.sign * dual.values[bound.variable] * if is_boxed { 0.5 } else { 1.0 };
    }

    let shift = |levels: &mut [f64], amount: f64| levels.iter_mut().for_each(|level| *level += amount);
    for levels in [&mut iterate.slacks, &mut iterate.bound_duals] {
        let lowest = levels.iter().copied().fold(0.0, f64::min);
        shift(levels, 1.0 - 1.5 * lowest);
    }
    let half_gap = iterate.complementarity() / 2.0;
    let [slack_sum, dual_sum] = [&iterate.slacks, &iterate.bound_duals].map(|levels| levels.iter().sum::<f64>());
    shift(&mut iterate.slacks, half_gap / dual_sum);
    shift(&mut iterate.bound_duals, half_gap / slack_sum);
    Some(iterate)
}
