//! Cuts wide rolls of paper into ordered widths by column generation (Gilmore and Gomory, 1961).
//!
//! There are too many cutting patterns to list. The duals put a price on each width, a knapsack finds the pattern that
//! is worth most, and the model is solved again from its last basis until no pattern is worth more than one roll.

use qlp::{Domain, Rational, Solution, SolveError, lp};

/// The width of a roll.
pub const ROLL: usize = 100;
/// Each ordered width, and how many pieces of it.
pub const ORDERS: [(usize, u32); 4] = [(45, 97), (36, 610), (31, 395), (14, 211)];

/// The fewest rolls, with fractions of a roll allowed. Each variable is named after the widths of its pattern.
pub fn fewest_rolls(roll: usize, orders: &[(usize, u32)]) -> Result<Solution, SolveError> {
    let mut model = lp! {
        var only[width in orders.iter().map(|order| order.0)];
        minimize rolls = sum(only[width] for &(width, _) in orders);
        demand[i in 0..orders.len()]: { roll / orders[i].0 } * only[orders[i].0] >= orders[i].1;
    };
    let mut best = model.solve()?;
    loop {
        let prices: Vec<_> = (0..orders.len()).map(|i| (orders[i].0, best.demand[i].dual())).collect();
        let (worth, pieces) = best_pattern(roll, &prices);
        if worth <= 1 {
            return Ok(best.into_solution());
        }
        let name = pieces.iter().map(|&i| orders[i].0.to_string()).collect::<Vec<_>>().join("+");
        let entries: Vec<_> = pieces.iter().map(|&i| (model.demand[i], 1)).collect();
        model.add_column(&name, Domain::non_negative(), 1, entries)?;
        best = model.solve_from(&best)?;
        println!("The pattern {name} is worth {worth} rolls; with it, {:.2} are needed.", best.rolls);
    }
}

/// The most that one roll can be worth, and the orders that its pieces belong to.
fn best_pattern(roll: usize, prices: &[(usize, Rational)]) -> (Rational, Vec<usize>) {
    let mut best: Vec<(Rational, Vec<usize>)> = Vec::new();
    for room in 0..=roll {
        let choices = prices.iter().enumerate().filter_map(|(order, (width, price))| {
            let (worth, pieces) = best.get(room.checked_sub(*width)?)?;
            Some((worth + price, [pieces.as_slice(), &[order]].concat()))
        });
        best.push(choices.max_by(|left, right| left.0.cmp(&right.0)).unwrap_or_default());
    }
    best.swap_remove(roll)
}

/// Prints each new pattern, and the plan.
pub fn main() -> Result<(), SolveError> {
    let best = fewest_rolls(ROLL, &ORDERS)?;
    println!("\n{best}\n");
    let rounded_up: Rational = best.values().iter().map(|(_, rolls)| rolls.ceil()).sum();
    println!(
        "No plan needs fewer than {} whole rolls; rounding this one up takes {rounded_up}.",
        best.objective().ceil()
    );
    Ok(())
}
