//! A complete LaTeX document for pdflatex. Each table is a plain `tabular`, to be pasted elsewhere.

use super::inline::{replaced, symbol_parts};
use super::{Block, Document, Sheet, Span, Text};
use crate::model::printable;
use crate::number::Rational;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,graphicx}
\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\renewcommand{\arraystretch}{1.4}
\raggedright
% Shrinks a table that is wider than the line.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}\ifdim\wd\fitted>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}
\begin{document}";
const SYMBOLS: &[(&str, &str)] =
    &[("<=", r"\le"), (">=", r"\ge"), ("<-", r"\leftarrow"), ("^-1", "^{-1}"), (" . ", r" \cdot ")];
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega";
/// A larger table is set in pieces, so that each fits a page.
const MOST_ROWS: usize = 30;
const MOST_COLUMNS: usize = 16;

impl Document {
    pub fn latex(&self) -> String {
        let mut parts = vec![PREAMBLE.to_owned(), format!(r"\section*{{{}}}", inline(&self.title))];
        for section in &self.sections {
            parts.extend((!section.title.is_empty()).then(|| format!(r"\subsection*{{{}}}", inline(&section.title))));
            parts.extend(section.blocks.iter().map(block));
        }
        parts.join("\n\n") + "\n\n\\end{document}\n"
    }
}

fn block(block: &Block) -> String {
    let environment = |name: &str, body: String| format!("\\begin{{{name}}}\n{body}\n\\end{{{name}}}");
    let lines = |lines: &[Text], separator: &str| lines.iter().map(inline).collect::<Vec<_>>().join(separator);
    match block {
        Block::Paragraph(text) => inline(text),
        Block::List(items) => environment("itemize", format!("\\item {}", lines(items, "\n\\item "))),
        Block::Lines(algebra) => environment("quote", lines(algebra, " \\\\[0.4ex]\n")),
        Block::Table(sheet) => environment("center", pieces(sheet).join("\n\n")),
    }
}

fn pieces(sheet: &Sheet) -> Vec<String> {
    let (rows, columns): (Vec<_>, Vec<_>) =
        ((0..sheet.rows.len()).collect(), (sheet.labels..sheet.header.len()).collect());
    let bands =
        columns.chunks(MOST_COLUMNS).map(|band| (0..sheet.labels).chain(band.iter().copied()).collect::<Vec<_>>());
    bands.flat_map(|band| rows.chunks(MOST_ROWS).map(move |rows| tabular(sheet, rows, &band))).collect()
}

fn tabular(sheet: &Sheet, rows: &[usize], columns: &[usize]) -> String {
    let alignment = |column: &usize| {
        let bar = if sheet.bars.contains(column) { "|" } else { "" };
        format!("{bar}{}", if sheet.is_left_aligned(*column) { 'l' } else { 'r' })
    };
    let line =
        |cell: &dyn Fn(usize) -> String| columns.iter().map(|&column| cell(column)).collect::<Vec<_>>().join(" & ");
    let mut text = format!("\\fit{{\\begin{{tabular}}{{{}}}\n", columns.iter().map(alignment).collect::<String>());
    text += &format!("{} \\\\\n", line(&|column| inline(&sheet.header[column])));
    for &row in rows {
        let cell = |column: usize| match inline(&sheet.rows[row][column]) {
            cell if sheet.is_pivot(row, column) => format!(r"\fbox{{{cell}}}"),
            cell => cell,
        };
        text += if row == rows[0] || sheet.footer == Some(row) { "\\hline\n" } else { "" };
        text += &format!("{} \\\\\n", line(&cell));
    }
    text + r"\end{tabular}}"
}

fn inline(text: &Text) -> String {
    let is_words = |span: &Span| matches!(span, Span::Words(_));
    let runs = text.0.chunk_by(|left, right| is_words(left) == is_words(right)).map(|run| {
        let spans = run.iter().map(|span| match span {
            Span::Words(words) => escaped(words),
            Span::Name(name) => symbol(name),
            Span::Number(number) | Span::Factor(number) => fraction(number),
            Span::Math(math) if math == " " => r"\,".to_owned(),
            Span::Math(math) => replaced(math, SYMBOLS),
        });
        let run_text: String = spans.collect();
        if is_words(&run[0]) { run_text } else { format!("${run_text}$") }
    });
    runs.collect()
}

fn fraction(number: &Rational) -> String {
    let sign = if number.is_negative() { "-" } else { "" };
    match number.abs().to_string().split_once('/') {
        Some((top, bottom)) => format!(r"{sign}\frac{{{top}}}{{{bottom}}}"),
        None => number.to_string(),
    }
}

fn symbol(name: &str) -> String {
    let Some((letter, index, mark)) = symbol_parts(name) else { return format!(r"\textit{{{}}}", escaped(name)) };
    let index = if index.is_empty() { String::new() } else { format!("_{{{index}}}") };
    format!("{letter}{index}{}{mark}", if ["+", "-"].contains(&mark) { "^" } else { "" })
}

/// A character that pdflatex has no glyph for is given by its code point.
fn escaped(words: &str) -> String {
    let words = printable(words);
    let escape = |(at, character): (usize, char)| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '`' => r"\textasciigrave{}".to_owned(),
        // These would be read as the arguments of `\\` and `\item`.
        '[' | ']' | '*' => format!("{{{character}}}"),
        // Two of these would become one sign.
        '-' | ',' | '\'' if words[at + 1..].starts_with(character) => format!("{character}{{}}"),
        ' '..='~' | 'À'..='ÿ' | 'Ā'..='ĥ' | 'Ł'..='ň' | 'Ō'..='ť' | 'Ũ'..='ž' => character.to_string(),
        'α'..='ξ' | 'π'..='ω' => {
            format!(r"\ensuremath{{\{}}}", GREEK.split(' ').nth(character as usize - 'α' as usize).unwrap_or_default())
        }
        _ => format!("{{[U+{:04X}]}}", u32::from(character)),
    };
    words.char_indices().map(escape).collect()
}
