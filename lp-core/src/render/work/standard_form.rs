//! The way to the standard form, each rewrite with its reason.

use super::algebra::{domain, labelled_row, model_section, objective_name, title, variable};
use super::matrices;
use crate::model::Sense;
use crate::number::{Rational, Sorting};
use crate::render::document::{Block, Document, Section, Text, math, name, text};
use crate::render::style::{Form, Style};
use crate::tableau::{ColumnKind, Rewrite, StandardForm};

pub(crate) fn document(form: &StandardForm, style: Style) -> Document {
    let mut section = Section { title: "Conversion".into(), ..section(form) };
    section.blocks.extend((style.form == Form::Matrix).then(|| matrices::of_form(form, false)).into_iter().flatten());
    Document::new(title(form.model(), "Standard form"), vec![model_section(form.model()), section])
}

/// The standard form itself, which has no artificial variables.
pub(super) fn section(form: &StandardForm) -> Section {
    let rewrites = rewrites(form, false);
    let column = |column: usize| name(form.name(column));
    let costs = form.layout().real_columns().map(|index| (form.columns()[index].cost().clone(), column(index)));
    let costs = Text::exact_sum(costs.chain([(form.constant().clone(), Text::default())]));
    let mut lines = vec![text!["minimize ", minimized(form), math(" = "), costs]];
    lines.extend(equations(form, form.real_columns()));
    let signs = Text::join(form.layout().real_columns().map(column), ", ");
    lines.extend((!signs.is_empty()).then(|| text![signs, math(" >= 0")]));
    let lead = if rewrites.is_empty() { "The model is in standard form already:" } else { "This gives:" };
    let aim = "The standard form minimizes, has only equations, and keeps every variable non-negative.";
    Section::new(
        "Standard form",
        [Block::Paragraph(aim.into()), Block::List(rewrites), Block::Paragraph(lead.into()), Block::Lines(lines)],
    )
}

/// The standard form, and what a method adds to it to have a first basis.
pub(super) fn with_first_basis(form: &StandardForm, style: Style) -> Section {
    let (mut section, rewrites) = (section(form), rewrites(form, true));
    if !rewrites.is_empty() {
        let lead = "The method needs a first basis, with a variable for each row:";
        section.blocks.extend([Block::Paragraph(lead.into()), Block::List(rewrites)]);
    }
    section.blocks.extend(form.has_artificials().then(|| Block::Lines(equations(form, form.columns().len()))));
    section.blocks.extend((style.form == Form::Matrix).then(|| matrices::of_form(form, true)).into_iter().flatten());
    section
}

/// Those that only serve the first basis, or the others.
fn rewrites(form: &StandardForm, for_basis: bool) -> Vec<Text> {
    let serves_basis = |rewrite: &Rewrite| match *rewrite {
        Rewrite::AddColumn { column, .. } => column >= form.real_columns(),
        rewrite => matches!(rewrite, Rewrite::ReuseColumn { .. }),
    };
    let chosen = form.rewrites().into_iter().filter(|rewrite| serves_basis(rewrite) == for_basis);
    chosen.map(|rewrite| rewrite_text(form, rewrite)).collect()
}

/// The equations over the first `columns`.
fn equations(form: &StandardForm, columns: usize) -> Vec<Text> {
    let lines = form.equations().iter().zip(1_usize..).map(|(equation, number)| {
        let mut terms: Vec<_> = equation.terms().iter().filter(|term| term.0 < columns).collect();
        terms.order_by_key(|term| form.layout().rank(term.0));
        let left = Text::exact_sum(terms.into_iter().map(|(column, entry)| (entry.clone(), name(form.name(*column)))));
        text!["(", number, ") ", left, math(" = "), equation.right_side()]
    });
    lines.collect()
}

/// `z` or `-z`.
pub(super) fn minimized(form: &StandardForm) -> Text {
    text![(form.model().sense() == Sense::Maximize).then(|| math("-")), name(objective_name(form.model()))]
}

pub(crate) fn rewrite_text(form: &StandardForm, rewrite: Rewrite) -> Text {
    let model = form.model();
    let row = |equation: usize| match form.equations()[equation].source().row().map(|row| model.row_label_at(row)) {
        Some(label) if !label.is_empty() => text!["Row ", equation + 1, " (", label, ")"],
        _ => text!["Row ", equation + 1],
    };
    match rewrite {
        Rewrite::NegateObjective => {
            text!["Maximizing ", name(objective_name(model)), " is the same as minimizing ", minimized(form), "."]
        }
        Rewrite::KeepConstant => {
            text!["The constant ", form.constant(), " moves no optimum; it is carried along in the objective."]
        }
        Rewrite::Substitute { variable, column } => substitution(form, variable.index(), column),
        Rewrite::DropRow(dropped) => {
            text![&*model.row_name_at(dropped.index()), " has no finite side and restricts nothing, so it is left out."]
        }
        Rewrite::DropSignRow(dropped) => {
            let sides = &model.rows()[dropped.index()];
            let written = labelled_row(model, dropped.index(), sides.lower(), sides.upper());
            text![written, " only repeats the variable's sign, so it needs no row."]
        }
        Rewrite::AddEquation(equation) => {
            let source = form.equations()[equation].source();
            let what = if source.row().is_some() {
                "An equation has one right side, so the second side "
            } else {
                "The form has no upper bounds, so "
            };
            text![what, super::source_text(model, source), " becomes row ", equation + 1, "."]
        }
        Rewrite::NegateEquation(equation) => {
            let reason = match form.equations()[equation].right_side().is_zero() {
                _ if form.has_slack_basis() => {
                    ", so that it gets a slack that can be basic; the dual method allows a negative right side."
                }
                true => ", so that it gets a slack and needs no artificial variable; its right side is 0.",
                false => ", because its right side is negative.",
            };
            text![row(equation), " is multiplied by ", math("-1"), reason]
        }
        Rewrite::AddColumn { equation, column } => {
            let (row, new) = (row(equation), name(form.name(column)));
            let is = if form.layout().equations[equation].negated { " is now a " } else { " is a " };
            match form.columns()[column].kind() {
                ColumnKind::Slack(_) => {
                    text![row, is, math("<="), " row: the slack ", new, " is added to fill the gap."]
                }
                ColumnKind::Surplus(_) => {
                    text![row, is, math(">="), " row: the surplus ", new, " is subtracted to remove the excess."]
                }
                _ => text![
                    row,
                    " has no slack to start the basis with, so it gets the artificial variable ",
                    new,
                    ", which has to end at 0."
                ],
            }
        }
        Rewrite::ReuseColumn { equation, column } => {
            text![
                row(equation),
                " is the only one with ",
                name(form.name(column)),
                ", which can start as its basic variable."
            ]
        }
    }
}

fn substitution(form: &StandardForm, index: usize, column: usize) -> Text {
    let (own, bounds) = (variable(form.model(), index), form.model().domain_at(index));
    let part = |sign: i64, column: usize| (Rational::from(sign), name(form.name(column)));
    let (terms, reason) = match (bounds.lower(), bounds.upper()) {
        (Some(lower), _) => ([part(1, column), (lower.clone(), Text::default())], "which moves its lower bound to 0."),
        (None, Some(upper)) => (
            [(upper.clone(), Text::default()), part(-1, column)],
            "which turns its upper bound into a lower bound of 0.",
        ),
        (None, None) => {
            ([part(1, column), part(-1, column + 1)], "since any number is a difference of two non-negative ones.")
        }
    };
    text!["With ", domain(own.clone(), bounds), ", write ", own, math(" = "), Text::exact_sum(terms), ", ", reason]
}
