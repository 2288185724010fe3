//! The tables of basic solutions and of corners.

use super::algebra::{model_section, objective_name, result_section, title, variable};
use super::{source_text, standard_form};
use crate::proof::SolveError;
use crate::render::document::{Block, Document, Section, Sheet, Text, name, text};
use crate::tableau::{BasicSolutions, Corners};

pub(super) fn basic_solutions(all: &BasicSolutions) -> Document {
    let (form, model) = (all.form(), all.form().model());
    let set = |names: &[String]| text!["{", Text::join(names.iter().map(name), ", "), "}"];
    let columns = (0..form.real_columns()).map(|column| name(form.name(column)));
    let header =
        ["Basis".into()].into_iter().chain(columns).chain([name(objective_name(model)), Text::default()]).collect();
    let rows = all.as_slice().iter().map(|solution| {
        let remark = text![
            if solution.is_feasible() { "feasible" } else { "infeasible" },
            solution.is_degenerate().then_some(", degenerate")
        ];
        let numbers = solution.values().iter().chain([solution.objective()]).map(Text::from);
        [set(solution.basis())].into_iter().chain(numbers).chain([remark]).collect()
    });
    let sheet = Sheet {
        header,
        rows: rows.collect(),
        labels: 1,
        bars: vec![1, form.real_columns() + 1],
        remarks: true,
        ..Sheet::default()
    };
    let lead = match all.as_slice() {
        [] => "The equations contradict each other, so there is no basic solution.",
        _ => {
            "Each line sets the variables outside a basis to 0 and solves for the rest; artificial variables take no part. \
              A solution is feasible if no value is negative, and degenerate if a basic one is 0."
        }
    };
    let singular = Text::join(all.singular().iter().map(|names| set(names)), ", ");
    let singular = (!singular.is_empty()).then(|| text!["No basis, since the columns are dependent: ", singular, "."]);
    let listing =
        Section::new("Bases", [Block::Paragraph(lead.into()), Block::Table(sheet), Block::Paragraph(singular.into())]);
    Document {
        title: title(model, "Basic solutions"),
        sections: vec![model_section(model), standard_form::section(form), listing],
    }
}

pub(super) fn corners(corners: &Corners) -> Document {
    let (model, count) = (corners.model(), corners.model().variable_count());
    let header = (0..count).map(|index| variable(model, index)).chain([
        name(objective_name(model)),
        Text::default(),
        "Lies on".into(),
    ]);
    let rows = corners.as_slice().iter().map(|corner| {
        let tight = corner
            .tight()
            .iter()
            .map(|&source| source.row().map_or_else(|| source_text(model, source), |_| (&*source.name(model)).into()));
        let numbers = corner.point().iter().chain([corner.objective()]).map(Text::from);
        numbers.chain([corner.is_optimal().then_some("optimal").into(), Text::join(tight, ", ")]).collect()
    });
    let sheet =
        Sheet { header: header.collect(), rows: rows.collect(), bars: vec![count], remarks: true, ..Sheet::default() };
    let remark = match (corners.outcome(), corners.as_slice().iter().filter(|corner| corner.is_optimal()).count()) {
        (Err(SolveError::Infeasible(_)), _) => "The feasible region is empty, so it has no corner.",
        _ if corners.as_slice().is_empty() => "The feasible region holds a whole line, so it has no corner.",
        (Err(_), _) => {
            "The region is open in a direction that improves the objective, so the best corner is no optimum."
        }
        (Ok(_), 1) => "If a region has corners and an optimum, one of the corners is optimal.",
        (Ok(_), _) => "Several corners are optimal, and so is every point between them.",
    };
    let listing = Section::new("Corners", [Block::Table(sheet), Block::Paragraph(remark.into())]);
    let sections = vec![model_section(model), listing, result_section(model, corners.outcome())];
    Document { title: title(model, "The method of corners"), sections }
}
