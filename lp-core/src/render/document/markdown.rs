//! Markdown with pipe tables, and no mathematics extension.

use super::inline::replaced;
use super::{Block, Document, Sheet, Span, Text};
use crate::model::printable;

const SYMBOLS: &[(&str, &str)] = &[("<=", "≤"), (">=", "≥"), ("<-", "←"), ("^-1", "⁻¹"), ("^T", "ᵀ"), ("_", "\\_")];

impl Document {
    pub fn markdown(&self) -> String {
        let mut parts = vec![format!("# {}", inline(&self.title))];
        for section in &self.sections {
            parts.extend((!section.title.is_empty()).then(|| format!("## {}", inline(&section.title))));
            parts.extend(section.blocks.iter().map(block));
        }
        parts.join("\n\n") + "\n"
    }
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => line(text),
        Block::List(items) => items.iter().map(|item| format!("- {}", line(item))).collect::<Vec<_>>().join("\n"),
        Block::Lines(lines) => lines.iter().map(|text| format!("> {}", line(text))).collect::<Vec<_>>().join("  \n"),
        Block::Table(sheet) => table(sheet),
    }
}

fn table(sheet: &Sheet) -> String {
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let rule =
        (0..sheet.header.len()).map(|column| if sheet.is_left_aligned(column) { ":--" } else { "--:" }.to_owned());
    let mut lines = vec![line(sheet.header.iter().map(inline).collect()), line(rule.collect())];
    for (row, cells) in sheet.rows.iter().enumerate() {
        let cell = |(column, cell)| {
            if sheet.is_pivot(row, column) { format!("**\\[{}\\]**", inline(cell)) } else { inline(cell) }
        };
        lines.push(line(cells.iter().enumerate().map(cell).collect()));
    }
    lines.join("\n")
}

/// A text at the start of a line, where a name could otherwise open a list or a code block.
fn line(text: &Text) -> String {
    let mut line = inline(text).trim_start().to_owned();
    let digits = line.find(|c: char| !c.is_ascii_digit()).unwrap_or(0);
    if ["- ", "+ ", ". ", ") "].iter().any(|marker| line[digits..].starts_with(marker)) {
        line.insert(digits, '\\');
    }
    line
}

fn inline(text: &Text) -> String {
    let spans = text.0.iter().map(|span| match span {
        Span::Words(words) | Span::Name(words) => escaped(words),
        Span::Math(math) => replaced(math, SYMBOLS),
        Span::Factor(number) => format!("({number})"),
        Span::Number(number) => number.to_string(),
    });
    spans.collect()
}

fn escaped(words: &str) -> String {
    let escape = |character| match character {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '#' | '@' | '^' => format!("\\{character}"),
        _ => character.to_string(),
    };
    printable(words).chars().map(escape).collect()
}
