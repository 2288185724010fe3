//! The macro and the operators on handles build the same model from the same data.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use qlp::{Domain, Expr, Model, lp};

pub(crate) fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_macro_agrees_with_building_by_hand(
        rows in prop::collection::vec((prop::collection::vec((0..4_usize, -3..4_i32), 0..6), -9..9_i32), 0..4),
        scale in 1..5_i32,
    ) {
        let written = lp! {
            var x[j in 0..4] in -scale..=j;
            let mean = sum(x[j] for j in 0..4) / 4;
            maximize scale * (mean - 1) - x[0] / scale;
            row[i in 0..rows.len()]: x[3] - sum(a * x[j] - 1 for (j, a) in &rows[i].0) / scale <= rows[i].1 - 2 * mean;
        };

        let mut by_hand = Model::new();
        let x: Vec<_> = (0..4).map(|j| by_hand.add_variable(format!("x[{j}]"), Domain::between(-scale, j))).collect();
        let mean = x.iter().sum::<Expr>() / 4;
        by_hand.maximize((mean.clone() - 1) * scale - x[0] / scale);
        for (i, (terms, side)) in rows.iter().enumerate() {
            let sum: Expr = terms.iter().map(|&(j, a)| x[j] * a - 1).sum();
            let _ = by_hand.add_constraint(format!("row[{i}]"), (x[3] - sum / scale).at_most(*side - mean.clone() * 2));
        }
        prop_assert_eq!(written.into_model(), by_hand);
    }
}
