//! What the pictures show. `.ci/steps` measures their labels in a browser.

use qlp::{Model, SolveError};

use crate::{parsed, random_models, textbook};

/// The texts of a model's picture, a line each.
fn texts(model: &Model) -> String {
    let svg = model.plot().unwrap().to_string();
    assert!(!svg.contains("NaN") && !svg.contains("inf,"), "{model}\n{svg}");
    svg.lines()
        .filter_map(|line| line.strip_suffix("</text>")?.split_once('>'))
        .map(|(_, words)| format!("{words}\n"))
        .collect()
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let (current, committed) =
        (textbook("production").plot().unwrap().to_string(), include_str!("../../docs/production.svg"));
    let renew = "cargo run -p lp-cli -- plot tests/models/textbook/production.lp -o docs/production.svg";
    assert!(current.lines().eq(committed.lines()), "run `{renew}`");
}

#[test]
fn each_kind_of_region_and_optimum_is_named() {
    for (model, expected) in [
        (
            textbook("loan"),
            &["budget: home + car ≤ 60", "(45, 15), z = 39/10", "(60, 0)", "z = 2\n", "path of the simplex"][..],
        ),
        (textbook("open-region"), &["feasible region, open", "(5, 15/2)", "(14, 3)", "y ≥ 3"]),
        (textbook("big-m-infeasible"), &["(infeasible)", "b: x1 − 2 x2 ≥ 4"]),
        (textbook("loan-equal-rates"), &["optimal edge", "(45, 15), z = 3", "(60, 0), z = 3"]),
        (textbook("unbounded-ray"), &["(unbounded)", "improves without end"]),
        (textbook("machines-integer"), &["(12, 21), z = 153", "(40/3, 20), z = 460/3", "whole-number points"]),
        (parsed("Max; x + 2 y; st; x + y = 4"), &["a segment\n", "x + y = 4"]),
        (parsed("Max; x + 2 y; st; x + y <= 4; y >= 3; x >= 1"), &["one point", "(1, 3), z = 7"]),
        (parsed("Max; x + y; st; x + 2 y <= 4; far: x + y <= 500"), &["far: x + y ≤ 500 (outside the picture)"]),
        (parsed("Max; x + y; st; 2 x + 2 y = 1; General; x y"), &["no point with whole numbers"]),
        (parsed("Max; x + y; st; x + 2 y <= 1e9; General; x y"), &["too close together"]),
    ] {
        let texts = texts(&model);
        assert!(expected.iter().all(|part| texts.contains(part)), "{expected:?}\n{texts}");
    }
}

#[test]
fn every_corner_of_a_random_model_is_labelled() {
    for model in random_models(50, 300, 2).filter(|model| model.variables().len() == 2) {
        let texts = texts(&model).replace('−', "-");
        for corner in model.corners().unwrap().as_slice() {
            assert!(texts.contains(&format!("({}, {})", corner.point()[0], corner.point()[1])), "{model}\n{texts}");
        }
    }
}

#[test]
fn numbers_beyond_floating_point_are_drawn() {
    assert!(texts(&parsed("Max; x + y; st; 1e-400 x + 1e400 y <= 1")).contains("feasible region"));
}

#[test]
fn only_two_variables_make_a_picture() {
    let error = textbook("three-products").plot().unwrap_err();
    assert!(matches!(error, SolveError::Refused(_)) && error.to_string().contains("has 3"), "{error}");
}
