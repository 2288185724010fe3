use proptest::prelude::*;
use qlp::{Condition, Conflict, ConflictMember, Domain, Expr, Model, Options, Rational, Side, SolveError, lp};

use crate::random::{bounds, methods, models, seeded, sides};
use crate::textbook;

fn conflict(model: &Model, options: &Options) -> Option<Conflict> {
    let Err(SolveError::Infeasible(proof)) = model.solve_with(options) else { return None };
    Some(proof.conflict().unwrap())
}

fn report(model: &Model) -> String {
    conflict(model, &Options::new()).unwrap().to_string()
}

fn terms(model: &Model, member: &ConflictMember) -> Vec<(usize, Rational)> {
    match member.condition() {
        Condition::Row(row) => model.row(row).unwrap().terms().map(|(at, value)| (at.index(), value.clone())).collect(),
        Condition::Bound(variable) => vec![(variable.index(), Rational::ONE)],
        other => panic!("{other:?}"),
    }
}

/// Writes each member as a row over free variables, with its limit read from the model.
fn can_hold<'a>(model: &Model, members: impl Iterator<Item = &'a ConflictMember>) -> bool {
    let mut alone = Model::new();
    let variables: Vec<_> = model.variables().map(|_| alone.add_variable("", Domain::free())).collect();
    for member in members {
        let [lower, upper] = match member.condition() {
            Condition::Row(row) => sides(model, row),
            Condition::Bound(variable) => bounds(model, variable),
            other => panic!("{other:?}"),
        };
        let sum: Expr = terms(model, member).iter().map(|(at, value)| variables[*at] * value).sum();
        alone.add_constraint(
            "",
            if member.side() == Side::Lower { sum.at_least(lower.unwrap()) } else { sum.at_most(upper.unwrap()) },
        );
    }
    alone.solve().is_ok()
}

fn assert_irreducible(conflict: &Conflict) {
    let (model, members) = (conflict.model(), conflict.members());
    assert!(!can_hold(model, members.iter()));
    for left_out in members {
        assert!(can_hold(model, members.iter().filter(|member| *member != left_out)), "{conflict}");
    }
    let mut sum = vec![Rational::ZERO; model.variables().len()];
    for member in members {
        terms(model, member).iter().for_each(|(at, value)| sum[*at] += value * member.multiplier());
    }
    assert!(sum.iter().all(Rational::is_zero) && conflict.shortfall().is_positive());
    assert!(matches!(conflict.to_model().solve(), Err(SolveError::Infeasible(_))));
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn a_conflict_is_infeasible_and_needs_each_member(
        found in (models(), methods()).prop_filter_map("feasible", |(model, options)| conflict(&model, &options))
    ) {
        assert_irreducible(&found);
    }
}

#[test]
fn the_cereal_has_too_much_fat() {
    assert_eq!(
        report(&textbook("cereal")),
        "These cannot all hold. Without any one of them, the rest can:

Name         Multiplier  Condition
weight                3  x1 + x2 + x3 + x4 = 1000
fat                 -50  0.06 x1 + 0.46 x2 + 0.09 x3 + 0.09 x4 = 20
lower bound          20  x2 >= 0
lower bound         3/2  x3 >= 0
lower bound         3/2  x4 >= 0

Multiplied and added, they give 0 >= 2000."
    );
}

#[test]
fn rows_print_as_they_were_written() {
    let text = report(&lp! { var home, car in 1..; policy: home >= 3*car; 0 <= home + car <= 2; });
    assert!(text.contains("home >= 3 car") && text.contains("0 <= home + car <= 2  (upper side)"), "{text}");
    assert!(text.contains("row 2") && text.contains("car >= 1"), "{text}");
}

#[test]
fn crossed_limits_and_empty_rows_are_conflicts() {
    let (high, low) = (3, 2);
    let models = [
        (lp! { var x in high..=low; var y; x + y <= 9; }.into_model(), 2),
        (lp! { var x; high <= 2*x <= low; }.into_model(), 2),
        (lp! { var x; x - x >= low; }.into_model(), 1),
        (lp! { var x; high <= x - x <= low; }.into_model(), 1),
    ];
    for (model, members) in models {
        let found = conflict(&model, &Options::new()).unwrap();
        assert_eq!(found.members().len(), members);
        assert_irreducible(&found);
    }
}

#[test]
fn a_gap_below_floating_point_is_found() {
    let model = lp! { a: x + y <= 1; b: x - z >= 1 + 1e-40; c: z + y <= 5; };
    assert_irreducible(&conflict(&model, &Options::new()).unwrap());
}

#[test]
fn an_unbounded_model_names_what_grows() {
    let model = lp! { var x, held; var debt: free; maximize x + held + 5; held <= 4; x + debt == 1; };
    let Err(SolveError::Unbounded(proof)) = model.solve() else { panic!("the model is unbounded") };
    let growing: Vec<_> =
        proof.growing_variables().map(|(variable, change)| (variable, change.is_positive())).collect();
    assert_eq!(growing, [(model.x, true), (model.debt, false)]);
    assert_eq!(proof.objective_change(), proof.ray()[model.x]);
    assert!(proof.to_string().contains("debt") && !proof.to_string().contains("held"));
    assert_eq!(format!("{proof:#}"), "Unbounded: the objective improves without end");
}

#[test]
fn an_integer_model_blames_its_relaxation_or_integrality() {
    let odd = lp! { var m, n: integer in ..; 2*m + 2*n == 1; };
    assert!(conflict(&odd, &Options::new()).unwrap().is_caused_by_integrality());
    assert!(report(&odd).starts_with("Integrality is the cause"));
    let both = lp! { var m, n: integer; 2*m + 2*n == 1; m + n >= 4; };
    assert_irreducible(&conflict(&both, &Options::new()).unwrap());
    assert!(report(&both).contains("even with fractions allowed"));
}
