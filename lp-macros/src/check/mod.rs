//! Syntax tree to linear model. Whatever is wrong is reported and replaced by a placeholder, so
//! that the rest is still checked, here and by the compiler.

mod expression;
mod names;
mod row;
mod undeclared;

use std::cmp::Ordering;

use proc_macro2::Ident;

use self::names::{Meaning, Names};
use crate::ast::{self, Branches, Declared, Loops, Statement, StatementKind};
use crate::errors::Errors;
use crate::linear::{Action, Constant, Domain, Expr, Family, Item, Model, Step};
use crate::source::{self, Site};

/// Each set and each filter is one more level of recursion for the compiler.
const DEEPEST_LOOP: usize = 64;

struct Checker<'e> {
    errors: &'e mut Errors,
    names: Names,
    /// Without a `var` statement, every bare name is a decision variable.
    has_var: bool,
    objective: Option<Site>,
    loop_depth: usize,
    is_too_deep: bool,
    /// The steps that run before all others.
    declarations: Vec<Step>,
}

/// The model, unless it is too deep to hand to the compiler.
pub fn model(statements: &[Statement], errors: &mut Errors) -> Option<Model> {
    let has_var = statements.iter().any(|s| matches!(s.kind, StatementKind::Var(..)));
    let names = Names::declared_by(statements, errors);
    let mut checker = Checker {
        errors,
        names,
        has_var,
        objective: None,
        loop_depth: 0,
        is_too_deep: false,
        declarations: Vec::new(),
    };
    if !has_var {
        checker.declare_bare_names(statements);
    }
    let mut rest = Vec::new();
    for statement in statements {
        checker.top_level(statement, &mut rest);
    }
    let mut steps = checker.declarations;
    steps.append(&mut rest);
    (!checker.is_too_deep).then(|| Model { steps, fields: checker.names.into_fields() })
}

impl Checker<'_> {
    fn top_level(&mut self, statement: &Statement, steps: &mut Vec<Step>) {
        let step = |action| Step { text: statement.text.clone(), action };
        match &statement.kind {
            StatementKind::Var(names, domain) => {
                for declared in names {
                    let action = self.variable(declared, domain);
                    self.declarations.extend(action.map(step));
                }
            }
            StatementKind::Let(declared, expr) => {
                let expr = self.definition(&declared.name, declared.loops.as_ref(), expr);
                let steps = if expr.as_constant().is_some() { &mut self.declarations } else { steps };
                let action = match self.names.item_declared_at(&declared.name) {
                    Some(Item::Expression(number)) => Some(Action::Let(number, expr)),
                    Some(Item::ExpressionFamily(number)) => family(number, declared).map(|it| Action::Lets(it, expr)),
                    _ => None,
                };
                steps.extend(action.map(step));
            }
            StatementKind::Objective(sense, name, expr) => {
                self.note_objective(statement.site);
                let expr = match name {
                    Some(name) => self.definition(name, None, expr),
                    None => self.expr(expr),
                };
                steps.push(step(Action::Objective(*sense, name.as_ref().map(source::name), expr)));
            }
            StatementKind::Row(Some(label), row) => {
                steps.extend(self.labelled_row(label, row).map(step));
            }
            _ => self.unlabelled(statement, steps),
        }
    }

    /// The statements that may stand under `for` and `if`.
    fn unlabelled(&mut self, statement: &Statement, steps: &mut Vec<Step>) {
        let step = |action| Step { text: statement.text.clone(), action };
        match &statement.kind {
            StatementKind::Row(label, row) => {
                if let Some(Declared { name, .. }) = label {
                    let message = format!(
                        "a row under `for` or `if` has no label; for labelled rows write a family, \
                         `{name}[i in I if condition]: ...`"
                    );
                    self.errors.report(name, message);
                }
                let loops = label.as_ref().and_then(|label| label.loops.as_ref());
                let rows = self.inside(loops, |checker| checker.unlabelled_rows(row));
                if loops.is_none() {
                    steps.extend(rows.into_iter().map(|row| step(Action::Row(None, row))));
                }
            }
            StatementKind::For(loops, body) => {
                let body = self.inside(Some(loops), |checker| checker.block(body));
                steps.push(step(Action::For(loops.clone(), body)));
            }
            StatementKind::If(branches) => {
                steps.push(step(Action::If(self.branches(branches, |checker, body| checker.block(body)))));
            }
            StatementKind::Broken(_) => {}
            StatementKind::Let(Declared { name, .. }, _) => {
                let message = format!(
                    "only rows stand under `for` and `if`; move this to the top level, \
                     as `let {name}[i in I] = ...` if it needs an index"
                );
                self.errors.report(statement.site, message);
                self.names.declare_invalid(name);
            }
            StatementKind::Var(..) | StatementKind::Objective(..) => {
                let message = "only rows stand under `for` and `if`; move this to the top level";
                self.errors.report(statement.site, message);
            }
        }
    }

    fn block(&mut self, statements: &[Statement]) -> Vec<Step> {
        let mut steps = Vec::new();
        for statement in statements {
            self.unlabelled(statement, &mut steps);
        }
        steps
    }

    fn branches<T, U>(&mut self, branches: &Branches<T>, check: impl Fn(&mut Self, &T) -> U) -> Branches<U> {
        let checked = branches.iter().map(|(condition, body)| {
            let binds = condition.iter().flat_map(|condition| &condition.binds);
            (condition.clone(), self.with_indices(binds, |checker| check(checker, body)))
        });
        checked.collect()
    }

    fn note_objective(&mut self, site: Site) {
        let Some(first) = self.objective else {
            self.objective = Some(site);
            return;
        };
        let message = "a second objective; a model has at most one, so remove one or combine them";
        self.errors.report_pair(site, message, first, "the first objective is here");
    }

    /// The value of a `let` or a named objective, after which the name may be used.
    fn definition(&mut self, name: &Ident, loops: Option<&Loops>, expr: &ast::Expr) -> Expr {
        self.names.begin_definition(name);
        let expr = self.inside(loops, |checker| checker.expr(expr));
        self.names.end_definition(name, loops, &expr);
        expr
    }

    fn variable(&mut self, declared: &Declared, domain: &ast::Domain) -> Option<Action> {
        let domain = self.inside(declared.loops.as_ref(), |checker| checker.domain(domain));
        match self.names.item_declared_at(&declared.name)? {
            Item::VariableFamily(number) => Some(Action::Variables(family(number, declared)?, domain)),
            _ => Some(Action::Variable(source::name(&declared.name), domain)),
        }
    }

    fn domain(&mut self, domain: &ast::Domain) -> Domain {
        let range = domain.range.as_ref().map(|range| {
            let lower = range.lower.as_ref().map(|end| self.bound(end));
            let upper = range.upper.as_ref().map(|end| self.bound(end));
            if let (Some(lower), Some(upper)) = (&lower, &upper)
                && lower.compare(upper) == Some(Ordering::Greater)
            {
                self.errors.report(range.site, "this range is empty; write the lower bound first");
            }
            (lower, upper)
        });
        Domain { kind: domain.kind, range }
    }

    fn bound(&mut self, end: &ast::Expr) -> Constant {
        if let Expr::Constant(constant) = self.expr(end) {
            return constant;
        }
        let message = "a bound cannot hold a decision variable; write a row, as in `x <= y;`";
        self.errors.report(end.site, message);
        Constant::Invalid
    }

    fn inside<T>(&mut self, loops: Option<&Loops>, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.loop_depth;
        self.loop_depth += loops.map_or(0, |loops| loops.clauses.len());
        if let Some(loops) = loops.filter(|_| outer <= DEEPEST_LOOP && self.loop_depth > DEEPEST_LOOP) {
            let message = format!("loops and filters nest more than {DEEPEST_LOOP} deep here");
            self.errors.report(loops.site, message);
            self.is_too_deep = true;
        }
        let checked = self.with_indices(loops.into_iter().flat_map(Loops::binds), check);
        self.loop_depth = outer;
        checked
    }

    fn with_indices<'i, T>(
        &mut self,
        indices: impl Iterator<Item = &'i Ident>,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.names.indices.len();
        for index in indices {
            if let Some((other, meaning)) = self.names.find(index)
                && !matches!(meaning, Meaning::Index | Meaning::Undefined | Meaning::BeingDefined)
            {
                let message = format!("the name `{index}` is used twice; give this index another");
                self.errors.report_pair(index.into(), message, other, "its other use is here");
            }
            self.names.indices.push(index.clone());
        }
        let checked = check(self);
        self.names.indices.truncate(outer);
        checked
    }
}

fn family(number: usize, declared: &Declared) -> Option<Family> {
    Some(Family { number, name: source::name(&declared.name), loops: declared.loops.clone()? })
}
