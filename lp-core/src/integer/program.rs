//! An integer program in exact numbers: a model without its names, always minimised, that may be rewritten.

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use super::task::Halt;
use crate::control::Monitor;
use crate::exact::{self, view};
use crate::model::{Domain, Expr, Model, Row, Sense};
use crate::number::{Fractions, Rational, Sorting, common_denominator};
use crate::proof::{Basis, Verdict};

/// Nonzero coefficients in ascending order of their indices.
pub(super) type Sparse = Vec<(usize, Rational)>;

/// The limits of a variable or a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Range {
    pub lower: Option<Rational>,
    pub upper: Option<Rational>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    pub range: Range,
    pub is_integer: bool,
    /// Whole at some optimum once the others are, so that it is the last to be branched on.
    pub is_implied_integer: bool,
    pub cost: Rational,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub terms: Sparse,
    pub range: Range,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub columns: Vec<Column>,
    pub rows: Vec<Line>,
    pub constant: Rational,
}

/// Exact values for a program's variables.
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub values: Vec<Rational>,
    pub objective: Rational,
}

impl Range {
    pub fn only(value: Rational) -> Self {
        Self { lower: Some(value.clone()), upper: Some(value) }
    }

    pub fn fixed_value(&self) -> Option<&Rational> {
        self.lower.as_ref().filter(|_| self.lower == self.upper)
    }

    pub fn is_empty(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower > upper)
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.lower.as_ref().is_none_or(|lower| lower <= value) && self.upper.as_ref().is_none_or(|upper| value <= upper)
    }

    pub fn is_finite(&self) -> bool {
        self.lower.is_some() && self.upper.is_some()
    }

    pub fn is_free(&self) -> bool {
        self.lower.is_none() && self.upper.is_none()
    }

    pub fn end(&self, upper: bool) -> Option<&Rational> {
        if upper { self.upper.as_ref() } else { self.lower.as_ref() }
    }

    pub fn end_mut(&mut self, upper: bool) -> &mut Option<Rational> {
        if upper { &mut self.upper } else { &mut self.lower }
    }

    pub fn shift(&mut self, amount: &Rational) {
        self.lower.iter_mut().chain(&mut self.upper).for_each(|end| *end += amount);
    }

    /// The factor must not be zero.
    pub fn times(&self, factor: &Rational) -> Self {
        let end = |upper: bool| self.end(upper == factor.is_positive()).map(|end| end * factor);
        Self { lower: end(false), upper: end(true) }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            lower: self.lower.iter().chain(&other.lower).max().cloned(),
            upper: self.upper.iter().chain(&other.upper).min().cloned(),
        }
    }

    /// The narrowest range with the same whole numbers.
    pub fn rounded(&self) -> Self {
        Self { lower: self.lower.as_ref().map(Rational::ceil), upper: self.upper.as_ref().map(Rational::floor) }
    }

    fn of((lower, upper): (Option<&Rational>, Option<&Rational>)) -> Self {
        Self { lower: lower.cloned(), upper: upper.cloned() }
    }
}

impl Column {
    pub fn is_binary(&self) -> bool {
        self.is_integer && self.range == Range { lower: Some(Rational::ZERO), upper: Some(Rational::ONE) }
    }
}

impl Line {
    pub fn holds_at(&self, values: &[Rational]) -> bool {
        self.range.contains(&evaluate(&self.terms, values))
    }
}

impl Program {
    /// A maximised objective is negated.
    pub fn from_model(model: &Model) -> Self {
        let column = |domain: &Domain| Column {
            range: Range::of((domain.lower(), domain.upper())),
            is_integer: domain.is_integer(),
            ..Column::default()
        };
        let mut columns: Vec<_> = model.domains().map(column).collect();
        view::minimised_costs(model).into_iter().for_each(|(index, cost)| columns[index].cost = cost);
        let line = |row: &Row| {
            let mut terms: Sparse = row.terms.iter().map(|(index, value)| (index, value.clone())).collect();
            terms.order_by_key(|term| term.0);
            Line { terms, range: Range::of((row.lower(), row.upper())) }
        };
        let constant = oriented(model.sense(), model.objective_constant().clone());
        Self { columns, rows: model.rows().iter().map(line).collect(), constant }
    }

    /// The continuous relaxation, without the objective's constant.
    pub fn relaxation(&self) -> Model {
        let mut model = Model::new();
        let variables: Vec<_> = (self.columns.iter().map(|column| column.range.clone()))
            .map(|range| model.add_variable("", Domain::from_parts(range.lower, range.upper, false)))
            .collect();
        let with_handles = |terms: &Sparse| terms.iter().map(|term| (variables[term.0], term.1.clone())).collect();
        for Line { terms, range } in &self.rows {
            model.add_constraint("", Row::from_parts(with_handles(terms), range.lower.clone(), range.upper.clone()));
        }
        let mut objective = Expr::from(0);
        objective.terms.0 = with_handles(&self.costs());
        model.minimize(objective);
        model
    }

    /// The relaxation's exact optimum and its basis, if it has a point.
    pub fn solve_relaxation(
        &self,
        start: Option<&Basis>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<(Point, Basis)>, Halt> {
        let model = self.relaxation();
        let start = start.and_then(|basis| basis.carried_to(&model));
        Ok(match exact::solve(&model, start.as_ref(), monitor)?.into_verdict() {
            Verdict::Optimal { point, basis, .. } => Some((self.point(&point), basis)),
            Verdict::Infeasible { .. } => None,
            Verdict::Unbounded { .. } => return Err(Halt::Unbounded),
        })
    }

    pub fn point(&self, values: &Fractions) -> Point {
        let sum = values.dot(self.columns.iter().map(|column| &column.cost).enumerate());
        Point { values: values.to_rationals(), objective: sum.to_rational() + &self.constant }
    }

    pub fn point_at(&self, values: Vec<Rational>) -> Point {
        Point { objective: evaluate(&self.costs(), &values) + &self.constant, values }
    }

    pub fn costs(&self) -> Sparse {
        let costs = self.columns.iter().map(|column| column.cost.clone()).enumerate();
        costs.filter(|(_, cost)| !cost.is_zero()).collect()
    }

    pub fn integers(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|&index| self.columns[index].is_integer)
    }

    /// Whether every integer variable has both bounds.
    pub fn has_finite_integers(&self) -> bool {
        self.integers().all(|index| self.columns[index].range.is_finite())
    }

    /// The integer variable that is farthest from a whole number, if any is not one.
    pub fn most_fractional(&self, values: &[Rational]) -> Option<usize> {
        let distance =
            |&index: &usize| (&values[index] - values[index].floor()).min(values[index].ceil() - &values[index]);
        self.integers().filter(|&index| !values[index].is_integer()).max_by_key(distance)
    }

    /// The best point at which the integer variables have these whole values, if there is any.
    pub fn completed(&self, values: Vec<Rational>, monitor: &mut Monitor<'_>) -> Result<Option<Point>, Halt> {
        if !self.integers().all(|index| self.columns[index].range.contains(&values[index])) {
            return Ok(None);
        }
        if self.columns.iter().all(|column| column.is_integer) {
            let is_feasible = self.rows.iter().all(|row| row.holds_at(&values));
            return Ok(is_feasible.then(|| self.point_at(values)));
        }
        let mut fixed = self.clone();
        self.integers().for_each(|index| fixed.columns[index].range = Range::only(values[index].clone()));
        Ok(fixed.solve_relaxation(None, monitor)?.map(|(point, _)| point))
    }

    /// Whether the bounds alone keep the objective from falling without end.
    pub fn is_bounded_by_signs(&self) -> bool {
        self.columns.iter().all(|column| column.cost.is_zero() || column.range.end(column.cost.is_negative()).is_some())
    }

    /// The same rows and bounds with the objective 0.
    pub fn without_objective(&self) -> Self {
        let columns = self.columns.iter().map(|column| Column { cost: Rational::ZERO, ..column.clone() }).collect();
        Self { columns, rows: self.rows.clone(), constant: Rational::ZERO }
    }

    /// The number of which a sum of terms is always a multiple, if there are terms and all are on integer variables.
    pub fn step_of(&self, terms: &Sparse) -> Option<Rational> {
        let is_integer = terms.iter().all(|term| self.columns[term.0].is_integer);
        is_integer.then(|| common_divisor(terms.iter().map(|term| &term.1)))?
    }
}

/// The greatest number of which all these are multiples; `None` if all are zero.
pub(super) fn common_divisor<'a>(values: impl IntoIterator<Item = &'a Rational> + Clone) -> Option<Rational> {
    let mut divisor = UBig::ZERO;
    for value in values.clone().into_iter().filter(|value| !value.is_zero()) {
        if !divisor.is_one() {
            divisor = (&divisor).gcd(&*value.numerator());
        }
    }
    (!divisor.is_zero()).then(|| Rational::from_parts(divisor.as_ibig(), &common_denominator(values)))
}

/// An objective as written becomes the one to minimise, and the other way round.
pub(super) fn oriented(sense: Sense, objective: Rational) -> Rational {
    if sense == Sense::Maximize { -objective } else { objective }
}

pub(super) fn coefficient(terms: &Sparse, index: usize) -> Option<&Rational> {
    Some(&terms[terms.binary_search_by_key(&index, |term| term.0).ok()?].1)
}

pub(super) fn evaluate(terms: &Sparse, values: &[Rational]) -> Rational {
    terms.iter().filter(|term| !values[term.0].is_zero()).map(|(index, value)| value * &values[*index]).sum()
}

/// `target += factor * source`.
pub(super) fn add_multiple(target: &mut Sparse, factor: &Rational, source: &Sparse) {
    let mut old = std::mem::replace(target, Vec::with_capacity(target.len() + source.len())).into_iter().peekable();
    for (index, value) in source {
        target.extend(std::iter::from_fn(|| old.next_if(|term| term.0 < *index)));
        let sum = old.next_if(|term| term.0 == *index).map_or(Rational::ZERO, |term| term.1) + factor * value;
        target.extend((!sum.is_zero()).then_some((*index, sum)));
    }
    target.extend(old);
}
