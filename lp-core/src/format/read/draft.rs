//! The model while it is being read. Its names are slices of the file's text.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{NameTable, Parsed, Problem, Warnings};
use crate::format::diagnostic::quoted;
use crate::format::notes::Note;
use crate::model::{Domain, Expr, Model, Row, Sense, Terms, Variable};
use crate::number::Rational;

const MAX_NAME_BYTES: usize = 4096;

#[derive(Default)]
pub(in crate::format) struct Draft<'a> {
    pub name: &'a str,
    pub sense: Sense,
    pub objective_name: &'a str,
    pub constant: Rational,
    pub columns: Vec<Column<'a>>,
    column_index: NameTable<'a>,
    pub rows: Vec<Sides<'a>>,
    pub entries: Vec<Entry>,
    pub notes: Vec<Note<'a>>,
    pub warnings: Warnings<'a>,
}

pub(in crate::format) struct Column<'a> {
    pub name: &'a str,
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
    pub lower_given: bool,
    pub upper_given: bool,
    pub integer: bool,
}

pub(in crate::format) struct Sides<'a> {
    pub name: &'a str,
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
}

/// A coefficient. Entries for the same row and column add up.
pub(in crate::format) struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: Rational,
}

impl Entry {
    /// The row of a cost.
    pub const OBJECTIVE: u32 = u32::MAX;
}

impl Column<'_> {
    /// Whether the upper bound is negative and no lower bound was given, which the two formats read differently.
    pub fn has_lone_negative_upper(&self) -> bool {
        !self.lower_given && self.upper.as_ref().is_some_and(Rational::is_negative)
    }
}

impl<'a> Draft<'a> {
    /// A draft with room for the entries that `text` is likely to hold. Room that stays unused costs nothing.
    pub fn sized_for(text: &str) -> Self {
        const BYTES_PER_ENTRY: usize = 24;
        const MOST_RESERVED: usize = 1 << 20;
        Self { entries: Vec::with_capacity(MOST_RESERVED.min(text.len() / BYTES_PER_ENTRY)), ..Self::default() }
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
        let index = self.column_index.get_or_insert(name, self.columns.len() as u32);
        let is_new = index as usize == self.columns.len();
        if is_new {
            self.columns.push(Column {
                name: Self::checked_name(name)?,
                lower: Some(Rational::ZERO),
                upper: None,
                lower_given: false,
                upper_given: false,
                integer: false,
            });
        }
        Ok((index, is_new))
    }

    #[inline]
    pub fn add_row(&mut self, name: &'a str, lower: Option<Rational>, upper: Option<Rational>) {
        self.rows.push(Sides { name, lower, upper });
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

    pub fn into_model(self) -> Model {
        let mut model = Model::new();
        model.set_name(self.name);
        model.set_objective_name(self.objective_name);
        drop(self.column_index);
        let originals = Originals::of(self.notes);
        let add_variable = |column: Column<'_>| {
            let name = originals.variables.get(column.name).map_or(column.name, AsRef::as_ref);
            model.add_variable(name, Domain::from_parts(column.lower, column.upper, column.integer))
        };
        let variables: Vec<Variable> = self.columns.into_iter().map(add_variable).collect();
        let (costs, terms) = by_row(self.entries, self.rows.len(), &variables);
        model.set_objective(self.sense, Expr { terms: Terms(costs), ..Expr::from(self.constant) });

        let mut rows = self.rows.into_iter().zip(terms).peekable();
        while let Some((Sides { name, lower, upper }, terms)) = rows.next() {
            // A note is followed only where joining the rows keeps their meaning, since the file may have been edited.
            let other_half = rows.next_if(|(next, next_terms)| {
                originals.upper_sides.get(next.name) == Some(&name)
                    && (upper.is_none() && next.lower.is_none() && *next_terms == terms)
            });
            let upper = other_half.map_or(upper, |half| half.0.upper);
            model.add_constraint(
                originals.rows.get(name).map_or(name, AsRef::as_ref),
                Row::from_parts(terms, lower, upper),
            );
        }
        model
    }
}

type TermList = Vec<(Variable, Rational)>;

/// The terms of the objective and of each row, each list allocated once at its final size.
fn by_row(entries: Vec<Entry>, rows: usize, variables: &[Variable]) -> (TermList, Vec<TermList>) {
    let slot = |entry: &Entry| (entry.row as usize).min(rows);
    let mut lengths = vec![0; rows + 1];
    entries.iter().for_each(|entry| lengths[slot(entry)] += 1);
    let mut lists: Vec<TermList> = lengths.into_iter().map(Vec::with_capacity).collect();
    for entry in entries {
        lists[slot(&entry)].push((variables[entry.column as usize], entry.value));
    }
    (lists.pop().unwrap_or_default(), lists)
}

/// The notes, by the name in the file.
#[derive(Default)]
struct Originals<'a> {
    variables: FxHashMap<&'a str, Cow<'a, str>>,
    rows: FxHashMap<&'a str, Cow<'a, str>>,
    upper_sides: FxHashMap<&'a str, &'a str>,
}

impl<'a> Originals<'a> {
    fn of(notes: Vec<Note<'a>>) -> Self {
        let mut originals = Self::default();
        for note in notes {
            match note {
                Note::Variable { written, original } => originals.variables.extend([(written, original)]),
                Note::Row { written, original } => originals.rows.extend([(written, original)]),
                Note::UpperSide { written, of } => originals.upper_sides.extend([(written, of)]),
            }
        }
        originals
    }
}
