//! The CPLEX LP format.

mod bounds;
mod keyword;
mod parser;
mod rows;
mod sum;
mod tokens;
mod write;

use keyword::Keyword;
use parser::Parser;
pub(super) use write::write;

use super::read::{Draft, Parsed};

const COMMENT: char = '\\';
const NAME_COMMENT: &str = "Problem name:";

pub(super) fn starts_with(first_word: &str) -> bool {
    let word = first_word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    first_word.starts_with(COMMENT) || matches!(Keyword::spelled(word), Some((Keyword::Objective(_), _)))
}

pub(super) fn parse(text: &str) -> Parsed<'_, Draft<'_>> {
    Parser::new(text).parse()
}
