use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use qlp::{Domain, Model, Options, Rational, lp};

use crate::common::Answer;
use crate::random::{Limits, domain, dot, limits, models, seeded, set_sides, small, solutions};
use crate::textbook;

#[derive(Clone, Debug)]
struct Edit {
    kind: usize,
    variable: Index,
    row: Index,
    numbers: Vec<Rational>,
    limits: Limits,
}

fn edits() -> impl Strategy<Value = Edit> {
    (0..7_usize, any::<Index>(), any::<Index>(), vec(small(), 8), limits())
        .prop_map(|(kind, variable, row, numbers, limits)| Edit { kind, variable, row, numbers, limits })
}

fn apply(model: &mut Model, edit: &Edit) {
    let (variables, rows): (Vec<_>, Vec<_>) = (model.variables().collect(), model.constraints().collect());
    let (variable, number) = (edit.variable.get(&variables), &edit.numbers[0]);
    match (edit.kind, (!rows.is_empty()).then(|| *edit.row.get(&rows))) {
        (0, _) => model.set_cost(variable, number).unwrap(),
        (1, _) => model.set_domain(variable, domain(&edit.limits)).unwrap(),
        (2, _) => {
            model.add_column("", domain(&edit.limits), number, rows.iter().zip(&edit.numbers[1..])).unwrap();
        }
        (3, _) => model.maximize(dot(model, &edit.numbers)),
        (4, Some(row)) => model.set_coefficient(row, variable, number).unwrap(),
        (5, Some(row)) => set_sides(model, row, &edit.limits),
        _ => {
            model.add_constraint("", dot(model, &edit.numbers[1..]).at_most(number));
        }
    }
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn a_warm_solve_equals_a_cold_one(mut last in solutions(), edits in vec(edits(), 1..6)) {
        let mut model = last.model().clone();
        for edit in &edits {
            apply(&mut model, edit);
            let warm = model.solve_from(&last);
            prop_assert_eq!(Answer::of(&warm), Answer::of(&model.solve()));
            last = warm.unwrap_or(last);
        }
    }

    #[test]
    fn an_unchanged_model_needs_no_pivot(best in solutions()) {
        prop_assert_eq!(best.model().solve_from(&best).unwrap().statistics().iterations(), 0);
    }

    #[test]
    fn a_start_from_another_model_does_no_harm(stranger in solutions(), model in models()) {
        prop_assert_eq!(Answer::of(&model.solve_from(&stranger)), Answer::of(&model.solve()));
    }
}

#[test]
fn edits_give_the_model_as_it_would_be_written_and_keep_handles() {
    let mut model = lp! { maximize x + 5*y; labor: 5*x + 6*y <= 30; share: x >= y; };
    let (before, untouched) = (model.solve().unwrap(), model.clone().into_model());
    model.set_cost(model.x, 2).unwrap();
    model.set_right_side(model.labor, 40).unwrap();
    model.set_coefficient("share", "y", -2).unwrap();
    model.set_sides(model.share, 0, 9).unwrap();
    model.set_domain(model.y, Domain::between(1, 2)).unwrap();
    let z = model.add_column("z", Domain::non_negative(), 3, [(model.labor, 1), (model.labor, 3)]).unwrap();
    let cut = model.add_constraint("cut", (z + model.x).at_most(6));
    let expected = lp! {
        var x; var y in 1..=2; var z;
        maximize 2*x + 5*y + 3*z;
        labor: 5*x + 6*y + 4*z <= 40; share: 0 <= x - 2*y <= 9; cut: z + x <= 6;
    };
    assert_eq!(*model, *expected);
    let after = model.solve_from(&before).unwrap();
    assert_eq!((after.objective(), after.x.clone(), after[z].clone()), (24.into(), 4.into(), 2.into()));
    assert!(after.constraint(cut).unwrap().slack().is_zero());
    assert_eq!(*before.model(), untouched);
    assert_eq!(before.value(z), None);
}

#[test]
fn a_refused_edit_names_the_cause_and_changes_nothing() {
    let mut model = lp! { maximize x; band: 1 <= 2*x <= 4; cap: 3*x <= 9; }.into_model();
    let (before, foreign) = (model.clone(), Model::new().add_variable("x", Domain::free()));
    let refusals = [
        (model.set_cost("y", 1), "no variable is named `y`, or more than one is"),
        (model.set_cost(foreign, 1), "another model"),
        (model.set_cost("x", f64::NAN), "the cost of `x`"),
        (model.set_right_side("band", 1), "set_sides"),
        (model.set_right_side("cap", f64::NAN), "`cap`"),
        (model.set_sides("band", 0, f64::NEG_INFINITY), "`band`"),
        (model.set_coefficient("cap", "x", f64::INFINITY), "`cap`"),
        (model.set_domain("x", Domain::between(f64::NAN, 1)), "the bounds of `x`"),
        (model.add_column("z", Domain::free(), 1, [("cap", 1), ("nowhere", 1)]).map(drop), "`nowhere`"),
    ];
    for (result, cause) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(model, before);
}

#[test]
fn a_cut_takes_one_dual_pivot() {
    let mut model = textbook("coffee");
    let best = model.solve().unwrap();
    model.add_constraint("market", model.variable("x2").unwrap().at_most(1500));
    let cut = model.solve_with(&Options::new().warm_start(&best)).unwrap();
    assert_eq!((cut.objective(), cut.statistics().iterations()), (1980.into(), 1));
}
