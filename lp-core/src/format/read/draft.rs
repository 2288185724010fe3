//! The model while it is being read. Its names are mostly slices of the file's text.

use std::borrow::Cow;

use super::constructs::Constructs;
use super::name_table::NameTable;
use super::problem::{Parsed, Problem, Warnings};
use super::value::{Infinity, Value};
use crate::format::diagnostic::quoted;
use crate::format::notes::Note;
use crate::model::{Domain, Sense, is_zero_or_one};
use crate::number::Rational;

const MAX_NAME_BYTES: usize = 4096;

#[derive(Default)]
pub(in crate::format) struct Draft<'a> {
    pub name: &'a str,
    pub sense: Sense,
    pub objective_name: Cow<'a, str>,
    pub constant: Rational,
    pub columns: Vec<Column<'a>>,
    pub(super) column_index: NameTable<'a>,
    pub rows: Vec<Sides<'a>>,
    pub entries: Vec<Entry>,
    pub constructs: Constructs<'a>,
    pub(super) notes: Vec<Note<'a>>,
    pub warnings: Warnings<'a>,
    infinity: Infinity,
    /// The columns in the model's order, if that is not the order in which they were met.
    pub order: Option<Vec<u32>>,
}

pub(in crate::format) struct Column<'a> {
    pub name: Cow<'a, str>,
    /// Where it first stands.
    pub place: &'a str,
    /// Whether that is after a row's terms and its relation.
    pub is_new_on_right: bool,
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
    pub lower_given: bool,
    pub upper_given: bool,
    pub integer: bool,
    /// Whether it may also be 0.
    pub semi: bool,
    /// Whether it stands for the value of a function, and is no variable.
    pub is_call: bool,
}

pub(in crate::format) struct Sides<'a> {
    pub name: Cow<'a, str>,
    pub place: &'a str,
    /// Whether the statement turned out to be no row.
    pub is_dropped: bool,
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
}

/// A coefficient. Entries for the same row and column add up.
#[derive(Clone)]
pub(in crate::format) struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: Rational,
}

impl Entry {
    /// The row of a cost.
    pub const OBJECTIVE: u32 = u32::MAX;
}

impl<'a> Column<'a> {
    #[inline]
    pub(super) fn new(name: Cow<'a, str>, place: &'a str) -> Self {
        Self {
            name,
            place,
            is_new_on_right: false,
            lower: Some(Rational::ZERO),
            upper: None,
            lower_given: false,
            upper_given: false,
            integer: false,
            semi: false,
            is_call: false,
        }
    }

    /// Whether it takes no values but 0 and 1.
    pub fn is_zero_or_one(&self) -> bool {
        is_zero_or_one(&Domain::from_parts(self.lower.clone(), self.upper.clone(), self.integer))
    }

    /// Whether the upper bound is negative and no lower bound was given, which the two formats read differently.
    pub fn has_lone_negative_upper(&self) -> bool {
        !self.lower_given && self.upper.as_ref().is_some_and(Rational::is_negative)
    }

    /// Narrows the bounds that were given, and replaces those that hold by default.
    pub fn narrow(&mut self, lower: Option<Option<Rational>>, upper: Option<Option<Rational>>) {
        if let Some(lower) = lower {
            let old = self.lower.take().filter(|_| self.lower_given);
            (self.lower, self.lower_given) = (old.max(lower), true);
        }
        if let Some(upper) = upper {
            (self.upper, self.upper_given) = (self.upper.take().into_iter().chain(upper).min(), true);
        }
    }

    /// Keeps the whole numbers from 0 to 1 that the bounds allow.
    pub fn make_binary(&mut self) {
        self.narrow(Some(Some(Rational::ZERO)), Some(Some(Rational::ONE)));
        self.integer = true;
    }
}

impl<'a> Draft<'a> {
    /// A draft with room for the columns and entries that `text` is likely to hold. Room that stays unused costs nothing.
    pub fn new(text: &str, infinity: Infinity) -> Self {
        const BYTES_PER_ENTRY: usize = 24;
        const BYTES_PER_COLUMN: usize = 100;
        const MOST_RESERVED: usize = 1 << 20;
        Self {
            columns: Vec::with_capacity(MOST_RESERVED.min(text.len() / BYTES_PER_COLUMN)),
            entries: Vec::with_capacity(MOST_RESERVED.min(text.len() / BYTES_PER_ENTRY)),
            infinity,
            ..Self::default()
        }
    }

    #[inline]
    pub fn checked_name(name: &'a str) -> Parsed<'a, &'a str> {
        match name.len() <= MAX_NAME_BYTES {
            true => Ok(name),
            false => Err(Problem::new(name, "the name is longer than the limit of 4,096 bytes")),
        }
    }

    #[inline]
    pub fn find_column(&self, name: &str) -> Option<u32> {
        self.column_index.get(name)
    }

    /// The column's index, and whether it is new.
    #[inline]
    pub fn column(&mut self, name: &'a str) -> Parsed<'a, (u32, bool)> {
        self.column_by(name.into(), name)
    }

    /// Like [`column`](Self::column), for a name that was spelled differently at `place`.
    #[inline]
    pub fn column_by(&mut self, name: Cow<'a, str>, place: &'a str) -> Parsed<'a, (u32, bool)> {
        let index = self.column_index.get_or_insert(name.clone(), self.columns.len() as u32);
        let is_new = index as usize == self.columns.len();
        if is_new {
            self.columns.push(Column::new(name, Self::checked_name(place)?));
        }
        Ok((index, is_new))
    }

    /// Takes the notes among the comments at the head of the file, before anything else is read.
    pub fn add_notes(&mut self, comments: impl Iterator<Item = &'a str>) {
        self.notes.extend(comments.filter_map(Note::parse));
        if self.is_as_meant() && matches!(self.infinity, Infinity::Usual) {
            self.infinity = Infinity::From(Rational::from_wide(10_i128.pow(30), 1));
        }
    }

    /// Whether the file's writer has said that it holds no slips.
    pub(super) fn is_as_meant(&self) -> bool {
        self.notes.iter().any(|note| matches!(note, Note::AsMeant))
    }

    /// The index that the next row gets.
    #[inline]
    pub fn next_row(&self) -> u32 {
        self.rows.len() as u32
    }

    #[inline]
    pub fn add_row(
        &mut self,
        name: impl Into<Cow<'a, str>>,
        place: &'a str,
        (lower, upper): (Option<Rational>, Option<Rational>),
    ) {
        self.rows.push(Sides { name: name.into(), place, is_dropped: false, lower, upper });
    }

    /// The bound or right side that a number stands for; `token` is where it was written.
    #[inline]
    pub fn limit(&mut self, value: Value, token: &'a str) -> Value {
        self.infinity.applied(value, token, &mut self.warnings)
    }

    /// Sets the bounds that are `Some`; `token` is where they were written.
    pub fn set_bounds(&mut self, column: u32, token: &'a str, bounds: [Option<Option<Rational>>; 2]) {
        let Column { name, lower, upper, lower_given, upper_given, .. } = &mut self.columns[column as usize];
        for (new, (side, bound, given)) in
            bounds.into_iter().zip([("lower", lower, lower_given), ("upper", upper, upper_given)])
        {
            let Some(new) = new else { continue };
            // Narrowing a free variable, as in `FR` and then `UP`, is a common way to write one bound.
            if *given && (bound.is_some() || new.is_none()) {
                let cause = format_args!("a second {side} bound for {}; the last one counts", quoted(name));
                self.warnings.add_about("repeated bounds", token, cause);
            }
            (*bound, *given) = (new, true);
        }
    }
}
