//! What can be a key, and how members are found and named.

use std::collections::BTreeMap;

use proptest::prelude::*;
use qlp::{Model, lp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Shift {
    Day,
    Night,
    Extra(u8),
}

fn names(model: &Model) -> Vec<String> {
    model.validate().unwrap();
    model.variables().map(|variable| model.variable_name(variable).unwrap().into_owned()).collect()
}

#[test]
fn strings_work_owned_borrowed_and_mixed() {
    let owned = vec!["milk".to_owned(), "eggs".to_owned()];
    let borrowed = ["eggs", "milk"];
    let best = lp! {
        var buy[food in &owned] in food.len()..;
        var sell[food in &borrowed, day in 'a'..='b'] in 0..=1;
        minimize sum(buy[food] for food in &borrowed) - sum(sell[food, 'b'] for food in &owned);
        more[food in owned.clone() if food == "eggs"]: buy[food] >= 5 + sell[food.as_str(), 'a'];
    }
    .solve()
    .unwrap();
    assert_eq!([&best.buy["milk"], &best.buy[&owned[1]], &best.buy[owned[1].clone()]], [&4, &5, &5]);
    assert_eq!([&best.sell[("milk", 'b')], &best.sell[(&owned[1], &'a')]], [&1, &0]);
    assert_eq!(best.more["eggs"].dual(), 1);
    assert_eq!(best.value("sell[milk,b]").unwrap(), 1);
    let sold = |food: &str| best.sell[(food, 'b')].clone();
    assert_eq!(sold(&String::from("milk")), 1, "a short-lived `&str` finds a long-lived one");
    assert!(best.buy.get("tea").is_none() && best.buy.contains_key("milk"));
}

#[test]
fn enums_and_tuples_work_by_value_and_by_reference() {
    let shifts = [Shift::Night, Shift::Extra(2), Shift::Day];
    let routes = vec![("a".to_owned(), "b".to_owned())];
    let model = lp! {
        var staff[shift in &shifts], trips[route in &routes];
        sum(staff[shift] for shift in shifts) + staff[Shift::Day] + sum(trips[(from, to)] for (from, to) in &routes) >= 1;
    };
    assert_eq!(names(&model), ["staff[Night]", "staff[Extra(2)]", "staff[Day]", "trips[a,b]"]);
    assert_eq!(model.staff.keys().copied().collect::<Vec<_>>(), shifts);
    assert_eq!(model.trips[("a", "b")], model.trips[&routes[0]]);
}

#[test]
fn a_key_is_the_names_that_the_brackets_bind() {
    let prices = BTreeMap::from([(("tea", 1), 0.5), (("rye", 2), 1.5)]);
    let model =
        lp!(var x[(&(name, _), _) in &prices, n in [-1_i8, 7] if let Some(rest) = name.get(1..) && !rest.is_empty()]);
    assert_eq!(names(&model), ["x[rye,-1]", "x[rye,7]", "x[tea,-1]", "x[tea,7]"]);
    for (key, variable) in &model.x {
        assert_eq!(model.x[key], *variable);
    }
}

#[test]
fn maps_and_positions_drive_a_model() {
    let stock = BTreeMap::from([("rye".to_owned(), 4), ("tea".to_owned(), 6)]);
    let (order, days) = ([&stock], vec![1_usize, 2]);
    let best = lp! {
        var sell[name in stock.keys(), day in &days];
        maximize sum((k + 1) * day * sell[name, *day] for (k, name) in order[0].keys().enumerate(), day in &days);
        limit[(name, _) in &stock]: sum(sell[name, day] for day in &days) <= stock[name];
        for name in &stock.keys().collect::<Vec<_>>() { sell[name, days[0] + 1] <= sell[name, days[1] - 1]; }
    }
    .solve()
    .unwrap();
    assert_eq!(best.sell.values().collect::<Vec<_>>(), [&2, &2, &3, &3]);
    assert_eq!(best.limit.map(|row| row.dual().to_string())["tea"], "3");
}

/// Every value has the same hash, so only `Eq` tells them apart.
#[test]
fn a_key_with_a_poor_hash_still_finds_its_member() {
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Poor(u8);
    impl std::hash::Hash for Poor {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }
    let model = lp!(var x[key in (0..9).map(Poor)]);
    assert!((0..9).all(|n| model.x[Poor(n)].index() == usize::from(n)) && !model.x.contains_key(Poor(9)));
}

#[test]
fn text_in_a_key_is_named_as_it_is() {
    let keys = ["a \"b\", (c)", "back\\slash", "it's", "tab\t\n\u{1b}", "नमस्ते"];
    assert_eq!(names(&lp!(var x[key in keys])), keys.map(|key| format!("x[{key}]")));
    assert_eq!(names(&lp!(var x[key in ['\'', '"']])), ["x[']", "x[\"]"]);
}

#[test]
fn singles_and_families_keep_their_names_in_any_order() {
    let zero = 0;
    let model = lp! {
        var a, x[i in 0..2], none[i in 0..zero], b, y[i in 5..6];
        a <= 1; first[i in 0..2]: x[i] <= 1; b <= 1; nothing[i in 0..zero]: b <= i; last: b <= 2; a <= 2;
    };
    assert_eq!(names(&model), ["a", "x[0]", "x[1]", "b", "y[5]"]);
    let rows: Vec<_> = model.constraints().map(|row| model.constraint_name(row).unwrap()).collect();
    assert_eq!(rows, ["row 1", "first[0]", "first[1]", "row 4", "last", "row 6"]);
    assert!(model.none.is_empty() && model.none.get(0).is_none());
}

#[test]
fn a_model_outlives_borrowed_keys() {
    fn build(text: &str) -> Model {
        lp!(var x[word in text.split(' ')]).into_model()
    }
    let model = build(&String::from("one two"));
    assert_eq!(names(&model), ["x[one]", "x[two]"]);
}

#[test]
#[should_panic(expected = "`x` has no member with the key (1, 5)")]
fn indexing_with_a_missing_key_names_it() {
    let _ = lp!(var x[i in 0..2, j in 0..2]).x[(1, 5)];
}

proptest! {
    #![proptest_config(crate::random::seeded())]

    /// Small ranges make full grids, shuffled grids, gaps and repeats all common.
    #[test]
    fn members_are_found_as_in_a_list(keys in prop::collection::vec((-1..2_i64, 0..2_u8), 0..6)) {
        let model = lp!(var x[(a, b) in &keys]);
        let has_repeat = (0..keys.len()).any(|at| keys[..at].contains(&keys[at]));
        prop_assert_eq!(model.validate().is_err(), has_repeat);
        prop_assert!(model.x.keys().eq(&keys));
        for key in (-2..3).flat_map(|a| (0..3).map(move |b| (a, b))).filter(|_| !has_repeat) {
            prop_assert_eq!(model.x.get(key).map(|x| x.index()), keys.iter().position(|other| *other == key));
        }
    }
}
