//! Errors and warnings, with the place in the file that they are about.

use std::{fmt, io};

use unicode_width::UnicodeWidthStr;

use crate::model::printable;

/// A longer line is shown only this many characters either side of the place.
const CONTEXT: usize = 100;

/// A place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    line: usize,
    column: usize,
    text: String,
    /// The bytes of `text` that the carets mark.
    marked: std::ops::Range<usize>,
}

impl Place {
    /// The place of `token`, which is a slice of `text`.
    pub(super) fn of(token: &str, text: &str) -> Self {
        let (before, after) = text.split_at(token.as_ptr().addr() - text.as_ptr().addr());
        let head = before.rsplit('\n').next().unwrap_or_default();
        let tail = after.split('\n').next().unwrap_or_default().trim_end();
        let mut shown = match head.char_indices().nth_back(CONTEXT) {
            Some((start, _)) => format!("...{}", &head[start..]),
            None => head.to_owned(),
        };
        let (tail, ellipsis) = clip(tail, CONTEXT);
        let marked = shown.len()..shown.len() + token.len().min(tail.len());
        shown.extend([tail, ellipsis]);
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        Self { line, column: head.chars().count() + 1, text: shown.replace('\t', " "), marked }
    }

    /// The line's number, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character's position in the line, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The line itself; of a very long line, the part around the place.
    pub fn text(&self) -> &str {
        &self.text
    }
}

#[derive(Clone, PartialEq, Eq)]
struct Message {
    file: String,
    place: Option<Place>,
    cause: String,
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, cause) = (printable(&self.file), printable(&self.cause));
        let Some(Place { line, column, text, marked }) = &self.place else {
            return write!(f, "{file}{}{cause}", if file.is_empty() { "" } else { ": " });
        };
        let [indent, carets] = [0..marked.start, marked.clone()].map(|part| printable(&text[part]).width());
        let gutter = line.to_string().len();
        writeln!(f, "{file}:{line}:{column}: {cause}")?;
        writeln!(f, " {line} | {}", printable(text).trim_end())?;
        write!(f, " {:gutter$} | {:indent$}{}", "", "", "^".repeat(carets.max(1)))
    }
}

/// Why a file was not read. It prints as the cause and the line, with a caret under the place.
pub struct ReadError {
    message: Box<Message>,
    io_kind: Option<io::ErrorKind>,
}

/// Something that was read or written, but perhaps not as its author meant.
#[derive(Clone, PartialEq, Eq)]
pub struct Warning {
    message: Box<Message>,
}

/// Why a model cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WriteError(pub(super) String);

impl std::fmt::Display for WriteError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for WriteError {}

macro_rules! diagnostics {
    ($($Type:ident),*) => {$(
        impl $Type {
            /// The file's name; empty if a model was being written.
            pub fn file(&self) -> &str {
                &self.message.file
            }

            /// The place in the file, unless this is about the file as a whole.
            pub fn place(&self) -> Option<&Place> {
                self.message.place.as_ref()
            }

            /// What is the matter.
            pub fn cause(&self) -> &str {
                &self.message.cause
            }
        }

        impl fmt::Display for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.message, f)
            }
        }

        impl fmt::Debug for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.message, f)
            }
        }
    )*};
}

diagnostics!(ReadError, Warning);

impl ReadError {
    pub(super) fn new(file: &str, place: Option<Place>, cause: impl fmt::Display) -> Self {
        Self { message: Box::new(Message { file: file.to_owned(), place, cause: cause.to_string() }), io_kind: None }
    }

    pub(super) fn from_io(file: &str, error: &io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..Self::new(file, None, error) }
    }

    /// The kind of failure, if the file's bytes could not be had. [`FileTooLarge`](io::ErrorKind::FileTooLarge)
    /// stands for the [size limit](super::Reader::size_limit).
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }
}

impl std::error::Error for ReadError {}

impl Warning {
    pub(super) fn new(file: &str, place: Option<Place>, cause: impl fmt::Display) -> Self {
        Self { message: Box::new(Message { file: file.to_owned(), place, cause: cause.to_string() }) }
    }
}

/// A name or a word for a message: in backquotes, and cut short if it is long.
pub(super) fn quoted(word: &str) -> String {
    const LONGEST: usize = 40;
    let (word, ellipsis) = clip(word, LONGEST);
    format!("`{word}{ellipsis}`")
}

fn clip(text: &str, characters: usize) -> (&str, &'static str) {
    text.char_indices().nth(characters).map_or((text, ""), |(end, _)| (&text[..end], "..."))
}
