//! Small random models, rich in ties, and what the tests share in handling them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use qlp::{Constraint, Domain, Expr, Method, Model, Options, Rational, Solution, SolveError, Variable};

use crate::common::{Problem, Random};

pub const METHODS: [Method; 6] =
    [Method::BigM, Method::TwoPhase, Method::Dual, Method::Revised, Method::ActiveSet, Method::Sparse];

pub type Limits = [Option<Rational>; 2];

/// A multiple of the default number of cases, which `PROPTEST_CASES` sets.
pub fn seeded(multiple: u32) -> Config {
    let cases = multiple * Config::default().cases;
    Config {
        cases,
        max_local_rejects: u32::MAX,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn small() -> impl Strategy<Value = Rational> {
    prop_oneof![2 => Just(Rational::ZERO), 5 => (-2..=3_i64).prop_map(Rational::from), 1 => (-5..=5_i64).prop_map(|top| Rational::new(top, 3))]
}

/// Limits of every kind, as distances from a level that meets them.
pub fn limits() -> impl Strategy<Value = Limits> {
    let distance =
        |sign: i64| proptest::option::weighted(0.7, (-1..=3_i64).prop_map(move |d| Rational::from(sign * d.max(0))));
    [distance(-1), distance(1)]
}

/// Models with every verdict.
pub fn models() -> impl Strategy<Value = Model> {
    let unplanned = any::<u64>().prop_map(|seed| Problem::random(&mut Random::new(seed), 5, 7).model(|| Rational::ONE));
    prop_oneof![around_a_point(2), unplanned]
}

/// Models that are feasible, since their limits are laid around one point, unless `drift` moves the rows away from it.
fn around_a_point(drift: i64) -> impl Strategy<Value = Model> {
    (1..=4_usize).prop_flat_map(move |count| {
        let variables = vec((-1..=2_i64, limits(), small()), count);
        let rows = vec((vec(small(), count), limits(), -drift..=drift), 0..=5);
        (variables, rows, small(), any::<bool>()).prop_map(|(variables, rows, constant, maximizes)| {
            let (mut model, mut objective) = (Model::new(), Expr::from(constant));
            for (index, (level, limits, cost)) in variables.iter().enumerate() {
                objective += model.add_variable(format!("x{index}"), domain(&around(limits, &(*level).into()))) * cost;
            }
            for (index, (coefficients, limits, drift)) in rows.iter().enumerate() {
                let level: Rational =
                    coefficients.iter().zip(&variables).map(|(value, variable)| value * variable.0).sum();
                let row = model.add_constraint(format!("r{index}"), dot(&model, coefficients).at_most(0));
                set_sides(&mut model, row, &around(limits, &(level + *drift)));
            }
            if maximizes {
                model.maximize(objective)
            } else {
                model.minimize(objective)
            }
            model
        })
    })
}

pub fn methods() -> impl Strategy<Value = Options> {
    proptest::sample::select(&METHODS[..]).prop_map(|method| Options::new().method(method))
}

/// Optima from every method, and from branch and bound with the integer variable then fixed.
pub fn solutions() -> impl Strategy<Value = Solution> {
    let cases = (around_a_point(0), methods(), proptest::bool::weighted(0.2));
    cases.prop_filter_map("unbounded", |(mut model, options, has_integer)| {
        if has_integer {
            model.set_domain("x0", model.domain("x0").unwrap().clone().integer()).unwrap();
        }
        match model.solve_with(&options) {
            Err(SolveError::Unbounded(_)) => None,
            other => Some(other.unwrap().with_integers_fixed()),
        }
    })
}

pub fn dot(model: &Model, coefficients: &[Rational]) -> Expr {
    model.variables().zip(coefficients).map(|(variable, value)| variable * value).sum()
}

pub fn domain([lower, upper]: &Limits) -> Domain {
    let domain = lower.iter().fold(Domain::free(), Domain::at_least);
    upper.iter().fold(domain, Domain::at_most)
}

pub fn bounds(model: &Model, variable: Variable) -> Limits {
    let domain = model.domain(variable).unwrap();
    [domain.lower().cloned(), domain.upper().cloned()]
}

pub fn sides(model: &Model, row: Constraint) -> Limits {
    let row = model.row(row).unwrap();
    [row.lower().cloned(), row.upper().cloned()]
}

pub fn set_sides(model: &mut Model, row: Constraint, limits: &Limits) {
    match limits {
        [Some(lower), Some(upper)] => model.set_sides(row, lower, upper),
        [Some(lower), None] => model.set_sides(row, lower, f64::INFINITY),
        [None, Some(upper)] => model.set_sides(row, f64::NEG_INFINITY, upper),
        [None, None] => model.set_sides(row, f64::NEG_INFINITY, f64::INFINITY),
    }
    .unwrap();
}

fn around(distances: &Limits, level: &Rational) -> Limits {
    distances.clone().map(|distance| Some(distance? + level))
}
