//! Limits, cancellation and refusals.

use std::time::Duration;

use qlp::{Canceller, Limit, Matrices, Method, Model, Rational, Solution, SolveError, Stopped};

use crate::common::Random;
use crate::{METHODS, by, every_way, textbook};

fn stop(result: Result<Solution, SolveError>) -> Stopped {
    match result {
        Err(SolveError::Limit(stopped)) => stopped,
        other => panic!("{other:?}"),
    }
}

fn square(size: usize) -> Model {
    Matrices::maximize(vec![1; size]).at_most(vec![vec![1; size]; size], vec![1; size]).into_model()
}

#[test]
fn each_limit_stops_each_method() {
    let (model, cancelled) = (textbook("three-products"), Canceller::new());
    cancelled.cancel();
    for options in every_way() {
        assert_eq!(stop(model.solve_with(&options.clone().time_limit(Duration::ZERO))).limit(), Limit::Time);
        assert_eq!(stop(model.solve_with(&options.cancel_with(&cancelled))).limit(), Limit::Cancelled);
    }
    for method in METHODS {
        let stopped = stop(model.solve_with(&by(method).iteration_limit(1)));
        assert_eq!((stopped.limit(), stopped.best().unwrap().objective()), (Limit::Iterations, 168.into()), "{method}");
    }
}

#[test]
fn a_point_that_is_not_feasible_is_not_the_best_so_far() {
    for method in METHODS {
        assert!(stop(textbook("two-phase").solve_with(&by(method).iteration_limit(0))).best().is_none(), "{method}");
    }
}

#[test]
fn a_limit_interrupts_arithmetic_on_huge_numbers() {
    let mut random = Random::new(5);
    let mut huge =
        || (0..3000).map(|_| random.between(1, 9).to_string()).collect::<String>().parse::<Rational>().unwrap();
    let rows: Vec<Vec<_>> = (0..12).map(|_| (0..12).map(|_| huge()).collect()).collect();
    let model = Matrices::maximize([1; 12]).equal_to(&rows, [1; 12]).into_model();
    for method in METHODS {
        assert_eq!(stop(model.solve_with(&by(method).time_limit(Duration::from_millis(20)))).limit(), Limit::Time);
    }
}

#[test]
fn a_dense_method_refuses_a_large_model_and_names_the_sparse_one() {
    let large = square(450);
    let solves = [Method::BigM, Method::TwoPhase, Method::Dual, Method::ActiveSet]
        .map(|method| large.solve_with(&by(method)).unwrap_err());
    for error in solves.into_iter().chain([square(100).explain().unwrap_err(), square(100).tableau().unwrap_err()]) {
        assert!(matches!(error, SolveError::Refused(_)) && error.to_string().contains("`sparse`"), "{error}");
    }
}

#[test]
fn an_explanation_that_breaks_off_says_so() {
    let work = textbook("klee-minty-6").explain_with(&by(Method::BigM).iteration_limit(3)).unwrap();
    assert!(matches!(work.outcome(), Err(SolveError::Limit(_))));
    assert!(work.to_string().contains("without a verdict") && !work.to_string().contains("optimal"));
}
