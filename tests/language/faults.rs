//! Bad data makes `solve` return an error that names the statement and the key.

use qlp::{Model, SolveError, lp};

#[track_caller]
fn assert_fault(model: &Model, place: &str, cause: &str) {
    let Err(SolveError::InvalidModel(fault)) = model.solve() else { panic!("the model is valid") };
    assert_eq!((fault.place(), fault.cause()), (place, cause));
}

#[test]
fn not_a_number() {
    let data = [1.0, f64::NAN];
    assert_fault(
        &lp!(var x; cap[i in 0..2]: x <= data[i];),
        "`cap[i in 0..2]: x <= data[i]`, at `cap[1]`",
        "a value is NaN",
    );
    assert_fault(
        &lp!(var x[i in 0..2]; minimize sum(data[i] * x[i] for i in 0..2)),
        "`minimize sum(data[i] * x[i] for i in 0..2)`",
        "a value is NaN, in the coefficient of `x[1]`",
    );
    assert_fault(&lp!(var x[i in 0..2] in data[i]..), "`var x[i in 0..2] in data[i]..`, at `x[1]`", "a value is NaN");
    assert_fault(&lp!(var x; for d in data { x >= d; }), "`x >= d`, at `row 2`", "a value is NaN");
    assert_fault(&lp!(var x; let unused = x + data[1]), "`let unused = x + data[1]`", "a value is NaN");
}

#[test]
fn division_by_zero_even_of_an_empty_sum() {
    let n = 0;
    assert_fault(&lp!(var x; mean: x <= 1 / n), "`mean: x <= 1 / n`, at `mean`", "division by zero");
    assert_fault(
        &lp!(var x; minimize sum(x for _ in 0..n) / n),
        "`minimize sum(x for _ in 0..n) / n`",
        "division by zero",
    );
}

#[test]
fn infinity_where_it_opens_nothing() {
    let far = f64::INFINITY;
    for model in [
        lp!(var x; x >= far).into_model(),
        lp!(var x; x == far).into_model(),
        lp!(var x; far * x <= 1).into_model(),
        lp!(var x in far..).into_model(),
        lp!(var x; minimize x + far).into_model(),
        lp!(var x; x + far <= far).into_model(),
    ] {
        assert!(model.validate().unwrap_err().cause().starts_with("an infinite value"), "{model}");
    }
}

#[test]
fn a_missing_key() {
    assert_fault(
        &lp!(var x[t in 0..3]; step[t in 0..3]: x[t + 1] >= x[t]),
        "`step[t in 0..3]: x[t + 1] >= x[t]`, at `step[2]`",
        "`x` has no member with the key 3",
    );
    assert_fault(
        &lp!(var x[a in ["p"], b in 0..1]; x["q", 0] >= 0),
        "`x[\"q\", 0] >= 0`, at `row 1`",
        "`x` has no member with the key (\"q\", 0)",
    );
}

#[test]
fn a_repeated_key() {
    let names = ["a", "b", "a"];
    assert_fault(&lp!(var x[n in names]), "`var x[n in names]`, at `x[a]`", "this key comes up twice");
    assert_fault(&lp!(var x; r[n in names]: x <= 1), "`r[n in names]: x <= 1`, at `r[a]`", "this key comes up twice");
}

#[test]
fn a_handle_of_another_model() {
    let other = lp!(maximize y; cap: y <= 1);
    let mut model = lp!(maximize x; cap: x <= 1);
    let mut swapped = model.clone();
    swapped.cap = other.cap;
    assert!(matches!(swapped.solve(), Err(SolveError::InvalidModel(_))));
    *swapped = Model::new();
    assert!(matches!(swapped.solve(), Err(SolveError::InvalidModel(_))));
    let _ = model.add_constraint("mixed", model.x.at_most(other.y));
    assert_fault(&model, "`mixed`", "a handle belongs to another model");
}

#[test]
fn an_empty_range_from_data_is_infeasible() {
    let cap = -1;
    assert!(matches!(lp!(var x in 0..=cap).solve(), Err(SolveError::Infeasible(_))));
}

#[test]
fn bad_keys_in_a_family_of_lets() {
    let missing = "`c` has no member with the key 2";
    assert_fault(&lp!(var x; let c[i in 0..2] = i; a: c[2] * x <= 1), "`a: c[2] * x <= 1`, at `a`", missing);
    assert_fault(&lp!(var x; let c[i in 0..2] = i * x; minimize c[2]), "`minimize c[2]`", missing);
    assert_fault(&lp!(var x; let c[i in [1, 1]] = x), "`let c[i in [1, 1]] = x`", "the key 1 comes up twice");
}
