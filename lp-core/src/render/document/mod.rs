//! One model of a document, and its four markups.

mod html;
mod inline;
mod latex;
mod markdown;
mod plain;

pub(super) use html::escaped;
pub(super) use inline::{Span, Text, math, name, text};

pub(super) struct Document {
    pub title: Text,
    pub sections: Vec<Section>,
}

pub(super) struct Section {
    pub title: Text,
    pub blocks: Vec<Block>,
    /// The step of the picture's path that belongs beside this section.
    pub step: Option<usize>,
}

impl Section {
    pub fn new(title: impl Into<Text>, blocks: impl IntoIterator<Item = Block>) -> Self {
        Self { title: title.into(), blocks: blocks.into_iter().filter(|block| !block.is_empty()).collect(), step: None }
    }
}

pub(super) enum Block {
    Paragraph(Text),
    List(Vec<Text>),
    /// Lines of algebra.
    Lines(Vec<Text>),
    Table(Sheet),
}

impl Block {
    fn is_empty(&self) -> bool {
        match self {
            Self::Paragraph(text) => text.is_empty(),
            Self::List(lines) | Self::Lines(lines) => lines.is_empty(),
            Self::Table(sheet) => sheet.rows.is_empty(),
        }
    }
}

/// A table. Every row is as long as the header.
#[derive(Default)]
pub(super) struct Sheet {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// How many of the first columns name the row.
    pub labels: usize,
    /// The columns that have a rule on their left.
    pub bars: Vec<usize>,
    /// Whether the last column holds words rather than numbers.
    pub remarks: bool,
    /// The row that has a rule above it.
    pub footer: Option<usize>,
    pub marked_row: Option<usize>,
    pub marked_column: Option<usize>,
}

impl Sheet {
    fn is_pivot(&self, row: usize, column: usize) -> bool {
        (self.marked_row, self.marked_column) == (Some(row), Some(column))
    }

    fn is_left_aligned(&self, column: usize) -> bool {
        column < self.labels || (self.remarks && column + 1 == self.header.len())
    }
}
