//! Long and deep input costs no recursion that could overflow a stack.

use qlp::lp;

/// Doubles the bracketed tokens once for each `*`, and hands them to `lp!` between a head and a tail.
macro_rules! doubled {
    ([$($head:tt)*] [$($part:tt)*] [$($tail:tt)*]) => { lp!($($head)* $($part)* $($tail)*) };
    ($head:tt [$($part:tt)*] $tail:tt * $($more:tt)*) => { doubled!($head [$($part)* $($part)*] $tail $($more)*) };
}

/// Wraps the tokens in `{2} * (x + ...)` once for each `*`.
macro_rules! nested {
    ([$($inner:tt)*]) => { lp!(maximize $($inner)*) };
    ([$($inner:tt)*] * $($more:tt)*) => { nested!([{2} * (x + $($inner)*)] $($more)*) };
}

#[test]
fn a_sum_of_sixteen_thousand_written_terms() {
    let model = doubled!([maximize] [2*x - y +] [1] * * * * * * * * * * * * *);
    assert_eq!([model.cost(model.x).unwrap(), model.cost(model.y).unwrap()], [16384, -8192]);
}

#[test]
fn long_runs_of_signs_factors_and_rust_values() {
    let one = 1_u8;
    let signs = doubled!([maximize] [- -] [x] * * * * * * * * * * * *);
    let factors = doubled!([var x; maximize] [one *] [x] * * * * * * * * * *);
    let constants = doubled!([var x; let total =] [one +] [0; maximize total * x] * * * * * * * * * *);
    assert_eq!([signs.cost("x").unwrap(), factors.cost("x").unwrap(), constants.cost("x").unwrap()], [1, 1, 1024]);
}

#[test]
fn many_written_rows_see_rust_values_and_can_leave_the_function() {
    fn build(cap: Option<u8>) -> Option<qlp::Model> {
        Some(doubled!([var x;] [x <= cap?;] [] * * * * * *).into_model())
    }
    let mut caps = 0..;
    let model = doubled!([var x;] [x <= caps.next().unwrap();] [last: x <= 500] * * * * * * *);
    let sides: Vec<_> = model.constraints().map(|row| model.row(row).unwrap().upper().unwrap().clone()).collect();
    assert_eq!(sides, (0..128).chain([500]).collect::<Vec<_>>());
    assert_eq!((build(Some(1)).unwrap().constraints().len(), build(None)), (64, None));
}

#[test]
fn sixty_levels_of_brackets() {
    let model = nested!([x]
        * * * * * * * * * * * * * * * * * * * * * * * * * * * * * *
        * * * * * * * * * * * * * * * * * * * * * * * * * * * * * *);
    assert_eq!(model.cost(model.x).unwrap(), 3 * (1_i64 << 60) - 2);
}

#[test]
fn sixty_four_nested_loops() {
    macro_rules! summed {
        ($($clauses:tt)*) => { lp!(maximize sum(x for $($clauses)* $($clauses)* $($clauses)* $($clauses)*)) };
    }
    macro_rules! four_times {
        ($($clauses:tt)*) => { summed!($($clauses)* $($clauses)* $($clauses)* $($clauses)*) };
    }
    let model = four_times!(_ in 0..1, _ in 0..1, i in 0..2 if i > 0,);
    assert_eq!(model.cost(model.x).unwrap(), 1);
}

#[test]
fn a_family_of_ninety_thousand() {
    let n = 300;
    let model = lp!(var x[i in 0..n, j in 0..n]; minimize sum((i + j) * x[i, j] for j in 0..n, i in 0..n));
    assert_eq!(model.x[(299, 7)].index(), 299 * 300 + 7);
    assert_eq!(model.cost("x[299,7]").unwrap(), 306);
}
