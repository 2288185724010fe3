//! Walks through the sections of an LP file.

use rustc_hash::FxHashSet;

use super::sum::Position;
use super::tokens::{Kind, Tokens};
use super::{COMMENT, Keyword, NAME_COMMENT};
use crate::format::diagnostic::quoted;
use crate::format::notes::{self, Note};
use crate::format::read::{Draft, Entry, Parsed, Problem, Value};
use crate::model::Sense;

pub(super) struct Parser<'a> {
    text: &'a str,
    pub tokens: Tokens<'a>,
    pub section: Option<Keyword>,
    pub draft: Draft<'a>,
    pub labels: FxHashSet<&'a str>,
    pub binaries: Vec<u32>,
    /// The columns that first stood after a row's terms and its relation.
    pub new_on_right: Vec<u32>,
    /// The columns that were given a negative upper bound, and where.
    pub negative_uppers: Vec<(u32, &'a str)>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            tokens: Tokens::new(text),
            section: None,
            draft: Draft::sized_for(text),
            labels: FxHashSet::default(),
            binaries: Vec::new(),
            new_on_right: Vec::new(),
            negative_uppers: Vec::new(),
        }
    }

    pub fn parse(mut self) -> Parsed<'a, Draft<'a>> {
        self.expect_start()?;
        while self.section != Some(Keyword::End) {
            match (self.keyword_at(self.tokens), self.section) {
                (Some((keyword, after)), _) => self.open(keyword, after)?,
                _ if self.tokens.kind == Kind::End => {
                    self.draft.warnings.add(self.tokens.after_previous(), "the file has no `End`; it may be cut short");
                    break;
                }
                (None, Some(Keyword::Bounds)) => self.bound()?,
                (None, Some(Keyword::Integers | Keyword::Binaries)) => self.integer()?,
                (None, Some(Keyword::Unsupported(feature))) => {
                    return Err(Problem::unsupported(self.tokens.text, feature));
                }
                (None, _) => self.row()?,
            }
        }
        if self.tokens.kind != Kind::End {
            self.draft.warnings.add(self.tokens.text, "the text after `End` is ignored");
        }
        self.finish_rows();
        self.finish_bounds();
        self.read_comments();
        Ok(self.draft)
    }

    fn expect_start(&self) -> Parsed<'a> {
        if let Some((Keyword::Objective(_) | Keyword::Rows, _)) = self.keyword_at(self.tokens) {
            return Ok(());
        }
        Err(match (self.tokens.kind, Keyword::spelled(self.tokens.text)) {
            (Kind::Label, Some((Keyword::Objective(_), _))) => Problem::new(
                self.tokens.text,
                "a word before `:` is a label; write the sense without the colon (lp_solve's LP format is not read)",
            ),
            _ => self.unexpected("`Minimize` or `Maximize`"),
        })
    }

    fn open(&mut self, keyword: Keyword, after: Tokens<'a>) -> Parsed<'a> {
        let word = std::mem::replace(&mut self.tokens, after).text;
        if self.draft.find_column(word).is_some() && Keyword::spelled(word).is_some_and(|spelling| spelling.1.is_none())
        {
            let cause = format_args!("{} is read as a keyword here, although a variable has that name", quoted(word));
            self.draft.warnings.add_about("keywords", word, cause);
        }
        match (self.section.replace(keyword), keyword) {
            (None, Keyword::Objective(sense)) => self.objective(sense),
            (Some(_), Keyword::Objective(_)) => Err(Problem::new(word, "a model has one objective, before its rows")),
            _ => Ok(()),
        }
    }

    fn objective(&mut self, sense: Sense) -> Parsed<'a> {
        self.draft.sense = sense;
        self.draft.objective_name = self.label()?;
        if self.tokens.is_word("multi") && self.tokens.rest.to_ascii_lowercase().starts_with("-objectives") {
            return Err(Problem::unsupported(self.tokens.text, "multiple objectives"));
        }
        let sum = self.sum(Entry::OBJECTIVE, Position::Left)?;
        let Value::Finite(constant) = sum.constant else {
            return Err(Problem::new(sum.start, "the objective cannot be infinite"));
        };
        self.draft.constant = constant;
        match self.tokens.kind {
            _ if self.at_section_end() => Ok(()),
            Kind::Relation(_) => Err(Problem::new(
                self.tokens.text,
                "the objective holds no relation; name it as in `z: x + y`, and start the rows with `Subject To`",
            )),
            _ => Err(self.unexpected("`+`, `-` or `Subject To`")),
        }
    }

    /// Takes a label if there is one; empty if not.
    pub fn label(&mut self) -> Parsed<'a, &'a str> {
        if self.tokens.kind != Kind::Label {
            return Ok("");
        }
        let label = self.tokens.text;
        self.tokens.advance();
        if self.tokens.starts_line && matches!(Keyword::spelled(label), Some((Keyword::Bounds | Keyword::Rows, None))) {
            let cause = format_args!("{} is read as a label; a keyword has no colon", quoted(label));
            self.draft.warnings.add_about("keywords", label, cause);
        }
        Draft::checked_name(label)
    }

    /// The complaint about the current token. If it is on a later line than the statement, the statement's end is shown.
    #[cold]
    pub fn unexpected(&self, expected: &str) -> Box<Problem<'a>> {
        let Tokens { kind, text, previous, starts_line, .. } = self.tokens;
        let found = match (kind, text) {
            (Kind::Symbol, "[" | "^" | "*" | "×" | "·" | "⋅") => {
                return Problem::unsupported(text, "quadratic terms");
            }
            (Kind::Symbol, "->") => return Problem::unsupported(text, "indicator constraints"),
            (Kind::End, _) => "the end of the file".to_owned(),
            (Kind::Label, _) => format!("the label {}", quoted(text)),
            _ => quoted(text),
        };
        let is_cut_off = !previous.is_empty() && (kind == Kind::End || (starts_line && self.at_section_end()));
        let place = if is_cut_off { self.tokens.after_previous() } else { text };
        match previous {
            "" => Problem::new(place, format_args!("expected {expected}, found {found}")),
            _ => Problem::new(place, format_args!("expected {expected} after {}, found {found}", quoted(previous))),
        }
    }

    fn read_comments(&mut self) {
        for comment in notes::head_comments(self.text, COMMENT) {
            if let Some(name) = comment.trim_start().strip_prefix(NAME_COMMENT) {
                self.draft.name = name.trim();
            }
            self.draft.notes.extend(Note::parse(comment));
        }
        let is_from_glpk = self.text.starts_with("\\* Problem: ");
        if is_from_glpk && let Some((_, comment)) = self.text.match_indices("\\* constant term =").next() {
            self.draft.warnings.add(comment, "GLPK wrote the objective's constant as a comment, so it does not count");
        }
    }
}
