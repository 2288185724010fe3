//! Uses `lp!` under another name, with lints that no `allow` could silence.

#![forbid(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unsafe_code, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]

/// Would capture any path that the macro spelt out.
mod qlp {}

fn main() -> Result<(), planner::SolveError> {
    let (cost, arcs) = ([2.5, 4.0], [(0, 1), (1, 0)]);
    let best = planner::lp! {
        var x[i in 0..cost.len()], Y in 0..=9;
        let total = sum(cost[i] * x[i] for i in 0..cost.len());
        minimize z = total + Y / {cost.len() + 1};
        need[(u, v) in arcs.iter() if u < v]: x[u] + x[v] >= 10;
        for (u, unused) in &arcs { if *u > 0 { x[u] <= 5 } else { 1 <= x[u] + Y <= 20 } }
    }
    .solve()?;
    assert_eq!(best.z.to_string(), "53/2");
    let mut plan = shop();
    planner::lp! { extend plan; planner::expr!(plan.make[0]) <= 2 || abs(plan.make[1] - 1) <= 0; };
    assert_eq!(plan.solve()?.profit, 5);
    // This crate turns on no feature.
    let interior = planner::Options::new().method(planner::Method::InteriorPoint);
    assert!(matches!(plan.solve_with(&interior), Err(planner::SolveError::Refused(_))));
    Ok(())
}

planner::model_type! {
    struct Shop -> ShopResult {
        make: planner::Family<(u8,), planner::Variable>,
        profit: planner::NamedObjective,
    }
}

fn shop() -> Shop {
    planner::lp! { type Shop; var make[i in 0..2] in 0..=3; maximize profit = sum(make[_]); }
}
