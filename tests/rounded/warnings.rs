//! Files are solved as written, with a warning where last digits decide.

use std::sync::{Arc, Mutex};

use qlp::format::read;
use qlp::{Method, Model, Options, Rational};

fn solve(name: &str, options: Options) -> (Option<Rational>, Vec<String>) {
    answer_and_warnings(&read(format!("tests/models/rounded/{name}.lp")).unwrap().into_model(), options)
}

fn answer_and_warnings(model: &Model, options: Options) -> (Option<Rational>, Vec<String>) {
    let warnings = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&warnings);
    let result = model.solve_with(&options.on_warning(move |warning| heard.lock().unwrap().push(warning.to_owned())));
    (result.ok().map(|best| best.objective()), warnings.lock().unwrap().clone())
}

#[test]
fn the_warning_gives_the_answer_that_a_tolerance_gives() {
    let cases = [
        ("chain", Some("166/29"), "6.727272727"),
        ("transport", None, "0.3900618258"),
        ("integer-floor", Some("119"), "117"),
        ("target", None, "1.2"),
    ];
    for (name, written, meant) in cases {
        let (objective, warnings) = solve(name, Options::new());
        assert_eq!(objective, written.map(|written| written.parse().unwrap()), "{name}");
        let [warning] = &warnings[..] else { panic!("{name}: {warnings:?}") };
        assert!(warning.ends_with(&format!("--tolerance 1e-9 the optimum is {meant}")), "{warning}");
        let (objective, warnings) = solve(name, Options::new().tolerance(1e-9));
        assert!((objective.unwrap().to_f64() - meant.parse::<f64>().unwrap()).abs() < 1e-8 && warnings.is_empty());
        assert!(solve(name, Options::new().tolerance(0.0)).1.is_empty());
    }
}

#[test]
fn digits_that_decide_nothing_get_no_warning() {
    for name in ["harmless", "big-m-stays-shut"] {
        let (objective, warnings) = solve(name, Options::new());
        assert_eq!((objective, warnings), (solve(name, Options::new().tolerance(1e-9)).0, vec![]));
    }
}

/// The third column is a combination of the others, cut to twelve digits. As written, its noise improves the fit.
#[test]
fn free_columns_that_are_dependent_but_for_last_digits_get_the_exact_answer_and_a_warning() {
    let points = 1..=16_u32;
    let row = |p: u32| {
        let (a, b) = (p * p % 17 + 1, p * p * p % 23 + 1);
        let c = f64::from(a) / 3.0 + f64::from(b) / 7.0;
        format!("{a} u + {b} v + {c:.11} w + over{p} - under{p} = {};", p * p * 7 % 31)
    };
    let misses: Vec<_> = points.clone().map(|p| format!("over{p} + under{p}")).collect();
    let text = format!("min {}; {} u, v, w free", misses.join(" + "), points.map(row).collect::<String>());
    let model: Model = text.parse().unwrap();
    let (objective, warnings) = answer_and_warnings(&model, Options::new());
    assert_eq!(objective, answer_and_warnings(&model, Options::new().method(Method::TwoPhase)).0);
    assert!(objective.unwrap().to_f64() < model.solve_f64().unwrap().objective() - 1e-3);
    assert!(matches!(&warnings[..], [warning] if warning.contains("last digits")), "{warnings:?}");
}
