//! Starting from a basis, a vertex or a working set.

use qlp::steps::{Explanation, Start};
use qlp::{Method, SolveError};

use crate::common::Answer;
use crate::{METHODS, by, random_models, shown, textbook};

fn answer(work: Result<Explanation, SolveError>) -> Answer {
    Answer::of(&work.unwrap().outcome().cloned().map_err(Clone::clone))
}

#[test]
fn every_corner_is_a_start_for_every_method() {
    let mut starts = 0;
    for model in random_models(10, 300, 3) {
        let expected = Answer::of(&model.solve());
        for corner in model.corners().unwrap().as_slice() {
            for method in METHODS {
                let work = model.explain_from(&Start::vertex(corner.point()), &by(method));
                assert_eq!(work.as_ref().unwrap().steps()[0].point(), corner.point(), "{method}\n{model}");
                assert_eq!(answer(work), expected, "{method}\n{model}");
                starts += 1;
            }
        }
    }
    assert!(starts > 1000, "{starts}");
}

#[test]
fn the_dual_method_starts_from_any_basis_and_the_others_from_a_feasible_one() {
    for model in random_models(11, 120, 3) {
        let (expected, all) = (Answer::of(&model.solve()), model.basic_solutions().unwrap());
        for solution in all.as_slice().iter().take(20) {
            for method in [Method::BigM, Method::TwoPhase, Method::Dual, Method::Revised] {
                match model.explain_from(&Start::basis(solution.basis()), &by(method)) {
                    work if solution.is_feasible() || method == Method::Dual => {
                        assert_eq!(answer(work), expected, "{model}")
                    }
                    work => assert!(work.unwrap_err().to_string().contains("not feasible"), "{model}"),
                }
            }
        }
        for columns in all.singular().iter().take(5) {
            assert!(model.tableau_at(&Start::basis(columns)).unwrap_err().to_string().contains("singular"), "{model}");
        }
    }
}

#[test]
fn the_active_set_method_takes_a_basis_or_a_working_set() {
    for start in [Start::basis(["x1", "s1"]), Start::working_set([2, 4])] {
        let work = textbook("production").explain_from(&start, &by(Method::ActiveSet)).unwrap();
        assert_eq!(
            shown(work.steps().iter().map(|step| step.point()).collect::<Vec<_>>()),
            "[[4, 0], [3/2, 15/4], [0, 5]]"
        );
    }
}

#[test]
fn a_wrong_start_gets_its_reason() {
    for (name, method, start, reason) in [
        ("production", Method::BigM, Start::basis(["x1", "x9"]), "no `x9`; its variables are x1, x2, s1, s2"),
        ("production", Method::BigM, Start::basis(["x1", "x1"]), "`x1` is named twice"),
        ("production", Method::Dual, Start::basis(["x1"]), "here 2, not 1"),
        ("production", Method::Revised, Start::basis(["x1", "s2"]), "gives `s2` = -6"),
        ("two-phase", Method::TwoPhase, Start::basis(["x1", "a2"]), "`a2` is artificial"),
        ("production", Method::BigM, Start::vertex([1, 1]), "feasible but no vertex"),
        ("production", Method::ActiveSet, Start::vertex([1, 0]), "feasible but no vertex"),
        ("production", Method::ActiveSet, Start::vertex([6, 0]), "`materials` is outside its limits"),
        ("production", Method::BigM, Start::vertex([0]), "expected 2 values, found 1"),
        ("production", Method::BigM, Start::vertex([0.0, f64::NAN]), "not a finite number"),
        ("production", Method::BigM, Start::working_set([1, 2]), "only the `active-set` method"),
        ("production", Method::ActiveSet, Start::working_set([0, 1]), "no inequality 0"),
        ("production", Method::ActiveSet, Start::working_set([1]), "here 2, not 1"),
        ("production", Method::ActiveSet, Start::working_set([3, 3]), "inequality 3 is a combination"),
        ("production", Method::ActiveSet, Start::working_set([2, 3]), "meet at [6, 0], which violates inequality 4"),
    ] {
        let error = textbook(name).explain_from(&start, &by(method)).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
