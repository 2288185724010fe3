//! Where tokens stand in the user's file, and how they read there.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// A run of tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy)]
pub struct Site {
    pub first: Span,
    pub last: Span,
}

impl Site {
    pub fn of(tokens: &[TokenTree]) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Site { first: span(tokens.first()), last: span(tokens.last()) }
    }

    pub fn to(self, end: Site) -> Self {
        Site { first: self.first, last: end.last }
    }

    /// The line and column of the first character.
    pub fn start(self) -> (usize, usize) {
        let start = self.first.unwrap();
        (start.line(), start.column())
    }

    fn end(self) -> (usize, usize) {
        let end = self.last.unwrap().end();
        (end.line(), end.column())
    }

    pub fn ends_on_a_line_before(self, next: Site) -> bool {
        self.end().0 < next.start().0
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Site { first: span, last: span }
    }
}

impl From<&Ident> for Site {
    fn from(name: &Ident) -> Self {
        name.span().into()
    }
}

/// Stands in for the whole run in `syn::Error::new_spanned`, which reads only the two ends.
impl ToTokens for Site {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend([self.first, self.last].map(|span| TokenTree::from(Ident::new("_", span))));
    }
}

/// The tokens on one line, spaced as the user spaced them and cut short if they are many.
pub fn text(tokens: &[TokenTree]) -> String {
    const LONGEST: usize = 72;
    let mut text = String::new();
    let mut previous_end = None;
    for token in tokens {
        let site = Site::from(token.span());
        if previous_end.is_some_and(|end| end != site.start()) {
            text.push(' ');
        }
        previous_end = Some(site.end());
        text += &token.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
            text.truncate(cut);
            return text + "...";
        }
    }
    text
}

/// A name as the model knows it: `r#yield` is `yield`.
pub fn name(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}
