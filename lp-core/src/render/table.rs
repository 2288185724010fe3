//! A table of aligned text.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::model::printable;

const GAP: usize = 2;
/// One very long cell sticks out of its column, so that it does not widen every other line.
const MAX_COLUMN_WIDTH: usize = 60;

/// Columns of text under a header. The first column is aligned left and the others right.
///
/// Control characters in cells are spelled out. The text has no trailing blanks and no last newline.
pub(crate) struct Table {
    left_aligned: Vec<bool>,
    lines: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl fmt::Display>) -> Self {
        let mut table = Self { left_aligned: Vec::new(), lines: Vec::new() };
        table.push(header);
        table.align_left(0)
    }

    #[must_use]
    pub fn align_left(mut self, column: usize) -> Self {
        self.left_aligned[column] = true;
        self
    }

    /// Adds a line. It may have fewer or more cells than the header.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl fmt::Display>) {
        let line: Vec<_> = cells.into_iter().map(|cell| printable(&cell.to_string()).into_owned()).collect();
        self.left_aligned.resize(self.left_aligned.len().max(line.len()), false);
        self.lines.push(line);
    }

    /// Whether there is only the header.
    pub fn is_empty(&self) -> bool {
        self.lines.len() == 1
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.left_aligned.len()];
        for line in &self.lines {
            for (width, cell) in widths.iter_mut().zip(line) {
                *width = cell.width().min(MAX_COLUMN_WIDTH).max(*width);
            }
        }
        widths
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.widths();
        for (number, line) in self.lines.iter().enumerate() {
            let mut text = String::new();
            for ((cell, width), &left) in line.iter().zip(&widths).zip(&self.left_aligned) {
                let padding = width.saturating_sub(cell.width());
                let (before, after) = if left { (0, padding) } else { (padding, 0) };
                text.extend([&" ".repeat(before), cell, &" ".repeat(after + GAP)].map(String::as_str));
            }
            write!(f, "{}{}", if number == 0 { "" } else { "\n" }, text.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aligns_by_display_width_and_spells_out_control_characters() {
        let mut table = Table::new(["Name", "Value"]);
        table.push(["机器", "5/6"]);
        table.push(["a\tb", "10"]);
        assert_eq!(table.to_string(), "Name  Value\n机器    5/6\na\\tb     10");
    }
}
