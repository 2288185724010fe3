//! Pivoting by hand, and replaying recorded steps by hand.

use qlp::Rational;
use qlp::steps::{Action, Reason, RowOperation, Stage, Start, Tableau};

use crate::{every_way, random_models, shown, textbook};

#[test]
fn the_long_way_round_reaches_the_same_optimum() {
    let mut tableau = textbook("production").tableau().unwrap();
    let mut path = Vec::new();
    while let Some(pivot) = tableau.legal_pivots().first() {
        tableau = tableau.pivot(pivot.entering(), pivot.leaving()).unwrap();
        path.push(format!("{pivot} {}", tableau.objective()));
    }
    assert_eq!(path, ["x1/s2 4", "x2/s1 81/4", "s2/x1 25"]);
    assert!(tableau.is_optimal());
}

#[test]
fn an_illegal_pivot_says_what_it_would_break() {
    let (first, big_m) = (textbook("production").tableau().unwrap(), textbook("big-m").tableau().unwrap());
    let best = first.pivot("x2", "s1").unwrap();
    let outside = textbook("two-phase").tableau_at(&Start::basis(["s1", "s2"])).unwrap();
    assert_eq!(shown(outside.legal_pivots()), "[x1/s1, x2/s2]");
    for (tableau, entering, leaving, reason) in [
        (&first, "x2", "s2", "`s1` would fall to -6, so the point would not be feasible; the ratio test picks `s1`"),
        (&first, "y", "s2", "no `y`"),
        (&first, "s1", "s2", "`s1` is basic already"),
        (&first, "x1", "x2", "`x2` is not basic"),
        (&best, "x1", "s2", "worse by 19/6; this pivot would take it from 25 to 81/4"),
        (&big_m, "x1", "s1", "the basis would be singular"),
        (&big_m, "x1", "a2", "no row limits `x1`"),
        (&big_m.pivot("x2", "a2").unwrap(), "a2", "x2", "`a2` is artificial"),
        (&outside, "x2", "s1", "the reduced cost of `x1` would fall to -4"),
    ] {
        let error = tableau.pivot(entering, leaving).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
    assert!(!first.pivot_anyway("x2", "s2").unwrap().is_feasible());
}

/// The rows with their values, then the part without M of the objective row.
fn numbers(tableau: &Tableau) -> Vec<Vec<Rational>> {
    let rows = tableau.rows().into_iter().zip(tableau.values()).map(|(row, value)| [row, vec![value]].concat());
    rows.chain([tableau.reduced_costs().iter().map(|cost| cost.constant().clone()).collect()]).collect()
}

fn apply(operation: RowOperation, rows: &mut [Vec<Rational>]) {
    match operation {
        RowOperation::Divide { row, by, .. } => rows[row].iter_mut().for_each(|entry| *entry /= &by),
        RowOperation::Add { row, times, pivot_row, .. } => {
            let (source, row) = (rows[pivot_row].clone(), row.unwrap_or(rows.len() - 1));
            rows[row].iter_mut().zip(source).for_each(|(entry, other)| *entry += other * times.constant());
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn recorded_steps_are_those_of_the_solve_and_follow_from_their_row_operations() {
    let mut replayed = 0;
    for model in random_models(20, 300, 4) {
        for options in every_way() {
            let work = model.explain_with(&options).unwrap();
            if let Ok(best) = model.solve_with(&options) {
                assert_eq!(work.pivots().len() as u64, best.statistics().iterations());
                assert_eq!(work.steps().last().unwrap().point(), best.values().as_slice());
            }
            for pair in work.steps().windows(2) {
                let (Some(before), Some(after), Some(pivot)) = (pair[0].tableau(), pair[1].tableau(), pair[0].pivot())
                else {
                    continue;
                };
                if pair[0].stage() == pair[1].stage() {
                    let mut rows = numbers(before);
                    pair[0].row_operations().into_iter().for_each(|operation| apply(operation, &mut rows));
                    assert_eq!(rows, numbers(after), "{options:?}\n{work}");
                    replayed += 1;
                }
                if !matches!(pair[0].action(), Action::Pivot { reason: Reason::DriveOut, .. }) {
                    assert!(before.legal_pivots().contains(&pivot), "{work}");
                    assert_eq!(before.pivot(pivot.entering(), pivot.leaving()).unwrap().basis(), after.basis());
                } else {
                    assert_ne!(pair[0].stage(), Stage::TemporaryCosts);
                }
            }
        }
    }
    assert!(replayed > 2000, "{replayed}");
}
