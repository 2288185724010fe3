//! The sparse method through the public API: its choice, its limits and its floating-point form.

mod long_answers;

use std::sync::mpsc;
use std::time::Duration;

use qlp::{Canceller, Limit, Method, Model, Options, Phase, Rational, SolveError, lp};

/// Sending one unit from plant `p` to market `m` costs `1 + |p - m|`, and market `m` wants what plant `m + 1` has.
fn transport(n: usize) -> Model {
    lp! {
        var ship[p in 0..n, m in 0..n];
        minimize sum((1 + {p.abs_diff(m)}) * ship[p, m] for p in 0..n, m in 0..n);
        supply[p in 0..n]: sum(ship[p, m] for m in 0..n) <= {p + 1};
        demand[m in 0..n]: sum(ship[p, m] for p in 0..n) >= {(m + 1) % n + 1};
    }
    .into_model()
}

/// On a line, each gap is crossed by the excess of supply to its left.
fn transport_optimum(n: usize) -> usize {
    n * (n + 1) / 2 + (1..n).sum::<usize>()
}

fn stop_reason(model: &Model, options: &Options) -> Limit {
    match model.solve_with(options) {
        Err(SolveError::Limit(stopped)) => stopped.limit(),
        other => panic!("expected a stop, got {other:?}"),
    }
}

#[test]
fn plain_solve_picks_the_method_by_size() {
    for (n, method) in [(2, Method::BigM), (300, Method::Sparse)] {
        let best = transport(n).solve().unwrap();
        assert_eq!(best.objective(), transport_optimum(n));
        assert_eq!(best.statistics().method(), method);
    }
}

#[test]
fn a_dense_method_refuses_a_large_model_and_names_the_sparse_one() {
    let error = transport(300).solve_with(&Options::new().method(Method::BigM)).unwrap_err();
    assert!(matches!(error, SolveError::Refused(_)) && error.to_string().contains("sparse"), "{error}");
}

#[test]
fn limits_stop_the_solve() {
    let model = transport(30);
    assert_eq!(stop_reason(&model, &Options::new().time_limit(Duration::ZERO)), Limit::Time);
    let Err(SolveError::Limit(stopped)) = model.solve_with(&Options::new().iteration_limit(5)) else {
        panic!("no stop")
    };
    assert_eq!((stopped.limit(), stopped.statistics().iterations()), (Limit::Iterations, 5));
}

#[test]
fn each_phase_is_reported_and_can_be_cancelled() {
    let model = transport(30);
    let (sender, phases) = mpsc::channel();
    model.solve_with(&Options::new().on_progress(move |progress| sender.send(progress.phase()).unwrap())).unwrap();
    let mut phases: Vec<_> = phases.iter().collect();
    phases.dedup();
    assert_eq!(phases, [Phase::Presolve, Phase::Simplex, Phase::Exact, Phase::Check]);

    for phase in [Phase::Presolve, Phase::Simplex, Phase::Exact] {
        let canceller = Canceller::new();
        let options = Options::new().cancel_with(&canceller).on_progress(move |progress| {
            if progress.phase() == phase {
                canceller.cancel();
            }
        });
        assert_eq!(stop_reason(&model, &options), Limit::Cancelled, "{phase}");
    }
}

#[test]
fn floating_point_agrees_with_the_exact_answer_and_says_it_is_unproven() {
    let model = lp! { maximize x1 + 5*x2 + 2; labor: 5*x1 + 6*x2 <= 30; materials: 3*x1 + 2*x2 <= 12; };
    let rough = model.solve_f64().unwrap();
    let found = [
        rough.value("x2"),
        rough.reduced_cost("x1"),
        rough.dual("labor"),
        rough.slack("materials"),
        Some(rough.objective()),
    ];
    for (found, expected) in found.into_iter().zip([5.0, -19.0 / 6.0, 5.0 / 6.0, 2.0, 27.0]) {
        assert!((found.unwrap() - expected).abs() < 1e-9, "{found:?} is not {expected}");
    }
    assert!(rough.to_string().starts_with("Unproven"));
    assert!(matches!(lp! { x + y <= 1; x + y >= 2; }.solve_f64(), Err(SolveError::Infeasible(_))));
}

#[test]
fn differences_that_floating_point_cannot_see_decide_the_verdict() {
    let sparse = Options::new().method(Method::Sparse);
    let tiny: Rational = "1e-400".parse().unwrap();
    let apart = lp! { x + y <= 1; x + y >= 1 + {&tiny}; };
    assert!(matches!(apart.solve_with(&sparse), Err(SolveError::Infeasible(_))));
    let tilted = lp! { maximize x - y; x - (1 + {&tiny}) * y <= 0; };
    assert!(matches!(tilted.solve_with(&sparse), Err(SolveError::Unbounded(_))));
    let huge = lp! { maximize x; {&tiny} * x + y <= 1; };
    assert_eq!(huge.solve_with(&sparse).unwrap().objective(), 1 / &tiny);
    assert!(matches!(huge.solve_f64(), Err(SolveError::Refused(_))));
}

/// Computed data are off in their last digits, which breaks every tie below what floating point can see.
#[test]
fn noise_in_a_degenerate_model_costs_few_pivots() {
    let n = 9_usize;
    for seed in 1..3 {
        let noise = |i: usize| Rational::new(((i + seed) * (i + 3) * 7919 % 101) as i64, 10_i64.pow(16));
        let cost =
            |i: usize, j: usize, k: usize| Rational::new(((i * j + seed * k * i + j * k * k) % 5) as i64, 3).to_f64();
        let model = lp! {
            var x[i in 0..n, j in 0..n, k in 0..n];
            minimize sum(cost(i, j, k) * x[i, j, k] for i in 0..n, j in 0..n, k in 0..n);
            for a in 0..n { for b in 0..n {
                1 - noise(a + 9 * b) <= sum(x[a, b, c] for c in 0..n) <= 1 + noise(a * b);
                1 - noise(b + 7 * a) <= sum(x[a, c, b] for c in 0..n) <= 1 + noise(a + b);
                1 - noise(a * a + b) <= sum(x[c, a, b] for c in 0..n) <= 1 + noise(b * b + a);
            } }
        };
        let best = model.solve_with(&Options::new().iteration_limit(2000)).unwrap();
        assert!((best.objective().to_f64() - model.solve_f64().unwrap().objective()).abs() < 1e-6);
    }
}
