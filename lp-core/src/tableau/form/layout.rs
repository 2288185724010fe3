//! The standard form `minimise c . x` with `A x = b` and `x >= 0`, as a plan over the model: no names and no matrix.

use super::{ColumnKind, Course, Source, natural_order};
use crate::model::{Domain, Model, Row, Sense};
use crate::number::{Rational, Sorting};

/// Which rows are multiplied by -1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Orientation {
    /// Those with a negative right side, so that a primal method can start.
    NonNegativeSides,
    /// The `>=` rows, so that the slacks form a basis for the dual method.
    SlackBasis,
}

/// How one equation is made from its source.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub source: Source,
    /// The number in the names of its slack and artificial variable. Rows that only repeat a sign count too.
    pub number: usize,
    pub negated: bool,
    pub side: Rational,
    pub slack: Option<usize>,
    /// The column that is 1 here and 0 in the other equations. These columns are the first basis.
    pub unit: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The parts of the variables, then the slacks and surpluses, then the artificials; each with its cost.
    pub columns: Vec<(ColumnKind, Rational)>,
    pub equations: Vec<Equation>,
    pub constant: Rational,
    pub first_artificial: usize,
    /// Each variable's first column.
    pub column_of: Vec<usize>,
    pub course: Course,
    /// The variables' columns in the order in which they are shown and win ties; empty if that is their own.
    order: Vec<usize>,
    /// The place of each of those columns in `order`.
    ranks: Vec<usize>,
}

/// The size of a model's tableau, roughly and from above.
pub(crate) fn cells(model: &Model) -> usize {
    let rows = equation_count(model);
    (rows + 1).saturating_mul(model.variable_count() + free_count(model) + 2 * rows + 1)
}

fn equation_count(model: &Model) -> usize {
    model.row_count()
        + model.rows().iter().filter(|row| is_two_sided(row)).count()
        + model.domains().filter(|domain| is_boxed(domain)).count()
}

fn free_count(model: &Model) -> usize {
    model.domains().filter(|domain| origin(domain).is_none()).count()
}

fn is_two_sided(row: &Row) -> bool {
    row.lower().is_some() && row.upper().is_some() && !row.is_equality()
}

/// Whether a row such as `x >= 0` only repeats the sign that its variable has anyway.
pub(crate) fn is_sign_row(model: &Model, row: &Row) -> bool {
    let Some((variable, coefficient)) = row.terms.iter().next().filter(|_| row.terms.len() == 1) else { return false };
    let (domain, (Some(side), None) | (None, Some(side))) = (model.domain_at(variable), (row.lower(), row.upper()))
    else {
        return false;
    };
    let bound = if row.lower().is_some() == coefficient.is_positive() { domain.lower() } else { domain.upper() };
    side.is_zero() && bound.is_some_and(Rational::is_zero)
}

fn is_boxed(domain: &Domain) -> bool {
    domain.lower().is_some() && domain.upper().is_some()
}

/// The bound from which a variable is measured.
pub(super) fn origin(domain: &Domain) -> Option<&Rational> {
    domain.lower().or(domain.upper())
}

/// The value of the terms while every column is 0.
fn value_at_origin<'a>(model: &Model, terms: impl Iterator<Item = (usize, &'a Rational)>) -> Rational {
    let shift = |index| origin(model.domain_at(index)).filter(|bound| !bound.is_zero());
    terms.filter_map(|(index, coefficient)| Some(coefficient * shift(index)?)).sum()
}

#[inline]
pub(crate) fn negated_if(negate: bool, value: &Rational) -> Rational {
    if negate { -value } else { value.clone() }
}

impl Layout {
    pub fn new(model: &Model, orientation: Orientation, course: Course) -> Self {
        let (rows, maximize) = (equation_count(model), model.sense() == Sense::Maximize);
        let mut layout = Self {
            columns: Vec::with_capacity(model.variable_count() + 2 * rows),
            equations: Vec::with_capacity(rows),
            constant: negated_if(
                maximize,
                &(value_at_origin(model, model.costs().iter()) + model.objective_constant()),
            ),
            first_artificial: 0,
            column_of: Vec::with_capacity(model.variable_count()),
            course,
            order: Vec::new(),
            ranks: Vec::new(),
        };
        layout.add_variables(model);
        for (variable, cost) in model.costs().iter() {
            for (column, falls) in layout.parts(variable) {
                layout.columns[column].1 = negated_if(maximize != falls, cost);
            }
        }
        layout.add_equations(model, orientation);
        layout.complete_basis(model);
        layout
    }

    /// Puts the variables in natural order, for showing and for ties. Their positions stay.
    pub fn in_natural_order(mut self, model: &Model) -> Self {
        self.order = natural_order(model).into_iter().flat_map(|index| self.parts(index)).map(|part| part.0).collect();
        self.ranks = (0..self.order.len()).collect();
        self.ranks.order_by_key(|&place| self.order[place]);
        self
    }

    /// The columns that are not artificial, in order.
    #[inline]
    pub fn real_columns(&self) -> impl Iterator<Item = usize> + Clone {
        self.order.iter().copied().chain(self.order.len()..self.first_artificial)
    }

    /// A column's place in that order.
    #[inline]
    pub fn rank(&self, column: usize) -> usize {
        self.ranks.get(column).copied().unwrap_or(column)
    }

    /// Whether a row gets no equation because it only repeats a sign.
    pub fn skips(&self, model: &Model, row: &Row) -> bool {
        !self.course.keeps_sign_rows && is_sign_row(model, row)
    }

    /// The columns of a variable, each with whether the variable falls as the column rises.
    #[inline]
    pub fn parts(&self, variable: usize) -> impl Iterator<Item = (usize, bool)> + use<> {
        let first = self.column_of[variable];
        let kind = self.columns[first].0;
        let second = matches!(kind, ColumnKind::PositivePart(_)).then_some((first + 1, true));
        std::iter::once((first, matches!(kind, ColumnKind::BelowUpper(_)))).chain(second)
    }

    /// Replaces `terms` with the left side of an equation.
    pub fn write_terms(&self, model: &Model, equation: &Equation, terms: &mut Vec<(usize, Rational)>) {
        terms.clear();
        let mut push = |variable, coefficient: &Rational| {
            for (column, falls) in self.parts(variable) {
                terms.push((column, negated_if(falls != equation.negated, coefficient)));
            }
        };
        match equation.source {
            Source::LowerBound(variable) | Source::UpperBound(variable) => push(variable.index(), &Rational::ONE),
            Source::AtMost(row) | Source::AtLeast(row) | Source::Equal(row) => {
                model.rows()[row.index()].terms.iter().for_each(|(variable, coefficient)| push(variable, coefficient));
            }
        }
        terms.extend(equation.slack.map(|slack| (slack, negated_if(slack != equation.unit, &Rational::ONE))));
        terms.extend(self.is_artificial(equation.unit).then_some((equation.unit, Rational::ONE)));
    }

    #[inline]
    pub fn is_artificial(&self, column: usize) -> bool {
        column >= self.first_artificial
    }

    fn add_column(&mut self, kind: ColumnKind) -> usize {
        self.columns.push((kind, Rational::ZERO));
        self.columns.len() - 1
    }

    fn add_variables(&mut self, model: &Model) {
        for (variable, domain) in model.variables().zip(model.domains()) {
            self.column_of.push(self.columns.len());
            match (domain.lower(), domain.upper()) {
                (Some(_), _) => self.add_column(ColumnKind::AboveLower(variable)),
                (None, Some(_)) => self.add_column(ColumnKind::BelowUpper(variable)),
                (None, None) => {
                    self.add_column(ColumnKind::PositivePart(variable));
                    self.add_column(ColumnKind::NegativePart(variable))
                }
            };
        }
    }

    /// Second sides and bounds come last, so that the model's rows keep their numbers.
    fn add_equations(&mut self, model: &Model, orientation: Orientation) {
        let rows = || model.constraints().zip(model.rows());
        let firsts = rows().filter_map(|(handle, row)| match (row.lower(), row.upper()) {
            (_, Some(side)) if row.is_equality() => Some((Source::Equal(handle), row, side)),
            (_, Some(side)) => Some((Source::AtMost(handle), row, side)),
            (side, None) => Some((Source::AtLeast(handle), row, side?)),
        });
        let seconds = rows().filter(|(_, row)| is_two_sided(row));
        let seconds = seconds.filter_map(|(handle, row)| Some((Source::AtLeast(handle), row, row.lower()?)));
        let mut number = 0;
        for (source, row, side) in firsts.chain(seconds) {
            number += 1;
            if !self.skips(model, row) {
                self.add_equation(source, number, side - value_at_origin(model, row.terms.iter()), orientation);
            }
        }
        for (variable, domain) in model.variables().zip(model.domains()) {
            if let (Some(lower), Some(upper)) = (domain.lower(), domain.upper()) {
                number += 1;
                self.add_equation(Source::UpperBound(variable), number, upper - lower, orientation);
            }
        }
    }

    fn add_equation(&mut self, source: Source, number: usize, side: Rational, orientation: Orientation) {
        let position = self.equations.len();
        let negated = match orientation {
            // A `>= 0` row is turned too: then it needs no artificial variable.
            Orientation::NonNegativeSides => side.is_negative() || (side.is_zero() && source.is_lower()),
            Orientation::SlackBasis => source.is_lower(),
        };
        let slack = match source {
            Source::Equal(_) => None,
            _ if source.is_lower() == negated => Some(self.add_column(ColumnKind::Slack(position))),
            _ => Some(self.add_column(ColumnKind::Surplus(position))),
        };
        self.equations.push(Equation { source, number, negated, side: negated_if(negated, &side), slack, unit: 0 });
    }

    /// Gives each equation its unit column: its slack, a variable that it has to itself, or else an artificial.
    fn complete_basis(&mut self, model: &Model) {
        self.first_artificial = self.columns.len();
        let mut appearances = Vec::new();
        if self.equations.iter().any(|equation| equation.slack.is_none()) {
            appearances.resize(model.variable_count(), 0_usize);
            let rows = model.rows().iter().filter(|row| !self.skips(model, row));
            rows.flat_map(|row| row.terms.iter()).for_each(|(variable, _)| appearances[variable] += 1);
        }
        for position in 0..self.equations.len() {
            let Equation { source, negated, slack, .. } = self.equations[position];
            let is_unit = |&(variable, coefficient): &(usize, &Rational)| {
                let domain = model.domain_at(variable);
                let plain = domain.lower().is_some() && domain.upper().is_none();
                plain && appearances[variable] == 1 && negated_if(negated, coefficient) == 1
            };
            let ready = match source {
                Source::Equal(row) => {
                    model.rows()[row.index()].terms.iter().filter(is_unit).map(|term| self.column_of[term.0]).max()
                }
                _ => slack.filter(|&slack| matches!(self.columns[slack].0, ColumnKind::Slack(_))),
            };
            self.equations[position].unit = ready.unwrap_or_else(|| self.add_column(ColumnKind::Artificial(position)));
        }
    }
}
