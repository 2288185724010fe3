//! Arithmetic in a model is exact.

use std::cell::Cell;

use num_rational::{BigRational, Ratio};
use qlp::{Model, Rational, lp};

use crate::{assert_reads, exactly};

fn costs(model: &Model) -> Vec<Rational> {
    model.validate().unwrap();
    model.objective_terms().map(|(_, cost)| cost.clone()).collect()
}

#[test]
fn literals_are_what_they_say() {
    let model = lp! {
        maximize 0.06*a + 1/3*b + 1e-9*c + 1234567890123456789012345678901234567890*d + 1_000u32*e + 2.5E+400*f
            + 0.1000000000000000000000000000000000000001*g - 9223372036854775808*h + 9223372036854775807*2*i + 2.*j
    };
    let expected = [
        "3/50",
        "1/3",
        "1/1000000000",
        "1234567890123456789012345678901234567890",
        "1000",
        "25e399",
        "0.1000000000000000000000000000000000000001",
        "-9223372036854775808",
        "18446744073709551614",
        "2",
    ];
    assert_eq!(costs(&model), expected.map(exactly));
}

#[test]
fn precedence_and_signs() {
    let model = lp!(maximize 12/3/2*a - -b + -2*-(c - 3*(d - e/6)) + f/2*3 + (1 + 2)*+g + h*(2 - 5));
    assert_eq!(costs(&model), ["2", "1", "2", "-6", "1", "3/2", "3", "-3"].map(exactly));
}

#[test]
fn model_arithmetic_is_exact_and_rust_arithmetic_is_rust() {
    let cost = [7_u8, 200];
    let model = lp! {
        var a, b, c, d, e;
        maximize cost[0] / 2 * a + {cost[0] / 2} * b + cost[3 / 2] * cost[1] * c + u8::pow(7 / 2, 2) * d - cost[0] * e;
    };
    assert_eq!(costs(&model), ["7/2", "3", "40000", "9", "-7"].map(exactly));
}

#[test]
fn rust_values_of_all_types_mix() {
    let (third, big) = (Rational::new(1, 3), BigRational::new(1.into(), 7.into()));
    let (tenth, short, ratio, far) = (0.1_f64, 0.1_f32, Ratio::new(3_u8, 4), &&u128::MAX);
    let model = lp! {
        var a, b, c, d, e, f;
        maximize third * a + {third} * big * b + (tenth + short) * c + ratio * d + *far * e + i8::MIN * far / far * f;
    };
    assert_eq!(costs(&model), ["1/3", "1/21", "1/5", "3/4", &u128::MAX.to_string(), "-128"].map(exactly));
    assert_eq!(third * Rational::from(big), exactly("1/21"), "the model only borrows its values");
}

#[test]
fn infinity_opens_a_bound_or_a_side() {
    let none = f64::INFINITY;
    let model = lp! { var x in -none..=none; x + 1 <= none; -none <= x <= 2; 1 <= x <= 2 * none; none >= x };
    assert_reads(&model, "minimize 0; x free; x <= 2; x >= 1; x free; x free");
}

#[test]
fn each_rust_expression_runs_once_per_use() {
    let calls = Cell::new(0);
    let count = |value: usize| {
        calls.set(calls.get() + 1);
        value
    };
    let model = lp! {
        var x[i in 0..count(3)], y;
        let shared = count(2) * (y + x[count(0)]);
        count(1) <= count(2) * (shared + sum(x[i] for i in 0..3)) / count(4) + shared <= count(9);
    };
    assert_eq!(calls.get(), 7);
    assert_reads(&model, "minimize 0; 1 <= 3 y + 3.5 x[0] + 0.5 x[1] + 0.5 x[2] <= 9; x[0], x[1], x[2], y >= 0");
}

#[test]
fn repeated_variables_add_up() {
    assert_reads(&lp!(maximize x + y + 2*x - y; x + y + x <= 4 + x), "maximize 3 x; x + y <= 4; x, y >= 0");
}
