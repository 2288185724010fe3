//! A sum of terms: the objective, or one side of a row.

use super::Parser;
use super::tokens::Kind;
use crate::format::diagnostic::quoted;
use crate::format::read::{Entry, Parsed, Problem, Value};
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// Before the first relation: the sum runs on over lines.
    Left,
    /// After a relation: the next line may start another row, so the sum stops at the end of a line.
    Right,
}

/// What is left of a sum once its variables are among the entries.
pub(super) struct Sum<'a> {
    pub start: &'a str,
    pub constant: Value,
    pub has_variables: bool,
    pub is_empty: bool,
}

impl<'a> Parser<'a> {
    pub fn sum(&mut self, row: u32, position: Position) -> Parsed<'a, Sum<'a>> {
        let start = self.tokens.text;
        let mut sum = Sum { start, constant: Value::Finite(Rational::ZERO), has_variables: false, is_empty: true };
        if matches!(self.tokens.kind, Kind::Sign { .. } | Kind::Number) || self.at_variable() {
            self.extend(&mut sum, row, position)?;
        }
        Ok(sum)
    }

    /// Takes one term, and then those that follow with a sign.
    pub fn extend(&mut self, sum: &mut Sum<'a>, row: u32, position: Position) -> Parsed<'a> {
        sum.is_empty = false;
        loop {
            self.term(sum, row, position)?;
            let may_go_on = position == Position::Left || !self.tokens.starts_line;
            if !(may_go_on && matches!(self.tokens.kind, Kind::Sign { .. })) {
                break;
            }
        }
        if sum.has_variables && !matches!(sum.constant, Value::Finite(_)) {
            return Err(Problem::new(sum.start, "infinity stands alone on its side of a row"));
        }
        Ok(())
    }

    fn term(&mut self, sum: &mut Sum<'a>, row: u32, position: Position) -> Parsed<'a> {
        let negative = self.signs();
        let signed = |number: Rational| if negative { -number } else { number };
        let mut value = Rational::ONE;
        if self.tokens.kind == Kind::Number {
            value = self.number()?;
            if self.tokens.kind == Kind::Symbol && matches!(self.tokens.text, "*" | "×" | "·" | "⋅") {
                self.tokens.advance();
            } else if (position == Position::Right && self.tokens.starts_line) || !self.at_variable() {
                sum.constant = sum.constant.clone().plus(&signed(value));
                return Ok(());
            }
        } else if self.tokens.kind == Kind::Word && Value::is_infinity_word(self.tokens.text) {
            let infinity = if negative { Value::MinusInfinity } else { Value::PlusInfinity };
            if std::mem::replace(&mut sum.constant, infinity.clone()) == -infinity {
                return Err(Problem::new(self.tokens.text, "infinity minus infinity has no value"));
            }
            self.tokens.advance();
            return Ok(());
        }
        if !self.at_variable() {
            return Err(self.unexpected("a variable or a number"));
        }
        let column = self.variable()?.0;
        self.draft.entries.push(Entry { row, column, value: signed(value) });
        sum.has_variables = true;
        Ok(())
    }

    /// Takes any signs; whether their product is negative.
    #[inline]
    pub fn signs(&mut self) -> bool {
        let mut product = false;
        while let Kind::Sign { negative } = self.tokens.kind {
            product ^= negative;
            self.tokens.advance();
        }
        product
    }

    #[inline]
    pub fn number(&mut self) -> Parsed<'a, Rational> {
        let text = self.tokens.text;
        let number = text.parse().or_else(|_| text.replace('−', "-").parse());
        self.tokens.advance();
        // `2x` is a product, but `1_000`, `1'000` and `5%` are numbers spelled in a way that is not read.
        if self.tokens.kind == Kind::Word && self.tokens.is_glued() {
            let is_digits = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
            if !self.tokens.text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '(' | ';' | '~'))
                || self.tokens.text.strip_prefix('_').is_some_and(is_digits)
            {
                let cause =
                    format_args!("{} cannot follow a number; write it like 1000 or 0.05", quoted(self.tokens.text));
                return Err(Problem::new(self.tokens.text, cause));
            }
        }
        number.map_err(|error| Problem::new(text, error))
    }

    #[inline]
    fn at_variable(&self) -> bool {
        self.tokens.kind == Kind::Word && !self.at_keyword_within_sum()
    }

    /// Takes the current word as a variable: its index, and whether it is new.
    #[inline]
    pub fn variable(&mut self) -> Parsed<'a, (u32, bool)> {
        let name = self.tokens.text;
        let (column, is_new) = self.draft.column(name)?;
        if is_new {
            self.vet(name)?;
        }
        self.tokens.advance();
        Ok((column, is_new))
    }

    /// Almost any text is a legal name, so a slip would otherwise become a new variable in silence.
    fn vet(&mut self, name: &'a str) -> Parsed<'a> {
        let cause = match name.as_bytes() {
            [b';', ..] | [.., b';'] => "a statement does not end with `;` (lp_solve's LP format is not read)",
            [b',', b'0'..=b'9', ..] => "a decimal comma is not read; write a point, as in 2.5",
            [b',', ..] | [.., b','] => "a name does not start or end with a comma; names are parted by blanks",
            [b'(', ..] if !name.contains(')') => "parentheses do not group terms; multiply them out",
            _ if Value::is_infinity_word(name) => "infinity is no variable, and has no coefficient",
            _ if name.eq_ignore_ascii_case("nan") => "NaN is no number, and no variable",
            _ => {
                if name.rsplit_once('/').is_some_and(|(_, divisor)| divisor.parse::<Rational>().is_ok()) {
                    let cause =
                        format_args!("{} is read as one name; a fraction stands first, as in `1/2 x`", quoted(name));
                    self.draft.warnings.add_about("names with `/`", name, cause);
                }
                let may_be_list = name.contains(',') && !name.contains('(') && !name.starts_with('_');
                if may_be_list && name.split(',').all(|part| self.draft.find_column(part).is_some()) {
                    let cause = format_args!("{} is read as one name; each variable needs its own line", quoted(name));
                    self.draft.warnings.add_about("names with `,`", name, cause);
                }
                return Ok(());
            }
        };
        Err(Problem::new(name, cause))
    }
}
