#[path = "../../examples/max_flow.rs"]
mod example;

use std::collections::{BTreeMap, VecDeque};

use example::Pipe;
use proptest::prelude::*;

const NODES: [&str; 7] = ["s", "t", "a", "b", "c", "d", "e"];

/// A shortest path from `s` to `t` along pipes with room left.
fn path<'a>(room: &BTreeMap<Pipe<'a>, i64>) -> Option<Vec<Pipe<'a>>> {
    let mut seen = vec!["s"];
    let mut queue = VecDeque::from([("s", Vec::new())]);
    while let Some((node, path)) = queue.pop_front() {
        if node == "t" {
            return Some(path);
        }
        for (&(from, to), &left) in room {
            if from == node && left > 0 && !seen.contains(&to) {
                seen.push(to);
                queue.push_back((to, [&path[..], &[(from, to)]].concat()));
            }
        }
    }
    None
}

fn by_augmenting_paths(mut room: BTreeMap<Pipe<'_>, i64>) -> i64 {
    let mut total = 0;
    while let Some(path) = path(&room) {
        let amount = path.iter().map(|pipe| room[pipe]).min().unwrap();
        for (from, to) in path {
            *room.entry((from, to)).or_default() -= amount;
            *room.entry((to, from)).or_default() += amount;
        }
        total += amount;
    }
    total
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_flow_is_greatest_and_the_duals_give_a_minimum_cut(
        capacity in prop::collection::btree_map((prop::sample::select(&NODES[..]), prop::sample::select(&NODES[..])), 1..12_i64, 0..30)
    ) {
        let flow = example::max_flow(&capacity, "s", "t")?;
        prop_assert_eq!(&flow.total, &by_augmenting_paths(capacity.clone()));
        prop_assert_eq!(&flow.total, &flow.minimum_cut.iter().map(|pipe| capacity[pipe]).sum::<i64>());
        let uncut = capacity.into_iter().filter(|(pipe, _)| !flow.minimum_cut.contains(pipe)).collect();
        prop_assert!(path(&uncut).is_none());
    }
}

#[test]
fn runs() {
    example::main().unwrap();
}
