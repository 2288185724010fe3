//! The section `Subject To`.

use std::cmp::Ordering;

use super::Parser;
use super::sum::{Position, Sum};
use super::tokens::Kind;
use crate::format::diagnostic::quoted;
use crate::format::read::{Parsed, Problem, Value};
use crate::number::Rational;

type Limits = (Option<Rational>, Option<Rational>);

impl<'a> Parser<'a> {
    pub fn row(&mut self) -> Parsed<'a> {
        let label = self.label()?;
        if !label.is_empty() && !self.labels.insert(label) {
            let cause = format_args!("a second row is labelled {}; both count", quoted(label));
            self.draft.warnings.add_about("repeated labels", label, cause);
        }
        let row = self.draft.rows.len() as u32;
        let left = self.sum(row, Position::Left)?;
        let relation = self.relation().ok_or_else(|| self.missing_relation())?;
        let (first_on_right, known_columns) = (self.draft.entries.len(), self.draft.columns.len());
        let right = self.right_side(row, !label.is_empty() && !left.has_variables)?;

        let second_relation = self.tokens.text;
        let (lower, upper) = if let Some(second) = self.relation() {
            let last = self.right_side(row, false)?;
            if second != relation || relation.is_eq() || left.has_variables || last.has_variables {
                return Err(Problem::new(second_relation, "a two-sided row looks like `2 <= x + y <= 7`"));
            }
            let (outer, inner) = (limits(&right, relation.reverse(), &left)?, limits(&right, relation, &last)?);
            (outer.0.or(inner.0), outer.1.or(inner.1))
        } else if right.has_variables && !left.has_variables {
            limits(&right, relation.reverse(), &left)?
        } else {
            self.draft.entries[first_on_right..].iter_mut().for_each(|entry| entry.value = -&entry.value);
            self.new_on_right.extend(known_columns as u32..self.draft.columns.len() as u32);
            limits(&left, relation, &right)?
        };
        self.draft.add_row(label, lower, upper);
        match self.tokens.starts_line || self.tokens.kind == Kind::Label || self.at_section_end() {
            true => Ok(()),
            false => Err(self.unexpected("`+`, `-` or a new line")),
        }
    }

    #[cold]
    fn missing_relation(&self) -> Box<Problem<'a>> {
        let previous = self.tokens.previous;
        if self.tokens.kind == Kind::Word && ["int", "ints"].iter().any(|word| previous.eq_ignore_ascii_case(word)) {
            return Problem::new(previous, "the section of integer variables starts with `General`");
        }
        self.unexpected("`+`, `-`, `<=`, `>=` or `=`")
    }

    /// A word after the right side, as in `x <= 40 hours`, is a variable that nothing else limits.
    pub fn finish_rows(&mut self) {
        if self.new_on_right.is_empty() {
            return;
        }
        let mut uses = vec![0_usize; self.draft.columns.len()];
        self.draft.entries.iter().for_each(|entry| uses[entry.column as usize] += 1);
        for index in self.new_on_right.iter().map(|&column| column as usize) {
            let column = &self.draft.columns[index];
            if uses[index] == 1 && !(column.lower_given || column.upper_given || column.integer) {
                let cause = format_args!("{} is read as a variable, and stands nowhere else", quoted(column.name));
                self.draft.warnings.add_about("variables on right sides", column.name, cause);
            }
        }
    }

    pub fn relation(&mut self) -> Option<Ordering> {
        let Kind::Relation(relation) = self.tokens.kind else { return None };
        self.tokens.advance();
        Some(relation)
    }

    /// Nothing marks the end of a row. A next line that starts with a sign is a new row if it leads to a relation,
    /// unless this one is labelled and can still become two-sided.
    fn right_side(&mut self, row: u32, may_be_middle: bool) -> Parsed<'a, Sum<'a>> {
        let mut sum = self.sum(row, Position::Right)?;
        if sum.is_empty {
            return Err(self.unexpected("a number"));
        }
        if !matches!(self.tokens.kind, Kind::Sign { .. }) {
            return Ok(sum);
        }
        let leads_to_relation = self.leads_to_relation();
        let goes_on = !leads_to_relation || (may_be_middle && sum.has_variables);
        if leads_to_relation == sum.has_variables {
            let reading = if goes_on { "more of the row above" } else { "a new row" };
            let cause = format_args!("this line is read as {reading}; a label starts a row beyond doubt");
            self.draft.warnings.add_about("the ends of rows", self.tokens.text, cause);
        }
        while goes_on && matches!(self.tokens.kind, Kind::Sign { .. }) {
            self.extend(&mut sum, row, Position::Right)?;
        }
        Ok(sum)
    }

    /// Whether the signed terms from here on are followed by a relation.
    fn leads_to_relation(&self) -> bool {
        let (mut ahead, mut before) = (self.tokens.next(), self.tokens.kind);
        loop {
            match (before, ahead.kind) {
                (_, Kind::Relation(_)) => return true,
                (_, Kind::Sign { .. } | Kind::Symbol)
                | (Kind::Sign { .. } | Kind::Symbol, Kind::Number | Kind::Word) => {}
                (Kind::Number, Kind::Word) if self.keyword_at(ahead).is_none() => {}
                _ => return false,
            }
            before = ahead.kind;
            ahead.advance();
        }
    }
}

/// The limits that `terms RELATION side` puts on the variables, with the constants moved across.
fn limits<'a>(terms: &Sum<'a>, relation: Ordering, side: &Sum<'a>) -> Parsed<'a, Limits> {
    let Value::Finite(offset) = &terms.constant else {
        return match side.constant {
            Value::Finite(_) => limits(side, relation.reverse(), terms),
            _ => Err(Problem::new(terms.start, "both sides of the row are infinite")),
        };
    };
    let value = match side.constant.clone() {
        Value::Finite(number) if !side.has_variables => Value::of(number),
        other => other,
    };
    let value = value.plus(&-offset);
    let lower = if relation.is_ge() { value.clone().lower(side.start)? } else { None };
    Ok((lower, if relation.is_le() { value.upper(side.start)? } else { None }))
}
