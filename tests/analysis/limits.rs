use std::time::Duration;

use qlp::{Canceller, Limit, Options, SolveError};

use crate::textbook;

fn limit<T: std::fmt::Debug>(result: Result<T, SolveError>) -> Limit {
    match result {
        Err(SolveError::Limit(stopped)) => stopped.limit(),
        other => panic!("not stopped: {other:?}"),
    }
}

#[test]
fn every_long_analysis_stops_at_a_limit() {
    let best = textbook("loan-equal-rates").solve().unwrap();
    let Err(SolveError::Infeasible(proof)) = textbook("cereal").solve() else { panic!("the model is infeasible") };
    let canceller = Canceller::new();
    canceller.cancel();
    let stops = [
        (Options::new().cancel_with(&canceller), Limit::Cancelled),
        (Options::new().time_limit(Duration::ZERO), Limit::Time),
    ];
    for (options, expected) in stops {
        assert_eq!(limit(best.sensitivity_with(&options)), expected);
        assert_eq!(limit(proof.conflict_with(&options)), expected);
        let mut optima = best.optima_with(&options);
        assert_eq!(limit(optima.next().unwrap()), expected);
        assert!(optima.next().is_none());
    }
}

#[test]
fn a_stop_in_the_middle_is_an_error_and_not_a_short_list() {
    let best = textbook("loan-equal-rates").solve().unwrap();
    let options = Options::new().iteration_limit(0);
    assert_eq!(limit(best.optima_with(&options).collect::<Result<Vec<_>, _>>()), Limit::Iterations);

    let canceller = Canceller::new();
    let switch = canceller.clone();
    let options = Options::new().cancel_with(&canceller).on_progress(move |progress| {
        if progress.iterations() > 0 {
            switch.cancel();
        }
    });
    assert_eq!(limit(best.sensitivity_with(&options)), Limit::Cancelled);
}
