#[path = "../../examples/product_mix.rs"]
mod example;

use example::{DESKS, Desk, SHOPS};
use proptest::prelude::*;
use qlp::Rational;

/// With two shops, some best plan has only two activities, where leaving a shop idle counts as one.
fn best_pair(desks: &[Desk]) -> Rational {
    let idle = [([1, 0], 0), ([0, 1], 0)];
    let activities: Vec<_> = desks.iter().map(|desk| (desk.hours, desk.profit)).chain(idle).collect();
    let hours = SHOPS.map(|(_, hours)| hours);
    let cross = |a: [i64; 2], b: [i64; 2]| a[0] * b[1] - a[1] * b[0];
    let pairs = activities.iter().flat_map(|first| activities.iter().map(move |second| (*first, *second)));
    let feasible = pairs.filter(|&((a, _), (b, _))| cross(a, b) > 0 && cross(hours, b) >= 0 && cross(a, hours) >= 0);
    feasible
        .map(|((a, p), (b, q))| Rational::new(p * cross(hours, b) + q * cross(a, hours), cross(a, b)))
        .max()
        .unwrap()
}

#[test]
fn the_desks_have_the_textbook_answer() {
    let plan = example::plan(&DESKS).unwrap();
    assert_eq!(plan.profit, best_pair(&DESKS));
    assert_eq!(plan.make, [Rational::new(4000, 3), 0.into(), 0.into(), Rational::new(200, 3)]);
    assert_eq!(plan.worth_of_an_hour, [Rational::new(44, 15), Rational::new(4, 15)]);
    example::main().unwrap();
}

proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn other_desks_agree_with_trying_all_pairs(figures in prop::collection::vec((0..50_i64, [1..20_i64, 0..20]), 1..6)) {
        let desks: Vec<_> = figures.into_iter().map(|(profit, hours)| Desk { name: "", profit, hours }).collect();
        prop_assert_eq!(example::plan(&desks)?.profit, best_pair(&desks));
    }
}
