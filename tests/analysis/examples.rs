#[path = "../../examples/cereal.rs"]
mod cereal;
#[path = "../../examples/coffee.rs"]
mod coffee;
#[path = "../../examples/cutting_stock.rs"]
mod cutting_stock;

use qlp::{Matrices, Rational};

/// Every way to cut a roll, as a count for each order.
fn patterns(room: usize, orders: &[(usize, u32)]) -> Vec<Vec<i64>> {
    let Some(((width, _), rest)) = orders.split_first() else { return vec![Vec::new()] };
    let with = |count: usize| {
        patterns(room - count * width, rest).into_iter().map(move |tail| [vec![count as i64], tail].concat())
    };
    (0..=room / width).flat_map(with).collect()
}

#[test]
fn column_generation_agrees_with_listing_every_pattern() {
    let cases: [(usize, &[(usize, u32)]); 2] =
        [(cutting_stock::ROLL, &cutting_stock::ORDERS), (91, &[(25, 78), (22, 40), (20, 30), (15, 30), (52, 11)])];
    for (roll, orders) in cases {
        let all = patterns(roll, orders);
        let rows = (0..orders.len()).map(|order| all.iter().map(move |pattern| -pattern[order]));
        let listed =
            Matrices::minimize(vec![1; all.len()]).at_most(rows, orders.iter().map(|order| -i64::from(order.1)));
        let generated = cutting_stock::fewest_rolls(roll, orders).unwrap();
        assert_eq!(generated.objective(), listed.into_model().solve().unwrap().objective());
    }
    assert_eq!(cutting_stock::fewest_rolls(cases[0].0, cases[0].1).unwrap().objective(), Rational::new(1809, 4));
}

#[test]
fn the_examples_run_to_their_end() {
    for main in [cereal::main, coffee::main, cutting_stock::main] {
        assert!(main().is_ok());
    }
}
