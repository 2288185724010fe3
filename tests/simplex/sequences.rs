//! The answers and pivot sequences of `tests/models/textbook`.

use qlp::steps::{Action, Explanation, Note, Reason, Stage, Start};
use qlp::{Matrices, Method, Model, PivotRule};

use crate::common::Answer;
use crate::{by, every_way, parsed, shown, textbook};

/// Each pivot with the objective after it.
fn sequence(work: &Explanation) -> String {
    let pivots =
        work.steps().windows(2).filter_map(|pair| Some(format!("{} {}", pair[0].pivot()?, pair[1].objective())));
    pivots.collect::<Vec<_>>().join(", ")
}

fn notes(work: &Explanation) -> Vec<Note> {
    work.steps().iter().flat_map(|step| step.notes()).copied().collect()
}

fn cone() -> Model {
    let mut model = textbook("degenerate-cone");
    for name in ["x1", "x2", "x3", "x4"] {
        let third = model.row("b").unwrap().coefficient(model.variable(name).unwrap()) / 3;
        model.set_coefficient("b", name, third).unwrap();
    }
    model
}

#[test]
fn every_method_gives_every_listed_answer() {
    let mut solved = 0;
    for line in include_str!("../models/textbook/expected.tsv").lines().skip(1) {
        let fields: Vec<_> = line.split('\t').collect();
        let model = textbook(fields[0].trim_end_matches(".lp"));
        let expected = match fields[1] {
            "infeasible" => Answer::Infeasible,
            "unbounded" => Answer::Unbounded,
            _ => Answer::Optimal(fields[2].parse().unwrap()),
        };
        for options in every_way().filter(|_| !model.has_integers()) {
            let result = model.solve_with(&options);
            assert_eq!(Answer::of(&result), expected, "{} {options:?}", fields[0]);
            if let Ok(best) = result {
                let values =
                    best.values().iter().map(|(x, value)| format!("{}={value}", model.variable_name(x).unwrap()));
                let vertex = values.collect::<std::collections::BTreeSet<_>>();
                assert!(
                    fields[3].split("; ").any(|listed| vertex == listed.split(' ').map(str::to_owned).collect()),
                    "{}: {vertex:?}",
                    fields[0]
                );
            }
            solved += 1;
        }
    }
    assert_eq!(solved, 400);
}

#[test]
fn the_pivots_are_those_of_the_course_notes() {
    for (name, method, expected) in [
        ("production", Method::BigM, "x2/s1 25"),
        ("three-products", Method::BigM, "x2/s1 168, x3/s2 240, x1/x2 294"),
        ("four-variables", Method::BigM, "x4/s2 -32, x2/s1 -80"),
        ("free-variables", Method::BigM, "x1+/s1 -360, x2+/s2 -3520/9"),
        ("big-m", Method::BigM, "x2/a2 7"),
        ("big-m-infeasible", Method::BigM, "x1/s1 9 - M"),
        ("five-variables", Method::TwoPhase, "x3/a1 6/13, x5/a2 0, x2/x5 4"),
        ("five-variables", Method::Revised, "x3/a1 6/13, x5/a2 0, x2/x5 4"),
        ("two-phase", Method::TwoPhase, "x2/a2 9, x1/a1 0"),
        ("two-phase", Method::Dual, "x1/s1 6, x2/s2 54/7"),
    ] {
        assert_eq!(sequence(&textbook(name).explain_with(&by(method)).unwrap()), expected, "{name}");
    }
}

#[test]
fn phase_two_starts_where_phase_one_ends() {
    let objectives = |name| {
        let work = textbook(name).explain_with(&by(Method::TwoPhase)).unwrap();
        shown(work.steps().iter().map(|step| (step.stage(), step.objective())).collect::<Vec<_>>())
    };
    assert_eq!(objectives("two-phase"), "[(PhaseOne, 18), (PhaseOne, 9), (PhaseOne, 0), (Primal, 54/7)]");
    assert!(objectives("five-variables").ends_with("(PhaseOne, 0), (Primal, 11/2), (Primal, 4)]"));
}

#[test]
fn big_m_keeps_m_as_a_symbol() {
    let first = textbook("big-m").tableau().unwrap();
    assert_eq!(shown((first.objective(), first.reduced_costs())), "(7M, [3M + 2, 1 - M, 0, M, 0])");
    let work = textbook("big-m-infeasible").explain().unwrap();
    let last = work.steps().last().unwrap();
    assert!(matches!(last.action(), Action::Infeasible { row: None, .. }));
    assert_eq!(shown((last.tableau().unwrap().basis(), last.tableau().unwrap().values())), "([x1, a2], [3, 1])");
}

#[test]
fn a_ray_beside_a_positive_artificial_proves_nothing() {
    for (row, expected) in [("y >= 1", Answer::Unbounded), ("y >= 1; y <= 0.5", Answer::Infeasible)] {
        let work =
            parsed(&format!("Max; x + 0 y; st; {row}")).explain_with(&by(Method::BigM).rule(PivotRule::Bland)).unwrap();
        assert!(matches!(notes(&work)[..], [Note::RaySetAside { column: 0, .. }]));
        assert_eq!(Answer::of(&work.outcome().cloned().map_err(Clone::clone)), expected);
    }
}

#[test]
fn klee_minty_visits_every_vertex() {
    for n in 1..=10_u32 {
        let entry = |row: u32, column: u32| {
            if column < row { 0 } else { 10_i128.pow(column - row) * (1 + i128::from(column > row)) }
        };
        let cube = Matrices::maximize((0..n).map(|column| 10_i128.pow(column))).at_most(
            (0..n).map(|row| (0..n).map(move |column| entry(row, column))),
            (0..n).rev().map(|power| 100_i128.pow(power)),
        );
        let work = cube.into_model().explain().unwrap();
        assert_eq!(work.pivots().len(), (1 << n) - 1);
        assert_eq!(work.outcome().unwrap().objective(), 100_i128.pow(n - 1));
    }
    assert_eq!([2, 3, 6].map(|n| textbook(&format!("klee-minty-{n}")).explain().unwrap().pivots().len()), [3, 7, 63]);
}

#[test]
fn the_revised_method_prices_from_a_given_basis() {
    let work = textbook("revised").explain_from(&Start::basis(["x2", "x5"]), &by(Method::Revised)).unwrap();
    let costs = |step: usize| shown(&work.steps()[step].tableau().unwrap().reduced_costs()[..5]);
    assert_eq!(
        [costs(0), shown(work.pivots()), costs(1)],
        ["[11, 0, -3/2, 9/2, 0]", "[x3/x5]", "[17/2, 0, 0, 7/2, 1/2]"]
    );
    let first = work.steps()[0].tableau().unwrap();
    assert_eq!(shown((first.inverse(), first.multipliers())), "([[1/2, 0], [2, -1]], [9/2, 0])");
}

#[test]
fn dantzigs_rule_cycles_and_blands_takes_over() {
    let work = cone().explain().unwrap();
    assert_eq!(shown(work.pivots()), "[x2/s2, x1/s1, x4/x2, x3/x1, s2/x4, s1/x3, x1/s2]");
    let again = &work.steps()[6];
    assert_eq!(again.tableau().unwrap().basis(), ["s1", "s2"]);
    assert!(matches!(again.notes()[..], [Note::Cycle { length: 6, .. }]));
    assert!(matches!(
        again.action(),
        Action::Pivot { row: 1, column: 0, reason: Reason::Primal(PivotRule::Bland), .. }
    ));
    assert!(work.to_string().contains("The basis (s1, s2) is that of step 1 again"));

    let bland = cone().explain_with(&by(Method::BigM).rule(PivotRule::Bland)).unwrap();
    assert_eq!(shown(bland.pivots()), "[x1/s2]");
    assert!(matches!(bland.steps()[1].action(), Action::Unbounded { along: 2, .. }));
}

#[test]
fn the_active_set_method_leaves_a_degenerate_vertex() {
    let work = cone().explain_from(&Start::working_set(1..=4), &by(Method::ActiveSet).rule(PivotRule::Bland)).unwrap();
    let [first, second] = work.steps() else { panic!("{work}") };
    assert_eq!(shown(first.working_set().unwrap().multipliers()), "[-2, -3, 1, 12]");
    assert_eq!(first.working_set().unwrap().also_tight(), [5, 6]);
    assert_eq!(shown((first.pivot(), &first.ratios()[5])), "(Some(6/1), Some(0))");
    assert_eq!(shown(second.working_set().unwrap().multipliers()), "[6, 3, -1, 0]");
    assert_eq!(shown((second.action(), second.direction())), "(Unbounded { along: 2 }, Some([1, 0, 1, 0]))");
}

#[test]
fn artificials_are_driven_out_and_redundant_rows_found() {
    for method in [Method::BigM, Method::TwoPhase, Method::Dual, Method::Revised] {
        let work = textbook("rank-deficient").explain_with(&by(method)).unwrap();
        assert!(matches!(notes(&work)[..], [Note::Redundant { row: 1, .. }]), "{method}");
        let work = parsed("Min; x + y; st; - x - 2 y = 0").explain_with(&by(method)).unwrap();
        assert!(matches!(work.steps()[0].action(), Action::Pivot { reason: Reason::DriveOut, .. }), "{method}");
    }
}

#[test]
fn the_dual_method_starts_without_dual_feasibility() {
    let work = textbook("every-conversion").explain_with(&by(Method::Dual)).unwrap();
    let mut stages: Vec<_> = work.steps().iter().map(|step| step.stage()).collect();
    stages.dedup();
    assert_eq!(stages, [Stage::Dual, Stage::TemporaryCosts, Stage::Primal]);
}
