//! A model of two variables, where the fixed costs of building, solving and proving are all there is.

use std::hint::black_box;
use std::time::Instant;

use good_lp::{Solution, SolverModel, constraint, microlp, variables};
use qlp::lp;

use crate::Outcome;
use crate::measure::median;

const REPEATS: u32 = 20_000;

fn with_qlp() -> Outcome<bool> {
    let best = lp! {
        maximize x1 + 5*x2;
        labor:     5*x1 + 6*x2 <= 30;
        materials: 3*x1 + 2*x2 <= 12;
    }
    .solve()?;
    Ok(best.x1 == 0 && best.x2 == 5)
}

fn with_good_lp() -> Outcome<bool> {
    variables!(problem: 0 <= x1; 0 <= x2;);
    let best = problem
        .maximise(x1 + 5 * x2)
        .using(microlp)
        .with(constraint!(5 * x1 + 6 * x2 <= 30))
        .with(constraint!(3 * x1 + 2 * x2 <= 12))
        .solve()?;
    Ok(best.value(x1).abs() < 1e-9 && (best.value(x2) - 5.0).abs() < 1e-9)
}

fn microseconds(run: fn() -> Outcome<bool>) -> Outcome<f64> {
    let start = Instant::now();
    for _ in 0..REPEATS {
        if !black_box(run)()? {
            return Err("a wrong answer for production".into());
        }
    }
    Ok(start.elapsed().as_secs_f64() * 1e6 / f64::from(REPEATS))
}

pub fn report() -> Outcome {
    let rounds = (0..9).map(|_| Ok((microseconds(with_qlp)?, microseconds(with_good_lp)?)));
    let (ours, theirs) = median(rounds.collect::<Outcome<_>>()?, |(ours, theirs)| ours / theirs);
    println!("production, built, solved and proven: {ours:.2} us; good_lp {theirs:.2} us; ratio {:.2}", ours / theirs);
    Ok(())
}
