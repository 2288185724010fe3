//! Linear model to Rust: a run of calls to one builder, then the types that name the results.
//!
//! The user's Rust lands in no closure, so `?`, `return` and `.await` work in it. All that the
//! macro writes has mixed-site spans: its locals are its own, and lints leave it alone.

mod expression;
mod statement;
mod types;

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::errors::Errors;
use crate::linear::Model;
use crate::source::Site;

/// `quote!` with the macro's own hygiene.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use code;

struct Expander {
    /// The path of `qlp`.
    root: Option<TokenTree>,
    /// The path of its run-time support.
    support: TokenStream,
}

pub fn model(root: Option<TokenTree>, model: Option<&Model>, errors: Errors) -> TokenStream {
    let expander = Expander { support: code!(#root::__support), root };
    let build = model.map(|model| {
        let (support, steps) = (&expander.support, expander.steps(&model.steps));
        code!(let mut __builder = #support::Builder::default(); #steps)
    });
    let errors = errors.into_invocations();
    // A block that ends in `compile_error!` has the compiler's error type, which silences every
    // follow-on error in the code that uses the result.
    let value = match (model, errors.split_last()) {
        (_, Some((last, others))) => code!(#(#others)* (#last)),
        (model, None) => expander.typed_model(model.map_or(&[], |model| &model.fields)),
    };
    code!({ #build #value })
}

/// The macro's own hygiene, at a place in the user's text.
fn located_at(site: Site) -> Span {
    Span::mixed_site().located_at(site.first)
}
