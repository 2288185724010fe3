//! Writes a model as a Rust program that states it with `lp!`.

use super::write::{NameRule, Output, Wanted, push_wrapped};
use crate::model::{Domain, Model, Row, Sense, Terms, written};
use crate::number::Rational;

const INDENT: &str = "        ";
const CONTINUATION: &str = "           ";
const HEAD: &str = "use qlp::{Model, SolveError, lp};\n\nfn model() -> Model {\n    lp! {";
const TAIL: &str = "
    }
    .into_model()
}

fn main() -> Result<(), SolveError> {
    println!(\"{}\", model().solve()?);
    Ok(())
}
";
/// The keywords of Rust and of `lp!`, and the names that a pattern would take for the prelude's.
const RESERVED: &str = "_ Err None Ok Self Some abstract as async await become binary box break const continue crate do dyn \
    else enum extern false final fn for free gen if impl in integer let loop macro match maximise maximize minimise \
    minimize mod move mut override priv pub ref return self static struct subject sum super trait true try type typeof \
    unsafe unsized use var virtual where while yield";
const NAMES: NameRule = NameRule {
    character: |wanted| if wanted.is_ascii_alphanumeric() { wanted } else { '_' },
    needs_prefix: |name| {
        name.starts_with(|first: char| first.is_ascii_digit()) || RESERVED.split(' ').any(|word| word == name)
    },
    max_bytes: 255,
};

pub(super) fn write(model: &Model) -> Output {
    // Variables, labels and the objective all become fields, so they share one set of names.
    let variables = (0..model.variable_count()).map(|index| model.variable_name_at(index));
    let labels = (0..model.row_count()).map(|index| model.row_label_at(index)).chain([model.objective_name()]);
    let wanted: Vec<_> = variables.map(Wanted::own).chain(labels.map(Wanted::own)).collect();
    let names = NAMES.apply(&wanted);
    let (variables, labels) = names.split_at(model.variable_count());

    let mut page = Page { text: HEAD.to_owned(), variables };
    page.declarations(model);
    page.objective(model, &labels[model.row_count()]);
    model.rows().iter().zip(labels).for_each(|(row, label)| page.row(row, label));
    (page.text + TAIL, Vec::from_iter(NameRule::warning(wanted.iter().zip(&names))))
}

struct Page<'a> {
    text: String,
    variables: &'a [String],
}

impl Page<'_> {
    fn start(&mut self, first_word: &str) {
        self.text.extend(["\n", INDENT, first_word]);
    }

    fn push(&mut self, word: &str) {
        if self.text.ends_with(INDENT) { self.text += word } else { push_wrapped(&mut self.text, word, CONTINUATION) }
    }

    fn declarations(&mut self, model: &Model) {
        let variables: Vec<_> = model.domains().zip(self.variables).collect();
        for run in variables.chunk_by(|left, right| left.0 == right.0) {
            self.start("var");
            run.iter().for_each(|(_, name)| self.push(&format!("{name},")));
            self.text.pop();
            self.text += &(kind(run[0].0) + ";");
        }
    }

    fn objective(&mut self, model: &Model, name: &str) {
        self.start(if model.sense() == Sense::Maximize { "maximize" } else { "minimize" });
        if !name.is_empty() {
            self.push(&format!("{name} ="));
        }
        self.sum(model.costs());
        let constant = model.objective_constant();
        if !constant.is_zero() {
            self.push(&format!("{} {}", if constant.is_negative() { '-' } else { '+' }, written(&constant.abs())));
        }
        self.text.push(';');
    }

    fn row(&mut self, row: &Row, label: &str) {
        self.start(&if label.is_empty() { String::new() } else { format!("{label}:") });
        if let (Some(lower), Some(_), false) = (row.lower(), row.upper(), row.is_equality()) {
            self.push(&format!("{} <=", written(lower)));
        }
        let is_about_sign = row.lower().into_iter().chain(row.upper()).any(|side| !side.is_positive());
        match row.terms.iter().next() {
            // `lp!` drops the row `x >= 0` and refuses `x >= -5`, taking them for statements about the sign of `x`.
            Some((index, coefficient)) if is_about_sign && row.terms.len() == 1 && *coefficient == 1 => {
                self.push(&format!("1*{}", self.variables[index]));
            }
            _ => self.sum(&row.terms),
        }
        self.push(&match (row.lower(), row.upper()) {
            (Some(side), _) if row.is_equality() => format!("== {};", written(side)),
            (_, Some(upper)) => format!("<= {};", written(upper)),
            (Some(lower), None) => format!(">= {};", written(lower)),
            (None, None) => "<= {f64::INFINITY};".to_owned(),
        });
    }

    fn sum(&mut self, terms: &Terms) {
        if terms.is_empty() {
            self.push(&self.variables.first().map_or_else(|| "0".to_owned(), |name| format!("0*{name}")));
        }
        for (position, (index, coefficient)) in terms.iter().enumerate() {
            let sign = [["", "-"], ["+ ", "- "]][usize::from(position > 0)][usize::from(coefficient.is_negative())];
            let factor = if coefficient.abs() == 1 { String::new() } else { written(&coefficient.abs()) + "*" };
            self.push(&format!("{sign}{factor}{}", self.variables[index]));
        }
    }
}

/// What follows the names in a `var` statement.
fn kind(domain: &Domain) -> String {
    let integer = if domain.is_integer() { ": integer" } else { "" };
    let end = |bound: Option<&Rational>| bound.map(written).unwrap_or_default();
    match (domain.lower(), domain.upper()) {
        _ if *domain == Domain::binary() => ": binary".to_owned(),
        (Some(lower), None) if lower.is_zero() => integer.to_owned(),
        (lower, None) => format!("{integer} in {}..", end(lower)),
        // An empty range of literal numbers does not compile, but such a model is only infeasible.
        (Some(lower), Some(upper)) if lower > upper => {
            format!("{integer} in {{1}}*{}..={}", written(lower), written(upper))
        }
        (lower, upper) => format!("{integer} in {}..={}", end(lower), end(upper)),
    }
}
