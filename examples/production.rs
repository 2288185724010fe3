//! How many tables (`x1`) and chairs (`x2`) should a workshop make?

use qlp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let best = lp! {
        maximize x1 + 5*x2;
        labor:     5*x1 + 6*x2 <= 30;
        materials: 3*x1 + 2*x2 <= 12;
    }
    .solve()?;

    println!("{best}\n");
    println!("Make {} tables and {} chairs, for a profit of {}.", best.x1, best.x2, best.objective());
    println!("One more hour of labor would add {}.", best.labor.dual());
    println!("{} units of material are left over.", best.materials.slack());
    Ok(())
}
