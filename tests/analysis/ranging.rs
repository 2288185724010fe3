use proptest::prelude::*;
use qlp::{CoefficientRange, Constraint, Domain, Interval, Matrices, Options, Rational, Solution, Variable, check, lp};

use crate::common::Answer;
use crate::random::{METHODS, seeded, set_sides, sides, solutions};
use crate::textbook;

/// Each end, or a far value for an infinite one, with a value just past the finite ends.
fn probes(range: &Interval, current: &Rational) -> Vec<(Rational, bool)> {
    let mut probes = vec![(current.clone(), true)];
    assert!(range.contains(current), "{current} is outside {range}");
    for (end, sign) in [(range.lower(), -1), (range.upper(), 1)] {
        match end {
            Some(end) => probes.extend([(end.clone(), true), (end + Rational::new(sign, 1_000_000), false)]),
            None => probes.push((current + 1_000_000 * sign, true)),
        }
    }
    probes
}

fn point_stays_optimal(best: &Solution, variable: Variable, cost: &Rational) -> bool {
    let mut model = best.model().clone();
    let gain = (cost - model.cost(variable).unwrap()) * &best[variable];
    model.set_cost(variable, cost).unwrap();
    Answer::of(&model.solve()) == Answer::Optimal(best.objective() + gain)
}

fn dual_holds(best: &Solution, row: Constraint, side: &Rational) -> bool {
    let (mut model, result) = (best.model().clone(), best.constraint(row).unwrap());
    let current = result.right_side();
    let moved = sides(&model, row).map(|limit| if limit == current { Some(side.clone()) } else { limit });
    set_sides(&mut model, row, &moved);
    Answer::of(&model.solve()) == Answer::Optimal(best.objective() + result.dual() * (side - current.unwrap()))
}

/// Whether the duals prove some point in which the variable keeps its value.
fn duals_stay_optimal(best: &Solution, row: Constraint, variable: Variable, coefficient: &Rational) -> bool {
    let mut model = best.model().clone();
    model.set_coefficient(row, variable, coefficient).unwrap();
    let duals: Vec<_> = best.constraints().map(|row| row.dual()).collect();
    let mut held = model.clone();
    held.set_domain(variable, Domain::between(&best[variable], &best[variable])).unwrap();
    held.solve().is_ok_and(|changed| check::optimal(&model, changed.values().as_slice(), &duals).is_ok())
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn a_cost_range_is_exactly_where_the_point_is_optimal(best in solutions()) {
        let report = best.sensitivity().unwrap();
        prop_assert!(report.is_widest());
        for variable in best.model().variables() {
            let range = best.cost_range(variable).unwrap();
            prop_assert_eq!(report.cost_range(variable), Some(&range));
            for (cost, inside) in probes(&range, &best.model().cost(variable).unwrap()) {
                prop_assert_eq!(point_stays_optimal(&best, variable, &cost), inside, "{:?} {} in\n{}", variable, range, best.model());
            }
        }
    }

    #[test]
    fn a_right_side_range_is_exactly_where_the_dual_holds(best in solutions()) {
        for row in best.constraints() {
            let range = row.right_side_range().unwrap();
            let Some(current) = row.right_side() else {
                prop_assert_eq!(range.to_string(), "(-inf, inf)");
                continue;
            };
            for (side, inside) in probes(&range, &current) {
                prop_assert_eq!(dual_holds(&best, row.handle(), &side), inside, "{:?} {} in\n{}", row.handle(), range, best.model());
            }
        }
    }

    #[test]
    fn the_duals_hold_over_a_coefficient_range(best in solutions()) {
        let model = best.model();
        let has_one_basis = !best.is_degenerate() && best.is_unique().unwrap();
        for (row, variable) in model.constraints().flat_map(|row| model.variables().map(move |variable| (row, variable))) {
            let CoefficientRange::Within(range) = best.coefficient_range(row, variable).unwrap() else {
                prop_assert!(best.reduced_cost(variable).unwrap().is_zero());
                prop_assert!(best.constraint(row).unwrap().slack().is_zero());
                continue;
            };
            for (value, inside) in probes(&range, &model.row(row).unwrap().coefficient(variable)) {
                if inside || has_one_basis {
                    prop_assert_eq!(duals_stay_optimal(&best, row, variable, &value), inside, "{:?} {:?} {} in\n{}", row, variable, range, model);
                }
            }
        }
    }
}

#[test]
fn every_method_reproduces_the_textbook_table() {
    let table = [
        ["production", "5/6, 0", "[0, 36], [10, inf)", "(-inf, 25/6], [6/5, inf)"],
        ["loan", "13/200, -1/200", "[0, inf), [-180, 60]", "[-2/75, 2/25], [3/50, inf)"],
        ["coffee", "2/3, 0, 1/2", "[900, 1440], [1200, inf), [2000, 2700]", "[9/20, 9/10], [7/10, 7/5]"],
        ["desks", "44/15, 4/15", "[1000, 16000], [1500, 24000]", "[10, 16], (-inf, 80/3], (-inf, 64/3], [30, 240]"],
    ];
    for ([name, expected @ ..], method) in table.into_iter().flat_map(|line| METHODS.map(|method| (line, method))) {
        let best = textbook(name).solve_with(&Options::new().method(method)).unwrap();
        let columns: [Vec<_>; 3] = [
            best.constraints().map(|row| row.dual().to_string()).collect(),
            best.constraints().map(|row| row.right_side_range().unwrap().to_string()).collect(),
            best.model().variables().map(|variable| best.cost_range(variable).unwrap().to_string()).collect(),
        ];
        assert_eq!(columns.map(|column| column.join(", ")), expected, "{name} by {method}");
    }
}

#[test]
fn a_typed_result_gives_ranges_and_a_report() {
    let model = lp! { maximize x1 + 5*x2; labor: 5*x1 + 6*x2 <= 30; materials: 3*x1 + 2*x2 <= 12; };
    let best = model.solve().unwrap();
    assert_eq!(best.labor.right_side_range().unwrap().to_string(), "[0, 36]");
    assert_eq!(format!("{:.2}", best.cost_range(model.x1).unwrap()), "(-inf, 4.17]");
    let coefficient = |row, variable| best.coefficient_range(row, variable).unwrap().to_string();
    assert_eq!(coefficient(model.labor, model.x1), "[6/5, inf)");
    assert_eq!(coefficient(model.materials, model.x2), "(-inf, 12/5]");
    assert_eq!(coefficient(model.labor, model.x2), "not defined: the variable is basic and the row is binding");
    assert_eq!(best.cost_range("x3").unwrap_err().to_string(), "no variable is named `x3`, or more than one is");
    assert_eq!(
        best.sensitivity().unwrap().to_string(),
        "Optimal: maximum 25

Variable  Value  Reduced cost  Cost  From    To
x1            0         -19/6     1  -inf  25/6
x2            5             0     5   6/5   inf

Constraint  Activity  Slack  Dual  Right side  From   To
labor             30      0   5/6          30     0   36
materials         10      2     0          12    10  inf

While one cost stays within its range, the point stays optimal.
While one right side stays within its range, the optimum changes by the dual for each unit.

The optimum is unique."
    );
}

#[test]
fn the_report_says_that_the_diet_is_degenerate() {
    let report = textbook("diet").solve().unwrap().sensitivity().unwrap();
    assert!(report.is_degenerate() && report.to_string().contains("The vertex is degenerate"));
    assert_eq!(
        report.cost_range("x1").unwrap().to_string(),
        "[0, 10]",
        "the two optimal bases give [0, 15/7] and [15/7, 10]"
    );
}

#[test]
fn a_large_degenerate_report_holds_and_says_that_it_may_be_narrow() {
    let size = 30;
    let model = lp! {
        var x[i in 0..size, j in 0..size];
        minimize sum({ (i * i * 7 + j * 13 + i * j) % 17 } * x[i, j] for i in 0..size, j in 0..size);
        person[i in 0..size]: sum(x[i, j] for j in 0..size) == 1;
        job[j in 0..size]: sum(x[i, j] for i in 0..size) <= 1;
    };
    let best = model.solve().unwrap();
    let report = best.sensitivity().unwrap();
    assert!(!report.is_widest() && report.to_string().contains("may hold beyond it"));
    let ends = |range: &Interval| range.lower().into_iter().chain(range.upper()).cloned().collect::<Vec<_>>();
    for variable in model.variables().step_by(97) {
        assert!(ends(report.cost_range(variable).unwrap()).iter().all(|end| point_stays_optimal(&best, variable, end)));
    }
    for row in model.constraints().step_by(7) {
        assert!(ends(report.right_side_range(row).unwrap()).iter().all(|end| dual_holds(&best, row, end)));
    }
}

#[test]
fn a_model_without_variables_has_a_report() {
    let report = Matrices::minimize([0; 0]).into_model().solve().unwrap().sensitivity().unwrap();
    assert!(report.is_unique() && !report.is_degenerate());
}

#[test]
fn an_integer_model_is_ranged_only_with_its_integers_fixed() {
    let best = lp! { var n: integer; var x; maximize 3*n + x; cap: 2*n + x <= 5; }.solve().unwrap();
    assert!(best.sensitivity().unwrap_err().to_string().contains("continuous models only"));
    assert!(best.cap.right_side_range().is_err() && best.is_unique().is_err());
    assert!(matches!(best.optima().collect::<Vec<_>>()[..], [Err(_)]));
    let fixed = best.with_integers_fixed();
    assert_eq!(fixed.right_side_range("cap").unwrap().to_string(), "[4, inf)");
    assert_eq!(fixed.cost_range("x").unwrap().to_string(), "[0, inf)");
}
