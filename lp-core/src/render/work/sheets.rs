//! A tableau as tables: in full, or as the revised method keeps it.

use super::Convention;
use super::algebra::{assignments, objective_is, objective_name, title, unused_letter};
use crate::model::{Model, Sense, sign_before};
use crate::number::Rational;
use crate::render::document::{Block, Document, Section, Sheet, Text, math, name, text};
use crate::tableau::{Action, Reason, RowOperation, Stage, Step, Tableau, WithM};

pub(super) fn document(tableau: &Tableau, convention: Convention) -> Document {
    let true_costs = !matches!(tableau.stage(), Stage::PhaseOne | Stage::TemporaryCosts);
    let is_ray = |&column: &usize| {
        true_costs
            && tableau.objective_entry(column).is_negative()
            && tableau.ratios(column).iter().all(Option::is_none)
    };
    let (pivots, ray) = (tableau.legal_pivots(), (0..tableau.form().real_columns()).find(is_ray));
    let pivots = pivots.iter().map(|pivot| text![name(pivot.entering()), " for ", name(pivot.leaving())]);
    let next = match Text::join(pivots, ", ") {
        _ if tableau.is_optimal() => "The tableau is optimal.".into(),
        _ if tableau.is_feasible() && ray.is_some() => {
            text![
                ray.map(|column| column_name(tableau, column)),
                " improves the objective and no row limits it: the model is unbounded."
            ]
        }
        pivots if pivots.is_empty() => "No pivot is legal.".into(),
        pivots => text!["Legal pivots: ", pivots, "."],
    };
    let blocks =
        [Block::Table(full(tableau, None, convention)), Block::Paragraph(standing(tableau)), Block::Paragraph(next)];
    Document { title: title(tableau.form().model(), "Tableau"), sections: vec![Section::new("", blocks)] }
}

pub(super) fn column_name(tableau: &Tableau, column: usize) -> Text {
    name(tableau.form().name(column))
}

pub(super) fn basic_name(tableau: &Tableau, row: usize) -> Text {
    column_name(tableau, tableau.basic_columns()[row])
}

/// `R1`, or `R0` for the objective row.
pub(super) fn row_name(row: Option<usize>) -> Text {
    name(format!("R{}", row.map_or(0, |row| row + 1)))
}

/// The name of phase one's objective.
pub(super) fn infeasibility(model: &Model) -> Text {
    name(unused_letter(model, "wvu"))
}

/// An artificial column is dropped once it has done its work.
fn shown_columns(tableau: &Tableau) -> Vec<usize> {
    let with_artificials = matches!(tableau.stage(), Stage::BigM | Stage::PhaseOne);
    let shown = |column: &usize| {
        with_artificials || *column < tableau.form().real_columns() || tableau.basic_columns().contains(column)
    };
    (0..tableau.width()).filter(shown).collect()
}

/// The quantity whose value stands at the end of the objective row.
fn objective_label(tableau: &Tableau, convention: Convention) -> Text {
    let model = tableau.form().model();
    let (label, maximized) = match tableau.stage() {
        Stage::TemporaryCosts => return "costs".into(),
        Stage::PhaseOne => (infeasibility(model), false),
        _ => (name(objective_name(model)), model.sense() == Sense::Maximize),
    };
    text![(maximized != (convention == Convention::NegativeImproves)).then(|| math("-")), label]
}

fn ratio_cell(ratio: &Option<Rational>) -> Text {
    ratio.as_ref().map_or_else(|| math("-"), Text::from)
}

/// The row and the column that a step is about.
fn marks(step: Option<&Step>) -> (Option<usize>, Option<usize>) {
    match step.map(Step::action) {
        Some(Action::Pivot { row, column, .. }) => (Some(row), Some(column)),
        Some(Action::Infeasible { row }) => (row, None),
        Some(Action::Unbounded { along }) => (None, Some(along)),
        _ => (None, None),
    }
}

pub(super) fn full(tableau: &Tableau, step: Option<&Step>, convention: Convention) -> Sheet {
    let (columns, values) = (shown_columns(tableau), tableau.values());
    let line = |labels: [Text; 2], cell: &dyn Fn(usize) -> Text, side: Text| {
        labels.into_iter().chain(columns.iter().map(|&column| cell(column))).chain([side]).collect::<Vec<_>>()
    };
    let mut header = line([Text::default(), "Basis".into()], &|column| column_name(tableau, column), "RHS".into());
    let mut rows = Vec::new();
    for (row, value) in values.iter().enumerate() {
        rows.push(line(
            [row_name(Some(row)), basic_name(tableau, row)],
            &|column| tableau.entry(row, column).into(),
            value.into(),
        ));
    }
    let cost = |column| Text::from(convention.apply(tableau.objective_entry(column)));
    let total = (tableau.stage() != Stage::TemporaryCosts).then(|| cost(tableau.width()));
    rows.push(line([row_name(None), objective_label(tableau, convention)], &cost, total.into()));
    if let Some(step) = step {
        let ratios = step.ratios();
        if step.released().is_some() {
            header.push("Ratio".into());
            rows.iter_mut().enumerate().for_each(|(row, cells)| cells.push(ratios.get(row).map(ratio_cell).into()));
        } else if matches!(step.action(), Action::Pivot { reason: Reason::Dual(_), .. }) {
            rows.push(line([Text::default(), "Ratio".into()], &|column| ratio_cell(&ratios[column]), Text::default()));
        }
    }
    let (marked_row, column) = marks(step);
    let marked_column = columns.iter().position(|&shown| Some(shown) == column).map(|position| position + 2);
    Sheet {
        header,
        rows,
        labels: 2,
        bars: vec![2, columns.len() + 2],
        footer: Some(values.len()),
        marked_row,
        marked_column,
        remarks: false,
    }
}

/// The inverse beside the direction, then the multipliers and the reduced costs.
pub(super) fn revised(tableau: &Tableau, step: &Step, convention: Convention) -> Vec<Block> {
    let ((marked_row, entering), ratios) = (marks(Some(step)), step.ratios());
    let (inverse, values) = (tableau.inverse(), tableau.values());
    let mut header = vec![Text::default(), "Basis".into()];
    header.extend((0..values.len()).map(|column| (column == 0).then(|| math("B^-1")).into()));
    header.push(math("x_B"));
    header.extend(entering.map(|_| math("d")));
    header.extend(step.released().map(|_| "Ratio".into()));
    let rows = inverse.into_iter().zip(&values).enumerate().map(|(row, (inverse, value))| {
        let mut cells = vec![row_name(Some(row)), basic_name(tableau, row)];
        cells.extend(
            inverse
                .into_iter()
                .chain([value.clone()])
                .chain(entering.map(|column| tableau.entry(row, column)))
                .map(Text::from),
        );
        cells.extend(step.released().map(|_| ratio_cell(&ratios[row])));
        cells
    });
    let (bars, marked_column) = (vec![2, values.len() + 2, values.len() + 3], entering.map(|_| values.len() + 3));
    let sheet = Sheet { header, rows: rows.collect(), labels: 2, bars, marked_row, marked_column, ..Sheet::default() };
    let nonbasic = (0..tableau.form().real_columns()).filter(|column| !tableau.basic_columns().contains(column));
    let costs = nonbasic
        .map(|column| text![column_name(tableau, column), ": ", convention.apply(tableau.objective_entry(column))]);
    let formula = if convention == Convention::NegativeImproves { "c - y A" } else { "y A - c" };
    let mut facts = vec![
        text!["Multipliers ", math("y = c_B B^-1 = "), Text::tuple(tableau.multipliers())],
        text!["Reduced costs ", math(formula), " of ", Text::join(costs, "; ")],
    ];
    facts.extend(entering.map(|column| {
        let direction = Text::tuple((0..values.len()).map(|row| tableau.entry(row, column)));
        text![
            "Direction ",
            math("d = B^-1 a = "),
            direction,
            ", where ",
            math("a"),
            " is the column of ",
            column_name(tableau, column)
        ]
    }));
    vec![Block::Table(sheet), Block::List(facts)]
}

/// The current point and objective.
pub(super) fn standing(tableau: &Tableau) -> Text {
    let model = tableau.form().model();
    let objective = match tableau.stage() {
        Stage::PhaseOne => text![infeasibility(model), math(" = "), tableau.objective()],
        _ => objective_is(model, tableau.objective()),
    };
    point_text(assignments(model, &tableau.point()), objective, tableau.is_feasible())
}

pub(super) fn point_text(point: Text, objective: Text, feasible: bool) -> Text {
    let lead = if feasible { "Point: " } else { "Point (not feasible): " };
    text![lead, (!point.is_empty()).then(|| text![point, ", with "]), objective, "."]
}

/// `R1 <- R1 + 2 R2`
pub(crate) fn row_operation(operation: RowOperation, convention: Convention) -> Text {
    match operation {
        RowOperation::Divide { row, by } => {
            let (row, factor) = (row_name(Some(row)), Rational::ONE / by);
            text![
                &row,
                math(" <- "),
                math(sign_before(true, factor.is_negative())),
                times_text(factor.abs().into()),
                row
            ]
        }
        RowOperation::Add { row, times, pivot_row } => {
            let times = if row.is_none() { convention.apply(times) } else { times };
            let (sign, size) = (sign_before(false, times.is_negative()), times.clone().max(-times));
            text![row_name(row), math(" <- "), row_name(row), math(sign), times_text(size), row_name(Some(pivot_row))]
        }
    }
}

/// A positive factor as it stands before a row.
fn times_text(size: WithM) -> Text {
    match size.parts().count() {
        _ if size == WithM::from(Rational::ONE) => Text::default(),
        _ if size.m().is_zero() => text![Text::factor(size.constant().clone()), math(" ")],
        1 => text![size, math(" ")],
        _ => text![math("("), size, math(")"), math(" ")],
    }
}
