//! The `qlp` command: arguments in, text out.

mod check;
mod completions;
mod convert;
mod dual;
mod explain;
mod failure;
mod file;
mod input;
mod json;
mod messages;
mod output;
mod plot;
mod signals;
mod solve;
mod values;

use std::process::ExitCode;

use clap::{ArgMatches, Command};

use failure::{Exit, Failure};

const AFTER_HELP: &str = "\
Examples:
  qlp solve plan.lp                  Solve exactly and print a report
  qlp solve 'max 3x + 2y; x+y <= 4'  The same, for a model that you type
  qlp solve plan.mps.gz --json       A report in JSON, with full fractions
  qlp check plan.lp plan.vipr        Check a proof that --certificate wrote
  qlp explain plan.lp                Show each simplex tableau
  qlp plot plan.lp -o plan.svg       Draw a model with two variables
  qlp dual plan.lp                   Print the dual model
  qlp convert plan.mps plan.lp       Change the format
  cat plan.lp | qlp solve -          Read standard input

Exit codes: 0 optimal or done, 1 bad input, 2 bad usage, 3 infeasible, 4 unbounded, 5 limit.";

/// A subcommand's arguments, and the function that runs it.
type Subcommand = (fn() -> Command, fn(&ArgMatches) -> Result<Exit, Failure>);

const SUBCOMMANDS: &[Subcommand] = &[
    (solve::command, solve::run),
    (check::command, check::run),
    (explain::command, explain::run),
    (plot::command, plot::run),
    (dual::command, dual::run),
    (convert::command, convert::run),
    (completions::command, completions::run),
];

fn command() -> Command {
    Command::new("qlp")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solves linear and integer programs exactly, and shows the work")
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(SUBCOMMANDS.iter().map(|(command, _)| command()))
}

/// Once it has freed a block, glibc keeps smaller ones for reuse. That spares a small model many page faults.
fn warm_up_the_heap() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
}

fn main() -> ExitCode {
    warm_up_the_heap();
    let mut command = command();
    let matches = command.get_matches_mut();
    let (name, arguments) = matches.subcommand().expect("a subcommand is required");
    let position = command.get_subcommands().position(|known| known.get_name() == name);
    let (_, run) = SUBCOMMANDS[position.expect("clap accepts only known subcommands")];
    run(arguments).unwrap_or_else(Failure::report).into()
}
