//! A position in a flat run of tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenTree};

use crate::source::Site;

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    tokens: &'t [TokenTree],
    position: usize,
    /// What to point at when there is no token at all.
    surroundings: Site,
}

impl<'t> Cursor<'t> {
    pub fn new(tokens: &'t [TokenTree], surroundings: impl Into<Site>) -> Self {
        Cursor { tokens, position: 0, surroundings: surroundings.into() }
    }

    pub fn rest(&self) -> &'t [TokenTree] {
        &self.tokens[self.position..]
    }

    pub fn peek(&self) -> Option<&'t TokenTree> {
        self.rest().first()
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn at_statement_end(&self) -> bool {
        self.is_empty() || self.at(";")
    }

    pub fn advance(&mut self, count: usize) {
        self.position = self.tokens.len().min(self.position + count);
    }

    pub fn ahead(mut self, count: usize) -> Self {
        self.advance(count);
        self
    }

    /// The tokens passed since `start`.
    pub fn since(&self, start: Cursor) -> &'t [TokenTree] {
        &self.tokens[start.position..self.position]
    }

    /// The next token, or the last one at the end.
    pub fn site(&self) -> Site {
        self.peek().map_or(self.previous_site(), |token| token.span().into())
    }

    pub fn previous_site(&self) -> Site {
        let previous = self.tokens[..self.position].last();
        previous.map_or(self.surroundings, |token| token.span().into())
    }

    /// Whether these punctuation marks come next, with no space between them.
    pub fn at(&self, marks: &str) -> bool {
        marks.chars().enumerate().all(|(offset, mark)| match self.rest().get(offset) {
            Some(TokenTree::Punct(punct)) if punct.as_char() == mark => {
                offset + 1 == marks.len() || punct.spacing() == Spacing::Joint
            }
            _ => false,
        })
    }

    pub fn eat(&mut self, marks: &str) -> bool {
        let found = self.at(marks);
        self.advance(if found { marks.len() } else { 0 });
        found
    }

    /// Whether a `:` comes next that does not begin a `::`.
    pub fn at_colon(&self) -> bool {
        self.at(":") && !self.at("::")
    }

    pub fn ident(&self) -> Option<&'t Ident> {
        match self.peek() {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    pub fn at_word(&self, word: &str) -> bool {
        self.ident().is_some_and(|ident| ident == word)
    }

    pub fn at_any_word(&self, words: &[&str]) -> bool {
        self.ident().is_some_and(|ident| words.contains(&ident.to_string().as_str()))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        self.advance(found.into());
        found
    }

    pub fn any_group(&self) -> Option<&'t Group> {
        match self.peek() {
            Some(TokenTree::Group(group)) => Some(group),
            _ => None,
        }
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&'t Group> {
        self.any_group().filter(|group| group.delimiter() == delimiter)
    }

    /// Moves to the first token where `stop` holds, or to the end, and returns those passed.
    /// Type arguments, as in `f::<A, B>()`, are passed whole.
    pub fn take_until(&mut self, mut stop: impl FnMut(&Self) -> bool) -> &'t [TokenTree] {
        let start = *self;
        while !self.is_empty() && !stop(self) {
            if !self.eat_type_arguments() {
                self.advance(1);
            }
        }
        self.since(start)
    }

    /// Passes `::<A, B>`.
    pub fn eat_type_arguments(&mut self) -> bool {
        if !(self.at("::") && self.ahead(2).at("<")) {
            return false;
        }
        self.advance(3);
        let mut depth = 1;
        while depth > 0 && !self.at_statement_end() {
            if !self.eat("->") {
                depth += i32::from(self.at("<")) - i32::from(self.at(">"));
                self.advance(1);
            }
        }
        true
    }
}

pub fn contents(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}
