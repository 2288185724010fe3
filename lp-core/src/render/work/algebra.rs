//! A model and its points as text.

use crate::model::{Domain, Model, Sense};
use crate::number::Rational;
use crate::render::document::{Block, Section, Text, math, name, text};
use crate::tableau::{Source, natural_order};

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
    let assignment = |index: usize| text![variable(model, index), math(" = "), &point[index]];
    Text::join(natural_order(model).into_iter().map(assignment), ", ")
}

/// `(0, 5)`, in natural order.
pub(super) fn ordered_tuple(model: &Model, values: &[Rational]) -> Text {
    Text::tuple(natural_order(model).into_iter().map(|index| &values[index]))
}

pub(super) fn objective_is(model: &Model, value: impl Into<Text>) -> Text {
    text![name(objective_name(model)), math(" = "), value.into()]
}

pub(crate) fn linear<'a>(
    model: &Model,
    terms: impl Iterator<Item = (usize, &'a Rational)>,
    constant: &Rational,
) -> Text {
    // Sorting all names for each sum would take a large model far too long, and nobody reads its order.
    const MOST_SORTED: usize = 200;
    let mut terms: Vec<_> = terms.collect();
    if model.variable_count() <= MOST_SORTED {
        let order = natural_order(model);
        terms.sort_by_cached_key(|term| order.iter().position(|&index| index == term.0));
    }
    let terms = terms.into_iter().map(|(index, coefficient)| (coefficient.clone(), variable(model, index)));
    Text::sum(terms.chain([(constant.clone(), Text::default())]), Text::written)
}

pub(super) fn within(lower: Option<&Rational>, middle: Text, upper: Option<&Rational>) -> Text {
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

pub(super) fn labelled_row(model: &Model, index: usize, lower: Option<&Rational>, upper: Option<&Rational>) -> Text {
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
    let domains: Vec<_> = natural_order(model).into_iter().map(|index| (index, model.domain_at(index))).collect();
    for run in domains.chunk_by(|left, right| left.1 == right.1) {
        let names = Text::join(run.iter().map(|&(index, _)| variable(model, index)), ", ");
        lines.push(text![domain(names, run[0].1), run[0].1.is_integer().then_some(", integer")]);
    }
    let relaxed = "What follows first leaves out the whole-number conditions: it works on the relaxation.";
    Section::new("The model", [Block::Lines(lines), Block::Paragraph(model.has_integers().then_some(relaxed).into())])
}

pub(super) fn title(model: &Model, subject: &str) -> Text {
    text![subject, Some(model.name()).filter(|name| !name.is_empty()).map(|name| format!(": {name}"))]
}
