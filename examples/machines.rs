//! Two products share two machines, and only whole units sell. Rounding the continuous answer misses the optimum.

use qlp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let plan = lp! {
        var x, y: integer;
        maximize profit = 4*x + 5*y;
        first_machine:  6*x + 8*y <= 240;
        second_machine: 6*x + 5*y <= 180;
    };

    let relaxed = plan.relaxation().solve()?;
    let (x, y) = (&relaxed[plan.x], &relaxed[plan.y]);
    println!("With fractions allowed, ({x}, {y}) earns {}.", relaxed.objective());
    let rounded = [x.floor(), y.floor()];
    println!("Rounded down, ({}, {}) earns {}.", rounded[0], rounded[1], &rounded[0] * 4 + &rounded[1] * 5);

    let best = plan.solve()?;
    println!("The best whole plan, ({}, {}), earns {}.\n\n{best}", best.x, best.y, best.profit);
    Ok(())
}
