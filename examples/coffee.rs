//! A roaster blends two kinds of beans into two coffees. What should it pay for more beans, and for how many?

use qlp::{SolveError, lp};

/// Prints the plan, the ranges, and what to pay for each kind of beans.
pub fn main() -> Result<(), SolveError> {
    let mut model = lp! {
        maximize profit = 0.7*house + 0.9*premium;
        arabica:  0.3*house + 0.6*premium <= 1200;
        robusta:  0.7*house + 0.4*premium <= 1500;
        capacity: house + premium <= 2400;
    };
    let best = model.solve()?;
    println!("{}\n", best.sensitivity()?);

    println!("Robusta: {} kg are left over, so more is worth {}.", best.robusta.slack(), best.robusta.dual());
    let range = best.arabica.right_side_range()?;
    let most = range.upper().expect("the roaster's capacity limits the use of beans");
    println!("Arabica: pay up to {:.2} a kg above the usual price, for up to {most} kg in all.", best.arabica.dual());

    model.set_right_side(model.arabica, most)?;
    let richer = model.solve_from(&best)?;
    println!("With {most} kg, the profit rises from {} to {}.", best.profit, richer.profit);

    model.set_right_side(model.arabica, most + 1)?;
    let beyond = model.solve_from(&richer)?;
    println!("The next kg adds {}.", &beyond.profit - &richer.profit);
    Ok(())
}
