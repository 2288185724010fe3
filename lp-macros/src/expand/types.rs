//! The two types that a model brings with it: one with a handle for each name, one with a value.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::statement::family_local;
use super::{Expander, code, located_at};
use crate::linear::{Field, Item};
use crate::source;

impl Expander {
    /// Items have no hygiene: the block hides these from the user's Rust, and the module hides the user's from them.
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
            mod lp {
                #support::typed_model! { TypedModel TypedSolution [#(#keys)*] [#objective] #(#declarations,)* }
            }
            lp::TypedModel { #(#handles,)* __inner: __builder.finish() }
        })
    }
}

/// Raw, so that a label may be a keyword such as `yield`, and the macro's own, so that `X1` is not linted.
fn field_name(name: &Ident) -> Ident {
    Ident::new_raw(&source::name(name), located_at(name.span()))
}
