//! What each statement adds to a model.

use std::collections::HashMap;

use qlp::{ConstraintResult, Rational, lp};

use crate::{assert_reads, exactly};

#[test]
fn objectives() {
    assert_reads(&lp!(maximise 2*x + 3), "maximize 2 x + 3; x >= 0");
    assert_reads(&lp!(minimise - (x - y)), "minimize -x + y; x, y >= 0");
    assert_reads(&lp!(), "minimize 0");
    let best = lp!(maximize z = 2*x + 1; cap: z <= 7).solve().unwrap();
    assert_eq!((&best.z, &best.x, best.model().objective_name()), (&7.into(), &3.into(), "z"));
}

#[test]
fn without_an_objective_any_feasible_point_will_do() {
    let point = lp!(x + y == 4; x - y == 2).solve().unwrap();
    assert_eq!([&point.x, &point.y, &point.objective()], [&3, &1, &0]);
}

#[test]
fn order_is_free_and_subject_to_is_optional() {
    let cap = 4;
    let model = lp! { subject to x + y <= cap; maximize x; var y; subject to: var x; };
    assert_reads(&model, "maximize x; x + y <= 4; y, x >= 0");
}

#[test]
fn relations() {
    assert_reads(
        &lp! { x + y <= 1; x >= 2; x == 3; y = 4; x + 1 <= 2*y + 5; 6 >= x + y; 1 <= x + 2 <= 5; 9 >= y >= 8 },
        "minimize 0; x + y <= 1; x >= 2; x = 3; y = 4; x <= 2 y + 4; x + y <= 6; -1 <= x <= 3; 8 <= y <= 9; x, y >= 0",
    );
}

#[test]
fn a_dual_measures_the_constant_side() {
    let duals = [
        lp!(maximize 3*x; row: x <= 2).solve().unwrap().row.dual(),
        lp!(maximize 3*x; row: 2 >= x).solve().unwrap().row.dual(),
        lp!(maximize 3*x; row: 2*x <= x + 2).solve().unwrap().row.dual(),
        lp!(maximize 3*x; row: x + 2 >= 2*x).solve().unwrap().row.dual(),
        lp!(minimize 3*x; row: 2 <= x).solve().unwrap().row.dual(),
        lp!(minimize -3*x; row: 1 <= x <= 2).solve().unwrap().row.dual(),
    ];
    assert_eq!(duals, [3, 3, 3, -3, 3, -3]);
}

#[test]
fn an_empty_sum_does_not_turn_a_row_around() {
    let model = lp! {
        var y[i in 0..1] in 0..=0;
        var w[n in 0..2];
        maximize w[0] + w[1];
        row[n in 0..2]: sum(y[i] for i in 0..n) >= w[n] - 5;
    };
    assert_eq!(model.solve().unwrap().row.values().map(ConstraintResult::dual).collect::<Vec<_>>(), [-1, -1]);
}

#[test]
fn sign_lines_add_rows_only_where_they_say_something() {
    assert_reads(&lp!(maximize x1 + x2; x1, x2 >= 0; x1 >= 0; 0 <= x2), "maximize x1 + x2; x1, x2 >= 0");
    assert_reads(&lp!(sign: x >= 0), "minimize 0; sign: x >= 0; x >= 0");
    assert_reads(&lp!(var x: free; var y in 1..; x, y >= 0), "minimize 0; x >= 0; x free; y >= 1");
    assert_reads(
        &lp!(var x[i in 0..2] in -i..; for i in 0..2 { x[i] >= 0 }),
        "minimize 0; x[1] >= 0; x[0] >= 0; x[1] >= -1",
    );
    assert_reads(&lp!(x, y <= 5), "minimize 0; x <= 5; y <= 5; x, y >= 0");
}

#[test]
fn bounds_and_kinds() {
    let cap = 7;
    let model = lp! {
        /// Comments of both kinds
        var a, b in 2..=9; // are skipped.
        var c in -5..;
        var d in ..=0;
        var e in ..;
        var f in 1/3..=cap / 2;
        var t: free;
        var n: integer;
        var on: binary;
        var k: integer in -3..=cap;
        var any: integer in ..;
    };
    assert_reads(
        &model,
        "minimize 0; 2 <= a, b <= 9; c >= -5; d <= 0; e free; 1/3 <= f <= 3.5; t free; n >= 0, integer; on binary;
         -3 <= k <= 7, integer; any free, integer",
    );
}

#[test]
fn families_with_patterns_filters_and_dependent_sets() {
    let (arcs, cap) = ([(1, 2), (2, 2), (2, 1)], [5, 6]);
    let model = lp! {
        var x[i in 0..2, (u, v) in &arcs if u != v]: integer in 0..=cap[i];
        pair[i in 0..2, j in i + 1..3 if j != 2 || i == 1]: x[i, 1, 2] <= j;
    };
    assert_reads(
        &model,
        "minimize 0; pair[0,1]: x[0,1,2] <= 1; pair[1,2]: x[1,1,2] <= 2;
         0 <= x[0,1,2], x[0,2,1] <= 5, integer; 0 <= x[1,1,2], x[1,2,1] <= 6, integer",
    );
}

#[test]
fn control_flow_nests() {
    let limits = HashMap::from([(3, 30)]);
    let model = lp! {
        var x[i in 0..4];
        for i in 0..4 {
            if i == 0 { x[i] == 1; }
            else if let Some(limit) = limits.get(&i) { x[i] <= limit }
            else { for j in 0..i { x[i] >= x[j]; } }
        }
        if limits.is_empty() { x[0] <= 0; }
        last: x[0] <= 9;
    };
    assert_reads(
        &model,
        "minimize 0; x[0] = 1; x[1] >= x[0]; x[2] >= x[0]; x[2] >= x[1]; x[3] <= 30; last: x[0] <= 9;
         x[0], x[1], x[2], x[3] >= 0",
    );
}

#[test]
fn any_rust_may_stand_in_a_loop_header() {
    struct Span {
        from: usize,
    }
    let (wide, spans) = (true, [Span { from: 1 }]);
    let model = lp! {
        var x[i in if wide { 0..2 } else { 0..1 }];
        for Span { from } in &spans { x[from] <= 1; }
        for i in match spans.len() { 0 => 0..0, n => 0..n } { x[i] <= 2; }
        if let Span { from: 1 } = spans[0] { x[1] <= 3; }
        sum(x[k] for (k, _) in [(0, 'a')].into_iter().collect::<HashMap<usize, char>>(), _ in 0..2) <= 4;
        sum(x[i] for i in 0..2 if i > 0 for _ in 0..3 if wide) <= 5;
    };
    assert_reads(&model, "minimize 0; x[1] <= 1; x[0] <= 2; x[1] <= 3; 2 x[0] <= 4; 3 x[1] <= 5; x[0], x[1] >= 0");
}

#[test]
fn braces_in_a_header_are_not_the_block() {
    let n = 2;
    let model = lp! { for i in 1..{n} { x <= i } {n} * x <= 9; if Some(n) > None::<i32> { x <= {n} } x <= 3 };
    assert_reads(&model, "minimize 0; x <= 1; 2 x <= 9; x <= 2; x <= 3; x >= 0");
}

#[test]
fn integer_kinds_are_solved_as_integers() {
    let best = lp!(var x, y: integer; maximize 4*x + 5*y; 6*x + 8*y <= 240; 6*x + 5*y <= 180).solve().unwrap();
    assert_eq!([&best.x, &best.y, &best.objective()], [&12, &21, &153]);
    let best = lp!(var take[i in 0..3]: binary; maximize sum(take[i] for i in 0..3); take[0] + take[1] <= 3/2);
    assert_eq!(best.solve().unwrap().objective(), 2);
}

#[test]
fn sums_nest_and_may_be_empty_or_constant() {
    let weight = [2, 3];
    let model = lp! {
        var x[i in 0..2];
        sum(weight[i] * sum(x[j] + 1 for j in 0..=i) for i in 0..2) <= 20;
        sum(x[i] for i in 2..weight.len()) <= 1;
        x[0] / sum(w for w in weight) >= -sum(1 for i in 0..3);
    };
    assert_reads(&model, "minimize 0; 5 x[0] + 3 x[1] <= 12; 0 <= 1; 0.2 x[0] >= -3; x[0], x[1] >= 0");
}

#[test]
fn a_let_is_an_expression_and_a_field() {
    let (cost, cap) = ([2, 3], 5);
    let best = lp! {
        var x[i in 0..2];
        let half = cap / 2;
        let cost = sum(cost[i] * x[i] for i in 0..2) + 1;
        let double = 2 * cost;
        var y in half..;
        minimize double + half * y;
        x[0] + x[1] >= half;
    }
    .solve()
    .unwrap();
    assert_eq!([&best.half, &best.cost, &best.double], [&exactly("5/2"), &6.into(), &12.into()]);
    assert_eq!(best.objective(), Rational::new(73, 4));
}

#[test]
fn without_var_bare_names_are_variables() {
    let (x, caps) = (4, [8, 9]);
    let model = lp! { maximize {x} * x + y; for i in 0..2 { x + i*y <= caps[i]; } y <= i32::pow(2, 3) };
    assert_reads(&model, "maximize 4 x + y; x <= 8; x + y <= 9; y <= 8; x, y >= 0");
}

#[test]
fn with_var_all_else_is_rust() {
    struct Food {
        price: f64,
    }
    let (food, cap, prices) = (Food { price: 0.5 }, 3, [1, 2]);
    let twice = |n: i32| 2 * n;
    let model = lp! {
        var x;
        cap: food.price * x <= cap + twice(4) + prices.iter().map(|x| x * x).sum::<i32>() + f64::from(cap).sqrt().floor();
    };
    assert_reads(&model, "minimize 0; cap: 0.5 x <= 17; x >= 0");
}

#[test]
fn an_if_chooses_terms() {
    let (opening, caps) = (5, [Some(4), None]);
    let model = lp! {
        var make[t in 0..2_usize] in 0..=if let Some(cap) = caps[t] { cap } else { 9 };
        var stock[t in 0..2_usize];
        minimize sum(if t == 0 { 2 } else if t == 7 { 1/0.5 } else { 1/3 } * make[t] for t in 0..2_usize);
        flow[t in 0..2_usize]: if t == 0 { opening } else { stock[t - 1] } + make[t] - stock[t] == 10;
        lag[t in 0..2_usize]: make[t] - opening * if t > 0 { make[t - 1] + 1 } = 0;
    };
    assert_reads(
        &model,
        "minimize 2 make[0] + 1/3 make[1]; flow[0]: make[0] - stock[0] = 5; \
         flow[1]: stock[0] + make[1] - stock[1] = 10; lag[0]: make[0] = 0; lag[1]: make[1] - 5 make[0] = 5; \
         0 <= make[0] <= 4; 0 <= make[1] <= 9; stock[0], stock[1] >= 0",
    );
    let extra = true;
    assert_reads(&lp!(maximize x + if extra { 2*y }; x + y <= 1), "maximize x + 2 y; x + y <= 1; x, y >= 0");
}

#[test]
fn a_let_may_be_a_family() {
    let (hours, plants) = ([[1, 2], [3, 1]], ["north", "south"]);
    let best = lp! {
        let cap[m in 0..2_usize] = 25 / {m + 2};
        var make[p in 0..2_usize] in 0..=cap[p];
        let load[m in 0..2_usize] = sum(hours[m][p] * make[p] for p in 0..2_usize);
        let spare[m in 0..2_usize, plant in plants if plant != "south"] = cap[m] - load[m];
        maximize sum(cap[p] * make[p] for p in 0..2_usize);
        limit[m in 0..2_usize]: 2 * spare[m, "north"] >= 0;
    }
    .solve()
    .unwrap();
    // Both machines are full at (5/6, 35/6).
    assert_eq!(best.make.values().map(Rational::to_string).collect::<Vec<_>>(), ["5/6", "35/6"]);
    assert_eq!([&best.cap[1], &best.load[0]], [&exactly("25/3"), &exactly("25/2")]);
    assert!(best.spare[(1, "north")] == 0 && best.spare.len() == 2);
}
