//! A tonne of cereal is to hold 10% fibre, 2% fat and 5% sugar. No blend of the four ingredients does. Why not?

use qlp::{SolveError, lp};

/// Prints the conflict, and the least fat that would resolve it.
pub fn main() -> Result<(), SolveError> {
    let mut model = lp! {
        minimize cost = 2*corn + 4*nuts + bran + 2*oats;
        weight: corn + nuts + bran + oats == 1000;
        fibre:  0.03*corn + 0.08*nuts + 0.16*bran + 0.04*oats == 100;
        fat:    0.06*corn + 0.46*nuts + 0.09*bran + 0.09*oats == 20;
        sugar:  0.20*corn + 0.05*nuts + 0.04*bran == 50;
    };
    match model.solve() {
        Err(SolveError::Infeasible(proof)) => println!("No blend exists.\n\n{}\n", proof.conflict()?),
        other => println!("{}\n", other?),
    }

    // Every ingredient has more than 2% fat. How lean can a blend be that meets the other rows?
    model.set_sides(model.fat, 0, f64::INFINITY)?;
    model.minimize(0.06 * model.corn + 0.46 * model.nuts + 0.09 * model.bran + 0.09 * model.oats);
    let leanest = model.solve()?;
    println!("The leanest blend that meets the other rows has {:.2}% fat.", leanest.fat.activity() / 10);
    Ok(())
}
