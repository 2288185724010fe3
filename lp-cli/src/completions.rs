//! `qlp completions`.

use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use crate::failure::{Exit, Failure};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  qlp completions bash > ~/.local/share/bash-completion/completions/qlp
  qlp completions fish > ~/.config/fish/completions/qlp.fish";

pub fn command() -> Command {
    Command::new("completions")
        .about("Print a script with which a shell completes qlp's arguments")
        .after_help(EXAMPLES)
        .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)).ignore_case(true).help("The shell"))
}

pub fn run(arguments: &ArgMatches) -> Result<Exit, Failure> {
    let shell: Shell = *arguments.get_one("SHELL").expect("SHELL is required");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut crate::command(), "qlp", &mut script);
    output::print(String::from_utf8_lossy(&script))?;
    Ok(Exit::Success)
}
