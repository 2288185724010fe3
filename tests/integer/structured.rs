//! Models that are large enough for cuts, heuristics and restarts, with optima from combinatorial algorithms.

use proptest::prelude::*;
use qlp::{Options, Rational, lp};

use crate::{Answer, answer, seeded};

proptest! {
    #![proptest_config(seeded(25))]

    /// Wagner and Whitin: it is best to produce only when the stock is empty.
    #[test]
    fn lot_sizing_agrees_with_dynamic_programming(periods in prop::collection::vec((1..60_i64, 20..200_i64, 1..30_i64), 4..11)) {
        let count = periods.len();
        let model = lp! {
            var make[t in 0..count], stock[t in 0..=count];
            var set_up[t in 0..count]: binary;
            minimize sum(periods[t].1 * set_up[t] + periods[t].2 / 10 * stock[t + 1] for t in 0..count);
            stock[0] == 0;
            for t in 0..count {
                stock[t] + make[t] == periods[t].0 + stock[t + 1];
                make[t] <= 1e9 * set_up[t];
            }
        };
        let mut tenths = vec![0];
        for end in 1..=count {
            let holding = |from: usize| (from..end).map(|t| periods[t].2 * periods[t + 1..end].iter().map(|p| p.0).sum::<i64>()).sum::<i64>();
            tenths.push((0..end).map(|from| tenths[from] + 10 * periods[from].1 + holding(from)).min().unwrap());
        }
        prop_assert_eq!(answer(&model), Answer::Optimum(Rational::new(tenths[count], 10)));
    }

    #[test]
    fn facility_location_agrees_with_trying_every_set(
        sites in prop::collection::vec((20..60_i64, prop::collection::vec(1..120_i64, 9)), 3..8),
    ) {
        let model = lp! {
            var open[s in 0..sites.len()]: binary;
            var serve[s in 0..sites.len(), c in 0..9];
            minimize sum(sites[s].0 * open[s] + sum(sites[s].1[c] / 3 * serve[s, c] for c in 0..9) for s in 0..sites.len());
            for c in 0..9 { sum(serve[s, c] for s in 0..sites.len()) >= 1; }
            for s in 0..sites.len() { sum(serve[s, c] for c in 0..9) <= 9 * open[s]; }
        };
        let thirds = (1..1_usize << sites.len()).map(|set| {
            let open = || sites.iter().enumerate().filter(move |(s, _)| set >> s & 1 == 1).map(|(_, site)| site);
            open().map(|site| 3 * site.0).chain((0..9).filter_map(|c| open().map(|site| site.1[c]).min())).sum::<i64>()
        });
        prop_assert_eq!(answer(&model), Answer::Optimum(Rational::new(thirds.min().unwrap(), 3)));
    }

    #[test]
    fn independent_sets_agree_with_trying_every_set(
        weights in prop::array::uniform14(5..15_u32),
        edges in prop::collection::vec((0..14_usize, 0..14_usize), 20..60),
    ) {
        let edges: Vec<_> = edges.into_iter().filter(|(u, v)| u != v).collect();
        let model = lp! {
            var pick[v in 0..14]: binary;
            maximize sum(weights[v] * pick[v] for v in 0..14);
            for &(u, v) in &edges { pick[u] + pick[v] <= 1; }
        };
        let independent = (0..1_usize << 14).filter(|set| edges.iter().all(|(u, v)| set >> u & set >> v & 1 == 0));
        let best = independent.map(|set| (0..14).filter(|v| set >> v & 1 == 1).map(|v| weights[v]).sum::<u32>()).max();
        prop_assert_eq!(answer(&model), Answer::Optimum(best.unwrap().into()));
    }
}

/// Forty towns in a ring each need water from the first. Any tree of pipes will do, so the dearest pipe is left out.
#[test]
fn cuts_settle_a_fixed_charge_network_with_a_loose_big_m() {
    let (towns, price) = (40, |pipe: usize| 5 + pipe * 37 % 23);
    let model = lp! {
        var flow[pipe in 0..towns, way in 0..2];
        var lay[pipe in 0..towns, way in 0..2]: binary;
        minimize sum(price(pipe) * lay[pipe, way] for pipe in 0..towns, way in 0..2);
        for pipe in 0..towns { for way in 0..2 { flow[pipe, way] <= 1e6 * lay[pipe, way]; } }
        for town in 1..towns { flow[town - 1, 0] - flow[town - 1, 1] - flow[town, 0] + flow[town, 1] == {1 + town % 3}; }
    };
    let prices = (0..towns).map(price);
    let best = model.solve_with(&Options::new().node_limit(20)).unwrap();
    assert_eq!(best.objective(), prices.clone().sum::<usize>() - prices.max().unwrap());
}
