//! Which of four desks should a factory make, given its hours of carpentry and finishing?

use qlp::{Rational, SolveError, lp};

/// One kind of desk.
pub(crate) struct Desk {
    pub name: &'static str,
    pub profit: i64,
    /// The hours it takes in each of the `SHOPS`.
    pub hours: [i64; 2],
}

pub(crate) const DESKS: [Desk; 4] = [
    Desk { name: "student", profit: 12, hours: [4, 1] },
    Desk { name: "office", profit: 20, hours: [9, 1] },
    Desk { name: "corner", profit: 18, hours: [7, 3] },
    Desk { name: "executive", profit: 40, hours: [10, 40] },
];

/// Each shop with the hours it has.
pub(crate) const SHOPS: [(&str, i64); 2] = [("carpentry", 6000), ("finishing", 4000)];

pub(crate) struct Plan {
    pub profit: Rational,
    pub make: Vec<Rational>,
    pub worth_of_an_hour: Vec<Rational>,
}

pub(crate) fn plan(desks: &[Desk]) -> Result<Plan, SolveError> {
    let best = lp! {
        var make[d in 0..desks.len()];
        maximize profit = sum(desks[d].profit * make[d] for d in 0..desks.len());
        shop[s in 0..SHOPS.len()]: sum(desks[d].hours[s] * make[d] for d in 0..desks.len()) <= SHOPS[s].1;
    }
    .solve()?;

    Ok(Plan {
        make: best.make.values().cloned().collect(),
        worth_of_an_hour: best.shop.values().map(|shop| shop.dual()).collect(),
        profit: best.profit,
    })
}

pub(crate) fn main() -> Result<(), SolveError> {
    let plan = plan(&DESKS)?;
    println!("The best mix earns {} (about {:.2}).\n", plan.profit, plan.profit);
    for (desk, count) in DESKS.iter().zip(&plan.make) {
        // A desk is made only if its profit pays for its hours at what they are worth.
        let hours_cost: Rational = desk.hours.iter().zip(&plan.worth_of_an_hour).map(|(&h, worth)| h * worth).sum();
        println!("{:<10} make {count:>8.2}   profit {}, hours worth {hours_cost:.2}", desk.name, desk.profit);
    }
    println!();
    for ((shop, _), worth) in SHOPS.iter().zip(&plan.worth_of_an_hour) {
        println!("One more hour of {shop} would add {worth}.");
    }
    Ok(())
}
