//! Tokens to syntax tree. After an error the parser resumes at the next statement.
//!
//! The Rust inside a model is only delimited here, never parsed: the compiler does that, with its
//! own messages, and users do not have to build a second Rust parser.

mod cursor;
mod declaration;
mod expression;
mod keyword;
mod loops;
mod number;
mod row;
mod rust;
mod statement;

use proc_macro2::{Span, TokenStream, TokenTree};

use self::cursor::Cursor;
pub use self::rust::free_names;
use crate::ast::Statement;
use crate::errors::{Errors, Result};

/// Parsing, checking and expanding recurse once per bracket, as does the compiler afterwards.
const DEEPEST_NESTING: usize = 64;

struct Parser<'e> {
    errors: &'e mut Errors,
    /// A broken `var` or `let` leaves it unknown what the names in other statements mean.
    lost_a_declaration: bool,
}

/// The statements, unless they are too damaged to be checked without follow-on errors.
pub fn model(input: TokenStream, errors: &mut Errors) -> Option<Vec<Statement>> {
    let mut parser = Parser { errors, lost_a_declaration: false };
    parser.limit_nesting(&input).ok()?;
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let statements = parser.statements(Cursor::new(&tokens, Span::call_site()));
    (!parser.lost_a_declaration).then_some(statements)
}

impl Parser<'_> {
    fn limit_nesting(&mut self, input: &TokenStream) -> Result<()> {
        let mut open = vec![input.clone().into_iter()];
        while let Some(innermost) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) if open.len() > DEEPEST_NESTING => {
                    let message = format!(
                        "brackets nest more than {DEEPEST_NESTING} deep here; \
                         name an inner part with `let`"
                    );
                    return Err(self.errors.report(group.span_open(), message));
                }
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
        Ok(())
    }

    /// Reports that `wanted` should come next.
    fn expected<T>(&mut self, input: &Cursor, wanted: &str) -> Result<T> {
        let message = match input.rest() {
            [] => format!("expected {wanted} after this"),
            rest => format!("expected {wanted}, found `{}`", crate::source::text(&rest[..1])),
        };
        Err(self.errors.report(input.site(), message))
    }
}
