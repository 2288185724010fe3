//! Packs the most useful rucksack within a weight limit.

use qlp::{SolveError, lp};

/// Something that can be taken or left.
#[derive(Debug)]
pub struct Item {
    /// What it is.
    pub name: &'static str,
    /// Its weight in grams.
    pub grams: u32,
    /// How much it is worth on the trail.
    pub value: u32,
}

/// The items of greatest total value that weigh at most `capacity` grams.
pub fn pack(items: &[Item], capacity: u32) -> Result<Vec<&Item>, SolveError> {
    let all = || 0..items.len();
    let best = lp! {
        var take[i in all()]: binary;
        maximize sum(items[i].value * take[i] for i in all());
        weight: sum(items[i].grams * take[i] for i in all()) <= capacity;
    }
    .solve()?;
    Ok(all().filter(|&i| best.take[i] == 1).map(|i| &items[i]).collect())
}

/// Packs for a weekend's walk.
pub fn main() -> Result<(), SolveError> {
    let items = [
        ("tent", 2100, 90),
        ("sleeping bag", 1150, 85),
        ("stove", 620, 40),
        ("water", 2000, 100),
        ("food", 1700, 75),
        ("rain jacket", 380, 45),
        ("camera", 740, 30),
        ("book", 410, 12),
        ("chair", 890, 20),
        ("map", 60, 35),
    ]
    .map(|(name, grams, value)| Item { name, grams, value });

    let packed = pack(&items, 7000)?;
    for item in &packed {
        println!("{:<14}{:>5} g{:>5}", item.name, item.grams, item.value);
    }
    let (grams, value) = packed.iter().fold((0, 0), |sum, item| (sum.0 + item.grams, sum.1 + item.value));
    println!("{:<14}{grams:>5} g{value:>5}", "in all");
    Ok(())
}
