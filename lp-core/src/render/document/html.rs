//! One self-contained page. Without its script it shows every section in order.

use super::inline::{replaced, symbol_parts};
use super::{Block, Document, Section, Sheet, Span, Text};
use crate::model::printable;

const SYMBOLS: &[(&str, &str)] = &[
    ("<=", "≤"),
    (">=", "≥"),
    ("<-", "←"),
    ("-", "−"),
    (" . ", " · "),
    ("^−1", "<sup>−1</sup>"),
    ("^T", "<sup>T</sup>"),
    ("_B", "<sub>B</sub>"),
    ("_W", "<sub>W</sub>"),
];
const NAVIGATION: &str = r#"<nav hidden aria-label="Steps">
<button id="first">First</button>
<button id="previous" title="Left arrow key">← Previous</button>
<output id="place"></output>
<button id="next" title="Right arrow key">Next →</button>
<button id="last">Last</button>
<button id="all" aria-pressed="false">Show all</button>
</nav>
"#;

impl Document {
    /// The page, with an SVG picture beside the sections if there is one.
    pub fn html(&self, picture: Option<&str>) -> String {
        let stepped = self.sections.iter().any(|section| section.step.is_some());
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
             <header>\n<h1>{heading}</h1>\n{navigation}</header>\n\
             <main>\n<article>\n{sections}</article>\n{picture}</main>\n{script}</body>\n</html>\n",
            title = escaped(&self.title.plain()),
            style = include_str!("page.css"),
            heading = inline(&self.title),
            navigation = if stepped { NAVIGATION } else { "" },
            sections = self.sections.iter().map(section).collect::<String>(),
            picture = picture.map(|svg| element("figure", svg)).unwrap_or_default(),
            script = if stepped { element("script", include_str!("page.js")) } else { String::new() },
        )
    }
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>{content}</{}>\n", tag.split(' ').next().unwrap_or(tag))
}

fn section(section: &Section) -> String {
    let title = (!section.title.is_empty()).then(|| element("h2", &inline(&section.title)));
    let tag = section.step.map_or("section".to_owned(), |step| format!("section data-step=\"{step}\""));
    element(&tag, &title.into_iter().chain(section.blocks.iter().map(block)).collect::<String>())
}

fn block(block: &Block) -> String {
    let items = |items: &[Text]| items.iter().map(|item| element("li", &inline(item))).collect::<String>();
    match block {
        Block::Paragraph(text) => element("p", &inline(text)),
        Block::List(list) => element("ul", &items(list)),
        Block::Lines(lines) => element("ul class=\"algebra\"", &items(lines)),
        Block::Table(sheet) => element("div class=\"sheet\"", &element("table", &table(sheet))),
    }
}

fn table(sheet: &Sheet) -> String {
    let line = |row: Option<usize>, cells: &[Text]| {
        let cell = |(column, cell): (usize, &Text)| {
            let classes = [
                (sheet.is_left_aligned(column), "left"),
                (sheet.bars.contains(&column), "bar"),
                (row.is_some() && sheet.footer == row, "rule"),
                (sheet.marked_column == Some(column) || (row.is_some() && sheet.marked_row == row), "marked"),
                (row.is_some_and(|row| sheet.is_pivot(row, column)), "pivot"),
            ];
            let classes: Vec<_> = classes.iter().filter(|class| class.0).map(|class| class.1).collect();
            let tag = if row.is_none() || column < sheet.labels { "th" } else { "td" };
            let classes = if classes.is_empty() { String::new() } else { format!(" class=\"{}\"", classes.join(" ")) };
            format!("<{tag}{classes}>{}</{tag}>", inline(cell))
        };
        element("tr", &cells.iter().enumerate().map(cell).collect::<String>())
    };
    let body: String = sheet.rows.iter().enumerate().map(|(row, cells)| line(Some(row), cells)).collect();
    element("thead", &line(None, &sheet.header)) + &element("tbody", &body)
}

fn inline(text: &Text) -> String {
    let spans = text.0.iter().map(|span| match span {
        Span::Words(words) => escaped(words),
        Span::Name(name) => format!("<var>{}</var>", symbol(name)),
        Span::Factor(number) => format!("({number})"),
        Span::Number(number) => number.to_string().replace('-', "−"),
        // A formula may break after a sign of a sum, and nowhere else.
        Span::Math(math) if math == " + " || math == " - " => replaced(math, SYMBOLS).replacen(' ', "\u{a0}", 1),
        Span::Math(math) => replaced(math, SYMBOLS).replace(' ', "\u{a0}"),
    });
    spans.collect()
}

fn symbol(name: &str) -> String {
    let Some((letter, index, mark)) = symbol_parts(name) else { return escaped(name) };
    let index = if index.is_empty() { String::new() } else { format!("<sub>{index}</sub>") };
    format!("{letter}{index}{}", replaced(mark, &[("+", "<sup>+</sup>"), ("-", "<sup>−</sup>"), ("'", "′")]))
}

/// Text for HTML or SVG.
pub(crate) fn escaped(words: &str) -> String {
    // XML has no way to write the last two.
    let unsafe_characters = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("\u{fffe}", "\u{fffd}"),
        ("\u{ffff}", "\u{fffd}"),
    ];
    replaced(&printable(words), &unsafe_characters)
}
