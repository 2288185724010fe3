//! A model in the terms that LP and MPS have: plain rows, indicators on them, special ordered sets, semi-continuous
//! variables, and on request Gurobi's general constraints. The rest is rewritten into these, which needs no big M.

use crate::model::{Domain, Expr, FunctionKind, Logic, Model, Row, Variable};
use crate::number::{Rational, Sorting};
use crate::rewrite::{Conditional, Rewriting};

pub(in crate::format) struct Portable {
    pub model: Model,
    /// The rows to write, in the order of the file's sections.
    pub order: Vec<usize>,
    pub is_rewritten: bool,
}

/// The row `result = function(arguments)`.
pub(in crate::format) struct General<'a> {
    pub result: usize,
    pub kind: &'a FunctionKind,
    pub variables: Vec<usize>,
    pub constant: Option<Rational>,
}

impl<'a> General<'a> {
    pub fn of(row: &'a Row, model: &Model) -> Option<Self> {
        let ([(result, coefficient)], [call]) = (&row.terms.0[..], &row.calls[..]) else { return None };
        (row.is_equality() && row.lower()?.is_zero() && call.factor == -coefficient).then_some(())?;
        let mut general =
            Self { result: result.index(), kind: &call.function.kind, variables: Vec::new(), constant: None };
        for argument in &call.function.arguments {
            match (&argument.terms.0[..], argument.finite_constant()) {
                _ if !argument.calls.is_empty() => return None,
                ([(variable, one)], zero) if *one == 1 && zero.is_zero() => general.variables.push(variable.index()),
                ([], constant) if general.constant.is_none() => general.constant = Some(constant),
                _ => return None,
            }
        }
        // Gurobi goes on beyond the points, so the bounds must keep the argument between them.
        let domain = model.domain_at(*general.variables.first()?);
        match general.kind {
            FunctionKind::Piecewise(points)
                if domain.is_semi()
                    || *domain.lower()? < points[0].0
                    || *domain.upper()? > points[points.len() - 1].0 =>
            {
                None
            }
            _ => Some(general),
        }
    }

    pub fn word(&self) -> String {
        if matches!(self.kind, FunctionKind::Piecewise(_)) {
            "PWL".to_owned()
        } else {
            self.kind.name().to_ascii_uppercase()
        }
    }

    pub fn points(&self) -> &'a [(Rational, Rational)] {
        if let FunctionKind::Piecewise(points) = self.kind { points } else { &[] }
    }
}

impl Portable {
    pub fn of(model: &Model, has_general_constraints: bool) -> Self {
        let mut portable = Self { model: model.clone(), order: (0..model.row_count()).collect(), is_rewritten: false };
        if model.is_plain() {
            return portable;
        }
        let is_held = |row: &Row| match row.logic() {
            Some(Logic::Indicator { row, .. }) => row.is_plain(),
            Some(logic) => matches!(logic, Logic::Sos { .. }),
            None => row.is_plain() || (has_general_constraints && General::of(row, model).is_some()),
        };
        let is_held_semi = |domain: &Domain| domain.is_semi() && domain.lower().is_some_and(Rational::is_positive);
        let held_rows = || model.rows().iter().enumerate().filter(|(_, row)| !row.is_plain() && is_held(row));
        let held_domains = || model.variables().zip(model.domains()).filter(|(_, domain)| is_held_semi(domain));

        let mut rest = model.clone();
        held_rows().for_each(|(index, _)| rest.replace_row(index, Row::from_parts(Vec::new(), None, None)));
        held_domains().for_each(|(variable, domain)| rest.replace_domain(variable.index(), domain.hull()));
        portable.is_rewritten = !(rest.rows().iter().all(Row::is_plain)
            && !rest.domains().any(Domain::is_semi)
            && rest.objectives().iter().all(|objective| objective.expr.calls.is_empty()));
        if portable.is_rewritten {
            let Rewriting { mut linear, conditionals, .. } = Rewriting::of(&rest);
            held_rows().for_each(|(index, row)| linear.replace_row(index, row.clone()));
            held_domains().for_each(|(variable, domain)| linear.replace_domain(variable.index(), domain.clone()));
            conditionals.into_iter().for_each(|conditional| add_indicator(&mut linear, conditional));
            let is_emptied = |&index: &usize| {
                let row = &linear.rows()[index];
                model.rows().get(index).is_some_and(|row| !is_held(row))
                    && row.lower().is_none()
                    && row.upper().is_none()
            };
            portable.order = (0..linear.row_count()).filter(|index| !is_emptied(index)).collect();
            portable.model = linear;
        }
        let rows = portable.model.rows();
        portable.order.order_by_key(|&index| {
            (!rows[index].calls.is_empty(), matches!(rows[index].logic(), Some(Logic::Sos { .. })))
        });
        portable
    }

    /// Whether a reader would get other rows than those of the model, or get them in another order.
    pub fn differs(&self) -> bool {
        self.is_rewritten || !self.order.is_sorted() || self.model.rows().iter().any(|row| !row.calls.is_empty())
    }
}

/// An indicator has one variable, so a longer condition gets a new one that must be 1 where the condition holds.
fn add_indicator(model: &mut Model, Conditional { unless, row, .. }: Conditional) {
    let row = match (&unless.terms.0[..], unless.finite_constant()) {
        ([(binary, one)], zero) if *one == 1 && zero.is_zero() => row.unless(*binary),
        ([(binary, minus_one)], one) if *minus_one == -1 && one == 1 => row.when(*binary),
        _ => {
            let switch: Variable =
                model.add_variable(format!("switch_{}", model.variable_count() + 1), Domain::binary());
            model.add_constraint("", (Expr::from(switch) + unless).at_least(1));
            row.when(switch)
        }
    };
    model.add_constraint("", row);
}
