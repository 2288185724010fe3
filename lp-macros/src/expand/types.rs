//! The two types that a model brings with it: one with a handle for each name, one with a value.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};

use super::statement::family_local;
use super::{Expander, code, located_at};
use crate::linear::{Field, Item};
use crate::source;

impl Expander {
    /// Items have no hygiene: the block hides these from the user's Rust, and the module hides the user's from them.
    pub(super) fn typed_model(&self, fields: &[Field]) -> TokenStream {
        let (root, support) = (&self.root, &self.support);
        let [mut keys, mut variables, mut rows, mut objective, mut others, mut handles] = [const { Vec::new() }; 6];
        for Field { name, item } in fields {
            let name = field_name(name);
            let mut family = |number: usize, handle: TokenStream, read: TokenStream, value: TokenStream| {
                let key = format_ident!("Key{number}");
                others.push(
                    code!(#name: #root::Family<#key, #root::#handle> => #read => #root::Family<#key, #root::#value>),
                );
                handles.push(family_local(number).into_token_stream());
                keys.push(key.into_token_stream());
            };
            match *item {
                Item::Variable => variables.push(code!(#name)),
                Item::Row => rows.push(code!(#name)),
                Item::Objective => objective.push(code!(#name)),
                Item::VariableFamily(number) => family(number, code!(Variable), code!(variables), code!(Rational)),
                Item::RowFamily(number) => family(number, code!(Constraint), code!(rows), code!(ConstraintResult)),
                Item::ExpressionFamily(number) => family(number, code!(Expr), code!(expressions), code!(Rational)),
                Item::Expression(number) => {
                    others.push(code!(#name: #root::Expr => expression => #root::Rational));
                    handles.push(code!(__builder.take_named(#number)));
                }
            }
        }
        code!({
            #[no_implicit_prelude]
            mod lp {
                #support::typed_model! {
                    TypedModel TypedSolution [#(#keys)*]
                    variables: [#(#variables)*]
                    rows: [#(#rows)*]
                    objective: [#(#objective)*]
                    others: [#(#others,)*]
                }
            }
            lp::finish((#(#handles,)*), __builder)
        })
    }
}

/// Raw, so that a label may be a keyword such as `yield`, and the macro's own, so that `X1` is not linted.
fn field_name(name: &Ident) -> Ident {
    Ident::new_raw(&source::name(name), located_at(name.span()))
}
