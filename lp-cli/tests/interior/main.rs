//! The interior-point method: when it is chosen, what it copes with, and where the simplex takes over.
//!
//! These tests are here because this package turns the feature on. The examples of `qlp` then build without it.

use qlp::{Limit, Method, Model, Options, SolveError, lp};

/// Numbers below `end` that follow no pattern which a solver could use.
fn scattered(seed: usize, end: usize) -> usize {
    ((seed as u64 + 1).wrapping_pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % end
}

/// Every line of a cube holds one unit. It is so degenerate that the simplex needs many pivots.
fn planar_assignment(n: usize) -> Model {
    lp! {
        var x[i in 0..n, j in 0..n, k in 0..n];
        minimize sum(scattered((i * n + j) * n + k, 100) * x[i, j, k] for i in 0..n, j in 0..n, k in 0..n);
        for a in 0..n { for b in 0..n {
            sum(x[a, b, c] for c in 0..n) == 1;
            sum(x[a, c, b] for c in 0..n) == 1;
            sum(x[c, a, b] for c in 0..n) == 1;
        } }
    }
    .into_model()
}

/// Least absolute deviations: the weights are free, and their columns are full.
fn regression(points: usize) -> Model {
    lp! {
        var weight[k in 0..5]: free;
        var over[p in 0..points];
        var under[p in 0..points];
        minimize sum(over[p] + under[p] for p in 0..points);
        fit[p in 0..points]: sum(scattered(5 * p + k, 200) * weight[k] for k in 0..5) + over[p] - under[p]
            == scattered(p + 7777, 1000);
    }
    .into_model()
}

fn interior() -> Options {
    Options::new().method(Method::InteriorPoint)
}

fn assert_agrees_with_the_simplex(model: &Model, options: &Options) {
    let (found, wanted) =
        (model.solve_with(options).unwrap(), model.solve_with(&Options::new().method(Method::Sparse)));
    assert_eq!(found.statistics().method(), Method::InteriorPoint);
    assert_eq!(found.objective(), wanted.unwrap().objective());
}

#[test]
fn plain_solve_turns_to_it_where_the_simplex_is_slow() {
    let model = planar_assignment(13);
    assert_agrees_with_the_simplex(&model, &Options::new());
    assert_eq!(model.solve().unwrap().statistics().iterations(), model.solve().unwrap().statistics().iterations());
    let alone = model.solve_with(&Options::new().without("interior-point")).unwrap();
    assert_eq!(alone.statistics().method(), Method::Sparse);
}

#[test]
fn it_copes_with_free_variables_and_dense_columns() {
    assert_agrees_with_the_simplex(&regression(600), &interior());
}

#[test]
fn the_simplex_proves_that_there_is_no_optimum() {
    let ring = |most: i32| {
        lp! {
            var x[i in 0..9];
            var spare;
            maximize spare + sum(x[i] for i in 0..9);
            step[i in 0..9]: 3*x[i] - 2*x[(i + 1) % 9] - x[(i + 4) % 9] <= most;
            spare <= x[0] + x[5];
        }
        .into_model()
    };
    assert!(matches!(ring(-1).solve_with(&interior()), Err(SolveError::Infeasible(_))));
    assert!(matches!(ring(1).solve_with(&interior()), Err(SolveError::Unbounded(_))));
}

#[test]
fn a_limit_stops_it_at_any_iteration_or_push() {
    let model = planar_assignment(5);
    let needed = model.solve_with(&interior()).unwrap().statistics().iterations();
    assert!(needed > 3);
    for limit in 0..needed {
        match model.solve_with(&interior().iteration_limit(limit)) {
            Err(SolveError::Limit(stopped)) => assert_eq!(stopped.limit(), Limit::Iterations),
            other => panic!("{limit} of {needed}: {other:?}"),
        }
    }
}
