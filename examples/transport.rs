//! Ships canned goods from two plants to three markets at least cost (Dantzig's transport problem).

use qlp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let plants = ["seattle", "san diego"];
    let markets = ["new york", "chicago", "topeka"];
    let capacity = [350, 600];
    let demand = [325, 300, 275];
    let miles = [[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]];
    let freight = 90;

    let model = lp! {
        var ship[p in 0..plants.len(), m in 0..markets.len()];
        let cost = sum(freight * miles[p][m] / 1000 * ship[p, m] for p in 0..2, m in 0..3);
        minimize cost;
        supply[p in 0..2]: sum(ship[p, m] for m in 0..3) <= capacity[p];
        demand[m in 0..3]: sum(ship[p, m] for p in 0..2) >= demand[m];
    };
    println!("{model}");
    let best = model.solve()?;
    for ((p, m), cases) in best.ship.iter() {
        println!("{} -> {}: {cases}", plants[*p], markets[*m]);
    }
    println!("{} {}", best.demand[2].dual(), best.ship[(0, 1)]);
    Ok(())
}
