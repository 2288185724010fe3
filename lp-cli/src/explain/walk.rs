//! The options that choose a method and its start, for `explain` and `plot`.

use std::convert::Infallible;

use clap::{Arg, ArgMatches, value_parser};
use lp_core::steps::{Explanation, Start};
use lp_core::{Method, Model, Options, Rational, SolveError};

use crate::values::{self, option};

pub fn arguments() -> [Arg; 5] {
    [
        option("method", "METHOD", "The textbook method; auto is big-m")
            .value_parser(values::one_of::<Method>(&["auto", "big-m", "two-phase", "dual", "revised", "active-set"]))
            .default_value("auto"),
        values::rule(),
        option("basis", "NAMES", "Start from this basis, as in x2,s1").value_parser(names).allow_hyphen_values(true),
        option("vertex", "VALUES", "Start from this vertex, as in 3/2,0")
            .value_parser(|text: &str| text.trim().parse::<Rational>())
            .value_delimiter(',')
            .allow_hyphen_values(true)
            .conflicts_with("basis"),
        option("working-set", "NUMBERS", "Start the active-set method where these inequalities meet, as in 1,4")
            .value_parser(value_parser!(usize))
            .value_delimiter(',')
            .conflicts_with_all(["basis", "vertex"]),
    ]
    .map(|argument| argument.help_heading("Method"))
}

pub fn start(arguments: &ArgMatches) -> Start {
    let basis = arguments.get_one::<Vec<String>>("basis").map(Start::basis);
    let vertex = arguments.get_many::<Rational>("vertex").map(Start::vertex);
    let working_set = arguments.get_many::<usize>("working-set").map(|numbers| Start::working_set(numbers.copied()));
    basis.or(vertex).or(working_set).unwrap_or_default()
}

pub fn explain(model: &Model, arguments: &ArgMatches) -> Result<Explanation, SolveError> {
    let (method, rule) = arguments.get_one("method").zip(arguments.get_one("rule")).expect("they have defaults");
    model.explain_from(&start(arguments), &Options::new().method(*method).rule(*rule))
}

/// Splits at the commas outside brackets, since a name such as `ship[0,1]` holds one.
fn names(list: &str) -> Result<Vec<String>, Infallible> {
    let mut depth = 0;
    let parts = list.split(|character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        character == ',' && depth <= 0
    });
    Ok(parts.map(|name| name.trim().to_owned()).collect())
}
