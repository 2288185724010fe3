//! Any model, written and read back, is the same model.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use qlp::format::{Format, Writer};
use qlp::{Domain, Expr, Model, Rational, Variable};

use crate::support::{read, seeded};

const AWKWARD_NAMES: &[&str] = &[
    "",
    "",
    "x",
    "x",
    "x_1",
    "x 1",
    "x[1]",
    "x(1)",
    "R1",
    "R1_upper",
    "obj",
    "end",
    "st",
    "free",
    "inf",
    "e1",
    "1",
    "RHS",
    "BND",
    "MARKER",
    "'MARKER'",
    "$a",
    "*a",
    "a,",
    "a;",
    "a/2",
    "a:b",
    "\\u{41}",
    "\"",
    "é",
    "a\nb",
    "\u{1b}[31m",
    " ",
    "a_long_name_1",
    "a_long_name_2",
];

fn name() -> impl Strategy<Value = String> {
    prop_oneof![select(AWKWARD_NAMES).prop_map(str::to_owned), vec(any::<char>(), 0..4).prop_map(String::from_iter)]
}

fn number(widest: i64) -> impl Strategy<Value = Rational> {
    prop_oneof![
        (-3_i64..4).prop_map(Rational::from),
        (-99_i64..99, 1_i64..12).prop_map(|(top, bottom)| Rational::new(top, bottom)),
        (-widest..widest, -60..10).prop_map(|(digits, power)| format!("{digits}e{power}").parse().unwrap()),
    ]
}

/// Equal, crossed and missing limits are all common.
fn limits(widest: i64) -> impl Strategy<Value = [Option<Rational>; 2]> {
    proptest::array::uniform2(proptest::option::weighted(0.7, number(widest)))
}

fn sum(terms: &[(Index, Rational)], variables: &[Variable]) -> Expr {
    let picked = terms.iter().filter(|_| !variables.is_empty()).map(|(index, factor)| (*index.get(variables), factor));
    // The sum of a variable's repeats could have any number of digits.
    let mut seen = HashSet::new();
    picked.filter(|term| seen.insert(term.0)).map(|(variable, factor)| variable * factor).sum()
}

/// Numbers have up to as many digits as `widest`.
pub fn any_model(widest: i64) -> impl Strategy<Value = Model> {
    let terms = || vec((any::<Index>(), number(widest)), 0..6);
    let variables = vec((name(), limits(widest), any::<bool>()), 0..6);
    let rows = vec((name(), terms(), limits(widest)), 0..6);
    (variables, rows, (name(), terms(), number(widest), any::<bool>())).prop_map(|(variables, rows, objective)| {
        let mut model = Model::new();
        for (name, [lower, upper], integer) in variables {
            let domain =
                upper.into_iter().fold(lower.into_iter().fold(Domain::free(), Domain::at_least), Domain::at_most);
            model.add_variable(name, if integer { domain.integer() } else { domain });
        }
        let variables: Vec<_> = model.variables().collect();
        for (name, terms, limits) in rows {
            let sum = sum(&terms, &variables);
            let row = match limits {
                [Some(lower), Some(upper)] => sum.between(lower, upper),
                [Some(lower), None] => sum.between(lower, f64::INFINITY),
                [None, Some(upper)] => sum.between(f64::NEG_INFINITY, upper),
                [None, None] => sum.between(f64::NEG_INFINITY, f64::INFINITY),
            };
            model.add_constraint(name, row);
        }
        let (name, terms, constant, maximize) = objective;
        let objective = sum(&terms, &variables) + constant;
        if maximize {
            model.maximize(objective)
        } else {
            model.minimize(objective)
        }
        model.set_name(&name);
        model.set_objective_name(name);
        model
    })
}

fn assert_round_trip(model: &Model, format: Format) {
    let text = Writer::new(format).write(model).unwrap().into_text();
    let again = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(again.model() == model, "{model}\nbecame\n{}\nthrough\n{text}", again.model());
    assert!(again.warnings().is_empty(), "{:?}\n{text}", again.warnings());
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn through_lp_and_free_mps(model in any_model(i64::MAX)) {
        assert_round_trip(&model, Format::Lp);
        assert_round_trip(&model, Format::Mps);
    }

    #[test]
    fn through_fixed_mps(model in any_model(999_999)) {
        assert_round_trip(&model, Format::FixedMps);
        let text = Writer::new(Format::FixedMps).write(&model).unwrap().into_text();
        for record in text.lines().filter(|line| line.starts_with(' ')) {
            let is_blank = |column: usize| record.as_bytes().get(column - 1).is_none_or(|&byte| byte == b' ');
            prop_assert!([4, 13, 14, 23, 24, 37, 38, 39].into_iter().all(is_blank), "{record}");
        }
    }

    #[test]
    fn through_serde(model in any_model(i64::MAX)) {
        prop_assert_eq!(serde_json::from_str::<Model>(&serde_json::to_string(&model).unwrap()).unwrap(), model);
    }
}
