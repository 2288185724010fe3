//! `qlp solve`.

mod certificate;
mod explanation;
mod integers;
mod json_report;
mod point_file;
mod text_report;
mod watch;

use std::time::{Duration, Instant};

use clap::{ArgMatches, Command, value_parser};
use lp_core::{FloatSolution, Infeasibility, Method, Model, Options, Solution, SolveError, Stopped, Unboundedness};

use self::explanation::Explanation;
use crate::failure::{Exit, Failure};
use crate::values::{self, flag, option};
use crate::{input, json, messages, output};

const METHODS: &[&str] = &["auto", "big-m", "two-phase", "dual", "revised", "active-set", "sparse", "interior-point"];
const EXAMPLES: &str = "\
Examples:
  qlp solve plan.lp
  qlp solve 'max 3x + 2y; x + y <= 4; x <= 3'
  qlp solve plan.lp --solution plan.csv --decimals 2
  qlp solve plan.lp --sensitivity
  qlp solve plan.mps.gz --json --summary
  qlp solve plan.lp --method two-phase --rule bland
  qlp solve large.mps --float --time-limit 60

Ctrl-C stops the solve and reports what is known.
Exit codes: 0 optimal, 1 bad input, 2 bad usage, 3 infeasible, 4 unbounded, 5 limit.";

/// How a solve ended, if there is something to report.
enum Answer {
    Optimal(Solution),
    Unproven(FloatSolution),
    Infeasible(Infeasibility),
    Unbounded(Unboundedness),
    Stopped(Stopped),
}

/// What the report is to hold.
struct Contents {
    summary: bool,
    /// How many places a number has in the text, if it is to be a decimal.
    decimals: Option<usize>,
    /// The time that reading took, if timings are wanted.
    read_time: Option<Duration>,
    explanation: Option<Explanation>,
}

pub fn command() -> Command {
    Command::new("solve")
        .about("Solve a model exactly and check the proof")
        .after_help(EXAMPLES)
        .args([
            flag("json", "Print one JSON object, with full fractions"),
            flag("summary", "Leave out the variables, the constraints and any conflict; the proof is still checked"),
            flag("sensitivity", "Add how far each cost and right side may move, and whether the optimum is unique")
                .conflicts_with("float"),
            flag("full-conflict", "List every member of a long conflict").conflicts_with("summary"),
            option("decimals", "N", "Show the report's numbers as decimals with N places")
                .value_parser(value_parser!(u16).range(..=1000))
                .conflicts_with("json"),
            point_file::argument(),
            flag("timings", "Report the seconds spent in each phase"),
            flag("float", "Stop before the exact step; an optimum is then unproven"),
            option("tolerance", "T", "Let every row and bound be missed by this share of its numbers, such as 1e-9")
                .value_parser(tolerance),
            option("method", "METHOD", "The method for a continuous model")
                .value_parser(values::one_of::<Method>(METHODS))
                .default_value("auto"),
            values::rule(),
            flag("prove", "Insist that the checker confirms an integer answer, within the limits")
                .conflicts_with("float"),
            certificate::argument(),
        ])
        .args(input::arguments())
        .next_help_heading("Limits")
        .args([
            option("time-limit", "SECONDS", "Stop solving after this long").value_parser(values::seconds),
            option("iteration-limit", "PIVOTS", "Stop after this many pivots").value_parser(value_parser!(u64)),
        ])
        .args(integers::arguments())
}

pub fn run(arguments: &ArgMatches) -> Result<Exit, Failure> {
    let start = Instant::now();
    let point_path = point_file::path(arguments);
    let written_paths = [point_path, certificate::path(arguments)];
    written_paths.iter().flatten().try_for_each(|path| output::refuse_the_model_at(path, arguments))?;
    let model = input::read(arguments)?;
    let (summary, read_time) = (arguments.get_flag("summary"), arguments.get_flag("timings").then(|| start.elapsed()));
    let (exit, answer, explanation, certified) =
        watch::during(integers::apply(arguments, &model, options(arguments))?, |options| {
            let began = Instant::now();
            let (exit, answer) = solve(&model, arguments, options)?;
            let rest = what_is_left(options, arguments, began.elapsed(), answer.statistics().iterations());
            let explanation = Explanation::find(&answer, arguments, &rest);
            let rest = what_is_left(options, arguments, began.elapsed(), 0);
            let certified = certificate::path(arguments).map(|path| certificate::write(path, &answer, exit, &rest));
            Ok::<_, Failure>((exit, answer, explanation, certified))
        })??;
    let exit = explanation.as_ref().map_or(exit, |explanation| explanation.settle(exit));
    let decimals = arguments.get_one::<u16>("decimals").map(|&places| places.into());
    let contents = Contents { summary, decimals, read_time, explanation };
    // The report is shown even if the file cannot be written, since the solve may have taken long.
    let point_written = point_path.map_or(Ok(()), |path| point_file::write(path, &model, &answer));
    let ending =
        point_written.and(certified.transpose()).map(|other| other.filter(|&it| it != Exit::Success).unwrap_or(exit));
    if written_paths.iter().flatten().any(|path| path.as_os_str() == "-") {
        return ending;
    } else if arguments.get_flag("json") {
        output::print(json::text(&json_report::of(&answer, &contents).into()))?;
    } else {
        output::print(text_report::of(&answer, &contents))?;
    }
    // The process ends now, which frees it faster.
    std::mem::forget(answer);
    ending
}

fn options(arguments: &ArgMatches) -> Options {
    let mut options = Options::new()
        .method(*arguments.get_one("method").expect("it has a default"))
        .rule(*arguments.get_one("rule").expect("it has a default"))
        .prove(arguments.get_flag("prove") || certificate::path(arguments).is_some())
        .on_warning(|warning| messages::warning(warning));
    if let Some(&tolerance) = arguments.get_one("tolerance") {
        options = options.tolerance(tolerance);
    }
    if let Some(&limit) = arguments.get_one("time-limit") {
        options = options.time_limit(limit);
    }
    if let Some(&limit) = arguments.get_one("iteration-limit") {
        options = options.iteration_limit(limit);
    }
    options
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=0.1).contains(share)).ok_or("expected a number from 0 to 0.1, such as 1e-9")
}

/// The limits cover the solve and its explanation together.
fn what_is_left(options: &Options, arguments: &ArgMatches, elapsed: Duration, pivots: u64) -> Options {
    let time = arguments.get_one("time-limit").map(|limit: &Duration| limit.saturating_sub(elapsed));
    let pivots = arguments.get_one("iteration-limit").map(|limit: &u64| limit.saturating_sub(pivots));
    pivots.into_iter().fold(time.into_iter().fold(options.clone(), Options::time_limit), Options::iteration_limit)
}

fn solve(model: &Model, arguments: &ArgMatches, options: &Options) -> Result<(Exit, Answer), Failure> {
    let result = match arguments.get_flag("float") {
        true => model.solve_f64_with(options).map(Answer::Unproven),
        false => model.solve_with(options).map(Answer::Optimal),
    };
    let exit = result.as_ref().map_or_else(Exit::after, |_| Exit::Success);
    let answer = match result {
        Ok(answer) => answer,
        Err(SolveError::Infeasible(proof)) => Answer::Infeasible(proof),
        Err(SolveError::Unbounded(proof)) => Answer::Unbounded(proof),
        Err(SolveError::Limit(stopped)) => Answer::Stopped(stopped),
        Err(other) => return Err(other.into()),
    };
    Ok((exit, answer))
}

impl Answer {
    fn statistics(&self) -> &lp_core::Statistics {
        match self {
            Self::Optimal(solution) => solution.statistics(),
            Self::Unproven(solution) => solution.statistics(),
            Self::Infeasible(proof) => proof.statistics(),
            Self::Unbounded(proof) => proof.statistics(),
            Self::Stopped(stopped) => stopped.statistics(),
        }
    }

    /// The name and seconds of each phase.
    fn timings(&self, read_time: Duration) -> impl Iterator<Item = (String, f64)> {
        use lp_core::Phase::{Check, Exact, Presolve, Proof, Search, Simplex};
        let phases = [Presolve, Simplex, Exact, Search, Check, Proof]
            .map(|phase| (phase.to_string(), self.statistics().time(phase)));
        [("read".to_owned(), read_time)].into_iter().chain(phases).map(|(name, time)| (name, time.as_secs_f64()))
    }
}
