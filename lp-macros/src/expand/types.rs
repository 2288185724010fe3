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
        let support = &self.support;
        let mut keys = Vec::new();
        let mut declarations = Vec::new();
        let mut handles = Vec::new();
        let mut objective = None;
        for Field { name, item } in fields {
            let name = field_name(name);
            let mut family = |number: usize, member: TokenStream, value: TokenStream| {
                let key = format_ident!("Key{number}");
                let local = family_local(number);
                keys.push(key.clone());
                (code!(Family<#key, #member>), code!(Family<#key, #value>), code!(#local))
            };
            let root = &self.root;
            let (handle_type, value_type, handle) = match *item {
                Item::Variable(number) => {
                    (code!(Variable), code!(Rational), code!(__builder.variable(#number)))
                }
                Item::Row(number) => {
                    (code!(Constraint), code!(ConstraintResult), code!(__builder.row(#number)))
                }
                Item::Expression(number) => {
                    (code!(Expr), code!(Rational), code!(__builder.take_named(#number)))
                }
                Item::VariableFamily(number) => {
                    family(number, code!(#root::Variable), code!(#root::Rational))
                }
                Item::RowFamily(number) => {
                    family(number, code!(#root::Constraint), code!(#root::ConstraintResult))
                }
                Item::Objective => {
                    objective = Some(code!(#name));
                    continue;
                }
            };
            declarations.push(code!(#name: #root::#handle_type => #root::#value_type));
            handles.push(code!(#name: #handle));
        }
        code!({
            #support::typed_model! { LpModel LpSolution [#(#keys)*] [#objective] #(#declarations,)* }
            LpModel { #(#handles,)* __model: __builder.finish() }
        })
    }
}

/// Raw, so that a label may be a keyword such as `yield`, and the macro's own, so that `X1` is not linted.
fn field_name(name: &Ident) -> Ident {
    Ident::new_raw(&source::name(name), Span::mixed_site().located_at(name.span()))
}
