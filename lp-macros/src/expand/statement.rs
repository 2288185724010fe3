//! Each statement becomes calls to the builder, inside the user's own loops.

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::{Expander, LONGEST_ARRAY, borrowed, code};
use crate::ast::{Branches, Clause, Condition, Kind, Loops, Relation, Sense};
use crate::fraction::Fraction;
use crate::linear::{Action, Constant, Domain, Expr, Family, Row, Step};

impl Expander {
    pub(super) fn steps(&self, steps: &[Step]) -> TokenStream {
        let steps = steps.iter().map(|Step { text, action }| {
            let action = self.action(action);
            code!(__builder.begin(#text); #action)
        });
        steps.collect()
    }

    fn action(&self, action: &Action) -> TokenStream {
        let root = &self.root;
        match action {
            Action::Undeclared(names) => {
                names.chunks(LONGEST_ARRAY).map(|names| code!(__builder.declare_all(&[#(#names),*]);)).collect()
            }
            Action::Variable(name, domain) => {
                let domain = self.set_domain(domain);
                code!(#domain __builder.declare(#name);)
            }
            Action::Variables(family, domain) => {
                let set_domain = self.set_domain(domain);
                let (once, each) = if is_literal(domain) { (set_domain, code!()) } else { (code!(), set_domain) };
                let members = code!(#each __builder.declare_member(););
                let family = self.family(family, &members, &code!(end_variables));
                code!(#once #family)
            }
            Action::Let(number, expr) => {
                let terms = self.terms(expr);
                code!(#terms __builder.end_let(#number);)
            }
            Action::Lets(family, expr) => {
                let terms = self.terms(expr);
                self.family(family, &code!(#terms __builder.end_member();), &code!(end_lets))
            }
            Action::Objective(sense, name, expr) => {
                let terms = self.terms(expr);
                let sense = match sense {
                    Sense::Maximize => code!(Maximize),
                    Sense::Minimize => code!(Minimize),
                };
                let name = name.iter();
                code!(#terms __builder.end_objective(#root::Sense::#sense); #(__builder.name_objective(#name);)*)
            }
            Action::Row(label, row) => {
                let (row, label) = (self.row(row), label.iter());
                code!(#row #(__builder.label(#label);)*)
            }
            Action::Rows(family, row) => self.family(family, &self.row(row), &code!(end_rows)),
            Action::For(loops, body) => nest(loops, self.steps(body)),
            Action::If(branches) => choose(branches, |body| self.steps(body)),
        }
    }

    fn family(&self, family: &Family, member: &TokenStream, end: &TokenStream) -> TokenStream {
        let Family { number, name, loops } = family;
        let support = &self.support;
        let parts = loops.key().map(|index| {
            let peeled = code!(#support::Peel::new(&#index));
            let part = borrowed(&code!(*#peeled.part()), index.into());
            code!(__builder.key_part(#part))
        });
        let members = nest(loops, code!(__keys.push((#(#parts,)*)); #member));
        let local = family_local(*number);
        code! {
            let #local = {
                let mut __keys: #support::KeyList<_> = ::core::default::Default::default();
                #members
                __builder.#end(#name, __keys)
            };
        }
    }

    fn set_domain(&self, domain: &Domain) -> TokenStream {
        let support = &self.support;
        let fraction = |value| Some(Constant::Small(value));
        let (lower, upper) = match (domain.kind, domain.range.clone()) {
            (_, Some(range)) => range,
            (Kind::Free, None) => (None, None),
            (Kind::Binary, None) => (fraction(Fraction::ZERO), fraction(Fraction::ONE)),
            (Kind::Continuous | Kind::Integer, None) => (fraction(Fraction::ZERO), None),
        };
        let end = |end: Option<Constant>, open: TokenStream| match end {
            Some(constant) => self.constant(&constant),
            None => code!(#support::Constant::#open()),
        };
        let (lower, upper) = (end(lower, code!(minus_infinity)), end(upper, code!(infinity)));
        let is_integer = matches!(domain.kind, Kind::Integer | Kind::Binary);
        code!(__builder.set_domain(#lower, #upper, #is_integer);)
    }

    fn row(&self, row: &Row) -> TokenStream {
        match row {
            Row::OneSided(left, relation, right) => {
                let end = match relation {
                    Relation::AtMost => code!(end_at_most),
                    Relation::AtLeast => code!(end_at_least),
                    Relation::Equal => code!(end_equal),
                };
                let (terms, side) = match right {
                    Expr::Constant(side) => (self.terms(left), self.constant(side)),
                    _ => {
                        let (left, right) = (self.terms(left), self.terms(right));
                        let terms = code!(#left __builder.end_left_side(); #right);
                        (terms, self.constant(&Constant::Small(Fraction::ZERO)))
                    }
                };
                code!(#terms __builder.#end(#side);)
            }
            Row::TwoSided { lower, middle, upper } => {
                let terms = self.terms(middle);
                let (lower, upper) = (self.constant(lower), self.constant(upper));
                code!(#terms __builder.end_between(#lower, #upper);)
            }
            Row::Sign(variable) => {
                let term = self.terms(variable);
                code!(#term __builder.end_sign();)
            }
        }
    }
}

fn is_literal(domain: &Domain) -> bool {
    let mut ends = domain.range.iter().flat_map(|(lower, upper)| [lower, upper]).flatten();
    ends.all(|end| end.as_small().is_some())
}

pub fn family_local(number: usize) -> Ident {
    format_ident!("__family{number}", span = Span::mixed_site())
}

/// Puts `body` inside the loops. Every index counts as used: in a model, naming one is no slip.
pub fn nest(loops: &Loops, body: TokenStream) -> TokenStream {
    loops.clauses.iter().rev().fold(body, |body, clause| match clause {
        Clause::Each { pattern, binds, set } => {
            code!(for #pattern in (#set) { #(let _ = &#binds;)* #body })
        }
        Clause::Filter(condition) => guard(condition, &body),
    })
}

/// An `if` statement whose branches hold these statements.
pub fn choose<T>(branches: &Branches<T>, statements: impl Fn(&T) -> TokenStream) -> TokenStream {
    let branches = branches.iter().map(|(condition, body)| match (condition, statements(body)) {
        (Some(condition), body) => guard(condition, &body),
        (None, body) => code!({ #body }),
    });
    code!(#(#branches)else*)
}

fn guard(Condition { test, .. }: &Condition, body: &TokenStream) -> TokenStream {
    code!(if #test { #body })
}
