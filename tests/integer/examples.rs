//! The examples' answers, checked without linear programming.

#[path = "../../examples/knapsack.rs"]
mod knapsack;
#[path = "../../examples/sudoku.rs"]
mod sudoku;

use proptest::prelude::*;
use qlp::{SolveError, lp};

use crate::seeded;

#[test]
fn the_examples_run() {
    knapsack::main().unwrap();
    sudoku::main().unwrap();
}

#[test]
fn machines_beats_rounding_and_has_the_duals_of_the_fixed_model() {
    let best = lp! {
        var x, y: integer;
        var overtime;
        maximize 4*x + 5*y - 2*overtime;
        one: 6*x + 8*y <= 240;
        two: 6*x + 5*y - overtime <= 176.75;
    };
    let (x, best) = (best.x, best.solve().unwrap());
    assert_eq!((best.x.to_i64(), best.y.to_i64()), (Some(12), Some(21)));
    assert_eq!(best.objective().to_string(), "305/2");
    assert_eq!((best.one.dual(), best.two.dual()), (0.into(), 2.into()));
    assert_eq!(best.reduced_cost(x).unwrap(), 4 - 2 * 6);
}

#[test]
fn the_sudoku_keeps_its_givens_and_repeats_no_digit() {
    let grid = sudoku::fill(&sudoku::PUZZLE).unwrap();
    assert!(
        sudoku::PUZZLE
            .as_flattened()
            .iter()
            .zip(grid.as_flattened())
            .all(|(given, digit)| *given == 0 || given == digit)
    );
    for unit in 0..9 {
        let block = std::array::from_fn(|k| grid[unit / 3 * 3 + k / 3][unit % 3 * 3 + k % 3]);
        for mut digits in [grid[unit], grid.map(|row| row[unit]), block] {
            digits.sort_unstable();
            assert_eq!(digits, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
        }
    }

    let mut spoiled = sudoku::PUZZLE;
    let empty = spoiled[0].iter().position(|&digit| digit == 0).unwrap();
    spoiled[0][empty] = grid[0][empty] % 9 + 1;
    assert!(matches!(sudoku::fill(&spoiled), Err(SolveError::Infeasible(_))));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_knapsack_agrees_with_dynamic_programming(
        items in prop::collection::vec((10..100_u32, 0..15_u32), 0..25),
        capacity in 0..600_u32,
    ) {
        let items: Vec<_> = items.iter().map(|&(grams, bonus)| knapsack::Item { name: "", grams, value: grams + bonus }).collect();
        let mut most = vec![0; capacity as usize + 1];
        for item in &items {
            for room in (item.grams as usize..most.len()).rev() {
                most[room] = most[room].max(most[room - item.grams as usize] + item.value);
            }
        }
        let packed = knapsack::pack(&items, capacity).unwrap();
        prop_assert!(packed.iter().map(|item| item.grams).sum::<u32>() <= capacity);
        prop_assert_eq!(packed.iter().map(|item| item.value).sum::<u32>(), most[capacity as usize]);
    }
}
