//! Every continuous problem of `tests/models/textbook`, written with `lp!` and compared with `expected.tsv`.

use qlp::{Solution, SolveError, lp};

use crate::exactly;

const EXPECTED: &str = include_str!("../models/textbook/expected.tsv");

fn check(test: &str, outcome: Result<Solution, SolveError>) {
    let file = format!("{}.lp", test.replace('_', "-"));
    let row = EXPECTED.lines().map(|line| line.split('\t').collect::<Vec<_>>()).find(|row| row[0] == file).unwrap();
    match (row[1], outcome) {
        ("optimal", Ok(best)) => {
            assert_eq!(best.objective(), exactly(row[2]));
            let holds =
                |pair: &str| pair.split_once('=').is_some_and(|(x, value)| best.value(x) == Some(exactly(value)));
            assert!(row[3].split("; ").any(|vertex| vertex.split(' ').all(holds)), "{best:?}");
        }
        ("infeasible", Err(SolveError::Infeasible(_))) | ("unbounded", Err(SolveError::Unbounded(_))) => {}
        (verdict, outcome) => panic!("expected {verdict}, found {outcome:?}"),
    }
}

macro_rules! problems {
    ($($name:ident $model:tt)*) => {
        $(
            #[test]
            fn $name() {
                check(stringify!($name), lp! $model.solve().map(Solution::from));
            }
        )*

        #[test]
        fn only_the_integer_problem_is_left_out() {
            let written = [$(stringify!($name).replace('_', "-") + ".lp\t"),*];
            let mut left_out = EXPECTED.lines().skip(1).filter(|line| !written.iter().any(|file| line.starts_with(file)));
            assert!(left_out.next().unwrap().starts_with("machines-integer.lp") && left_out.next().is_none());
        }
    };
}

problems! {
    production { maximize x1 + 5*x2; labor: 5*x1 + 6*x2 <= 30; materials: 3*x1 + 2*x2 <= 12 }
    diet { minimize 2*x1 + 5*x2; vitamin_f: 3*x1 + 7*x2 >= 45; vitamin_g: 4*x1 + 2*x2 >= 60 }
    diet_seller { maximize 45*p1 + 60*p2; milk: 3*p1 + 4*p2 <= 2; eggs: 7*p1 + 2*p2 <= 5 }
    loan { maximize 0.06*home + 0.08*car; budget: home + car <= 60; policy: home - 3*car >= 0 }
    loan_equal_rates { maximize 0.05*home + 0.05*car; budget: home + car <= 60; policy: home - 3*car >= 0 }
    open_region { var x; var y in 3..; minimize 3*x + y; a: 5*x + 2*y >= 40; b: x + 2*y >= 20 }
    machines { maximize 4*x + 5*y; one: 6*x + 8*y <= 240; two: 6*x + 5*y <= 180 }
    constant_term { maximize -x - y + 20; a: -3*x + 3*y <= 6; b: -8*x + 4*y <= 4 }
    unbounded_ray { maximize 3*x - y + 20; a: -3*x + 3*y <= 6; b: -8*x + 4*y <= 4 }
    one_pivot { maximize -3*x + y + 20; a: -3*x + 3*y <= 6; b: -8*x + 4*y <= 4 }
    three_products { maximize 6*x1 + 14*x2 + 13*x3; a: 0.5*x1 + 2*x2 + x3 <= 24; b: x1 + 2*x2 + 4*x3 <= 60 }
    small_tableau { maximize x1 + 2*x2; a: x1 - 2*x2 <= 3; b: x1 + x2 <= 3 }
    three_rows { maximize 2*x1 + x2; a: x2 <= 10; b: 12*x1 + 3*x2 <= 6; c: -3*x1 + x2 <= 7 }
    min_with_constant { minimize x1 - x2 + 2; a: 2*x1 + x2 <= 2 }
    big_m { minimize 2*x1 + x2; a: x2 <= 10; b: -3*x1 + x2 >= 7 }
    big_m_infeasible { maximize 3*x1 + 4*x2; a: x1 + x2 <= 3; b: x1 - 2*x2 >= 4 }
    zero_right_side { minimize x + 2*y - 2; a: x <= 10; b: -2*x + 5*y <= 0; c: 2*x + 5*y >= 20 }
    free_variables { var x1: free; var x2: free; minimize -120*x1 - 80*x2; a: 2*x1 + x2 <= 6; b: 7*x1 + 8*x2 <= 28 }
    every_conversion {
        var x1: free;
        var x2 in ..=0;
        var x3;
        maximize 3*x1 + 5*x2 - x3;
        a: x1 + 2*x2 + 4*x3 <= -4;
        b: -5*x1 - 3*x2 + x3 >= 15;
    }
    two_phase { minimize 2*x1 + 3*x2; a: 4*x1 + 2*x2 >= 12; b: x1 + 4*x2 >= 6 }
    rank_deficient { minimize 3*x1 + 5*x2 - x3; a: x1 + 2*x2 + 4*x3 = 4; b: 2*x1 + 4*x2 + 8*x3 = 8 }
    inconsistent { minimize x1 + x2; a: 3*x1 + 4*x2 = 5; b: 6*x1 + 8*x2 = 7 }
    cereal {
        minimize 2*x1 + 4*x2 + x3 + 2*x4;
        weight: x1 + x2 + x3 + x4 = 1000;
        fiber: 0.03*x1 + 0.08*x2 + 0.16*x3 + 0.04*x4 = 100;
        fat: 0.06*x1 + 0.46*x2 + 0.09*x3 + 0.09*x4 = 20;
        sugar: 0.2*x1 + 0.05*x2 + 0.04*x3 = 50;
    }
    boxed { var x1 in 0..=4; var x2 in 0..=6; maximize 2*x1 + 5*x2; a: x1 + x2 <= 8 }
    boxed_2 { var x1 in 0..=5; var x2 in 0..=7; maximize 2*x1 + x2; a: x1 + x2 <= 9 }
    equalities { maximize x1 + x2 + 3*x3; a: x1 + x3 = 1; b: x2 + x3 = 2 }
    upper_bound { var x1 in 0..=4; var x2; minimize -2*x1 - x2; a: x1 + x2 <= 5; b: 2*x1 + 3*x2 <= 12 }
    desks {
        maximize 12*x1 + 20*x2 + 18*x3 + 40*x4;
        carpentry: 4*x1 + 9*x2 + 7*x3 + 10*x4 <= 6000;
        finishing: x1 + x2 + 3*x3 + 40*x4 <= 4000;
    }
    five_variables {
        minimize 2*x1 + x2 + 2*x3 + x4 + 4*x5;
        a: 4*x1 + 2*x2 + 13*x3 + 3*x4 + x5 = 17;
        b: x1 + x2 + 5*x3 + x4 + x5 = 7;
    }
    linprog { minimize -5*x1 - 4*x2 - 6*x3; a: x1 - x2 + x3 <= 20; b: 3*x1 + 2*x2 + 4*x3 <= 42; c: 3*x1 + 2*x2 <= 30 }
    coffee {
        maximize 0.7*x1 + 0.9*x2;
        arabica: 0.3*x1 + 0.6*x2 <= 1200;
        robusta: 0.7*x1 + 0.4*x2 <= 1500;
        capacity: x1 + x2 <= 2400;
    }
    klee_minty_2 { maximize x1 + 10*x2; r1: x1 + 20*x2 <= 100; r2: x2 <= 1 }
    klee_minty_3 { maximize x1 + 10*x2 + 100*x3; r1: x1 + 20*x2 + 200*x3 <= 10000; r2: x2 + 20*x3 <= 100; r3: x3 <= 1 }
    klee_minty_6 {
        maximize x1 + 10*x2 + 100*x3 + 1000*x4 + 10000*x5 + 100000*x6;
        r1: x1 + 20*x2 + 200*x3 + 2000*x4 + 20000*x5 + 200000*x6 <= 10000000000;
        r2: x2 + 20*x3 + 200*x4 + 2000*x5 + 20000*x6 <= 100000000;
        r3: x3 + 20*x4 + 200*x5 + 2000*x6 <= 1000000;
        r4: x4 + 20*x5 + 200*x6 <= 10000;
        r5: x5 + 20*x6 <= 100;
        r6: x6 <= 1;
    }
    hall_mckinnon {
        maximize x1 - 5.5*x2 + 0.75*x3 - 5.75*x4;
        a: 2.5*x1 - 19.5*x2 - 3.5*x3 + 19.5*x4 <= 0;
        b: 0.5*x1 - 3.5*x2 - 0.5*x3 + 3.5*x4 <= 0;
    }
    degenerate_cone {
        minimize -2*x1 - 3*x2 + x3 + 12*x4;
        a: -2*x1 - 9*x2 + x3 + 9*x4 <= 0;
        b: x1 + 3*x2 - x3 - 6*x4 <= 0;
    }
    degenerate_vertex { minimize x1 - 2*x2 - x4; a: 3*x1 + 4*x2 + x3 = 9; b: 2*x1 + x2 + x4 = 6 }
    three_slacks { minimize -x1 - 2*x2; a: -2*x1 + x2 + x3 = 2; b: -x1 + x2 + x4 = 3; c: x1 + x5 = 3 }
    revised { minimize 2*x1 + 9*x2 + 3*x3; a: -2*x1 + 2*x2 + x3 - x4 = 1; b: x1 + 4*x2 - x3 - x5 = 1 }
    four_variables {
        minimize 5*x1 - 4*x2 + 6*x3 - 8*x4;
        a: x1 + 2*x2 + 2*x3 + 4*x4 <= 40;
        b: 2*x1 - x2 + x3 + 2*x4 <= 8;
        c: 4*x1 - 2*x2 + x3 - x4 <= 10;
    }
}
