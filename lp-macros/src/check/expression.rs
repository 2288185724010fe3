//! Resolves the names in an expression and refuses what is not linear.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::Checker;
use super::names::{Meaning, Members};
use crate::ast::{self, ExprKind, Number, Operator};
use crate::fraction::Fraction;
use crate::linear::{Constant, Expr, Item, Member};
use crate::parse::free_names;
use crate::source::{self, Site};

/// Without `var`, the receiver of one of these is taken for a variable even if it stands nowhere else.
const NUMERIC_METHODS: [&str; 9] = ["abs", "exp", "ln", "pow", "powf", "powi", "sqrt", "sin", "cos"];

impl Checker<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Expr {
        let site = expr.site;
        match &expr.kind {
            ExprKind::Number(Number::Small(small)) => Expr::Constant(Constant::Small(*small)),
            ExprKind::Number(Number::Long(digits)) => Expr::Constant(Constant::Long(digits.clone())),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Indexed { name, indices, tokens } => self.indexed(name, indices, tokens),
            ExprKind::Access(tokens) => self.access(tokens),
            ExprKind::Braced(value) => Expr::Constant(Constant::Rust(value.clone(), site)),
            ExprKind::Negated(inner) => self.expr(inner).scaled(Constant::Small(Fraction::MINUS_ONE)),
            ExprKind::Sum(terms) => Expr::sum(terms.iter().map(|term| self.expr(term)).collect()),
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Power(parts) => self.power(parts, site),
            ExprKind::Over(loops, term) => self.inside(Some(loops), |checker| checker.expr(term)).over(loops.clone()),
            ExprKind::If(branches) => Expr::choice(self.branches(branches, Self::expr)),
            ExprKind::Invalid => Expr::INVALID,
        }
    }

    fn name(&mut self, name: &Ident) -> Expr {
        let rust_value = || Expr::Constant(Constant::Rust(name.to_token_stream(), name.into()));
        let Some((declaration, meaning)) = self.names.find(name) else {
            return rust_value();
        };
        match meaning {
            Meaning::Variable { number, .. } => Expr::Variable(*number),
            Meaning::Expression(number) => Expr::Named(*number),
            Meaning::Constant(constant) => Expr::Constant(constant.clone()),
            Meaning::Objective => Expr::Objective,
            Meaning::Invalid => Expr::INVALID,
            Meaning::Index => rust_value(),
            Meaning::BeingDefined if self.has_var => rust_value(),
            Meaning::BeingDefined => {
                let advice = format!("if it is a Rust value, write `{{{name}}}`");
                self.invalid(name, format!("`{name}` is defined by itself; {advice}"))
            }
            Meaning::Undefined => {
                let message = format!("`{name}` is used before its definition; move that above this");
                self.errors.report_pair(name.into(), message, declaration, "it is defined here");
                Expr::INVALID
            }
            Meaning::Family { key, .. } => {
                let message = format!(
                    "`{name}` is a family, declared as `{name}[{}]`; write its index, \
                     or add its members with `sum(... for ...)`",
                    key.join(", ")
                );
                self.invalid(name, message)
            }
        }
    }

    fn indexed(&mut self, name: &Ident, indices: &[TokenStream], tokens: &[TokenTree]) -> Expr {
        let site = Site::of(tokens);
        let message = match self.names.find(name).map(|(_, meaning)| meaning) {
            Some(Meaning::Family { number, key, members }) if key.len() == indices.len() => {
                let member = Member { family: *number, indices: indices.to_vec(), site };
                return match members {
                    Members::Variables => Expr::Member(member),
                    Members::Expressions => Expr::NamedMember(member),
                    Members::Constants => Expr::Constant(Constant::NamedMember(member)),
                };
            }
            Some(Meaning::Undefined)
                if matches!(self.names.item_declared_at(name), Some(Item::ExpressionFamily(_))) =>
            {
                return self.name(name);
            }
            Some(Meaning::Family { key, .. }) => format!(
                "`{name}` is declared as `{name}[{}]`, so it takes {} {}, not {}{}",
                key.join(", "),
                key.len(),
                if key.len() == 1 { "index" } else { "indices" },
                indices.len(),
                if key.len() == 1 && indices.len() > 1 { "; a tuple needs its brackets, as in `[(i, j)]`" } else { "" },
            ),
            Some(Meaning::Variable { .. }) => format!(
                "`{name}` is a single variable and takes no index; \
                 a family is declared as `var {name}[i in 0..n];`"
            ),
            Some(Meaning::Expression(_) | Meaning::Constant(_) | Meaning::Objective) => format!(
                "`{name}` is a single expression and takes no index; \
                 if a Rust value is meant, write `{{{}}}`",
                source::text(tokens)
            ),
            Some(Meaning::Invalid) => return Expr::INVALID,
            _ if indices.len() == 1 => return rust_value(tokens),
            _ => format!(
                "`{name}` is not a family of variables; declare it as `var {name}[i in I, j in J];`, \
                 or index a Rust table as `{name}[i][j]`"
            ),
        };
        self.invalid(site, message)
    }

    /// A Rust value, unless it is a function of something in the model.
    fn access(&mut self, tokens: &[TokenTree]) -> Expr {
        let text = source::text(tokens);
        let site = Site::of(tokens);
        for name in free_names(tokens) {
            let kind = match self.names.find(&name).map(|(_, meaning)| meaning) {
                Some(Meaning::Variable { .. } | Meaning::Family { members: Members::Variables, .. }) => {
                    "a decision variable"
                }
                Some(
                    Meaning::Expression(_) | Meaning::Objective | Meaning::Family { members: Members::Expressions, .. },
                ) => "an expression of the model",
                Some(Meaning::Constant(_) | Meaning::Family { .. }) => {
                    let message =
                        format!("Rust code cannot see the model's `let {name}`; define `{name}` before `lp!` instead");
                    return self.invalid(site, message);
                }
                Some(Meaning::Invalid) => return Expr::INVALID,
                None if !self.has_var && is_numeric_method_call(tokens) => "a decision variable",
                _ => continue,
            };
            let as_rust = format!("; if `{name}` is a Rust value, write `{{{name}}}`, or all of it as `{{{text}}}`");
            let advice = match tokens {
                [TokenTree::Ident(function), _] if function == "sum" => "; a sum is written `sum(x[i] for i in 0..n)`",
                [TokenTree::Ident(head), TokenTree::Group(a), TokenTree::Group(b), ..]
                    if *head == name && [a, b].iter().all(|group| group.delimiter() == Delimiter::Bracket) =>
                {
                    let message = format!("a family takes its indices together, as in `{name}[i, j]`");
                    return self.invalid(site, message);
                }
                _ if self.has_var => "",
                _ => &as_rust,
            };
            return self.invalid(site, format!("`{text}` is not linear: `{name}` is {kind}{advice}"));
        }
        rust_value(tokens)
    }

    fn product(&mut self, factors: &[(Operator, ast::Expr)]) -> Expr {
        let mut constants = Vec::new();
        let mut linear: Option<(&ast::Expr, Expr)> = None;
        let mut is_valid = true;
        for (operator, written) in factors {
            let so_far = factors[0].1.site.to(written.site);
            let (site, message) = match (operator, self.expr(written), &linear) {
                (Operator::Divide, Expr::Constant(Constant::Small(Fraction::ZERO)), _) => {
                    (written.site, "division by zero".to_owned())
                }
                (_, Expr::Constant(constant), _) => {
                    constants.push((*operator, constant));
                    continue;
                }
                (Operator::Times, expr, None) => {
                    linear = Some((written, expr));
                    continue;
                }
                (Operator::Times, _, Some((first, _))) => {
                    let advice = self.rust_value_advice(&[first, written]);
                    (so_far, format!("a product of decision variables is not linear{advice}"))
                }
                (Operator::Divide, ..) => {
                    let advice = self.rust_value_advice(&[written]);
                    (so_far, format!("division by a decision variable is not linear{advice}"))
                }
            };
            if std::mem::take(&mut is_valid) {
                self.errors.report(site, message);
            }
        }
        let factor = Constant::product(constants);
        match linear {
            _ if !is_valid => Expr::INVALID,
            Some((_, expr)) => expr.scaled(factor),
            None => Expr::Constant(factor),
        }
    }

    fn power(&mut self, parts: &[ast::Expr; 2], site: Site) -> Expr {
        let mut variable_parts = Vec::new();
        for part in parts {
            if self.expr(part).as_constant().is_none() {
                variable_parts.push(part);
            }
        }
        if variable_parts.is_empty() {
            let message = "a model has no powers; compute this in Rust, as in `{10_i64.pow(3)}`";
            return self.invalid(site, message.to_owned());
        }
        let advice = self.rust_value_advice(&variable_parts);
        self.invalid(site, format!("a power of a decision variable is not linear{advice}"))
    }

    /// Without `var`, the usual cause of an unwanted variable is a Rust value that lacks its braces.
    pub(super) fn rust_value_advice(&self, suspects: &[&ast::Expr]) -> String {
        let mut names: Vec<&Ident> = Vec::new();
        for name in suspects.iter().filter_map(|suspect| self.first_variable(suspect)) {
            if !self.has_var && !names.contains(&name) {
                names.push(name);
            }
        }
        let advice = |name| format!("; if `{name}` is a Rust value, write `{{{name}}}`");
        names.into_iter().rev().map(advice).collect()
    }

    fn first_variable<'a>(&self, expr: &'a ast::Expr) -> Option<&'a Ident> {
        match &expr.kind {
            ExprKind::Name(name) => {
                matches!(self.names.find(name), Some((_, Meaning::Variable { .. }))).then_some(name)
            }
            ExprKind::Negated(inner) | ExprKind::Over(_, inner) => self.first_variable(inner),
            ExprKind::Sum(terms) => terms.iter().find_map(|term| self.first_variable(term)),
            ExprKind::Product(factors) => factors.iter().find_map(|(_, e)| self.first_variable(e)),
            _ => None,
        }
    }

    fn invalid(&mut self, site: impl Into<Site>, message: String) -> Expr {
        self.errors.report(site, message);
        Expr::INVALID
    }
}

fn rust_value(tokens: &[TokenTree]) -> Expr {
    Expr::Constant(Constant::Rust(tokens.iter().cloned().collect(), Site::of(tokens)))
}

fn is_numeric_method_call(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(_), TokenTree::Punct(_), TokenTree::Ident(method), TokenTree::Group(_)]
        if NUMERIC_METHODS.iter().any(|name| method == name))
}
