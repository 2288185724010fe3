#[path = "../../examples/blending.rs"]
mod example;

use example::ALLOYS;
use qlp::{Rational, SolveError};

fn determinant([a, b, c]: [[i64; 3]; 3]) -> i64 {
    (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
}

/// Three metals need at most three alloys, so Cramer's rule on every triple finds the cheapest blend.
fn cheapest_triple(wanted: [i64; 3]) -> Option<Rational> {
    let triples = (0..9).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
    let prices = triples.filter_map(|triple| {
        let columns = triple.map(|alloy| ALLOYS[alloy].percent);
        let parts = (0..3).map(|replaced| {
            let mut changed = columns;
            changed[replaced] = wanted;
            let share = Rational::from(determinant(changed)).checked_div(&determinant(columns).into())?;
            let price: Rational = ALLOYS[triple[replaced]].price.to_string().parse().unwrap();
            (!share.is_negative()).then(|| share * price)
        });
        parts.sum::<Option<Rational>>()
    });
    prices.min()
}

#[test]
fn the_wanted_alloy_is_three_fifths_b_and_two_fifths_d() {
    let (price, shares) = example::blend([30, 30, 40]).unwrap();
    assert_eq!(price, Rational::new(498, 100));
    assert_eq!((&shares['B'], &shares['D']), (&Rational::new(3, 5), &Rational::new(2, 5)));
    example::main().unwrap();
}

#[test]
fn every_target_agrees_with_trying_all_triples() {
    for wanted in
        (0..=10).flat_map(|lead| (0..=10 - lead).map(move |zinc| [lead, zinc, 10 - lead - zinc].map(|t| 10 * t)))
    {
        match example::blend(wanted) {
            Ok((price, _)) => assert_eq!(Some(price), cheapest_triple(wanted)),
            Err(SolveError::Infeasible(_)) => assert_eq!(None, cheapest_triple(wanted)),
            Err(error) => panic!("{wanted:?}: {error}"),
        }
    }
}
