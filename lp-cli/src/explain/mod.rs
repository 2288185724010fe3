//! `qlp explain`.

pub mod walk;

use clap::parser::ValueSource;
use clap::{ArgAction, ArgMatches, Command};
use lp_core::Model;
use lp_core::steps::{Convention, Markup, Tableau};

use crate::failure::{Exit, Failure};
use crate::values::{self, option};
use crate::{input, output};

const EXAMPLES: &str = "\
Examples:
  qlp explain plan.lp
  qlp explain plan.lp --method two-phase --rule bland --convention positive
  qlp explain plan.lp --method revised --basis x2,s2
  qlp explain plan.lp -o plan.html
  qlp explain plan.lp --show corners --format latex
  qlp explain plan.lp --pivot x1/s2 --pivot x2/s1

Exit codes: 0 optimal or done, 1 bad input, 2 bad usage, 3 infeasible, 4 unbounded, 5 limit.";

pub fn command() -> Command {
    Command::new("explain")
        .about("Show each step of a textbook method")
        .after_help(EXAMPLES)
        .args([
            option("format", "FORMAT", "The kind of output [default: by the ending of OUT, or text]")
                .value_parser(values::one_of::<Markup>(&["text", "markdown", "latex", "html", "json"])),
            option("convention", "SIGN", "The sign of an entry in the objective row that improves the objective")
                .value_parser(values::one_of::<Convention>(&["negative", "positive"]))
                .default_value("negative"),
            option("show", "WHAT", "What to show [default: steps]").value_parser([
                "steps",
                "standard-form",
                "tableau",
                "basic-solutions",
                "corners",
            ]),
            option("pivot", "IN/OUT", "Pivot by hand, as in x2/s1, and show the tableau; may be repeated")
                .action(ArgAction::Append),
            output::argument("The file to write [default: standard output]").short('o').long("output"),
        ])
        .args(walk::arguments())
        .args(input::arguments())
}

pub fn run(arguments: &ArgMatches) -> Result<Exit, Failure> {
    let subject = subject(arguments)?;
    output::refuse_the_model(arguments)?;
    output::refuse_endings(
        arguments,
        &["pdf", "svg", "png", "docx"],
        "write .html, .md or .tex for pdflatex; qlp plot draws",
    )?;
    let model = input::read(arguments)?;
    let style = markup(arguments).with(*arguments.get_one("convention").expect("it has a default"));
    let (text, no_optimum) = match subject {
        "standard-form" => (model.standard_form()?.render(style), None),
        "tableau" => (by_hand(&model, arguments)?.render(style), None),
        "basic-solutions" => (model.basic_solutions()?.render(style), None),
        "corners" => {
            model.corners().map(|corners| (corners.render(style), corners.outcome().err().map(Exit::after)))?
        }
        _ => {
            walk::explain(&model, arguments).map(|work| (work.render(style), work.outcome().err().map(Exit::after)))?
        }
    };
    output::write(arguments, text)?;
    Ok(no_optimum.unwrap_or(Exit::Success))
}

/// What to show. An option that would have no effect on it is an error.
fn subject(arguments: &ArgMatches) -> Result<&str, Failure> {
    let given = |name: &&str| arguments.value_source(name) == Some(ValueSource::CommandLine);
    let usual = if given(&"pivot") { "tableau" } else { "steps" };
    let subject = arguments.get_one::<String>("show").map_or(usual, String::as_str);
    let idle: &[&str] = match subject {
        "steps" => &["pivot"],
        "tableau" => &["method", "rule"],
        _ => &["method", "rule", "pivot", "basis", "vertex", "working-set"],
    };
    match idle.iter().copied().find(given) {
        Some(name) => Err(Failure::bad_usage(format_args!("--{name} has no meaning with --show {subject}"))),
        None => Ok(subject),
    }
}

fn markup(arguments: &ArgMatches) -> Markup {
    let ending = output::path(arguments).and_then(|path| Some(path.extension()?.to_str()?.to_ascii_lowercase()));
    arguments.get_one("format").copied().unwrap_or_else(|| match ending.as_deref() {
        Some("md") => Markup::Markdown,
        Some("tex") => Markup::Latex,
        Some("htm") => Markup::Html,
        other => other.and_then(|name| name.parse().ok()).unwrap_or_default(),
    })
}

fn by_hand(model: &Model, arguments: &ArgMatches) -> Result<Tableau, Failure> {
    let mut tableau = model.tableau_at(&walk::start(arguments))?;
    for pivot in arguments.get_many::<String>("pivot").into_iter().flatten() {
        // A name may hold a slash too.
        let cuts = pivot.match_indices('/').map(|(at, _)| (&pivot[..at], &pivot[at + 1..]));
        let (entering, leaving) = cuts
            .min_by_key(|(entering, leaving)| [entering, leaving].map(|name| tableau.form().position(name).is_none()))
            .ok_or_else(|| Failure::bad_usage(format_args!("--pivot {pivot:?} should be two names, as in x2/s1")))?;
        let illegal = |reason| Failure::bad_input(format_args!("the pivot {pivot:?} is not legal: {reason}"));
        tableau = tableau.pivot(entering, leaving).map_err(illegal)?;
    }
    Ok(tableau)
}
