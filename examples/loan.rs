//! A bank lends up to 60 million for homes at 6% and for cars at 8%, and at least three times as much for homes.

use qlp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let best = lp! {
        maximize interest = 0.06*home + 0.08*car;
        budget: home + car <= 60;
        policy: home >= 3*car;
    }
    .solve()?;

    println!("{best}\n");
    println!("Lend {} million for homes and {} for cars, to earn {:.1} a year.", best.home, best.car, best.interest);
    println!("Each further million would earn {:.1}%.", best.budget.dual() * 100);
    Ok(())
}
