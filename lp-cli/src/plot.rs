//! `qlp plot`.

use clap::{ArgMatches, Command};

use crate::explain::walk;
use crate::failure::{Exit, Failure};
use crate::values::flag;
use crate::{input, output};

const EXAMPLES: &str = "\
Examples:
  qlp plot plan.lp -o plan.svg
  qlp plot plan.lp --rule bland -o bland.svg
  qlp plot plan.lp --no-path -o corners.svg";

pub fn command() -> Command {
    Command::new("plot")
        .about("Draw a model with two variables as SVG")
        .after_help(EXAMPLES)
        .arg(output::argument("The SVG file to write [default: standard output]").short('o').long("output"))
        .arg(
            flag("no-path", "Leave out the path of the simplex method")
                .conflicts_with_all(walk::arguments().map(|argument| argument.get_id().clone())),
        )
        .args(walk::arguments())
        .args(input::arguments())
}

pub fn run(arguments: &ArgMatches) -> Result<Exit, Failure> {
    output::refuse_the_model(arguments)?;
    output::refuse_endings(arguments, &["png", "pdf", "jpg", "jpeg", "gif"], "the picture is SVG")?;
    let model = input::read(arguments)?;
    let picture = match arguments.get_flag("no-path") {
        // This fails, and says why in terms of the picture.
        _ if model.variables().len() != 2 => model.plot()?,
        true => model.corners()?.plot()?,
        false => walk::explain(&model, arguments)?.plot()?,
    };
    output::write(arguments, picture)?;
    Ok(Exit::Success)
}
