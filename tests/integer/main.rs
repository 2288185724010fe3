//! Integer models against enumeration and other independent truth.

mod enumeration;
mod examples;
mod hard_numbers;
mod limits;
mod structured;
mod unbounded;

use proptest::test_runner::{Config, RngSeed};
use qlp::{Model, Options, Rational, SolveError, check};

/// `PROPTEST_CASES` asks for a longer run.
fn seeded(cases: u32) -> Config {
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { Config::default().cases } else { cases };
    Config { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}

#[derive(Clone, Debug, PartialEq)]
enum Answer {
    Optimum(Rational),
    Infeasible,
    Unbounded,
}

/// The verdict, which must be the same with cuts and without, after checking all that comes with it.
fn answer(model: &Model) -> Answer {
    let [with, without] =
        [true, false].map(|cuts| match model.solve_with(&Options::new().cuts(cuts).node_limit(200_000)) {
            Ok(best) => {
                check::feasible(model, best.values().as_slice()).unwrap();
                Answer::Optimum(best.objective())
            }
            Err(SolveError::Infeasible(proof)) => {
                match proof.multipliers() {
                    Some(multipliers) => check::infeasible(model, &multipliers).unwrap(),
                    None => assert!(!matches!(model.relaxation().solve(), Err(SolveError::Infeasible(_)))),
                }
                Answer::Infeasible
            }
            Err(SolveError::Unbounded(proof)) => {
                check::unbounded(model, proof.point().as_slice(), proof.ray().as_slice()).unwrap();
                assert!(
                    proof.ray().iter().all(|(x, step)| step.is_integer() || !model.domain(x).unwrap().is_integer())
                );
                Answer::Unbounded
            }
            Err(other) => panic!("{other}\n{model}"),
        });
    assert_eq!(with, without, "with cuts and without\n{model}");
    with
}
