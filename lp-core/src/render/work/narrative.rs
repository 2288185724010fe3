//! An explanation as a document: the model, its form, a section for each step, and the result.

use super::algebra::{model_section, result_section, title};
use super::reasons::Reasons;
use super::sheets::{self, column_name, row_name, row_operation};
use super::{Convention, active_set, standard_form};
use crate::number::Rational;
use crate::proof::Method;
use crate::render::document::{Block, Document, Section, Text, math, text};
use crate::tableau::{Explanation, Note, RowOperation, Stage, Step, Tableau, View, WithM};

pub(super) fn document(work: &Explanation, convention: Convention) -> Document {
    let (subject, form) = match work.method() {
        Method::ActiveSet => ("The active-set simplex method", active_set::form_section(work)),
        Method::TwoPhase => ("The two-phase simplex method", standard_form::section(work.standard_form())),
        Method::Dual => ("The dual simplex method", standard_form::section(work.standard_form())),
        Method::Revised => ("The revised simplex method", standard_form::section(work.standard_form())),
        _ => ("The Big-M simplex method", standard_form::section(work.standard_form())),
    };
    let mut sections = vec![model_section(work.model()), form];
    sections.extend((0..work.steps().len()).map(|index| step_section(work, index, convention)));
    sections.push(result_section(work.model(), work.outcome()));
    Document { title: title(work.model(), subject), sections }
}

fn step_section(work: &Explanation, index: usize, convention: Convention) -> Section {
    let step = &work.steps()[index];
    let new_stage = index == 0 || work.steps()[index - 1].stage() != step.stage();
    let given = (index == 0 && work.start_given).then_some("This step shows the start that was given.");
    let mut blocks = vec![Block::Paragraph(given.into())];
    blocks.extend(step.notes().iter().map(|&note| Block::Paragraph(note_text(step, index, note))));
    match &step.view {
        View::WorkingSet(set) => blocks.extend(active_set::blocks(work, step, set, new_stage)),
        View::Tableau(tableau) => {
            let reasons = Reasons { tableau, step, convention };
            blocks.extend(new_stage.then(|| Block::Paragraph(reasons.stage(index == 0))));
            let mut operations = step.row_operations();
            if work.method() == Method::Revised {
                operations.retain(|operation| !matches!(operation, RowOperation::Add { row: None, .. }));
                blocks.extend(sheets::revised(tableau, step, convention));
            } else {
                blocks.extend(new_stage.then(|| Block::Paragraph(pricing_out(tableau, index == 0, convention))));
                blocks.push(Block::Table(sheets::full(tableau, Some(step), convention)));
            }
            blocks.push(Block::Paragraph(sheets::standing(tableau)));
            blocks.extend(reasons.action().into_iter().map(Block::Paragraph));
            blocks.extend((!operations.is_empty()).then(|| Block::Paragraph("Row operations, in this order:".into())));
            blocks.push(Block::Lines(
                operations.into_iter().map(|operation| row_operation(operation, convention)).collect(),
            ));
        }
    }
    let stage = match step.stage() {
        Stage::PhaseOne => Some(" (phase one)"),
        Stage::TemporaryCosts => Some(" (temporary costs)"),
        Stage::Primal if work.steps()[0].stage() != Stage::Primal => Some(" (phase two)"),
        _ => None,
    };
    Section { step: Some(index), ..Section::new(text!["Step ", index + 1, stage], blocks) }
}

/// How a new objective row comes about.
fn pricing_out(tableau: &Tableau, first: bool, convention: Convention) -> Text {
    let form = tableau.form();
    let cost = |column: usize| {
        let (penalty, cost) =
            (Rational::from(u8::from(column >= form.real_columns())), form.columns()[column].cost().clone());
        match tableau.stage() {
            Stage::BigM => WithM { m: penalty, constant: cost },
            Stage::PhaseOne => penalty.into(),
            Stage::TemporaryCosts => WithM::default(),
            Stage::Primal | Stage::Dual => cost.into(),
        }
    };
    let basic = tableau.basic_columns().iter().enumerate().filter(|&(_, &column)| !cost(column).is_zero());
    let operations = basic.map(|(pivot_row, &column)| {
        row_operation(RowOperation::Add { row: None, times: -cost(column), pivot_row }, convention)
    });
    let operations = Text::join(operations, "; ");
    let legend = first.then(|| {
        text![
            row_name(None),
            " holds the reduced costs; a ",
            convention.improving(),
            " one marks a variable that would improve the objective."
        ]
    });
    let cleared = (!operations.is_empty()).then(|| {
        text!["The costs of the basic variables are first cleared from ", row_name(None), ": ", operations, "."]
    });
    Text::join(legend.into_iter().chain(cleared), " ")
}

fn note_text(step: &Step, index: usize, note: Note) -> Text {
    const SWITCH: &str = " Bland's rule, which cannot cycle, takes over until the objective moves.";
    match note {
        Note::Cycle { length } => {
            let repeated = match &step.view {
                View::Tableau(tableau) => text![
                    "basis ",
                    Text::tuple(tableau.basic_columns().iter().map(|&column| column_name(tableau, column)))
                ],
                View::WorkingSet(_) => "working set".into(),
            };
            text![
                "The ",
                repeated,
                " is that of step ",
                index + 1 - length,
                " again: Dantzig's rule would repeat these ",
                length,
                " pivots without end.",
                SWITCH
            ]
        }
        Note::Stalled => text!["The objective has not moved for many pivots.", SWITCH],
        Note::RaySetAside { column } => text![
            "Nothing limits ",
            step.tableau().map(|tableau| column_name(tableau, column)),
            ", which improves the objective. That proves nothing while an artificial variable is positive, so only the parts in ",
            math("M"),
            " count until feasibility is settled."
        ],
        Note::Redundant { row } => text![
            "Apart from the artificial variables, ",
            row_name(Some(row)),
            " reads ",
            math("0 = 0"),
            ": its equation follows from the others. The row is redundant and takes no further part."
        ],
    }
}
