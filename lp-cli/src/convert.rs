//! `qlp convert`.

use clap::{Arg, ArgMatches, Command};
use lp_core::Model;
use lp_core::format::{Format, Writer};

use crate::failure::{Exit, Failure};
use crate::{input, messages, output, values};

const EXAMPLES: &str = "\
Examples:
  qlp convert plan.mps plan.lp
  qlp convert plan.lp plan.mps.gz --round     For a solver that reads no fractions
  qlp convert plan.lp - --to rust             Print the model as lp! source";

pub fn command() -> Command {
    Command::new("convert")
        .about("Write a model as LP, as MPS or as lp! source")
        .after_help(EXAMPLES)
        .args(input::arguments())
        .arg(output::argument("A .lp, .mps or .rs file, gzipped if .gz follows; - for standard output").required(true))
        .args(writing_options())
}

/// The options that [`format()`] and [`write()`] need.
pub fn writing_options() -> [Arg; 2] {
    [
        values::option("to", "FORMAT", "The format of OUT [default: by its extension]").value_parser(values::one_of::<
            Format,
        >(&[
            "lp",
            "mps",
            "fixed-mps",
            "rust",
        ])),
        values::flag("round", "Round a number that the format cannot hold as a decimal, such as 1/3"),
    ]
}

pub fn run(arguments: &ArgMatches) -> Result<Exit, Failure> {
    let format = format(arguments, None)?;
    write(&input::read(arguments)?, format, arguments)
}

pub fn format(arguments: &ArgMatches, default: Option<Format>) -> Result<Format, Failure> {
    let format = arguments.get_one("to").copied().or_else(|| output::path(arguments).and_then(Format::from_path));
    format.or(default).ok_or_else(|| {
        Failure::bad_usage("OUT does not end in .lp, .mps or .rs; name the format with --to lp, mps, fixed-mps or rust")
    })
}

pub fn write(model: &Model, format: Format, arguments: &ArgMatches) -> Result<Exit, Failure> {
    let written = Writer::new(format).round(arguments.get_flag("round")).write(model)?;
    written.warnings().iter().for_each(messages::warning);
    output::write(arguments, written.text())?;
    Ok(Exit::Success)
}
