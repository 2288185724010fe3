//! Finds the decision variables of a model that has no `var` statement.

use std::collections::HashSet;

use proc_macro2::Ident;

use super::Checker;
use crate::ast::{Expr, ExprKind, Kind, Row, Statement, StatementKind};
use crate::linear::{Action, Step};
use crate::source;

#[derive(Default)]
struct BareNames<'a> {
    /// Each name at its first use.
    in_order: Vec<&'a Ident>,
    seen: HashSet<String>,
    /// The names that stand somewhere other than on a right side.
    beyond_right_sides: HashSet<String>,
    indices: Vec<&'a Ident>,
}

impl Checker<'_> {
    pub(super) fn declare_bare_names(&mut self, statements: &[Statement]) {
        let mut bare = BareNames::default();
        bare.statements(statements);
        let mut variables = Vec::new();
        for name in bare.in_order {
            if self.names.find(name).is_some() {
                continue;
            }
            if !bare.beyond_right_sides.contains(&source::name(name)) {
                let message = format!(
                    "`{name}` would be a decision variable, yet it stands only on a right side; \
                     write `{{{name}}}` for a Rust value, or declare the variables with `var`"
                );
                self.errors.report(name, message);
                self.names.declare_invalid(name);
            } else if self.names.declare_variable(name, Some(Kind::Continuous), self.errors) {
                variables.push(source::name(name));
            }
        }
        self.declarations.push(Step { text: String::new(), action: Action::Undeclared(variables) });
    }
}

impl<'a> BareNames<'a> {
    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            let outer = self.indices.len();
            match &statement.kind {
                StatementKind::Objective(_, _, expr) => self.expr(expr, false),
                StatementKind::Let(declared, expr) => {
                    self.indices.extend(declared.loops.iter().flat_map(|loops| loops.binds()));
                    self.expr(expr, false);
                }
                StatementKind::Row(label, row) => {
                    let loops = label.iter().flat_map(|label| &label.loops);
                    self.indices.extend(loops.flat_map(|loops| loops.binds()));
                    self.row(row);
                }
                StatementKind::For(loops, body) => {
                    self.indices.extend(loops.binds());
                    self.statements(body);
                }
                StatementKind::If(branches) => {
                    for (condition, body) in branches {
                        self.indices.extend(condition.iter().flat_map(|condition| &condition.binds));
                        self.statements(body);
                        self.indices.truncate(outer);
                    }
                }
                StatementKind::Broken(names) => {
                    self.beyond_right_sides.extend(names.iter().map(source::name));
                }
                StatementKind::Var(..) => {}
            }
            self.indices.truncate(outer);
        }
    }

    fn row(&mut self, row: &'a Row) {
        match row {
            Row::OneSided(left, _, right) => {
                left.iter().for_each(|left| self.expr(left, false));
                self.expr(right, true);
            }
            // A name in an outer part gets the error about two-sided rows instead.
            Row::TwoSided(parts, _) => parts.iter().for_each(|part| self.expr(part, false)),
        }
    }

    fn expr(&mut self, expr: &'a Expr, is_right_side: bool) {
        match &expr.kind {
            ExprKind::Name(name) if !self.indices.contains(&name) => {
                if self.seen.insert(source::name(name)) {
                    self.in_order.push(name);
                }
                if !is_right_side {
                    self.beyond_right_sides.insert(source::name(name));
                }
            }
            ExprKind::Negated(inner) => self.expr(inner, is_right_side),
            ExprKind::Sum(terms) => terms.iter().for_each(|term| self.expr(term, is_right_side)),
            ExprKind::Product(factors) => factors.iter().for_each(|(_, e)| self.expr(e, is_right_side)),
            ExprKind::Power(parts) => parts.iter().for_each(|part| self.expr(part, is_right_side)),
            ExprKind::Over(loops, term) => {
                let outer = self.indices.len();
                self.indices.extend(loops.binds());
                self.expr(term, is_right_side);
                self.indices.truncate(outer);
            }
            ExprKind::If(branches) => {
                let outer = self.indices.len();
                for (condition, term) in branches {
                    self.indices.extend(condition.iter().flat_map(|condition| &condition.binds));
                    self.expr(term, is_right_side);
                    self.indices.truncate(outer);
                }
            }
            _ => {}
        }
    }
}
