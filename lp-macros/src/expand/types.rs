//! The two types that a model brings with it: one with a handle for each name, one with a value.

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::statement::family_local;
use super::{Expander, code};
use crate::linear::{Field, Item};
use crate::source;

impl Expander {
    /// A block of its own, so that the user's Rust cannot see these types.
    pub(super) fn typed_model(&self, fields: &[Field]) -> TokenStream {
        let (root, support) = (&self.root, &self.support);
        let mut keys = Vec::new();
        let mut declarations = Vec::new();
        let mut handles = Vec::new();
        let mut objective = None;
        for Field { name, item } in fields {
            let name = field_name(name);
            let mut family = |number: usize, handle: TokenStream, read: TokenStream, value: TokenStream| {
                let (key, local) = (format_ident!("Key{number}"), family_local(number));
                let types = code!(Family<#key, #root::#handle> => #read => #root::Family<#key, #root::#value>);
                keys.push(key);
                (types, code!(#local))
            };
            // The handle's type, the method that reads it from a solution, and the value's type; then the handle.
            let (types, handle) = match *item {
                Item::Variable(number) => {
                    (code!(Variable => variable => #root::Rational), code!(__builder.variable(#number)))
                }
                Item::Row(number) => {
                    (code!(Constraint => row => #root::ConstraintResult), code!(__builder.row(#number)))
                }
                Item::Expression(number) => {
                    (code!(Expr => expression => #root::Rational), code!(__builder.take_named(#number)))
                }
                Item::VariableFamily(number) => family(number, code!(Variable), code!(variables), code!(Rational)),
                Item::RowFamily(number) => family(number, code!(Constraint), code!(rows), code!(ConstraintResult)),
                Item::Objective => {
                    objective = Some(name);
                    continue;
                }
            };
            declarations.push(code!(#name: #root::#types));
            handles.push(code!(#name: #handle));
        }
        code!({
            #support::typed_model! { LpModel LpSolution [#(#keys)*] [#objective] #(#declarations,)* }
            LpModel { #(#handles,)* __inner: __builder.finish() }
        })
    }
}

/// Raw, so that a label may be a keyword such as `yield`, and the macro's own, so that `X1` is not linted.
fn field_name(name: &Ident) -> Ident {
    Ident::new_raw(&source::name(name), Span::mixed_site().located_at(name.span()))
}
