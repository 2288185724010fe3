//! Splits LP text into tokens.

use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A variable or a keyword.
    Word,
    /// A word before a colon; the token's text leaves the colon out.
    Label,
    Number,
    Sign {
        negative: bool,
    },
    Relation(Ordering),
    /// One of `* ^ [ ] / : ->`.
    Symbol,
    End,
}

/// The current token and the text after it. A copy looks ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub starts_line: bool,
    /// The token before this one.
    pub previous: &'a str,
    pub rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self { kind: Kind::End, text: &text[..0], starts_line: true, previous: text, rest: text };
        tokens.advance();
        Self { starts_line: true, ..tokens }
    }

    pub fn advance(&mut self) {
        let (rest, starts_line) = skip_space(self.rest);
        let (mut kind, mut length) = classify(rest);
        let mut consumed = length;
        // A label may start with a digit, as in `1st:`, where it cannot be the end of the row before.
        if kind == Kind::Word || (kind == Kind::Number && starts_line) {
            let word = if kind == Kind::Word { length } else { word_length(rest) };
            if let Some(after) = rest[word..].trim_start_matches([' ', '\t']).strip_prefix(':') {
                (kind, length, consumed) = (Kind::Label, word, rest.len() - after.len());
            }
        }
        *self = Self { kind, text: &rest[..length], starts_line, previous: self.text, rest: &rest[consumed..] };
    }

    #[must_use]
    pub fn next(mut self) -> Self {
        self.advance();
        self
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(word)
    }

    /// Whether no space parts this token from the one before.
    pub fn is_glued(&self) -> bool {
        self.previous.as_bytes().as_ptr_range().end == self.text.as_ptr()
    }

    /// The place just after the token before this one.
    pub fn after_previous(&self) -> &'a str {
        &self.previous[self.previous.len()..]
    }
}

/// The text after blanks and comments, and whether a line ended among them.
#[inline]
fn skip_space(text: &str) -> (&str, bool) {
    let (mut position, mut new_line) = (0, false);
    loop {
        match text.as_bytes().get(position) {
            Some(b' ' | b'\t') => position += 1,
            Some(b'\n') => (position, new_line) = (position + 1, true),
            Some(b'\\') => position = text[position..].find('\n').map_or(text.len(), |length| position + length),
            _ => return (&text[position..], new_line),
        }
    }
}

#[inline]
fn classify(text: &str) -> (Kind, usize) {
    match text.as_bytes() {
        [] => (Kind::End, 0),
        [b'-', b'>', ..] => (Kind::Symbol, 2),
        [sign @ (b'+' | b'-'), ..] => (Kind::Sign { negative: *sign == b'-' }, 1),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(text.as_bytes())),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Ordering::Less), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Ordering::Greater), 2),
        [b'=', b'=', ..] => (Kind::Relation(Ordering::Equal), 2),
        [b'<', ..] => (Kind::Relation(Ordering::Less), 1),
        [b'>', ..] => (Kind::Relation(Ordering::Greater), 1),
        [b'=', ..] => (Kind::Relation(Ordering::Equal), 1),
        [b'*' | b'^' | b'[' | b']' | b'/' | b':', ..] => (Kind::Symbol, 1),
        _ => typographic(text).unwrap_or_else(|| (Kind::Word, word_length(text))),
    }
}

/// An operator as a word processor sets it.
#[inline]
fn typographic(text: &str) -> Option<(Kind, usize)> {
    let character = text.chars().next()?;
    let kind = match character {
        '≤' | '⩽' | '≦' => Kind::Relation(Ordering::Less),
        '≥' | '⩾' | '≧' => Kind::Relation(Ordering::Greater),
        '−' | '–' => Kind::Sign { negative: true },
        '×' | '·' | '⋅' => Kind::Symbol,
        _ => return None,
    };
    Some((kind, character.len_utf8()))
}

/// A decimal, or two with `/` between them. A decimal comma is taken in, so that the number's parser names it.
#[inline]
fn number_length(bytes: &[u8]) -> usize {
    let length = decimal_length(bytes);
    match bytes[length..] {
        [b'/' | b',', b'0'..=b'9', ..] => length + 1 + decimal_length(&bytes[length + 1..]),
        _ => length,
    }
}

#[inline]
fn decimal_length(bytes: &[u8]) -> usize {
    let digits = bytes.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    let exponent = match bytes[digits..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits + 1,
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits + 2,
        [b'e' | b'E', 0xe2, 0x88, 0x92, b'0'..=b'9', ..] => digits + 1 + '−'.len_utf8(),
        _ => return digits,
    };
    exponent + bytes[exponent..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

#[inline]
fn word_length(text: &str) -> usize {
    let (bytes, mut length) = (text.as_bytes(), 0);
    while let Some(byte) = bytes.get(length) {
        match byte {
            b' ' | b'\t' | b'\n' | b'+' | b'-' | b'<' | b'>' | b'=' | b':' | b'*' | b'^' | b'\\' => break,
            b'(' | b'[' if length > 0 => length += index_length(&bytes[length..]),
            0xc0.. if typographic(&text[length..]).is_some() => break,
            _ => length += 1,
        }
    }
    length
}

/// The length of an index such as `[a,-1]`, in which a sign is no operator; 1 if the bracket is not closed at once.
fn index_length(bytes: &[u8]) -> usize {
    let ends =
        |byte: &u8| matches!(byte, b'(' | b'[' | b')' | b']' | b' ' | b'\t' | b'\n' | b'<' | b'>' | b'=' | b'\\');
    let close = bytes[1..].iter().position(ends).filter(|&inner| matches!(bytes[inner + 1], b')' | b']'));
    close.map_or(1, |inner| inner + 2)
}
