//! Printing a model as algebra.

use std::borrow::Cow;
use std::fmt;

use super::{Domain, Model, Sense};
use crate::number::Rational;

/// A name with its control characters spelled out, so that it cannot drive a terminal.
pub(crate) fn printable(name: &str) -> Cow<'_, str> {
    let reorders_text = |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let hidden = |c: char| c.is_control() || reorders_text(c);
    if !name.contains(hidden) {
        return name.into();
    }
    name.chars().map(|c| if hidden(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// A number as a modeller writes it: a decimal if it ends soon or is no longer than the fraction.
pub(crate) fn written(number: &Rational) -> String {
    const SHORT_DECIMAL: usize = 8;
    let fraction = number.to_string();
    number.to_finite_decimal().filter(|decimal| decimal.len() <= fraction.len().max(SHORT_DECIMAL)).unwrap_or(fraction)
}

impl Model {
    /// A sum such as `5 x1 - x2 + 3`, with printable names.
    pub(crate) fn sum_text(&self, terms: impl IntoIterator<Item = (usize, Rational)>, constant: &Rational) -> String {
        let mut text = String::new();
        for (index, coefficient) in terms {
            push_sign(&mut text, &coefficient);
            if coefficient.abs() != 1 {
                text += &(written(&coefficient.abs()) + " ");
            }
            text += &printable(&self.variable_name_at(index));
        }
        if text.is_empty() || !constant.is_zero() {
            push_sign(&mut text, constant);
            text += &written(&constant.abs());
        }
        text
    }

    /// A row without its label, with each variable on the side where it was written.
    pub(crate) fn row_text(&self, index: usize) -> String {
        let row = &self.rows()[index];
        let terms = row.terms.iter().map(|(index, coefficient)| (index, coefficient.clone()));
        let (relation, side) = match (row.lower(), row.upper()) {
            (Some(side), _) if row.is_equality() => ("=", side),
            (Some(side), None) => (">=", side),
            (None, Some(side)) => ("<=", side),
            (lower, upper) => return range_text(lower, &self.sum_text(terms, &Rational::ZERO), upper),
        };
        let on_left = terms.len() - row.written_right as usize;
        let left = self.sum_text(terms.clone().take(on_left), &Rational::ZERO);
        let right = self.sum_text(terms.skip(on_left).map(|(index, coefficient)| (index, -coefficient)), side);
        format!("{left} {relation} {right}")
    }

    /// One line for each run of variables with the same domain.
    fn write_domains(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables: Vec<(usize, &Domain)> = self.domains().enumerate().collect();
        for run in variables.chunk_by(|left, right| left.1 == right.1) {
            let names: Vec<_> =
                run.iter().map(|&(index, _)| printable(&self.variable_name_at(index)).into_owned()).collect();
            let (names, domain) = (names.join(", "), run[0].1);
            let kind = if domain.is_integer() { ", integer" } else { "" };
            match *domain == Domain::binary() {
                true => write!(f, "\n  {names} binary")?,
                false => write!(f, "\n  {}{kind}", range_text(domain.lower(), &names, domain.upper()))?,
            }
        }
        Ok(())
    }
}

fn push_sign(text: &mut String, value: &Rational) {
    text.push_str(sign_before(text.is_empty(), value.is_negative()));
}

/// What stands before the magnitude of a term in a sum.
pub(crate) fn sign_before(first: bool, negative: bool) -> &'static str {
    match (first, negative) {
        (true, true) => "-",
        (true, false) => "",
        (false, true) => " - ",
        (false, false) => " + ",
    }
}

fn range_text(lower: Option<&Rational>, middle: &str, upper: Option<&Rational>) -> String {
    match (lower.map(written), upper.map(written)) {
        (Some(lower), Some(upper)) if lower == upper => format!("{middle} = {upper}"),
        (Some(lower), Some(upper)) => format!("{lower} <= {middle} <= {upper}"),
        (Some(lower), None) => format!("{middle} >= {lower}"),
        (None, Some(upper)) => format!("{middle} <= {upper}"),
        (None, None) => format!("{middle} free"),
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.sense() == Sense::Maximize { "maximize " } else { "minimize " })?;
        if !self.objective_name().is_empty() {
            write!(f, "{} = ", printable(self.objective_name()))?;
        }
        let costs = self.costs().iter().map(|(index, cost)| (index, cost.clone()));
        write!(f, "{}\nsubject to", self.sum_text(costs, self.objective_constant()))?;
        for index in 0..self.row_count() {
            match self.row_label_at(index) {
                "" => write!(f, "\n  {}", self.row_text(index))?,
                label => write!(f, "\n  {}: {}", printable(label), self.row_text(index))?,
            }
        }
        self.write_domains(f)
    }
}
