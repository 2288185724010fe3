//! Integer variables without bounds, on which branching alone need not end.

use proptest::prelude::*;
use qlp::{Domain, Expr, Model, Options, SolveError, lp};

use crate::{Answer, answer, seeded};

#[test]
fn parity_is_seen_without_branching() {
    let single = lp! { var m, n: integer in ..; 2*m + 2*n == 1; }.into_model();
    let combined = lp! { var x, y, z: integer; minimize x; x == 2*y; x == 2*z + 1; }.into_model();
    let wide = lp! { var x, y, z: integer in 0..=1e12; var t: free; x + t == 2*y; x + t == 4*z + 1; }.into_model();
    for model in [single, combined, wide] {
        let Err(SolveError::Infeasible(proof)) = model.solve_with(&Options::new().node_limit(0)) else {
            panic!("{model}")
        };
        assert!(proof.multipliers().is_none());
    }
}

#[test]
fn an_endless_prism_without_whole_points_is_infeasible() {
    let prism = |lower: f64, weight: i32| {
        lp! {
            var x, y, z: integer in lower..;
            minimize weight * x;
            (x - z) + 3*(y - z) >= 1;
            3*(x - z) - (y - z) <= 1;
            3*(y - z) - 2*(x - z) <= 2;
        }
        .into_model()
    };
    for (lower, weight) in [(f64::NEG_INFINITY, 0), (f64::NEG_INFINITY, 1), (0.0, 1), (0.0, -1)] {
        assert_eq!(answer(&prism(lower, weight)), Answer::Infeasible);
    }
}

#[test]
fn a_bound_that_is_never_reached_is_left_behind() {
    let model = lp! {
        var x, y, z: integer in ..;
        var penalty;
        minimize penalty;
        x == 2*y;
        -penalty <= x - 2*z - 1;
        x - 2*z - 1 <= penalty;
    };
    assert_eq!(answer(&model), Answer::Optimum(1.into()));
}

#[test]
fn an_unbounded_relaxation_needs_a_whole_point() {
    assert_eq!(answer(&lp! { var x, y: integer; maximize x; 3*x - 7*y == 1; }), Answer::Unbounded);
    assert_eq!(answer(&lp! { var n: integer; var t; maximize t; 1 <= 3*n <= 2; }), Answer::Infeasible);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A shear maps whole points to whole points, so hiding a bounded model behind some leaves its answer as it is.
    #[test]
    fn a_sheared_model_with_spare_directions_keeps_its_answer(
        rows in prop::collection::vec((prop::array::uniform3(-6..=6_i32), -6..=6_i32, 0..5_i32), 1..4),
        costs in prop::array::uniform3(-4..=4_i32),
        shears in prop::collection::vec((0..4_usize, 1..4_usize, -2..=2_i32), 0..7),
        is_one_way in any::<bool>(),
    ) {
        let build = |is_sheared: bool| {
            let mut model = Model::new();
            let domain = if is_sheared { Domain::free() } else { Domain::between(-3, 3) };
            let mut forms: Vec<Expr> = (0..4).map(|_| model.add_variable("", domain.clone().integer()).into()).collect();
            for &(target, offset, factor) in shears.iter().filter(|_| is_sheared) {
                let added = forms[(target + offset) % 4].clone() * factor;
                forms[target] += added;
            }
            if is_sheared && is_one_way {
                model.add_constraint("", (forms[2].clone() * 3 - forms[3].clone() * 2 + forms[0].clone()).at_least(0.5));
            }
            let parts = [forms[0].clone(), forms[1].clone(), model.add_variable("", Domain::between(0, 0.3)).into()];
            let sum = |weights: &[i32; 3]| parts.iter().zip(weights).map(|(part, weight)| part.clone() * *weight).sum::<Expr>();
            for form in &forms[..2] {
                model.add_constraint("", form.clone().between(-3, 3));
            }
            for (weights, side, width) in &rows {
                model.add_constraint("", sum(weights).between(*side, side + width));
            }
            model.minimize(sum(&costs));
            model
        };
        prop_assert_eq!(answer(&build(true)), answer(&build(false)), "{}", build(true));
    }

    #[test]
    fn every_small_model_gets_a_verdict_that_a_box_does_not_contradict(
        rows in prop::collection::vec((prop::array::uniform4(-5..=5_i32), -9..=9_i32, 0..4_u8), 1..5),
        costs in prop::array::uniform4(-1..=2_i32),
        kinds in prop::array::uniform4(0..5_u8),
    ) {
        let build = |reach: f64| {
            let mut model = Model::new();
            let domain = |kind: u8| Domain::between(if kind.is_multiple_of(2) { -reach } else { 0.0 }, reach);
            let variables = kinds.map(|kind| model.add_variable("", if kind == 3 { domain(kind) } else { domain(kind).integer() }));
            let sum = |weights: &[i32; 4]| variables.iter().zip(weights).map(|(&x, &weight)| x * weight).sum::<Expr>();
            for (weights, side, relation) in &rows {
                model.add_constraint("", if *relation == 0 { sum(weights).equal_to(*side) } else { sum(weights).at_most(*side) });
            }
            model.minimize(sum(&costs));
            model
        };
        match (answer(&build(f64::INFINITY)), answer(&build(30.0))) {
            (Answer::Optimum(open), Answer::Optimum(boxed)) => prop_assert!(open <= boxed),
            (Answer::Infeasible, boxed) => prop_assert_eq!(boxed, Answer::Infeasible),
            _ => {}
        }
    }
}

#[test]
fn huge_bounds_are_as_good_as_none() {
    let model = |far: f64| {
        let model = lp! {
            var a, b, c: binary;
            var m, n: integer in -far..=far;
            var k: integer in -2..=7;
            maximize -8*a + b + 4*c + 5*k;
            8*a - 5*b + 9*c + 9*k <= -2;
            5*b - 8*m + 6*n - 8*k == 2;
        };
        model.into_model()
    };
    // The equality makes `b` even, so `c + k` is at most -1.
    assert_eq!(answer(&model(f64::INFINITY)), Answer::Optimum((-5).into()));
    assert_eq!(answer(&model(1e12)), Answer::Optimum((-5).into()));
}

#[test]
fn a_huge_bound_that_binds_still_holds() {
    let model = lp! {
        var m, n: integer in 0..=1_000_000;
        var slack;
        minimize slack;
        slack >= 2_000_001 - 2*m;
        3*n >= 2*m + 1/2;
    };
    assert_eq!(answer(&model), Answer::Optimum(1.into()));
}
