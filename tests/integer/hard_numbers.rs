//! Models on which tolerances, or the range of floating point, would give a wrong answer.

use qlp::{Rational, lp};

use crate::{Answer, answer};

fn optimum(text: &str) -> Answer {
    Answer::Optimum(text.parse().unwrap())
}

#[test]
fn a_nearly_whole_switch_does_not_open_a_row() {
    for big in [1e6, 1e9, 1e15, 1e30, 1e200] {
        let model = lp! {
            var level, spare: free;
            var open, other: binary;
            minimize 100*open + 101*other + level;
            level + spare >= 1;
            level <= big * open;
            spare <= big * other;
            level >= 0;
        };
        assert_eq!(answer(&model), optimum("101"), "{big}");
    }
}

#[test]
fn the_better_of_two_points_wins_by_any_margin() {
    for margin in ["1e-9", "1e-18", "1e-40", "1e-400"] {
        let margin: Rational = margin.parse().unwrap();
        for favourite in 0..4 {
            let model = lp! {
                var pick[i in 0..4]: binary;
                var bonus in 0..=1;
                maximize sum(pick[i] for i in 0..4) + margin * bonus;
                sum({3 + i % 2} * pick[i] for i in 0..4) <= 5;
                bonus <= pick[favourite];
            };
            assert_eq!(answer(&model), Answer::Optimum(&margin + 1));
        }
    }
}

#[test]
fn a_row_that_is_missed_by_a_hair_is_missed() {
    let model = lp! {
        var x, y: integer in 0..=10;
        var slack in 0..=0.999999999999999999;
        var excess in 0..=1;
        maximize x + y;
        3*x + 5*y + slack - excess >= 8;
        3*x + 5*y + excess <= 7.5;
    };
    assert_eq!(answer(&model), Answer::Infeasible);
}

#[test]
fn integers_beyond_floating_point_stay_exact() {
    for size in ["1e15", "1e17", "1e40", "1e400"] {
        let size: Rational = size.parse().unwrap();
        let model = lp! {
            var x, y: integer;
            maximize x + y;
            2*x + y <= 3*size + 1;
            x + 2*y <= 3*size + 1;
        };
        assert_eq!(answer(&model), Answer::Optimum(&size * 2));
    }
}

#[test]
fn fractional_bounds_are_rounded_inwards() {
    assert_eq!(answer(&lp! { var n: integer in -2.5..=3.5; minimize n; }), optimum("-2"));
    assert_eq!(answer(&lp! { var n: integer in 0.2..=0.8; minimize n; }), Answer::Infeasible);
}

#[test]
fn an_implied_bound_of_one_fixes_no_binary() {
    let model = lp! {
        var x, b: binary;
        var y: integer in 0..=3;
        maximize 5*x + 2*y + 8*b;
        -2*x + y <= 1;
        2*x + y <= 3;
        7*x - 4*y + 6*b <= 8;
    };
    assert_eq!(answer(&model), Answer::Optimum(10.into()));
}
