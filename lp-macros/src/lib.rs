//! The procedural macro behind `qlp::lp!`. Depend on `qlp`, not on this crate.
//!
//! Tokens become a syntax tree (`parse`, `ast`), the tree becomes a model that is known to be
//! linear (`check`, `linear`), and that becomes calls to `lp-core` (`expand`).

mod ast;
mod check;
mod errors;
mod expand;
mod fraction;
mod linear;
mod parse;
mod source;

use proc_macro2::TokenStream;

/// Expands a model. The first token is the path of the `qlp` crate, under whatever name it has.
#[doc(hidden)]
#[proc_macro]
pub fn model(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let root = tokens.next();
    let mut errors = errors::Errors::default();
    let syntax = parse::model(tokens.collect(), &mut errors);
    let model = syntax.and_then(|statements| check::model(&statements, &mut errors));
    expand::model(root, model.as_ref(), errors).into()
}
