//! A model, its points and its verdict as text.

use crate::model::{Domain, Model, Sense};
use crate::number::Rational;
use crate::proof::{Solution, SolveError};
use crate::render::document::{Block, Section, Text, math, name, text};
use crate::tableau::Source;

pub(super) fn variable(model: &Model, index: usize) -> Text {
    name(model.variable_name_at(index))
}

/// The first of `letters` that names nothing in the model.
pub(super) fn unused_letter(model: &Model, letters: &str) -> String {
    let free = |letter: &String| model.variable(letter).is_none() && model.objective_name() != letter;
    letters.chars().map(String::from).find(free).unwrap_or_else(|| format!("{letters}_"))
}

pub(crate) fn objective_name(model: &Model) -> String {
    if model.objective_name().is_empty() { unused_letter(model, "zfg") } else { model.objective_name().to_owned() }
}

/// `x1 = 0, x2 = 5`
pub(super) fn assignments(model: &Model, point: &[Rational]) -> Text {
    Text::join(point.iter().enumerate().map(|(index, value)| text![variable(model, index), math(" = "), value]), ", ")
}

pub(super) fn objective_is(model: &Model, value: impl Into<Text>) -> Text {
    text![name(objective_name(model)), math(" = "), value.into()]
}

pub(crate) fn linear<'a>(
    model: &Model,
    terms: impl Iterator<Item = (usize, &'a Rational)>,
    constant: &Rational,
) -> Text {
    let terms = terms.map(|(index, coefficient)| (coefficient.clone(), variable(model, index)));
    Text::sum(terms.chain([(constant.clone(), Text::default())]), Text::written)
}

fn within(lower: Option<&Rational>, middle: Text, upper: Option<&Rational>) -> Text {
    match (lower, upper) {
        (Some(side), _) if lower == upper => text![middle, math(" = "), Text::written(side)],
        (Some(lower), Some(upper)) => {
            text![Text::written(lower), math(" <= "), middle, math(" <= "), Text::written(upper)]
        }
        (Some(lower), None) => text![middle, math(" >= "), Text::written(lower)],
        (None, Some(upper)) => text![middle, math(" <= "), Text::written(upper)],
        (None, None) => text![middle, " free"],
    }
}

pub(super) fn domain(names: Text, domain: &Domain) -> Text {
    within(domain.lower(), names, domain.upper())
}

fn labelled_row(model: &Model, index: usize, lower: Option<&Rational>, upper: Option<&Rational>) -> Text {
    let label = Some(model.row_label_at(index)).filter(|label| !label.is_empty()).map(|label| format!("{label}: "));
    text![label, within(lower, linear(model, model.rows()[index].terms.iter(), &Rational::ZERO), upper)]
}

/// One side of a row, with its label, or one bound. Equal sides are shown as an equation.
pub(crate) fn source_text(model: &Model, source: Source) -> Text {
    let (lower, upper) = match source {
        Source::AtMost(row) | Source::AtLeast(row) | Source::Equal(row) => {
            (model.rows()[row.index()].lower(), model.rows()[row.index()].upper())
        }
        Source::LowerBound(x) | Source::UpperBound(x) => {
            (model.domain_at(x.index()).lower(), model.domain_at(x.index()).upper())
        }
    };
    let (lower, upper) = if lower == upper {
        (lower, upper)
    } else if source.is_lower() {
        (lower, None)
    } else {
        (None, upper)
    };
    match source.row() {
        Some(row) => labelled_row(model, row, lower, upper),
        None => within(lower, name(source.name(model)), upper),
    }
}

pub(super) fn model_section(model: &Model) -> Section {
    let verb = if model.sense() == Sense::Maximize { "maximize " } else { "minimize " };
    let mut lines =
        vec![text![verb, objective_is(model, linear(model, model.costs().iter(), model.objective_constant()))]];
    lines.extend(
        model.rows().iter().enumerate().map(|(index, row)| labelled_row(model, index, row.lower(), row.upper())),
    );
    for run in model.domains().enumerate().collect::<Vec<_>>().chunk_by(|left, right| left.1 == right.1) {
        let names = Text::join(run.iter().map(|&(index, _)| variable(model, index)), ", ");
        lines.push(text![domain(names, run[0].1), run[0].1.is_integer().then_some(", integer")]);
    }
    let relaxed = "What follows leaves out the whole-number conditions: it works on the relaxation.";
    Section::new("The model", [Block::Lines(lines), Block::Paragraph(model.has_integers().then_some(relaxed).into())])
}

pub(super) fn title(model: &Model, subject: &str) -> Text {
    text![subject, Some(model.name()).filter(|name| !name.is_empty()).map(|name| format!(": {name}"))]
}

/// The verdict with its proof, in the model's own terms.
pub(super) fn result_section(model: &Model, outcome: Result<&Solution, &SolveError>) -> Section {
    let by_row = |values: Vec<Rational>| {
        Text::join(
            values.into_iter().enumerate().map(|(row, value)| text![value, " for ", &*model.row_name_at(row)]),
            ", ",
        )
    };
    let mut paragraphs = match outcome {
        Ok(best) => {
            let extreme = if model.sense() == Sense::Maximize { "The maximum is " } else { "The minimum is " };
            let point =
                (model.variable_count() > 0).then(|| text![", at ", assignments(model, best.values().as_slice())]);
            let duals = by_row(best.constraints().map(|row| row.dual()).collect());
            let duals = (!duals.is_empty())
                .then(|| text!["The duals, or the objective's rate of change with each right side, are ", duals, "."]);
            vec![text![extreme, objective_is(model, best.objective()), point, "."], duals.into()]
        }
        Err(SolveError::Infeasible(proof)) => {
            vec![
                "The model is infeasible.".into(),
                contradiction(model, proof.multipliers().unwrap_or_default(), by_row),
            ]
        }
        Err(SolveError::Unbounded(proof)) => vec![text![
            "The model is unbounded. From the feasible point ",
            assignments(model, proof.point().as_slice()),
            ", every step in the direction ",
            Text::tuple(proof.ray().as_slice()),
            " stays feasible and improves the objective."
        ]],
        Err(other) => vec![format!("The steps break off here, without a verdict: {other}.").into()],
    };
    if !matches!(outcome, Err(SolveError::Limit(_))) {
        paragraphs.push("This was checked in exact arithmetic against the model's rows and bounds.".into());
    }
    let title = if model.has_integers() { "Result of the relaxation" } else { "Result" };
    Section::new(title, paragraphs.into_iter().map(Block::Paragraph))
}

fn contradiction(model: &Model, multipliers: Vec<Rational>, by_row: impl Fn(Vec<Rational>) -> Text) -> Text {
    if let Some(index) = model.crossed_limits() {
        let limits = match index.checked_sub(model.variable_count()) {
            Some(row) => labelled_row(model, row, model.rows()[row].lower(), model.rows()[row].upper()),
            None => domain(variable(model, index), model.domain_at(index)),
        };
        return text!["Nothing can meet ", limits, "."];
    }
    let (mut sum, mut side) = (vec![Rational::ZERO; model.variable_count()], Rational::ZERO);
    for (row, weight) in model.rows().iter().zip(&multipliers) {
        row.terms.iter().for_each(|(index, coefficient)| sum[index] += weight * coefficient);
        side += weight * if weight.is_positive() { row.lower() } else { row.upper() }.unwrap_or(&Rational::ZERO);
    }
    let sum = within(Some(&side), linear(model, sum.iter().enumerate(), &Rational::ZERO), None);
    text![
        "With the weights ",
        by_row(multipliers),
        ", the rows add up to ",
        sum,
        ", which no point within the bounds can meet."
    ]
}
