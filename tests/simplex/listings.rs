//! Basic solutions and corners.

use qlp::{Matrices, Sense, SolveError};

use crate::{parsed, random_models, shown, textbook};

#[test]
fn the_five_bases_of_the_course_notes() {
    let model = parsed("Min; x1 + x2 + x3 + x4; st; x1 + x2 - x3 + 4 x4 = 8; x1 - 2 x2 - x3 + x4 = 2");
    let all = model.basic_solutions().unwrap();
    let lines =
        all.as_slice().iter().map(|one| shown((one.basis(), one.values(), one.is_feasible(), one.is_degenerate())));
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [
            "([x1, x2], [6, 2, 0, 0], true, false)",
            "([x1, x4], [0, 0, 0, 2], true, true)",
            "([x2, x3], [0, 2, -6, 0], false, false)",
            "([x2, x4], [0, 0, 0, 2], true, true)",
            "([x3, x4], [0, 0, 0, 2], true, true)",
        ]
    );
    assert_eq!(all.singular(), [["x1", "x3"]]);
}

#[test]
fn dependent_equations_shrink_the_basis_and_contradictory_ones_leave_none() {
    assert_eq!(textbook("rank-deficient").basic_solutions().unwrap().as_slice().len(), 3);
    assert!(parsed("Min; x; st; x + y = 1; 2 x + 2 y = 3").basic_solutions().unwrap().as_slice().is_empty());
}

#[test]
fn the_corners_of_the_course_notes() {
    for (name, expected) in [
        ("loan", "[([0, 0], 0, false), ([45, 15], 39/10, true), ([60, 0], 18/5, false)]"),
        ("open-region", "[([0, 20], 20, true), ([5, 15/2], 45/2, false), ([14, 3], 45, false)]"),
        ("unbounded-ray", "[([0, 0], 20, false), ([0, 1], 19, false), ([1, 3], 20, false)]"),
        ("big-m-infeasible", "[]"),
    ] {
        let corners = textbook(name).corners().unwrap();
        let lines = corners.as_slice().iter().map(|corner| (corner.point(), corner.objective(), corner.is_optimal()));
        assert_eq!(shown(lines.collect::<Vec<_>>()), expected);
    }
}

#[test]
fn the_best_corner_and_the_best_basic_solution_are_the_optimum() {
    for model in random_models(30, 400, 3) {
        let Ok(best) = model.solve() else { continue };
        let (corners, bases) = (model.corners().unwrap(), model.basic_solutions().unwrap());
        let at_corners = corners.as_slice().iter().map(|corner| corner.objective()).collect();
        let at_bases: Vec<_> =
            bases.as_slice().iter().filter(|one| one.is_feasible()).map(|one| one.objective()).collect();
        assert!(!at_bases.is_empty(), "{model}");
        for values in [at_corners, at_bases] {
            let found =
                if model.sense() == Sense::Maximize { values.into_iter().max() } else { values.into_iter().min() };
            assert!(found.is_none_or(|found| *found == best.objective()), "{model}");
        }
    }
}

#[test]
fn too_many_choices_are_refused() {
    let model = Matrices::maximize([1; 10]).at_most([[1; 10]; 10], [1; 10]).into_model();
    for error in [model.corners().unwrap_err(), model.basic_solutions().unwrap_err()] {
        assert!(matches!(&error, SolveError::Refused(_)) && error.to_string().contains("10 of 20"), "{error}");
    }
}
