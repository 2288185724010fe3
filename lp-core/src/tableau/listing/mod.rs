//! Trying every basis, or every corner, of a small model.

mod basic_solutions;
mod corners;

pub use basic_solutions::{BasicSolution, BasicSolutions};
pub use corners::{Corner, Corners};

use crate::proof::Refusal;

const MOST_CHOICES: u128 = 10_000;
/// The largest system that is solved once for each choice.
const MOST_CHOSEN: usize = 20;

/// Each way to choose `size` of `count` things, in ascending order, unless there are too many.
fn choices(count: usize, size: usize, things: &str) -> Result<impl Iterator<Item = Vec<usize>> + use<>, Refusal> {
    let grow = |ways: u128, taken: usize| {
        Some(ways * (count - taken) as u128 / (taken as u128 + 1)).filter(|&ways| ways <= MOST_CHOICES)
    };
    if size <= count && (size > MOST_CHOSEN || (0..size.min(count - size)).try_fold(1, grow).is_none()) {
        return Err(Refusal::new(format_args!(
            "too many to list: this means choosing {size} of {count} {things} in every way, and the limit is {MOST_CHOICES} choices of up to {MOST_CHOSEN}"
        )));
    }
    let first = (size <= count).then(|| (0..size).collect());
    Ok(std::iter::successors(first, move |choice: &Vec<usize>| {
        let moved = (0..size).rev().find(|&place| choice[place] < count - size + place)?;
        Some(choice[..moved].iter().copied().chain(choice[moved] + 1..).take(size).collect())
    }))
}
