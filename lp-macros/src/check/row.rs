//! The shapes a row may take, and rows that contradict a variable's default sign.

use std::cmp::Ordering;

use super::names::Meaning;
use super::{Checker, family};
use crate::ast::{self, Declared, ExprKind, Kind, Relation};
use crate::fraction::Fraction;
use crate::linear::{Action, Constant, Expr, Item, Row};
use crate::source::{self, Site};

const ZERO: Constant = Constant::Small(Fraction::ZERO);

impl Checker<'_> {
    pub(super) fn labelled_row(&mut self, label: &Declared, row: &ast::Row) -> Option<Action> {
        let mut rows = self.inside(label.loops.as_ref(), |checker| checker.rows(row));
        if rows.len() > 1 {
            let message = "a label names one row, and this list makes several; drop the label";
            self.errors.report(&label.name, message);
        }
        let row = rows.pop()?;
        match self.names.item_declared_at(&label.name)? {
            Item::RowFamily(number) => Some(Action::Rows(family(number, label)?, row)),
            _ => Some(Action::Row(Some(source::name(&label.name)), row)),
        }
    }

    pub(super) fn unlabelled_rows(&mut self, row: &ast::Row) -> Vec<Row> {
        let rows = self.rows(row).into_iter().map(|row| match row {
            Row::OneSided(
                variable @ (Expr::Variable(_) | Expr::Member(_)),
                Relation::AtLeast,
                Expr::Constant(Constant::Small(Fraction::ZERO)),
            ) => Row::Sign(variable),
            row => row,
        });
        rows.collect()
    }

    fn rows(&mut self, row: &ast::Row) -> Vec<Row> {
        match row {
            ast::Row::OneSided(left, relation, right) => {
                left.iter().map(|left| self.one_sided(left, *relation, right)).collect()
            }
            ast::Row::TwoSided(parts, relation) => vec![self.two_sided(parts, *relation)],
        }
    }

    fn one_sided(&mut self, left: &ast::Expr, mut relation: Relation, right: &ast::Expr) -> Row {
        let site = left.site.to(right.site);
        let (mut left, mut right) = ((left, self.expr(left)), (right, self.expr(right)));
        // The dual is the rate for the constant side, wherever that was written.
        if left.1.as_constant().is_some() && right.1.as_constant().is_none() {
            (left, relation, right) = (right, relation.mirrored(), left);
        }
        if let Some(bound) = right.1.as_constant() {
            let lower = (relation != Relation::AtMost).then_some(bound);
            let upper = (relation != Relation::AtLeast).then_some(bound);
            self.check_default_sign(left.0, lower, upper, site);
        }
        Row::OneSided(left.1, relation, right.1)
    }

    fn two_sided(&mut self, [first, middle, last]: &[ast::Expr; 3], relation: Relation) -> Row {
        let is_split = first.site.ends_on_a_line_before(last.site);
        let (mut lower, mut upper) = (self.outer_part(first, is_split), self.outer_part(last, is_split));
        if relation == Relation::AtLeast {
            (lower, upper) = (upper, lower);
        }
        self.check_default_sign(middle, Some(&lower), Some(&upper), first.site.to(last.site));
        Row::TwoSided { lower, middle: self.expr(middle), upper }
    }

    fn outer_part(&mut self, part: &ast::Expr, is_split_over_lines: bool) -> Constant {
        if let Expr::Constant(constant) = self.expr(part) {
            return constant;
        }
        let advice = if is_split_over_lines {
            "; is a `;` missing between two rows?".to_owned()
        } else {
            format!("; write two rows instead{}", self.rust_value_advice(&[part]))
        };
        let message =
            format!("a two-sided row looks like `1 <= x + y <= 5`, with variables only in the middle{advice}");
        self.errors.report(part.site, message);
        Constant::Invalid
    }

    /// Refuses a row whose writer must believe that it sets the variable's sign.
    fn check_default_sign(
        &mut self,
        subject: &ast::Expr,
        lower: Option<&Constant>,
        upper: Option<&Constant>,
        site: Site,
    ) {
        let ExprKind::Name(name) = &subject.kind else { return };
        let Some((_, Meaning::Variable { default_sign: Some(kind), .. })) = self.names.find(name) else {
            return;
        };
        let sign = |bound: Option<&Constant>| bound.and_then(|bound| bound.compare(&ZERO));
        let is_refused = sign(lower) == Some(Ordering::Less)
            || sign(upper) == Some(Ordering::Less)
            || (sign(upper) == Some(Ordering::Equal) && lower.is_none());
        if !is_refused {
            return;
        }
        let range = match (lower.and_then(literal), upper.and_then(literal)) {
            (lower, None) => format!("{}..", lower.unwrap_or_default()),
            (lower, Some(upper)) => format!("{}..={upper}", lower.unwrap_or_default()),
        };
        let kind = if *kind == Kind::Integer { ": integer" } else { "" };
        let others = if self.has_var { "" } else { " (and the other variables with it)" };
        let message = format!(
            "`{name}` is non-negative by default, and a row never changes that; \
             declare `var {name}{kind} in {range};`{others}"
        );
        self.errors.report(site, message);
    }
}

/// A literal as the user can write it.
fn literal(constant: &Constant) -> Option<String> {
    match constant {
        Constant::Small(Fraction { numerator, denominator: 1 }) => Some(numerator.to_string()),
        Constant::Small(Fraction { numerator, denominator }) => Some(format!("{numerator}/{denominator}")),
        Constant::Long(digits) => Some(digits.clone()),
        Constant::Product(factors) if constant.compare(&ZERO).is_some() => {
            Some(format!("-{}", literal(&factors.last()?.1)?))
        }
        _ => None,
    }
}
