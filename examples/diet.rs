//! The cheapest diet of milk and eggs, and its dual: the most that a seller of vitamin pills can charge.

use qlp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let buyer = lp! {
        minimize cost = 2*milk + 5*eggs;
        vitamin_f: 3*milk + 7*eggs >= 45;
        vitamin_g: 4*milk + 2*eggs >= 60;
    }
    .solve()?;
    println!("The buyer's problem\n\n{buyer}\n");

    // Pills sell only if no food gives the same vitamins for less.
    let seller = lp! {
        maximize revenue = 45*price_f + 60*price_g;
        milk: 3*price_f + 4*price_g <= 2;
        eggs: 7*price_f + 2*price_g <= 5;
    }
    .solve()?;
    println!("The seller's problem\n\n{seller}\n");

    println!("The buyer pays {} and the seller can earn {}: duality makes the two equal.", buyer.cost, seller.revenue);
    println!(
        "The seller's duals, {} and {}, are the buyer's amounts of milk and eggs.",
        seller.milk.dual(),
        seller.eggs.dual()
    );
    Ok(())
}
