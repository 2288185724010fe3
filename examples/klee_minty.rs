//! Klee and Minty's squashed cube, on which Dantzig's rule visits every one of the 2^n corners.

use qlp::{Method, Model, Options, PivotRule, SolveError, lp};

/// The cube in `n` dimensions, for `n` up to 20. Its optimum is 100^(n-1).
pub(crate) fn cube(n: u32) -> Model {
    let ten_to = |power: u32| 10_i128.pow(power);
    lp! {
        var x[j in 1..=n];
        maximize sum(ten_to(j - 1) * x[j] for j in 1..=n);
        side[i in 1..=n]: x[i] + 2 * sum(ten_to(j - i) * x[j] for j in i + 1..=n) <= ten_to(2 * (n - i));
    }
    .into_model()
}

pub(crate) fn pivots(model: &Model, rule: PivotRule) -> Result<u64, SolveError> {
    let best = model.solve_with(&Options::new().method(Method::BigM).rule(rule))?;
    Ok(best.statistics().iterations())
}

pub(crate) fn main() -> Result<(), SolveError> {
    println!("{}\n", cube(3));
    println!(" n  corners  Dantzig's pivots  Bland's pivots  optimum");
    for n in 1..=10 {
        let model = cube(n);
        let (dantzig, bland) = (pivots(&model, PivotRule::Dantzig)?, pivots(&model, PivotRule::Bland)?);
        println!("{n:>2}  {:>7}  {dantzig:>16}  {bland:>14}  {}", 1 << n, model.solve()?.objective());
    }
    Ok(())
}
