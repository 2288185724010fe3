//! What a parser objects to. A problem points at a slice of the text; lines and columns are counted only for a message.

use std::fmt;

use crate::format::diagnostic::{Place, Warning, quoted};
use crate::number::{ParseRationalError, Sorting};

/// A file with thousands of repeated entries should not bury its other warnings.
const SHOWN_PER_TOPIC: usize = 10;

pub(in crate::format) type Parsed<'a, T = ()> = Result<T, Box<Problem<'a>>>;

pub(in crate::format) struct Problem<'a> {
    pub token: &'a str,
    pub cause: String,
}

impl<'a> Problem<'a> {
    #[cold]
    pub fn new(token: &'a str, cause: impl fmt::Display) -> Box<Self> {
        Box::new(Self { token, cause: cause.to_string() })
    }

    /// Why `token` is no number.
    #[cold]
    pub fn number(token: &'a str, error: ParseRationalError) -> Box<Self> {
        let groups_thousands = |(whole, rest): &(&str, &str)| {
            let whole = whole.trim_start_matches(['+', '-']);
            (1..=3).contains(&whole.len()) && whole != "0" && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
        };
        match (error, token.split_once(',').filter(groups_thousands)) {
            (ParseRationalError::DecimalComma, Some((_, rest))) if rest.contains([',', '.']) => Self::new(
                token,
                format_args!("commas do not group thousands here; write {}", quoted(&token.replace(',', ""))),
            ),
            (ParseRationalError::DecimalComma, Some((whole, rest))) => {
                let (grouped, decimal) = (quoted(&format!("{whole}{rest}")), quoted(&format!("{whole}.{rest}")));
                Self::new(
                    token,
                    format_args!("this comma may group thousands or be a decimal comma; write {grouped} or {decimal}"),
                )
            }
            (ParseRationalError::Malformed, _) => Self::new(token, format_args!("{} is {error}", quoted(token))),
            _ => Self::new(token, error),
        }
    }

    /// The refusal of what a linear model cannot hold; `feature` is a plural.
    #[cold]
    pub fn unsupported(token: &'a str, feature: &str) -> Box<Self> {
        Self::new(token, format_args!("{feature} are not supported; qlp solves linear and integer models"))
    }
}

#[derive(Default)]
pub(in crate::format) struct Warnings<'a> {
    shown: Vec<Problem<'a>>,
    counts: Vec<(&'static str, usize)>,
}

impl<'a> Warnings<'a> {
    /// A warning that a file can earn only once or twice.
    #[cold]
    pub fn add(&mut self, token: &'a str, cause: impl fmt::Display) {
        self.shown.push(*Problem::new(token, cause));
    }

    /// One of many possible warnings about `topic`, which is a plural.
    #[cold]
    pub fn add_about(&mut self, topic: &'static str, token: &'a str, cause: impl fmt::Display) {
        let index = self.counts.iter().position(|count| count.0 == topic).unwrap_or_else(|| {
            self.counts.push((topic, 0));
            self.counts.len() - 1
        });
        self.counts[index].1 += 1;
        if self.counts[index].1 <= SHOWN_PER_TOPIC {
            self.add(token, cause);
        }
    }

    pub fn placed(&self, file: &str, text: &str) -> impl Iterator<Item = Warning> {
        let mut shown: Vec<_> = self.shown.iter().collect();
        shown.order_by_key(|problem| problem.token.as_ptr());
        let shown =
            shown.into_iter().map(|problem| Warning::new(file, Some(Place::of(problem.token, text)), &problem.cause));
        let counted = self.counts.iter().filter(|count| count.1 > SHOWN_PER_TOPIC).map(|(topic, count)| {
            Warning::new(file, None, format_args!("{} more warnings about {topic}", count - SHOWN_PER_TOPIC))
        });
        shown.chain(counted)
    }
}
