//! A problem seen from near its optimum: how far each limit is from a point, and the reduced costs for some duals.
//!
//! Moving the origin and changing the costs by multiples of the rows leaves the same problem. The numbers that decide
//! about a basis are then small, and floating point holds many more of their digits.

use super::view::{improves_by_sign, limits, minimised_costs};
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{DoubleDouble, Fraction, FractionSum, Fractions, Rational, Rounded};
use crate::proof::{Basis, Limit};

/// An entry for each variable and then for each row. Values and costs are each in a unit of their own.
pub(super) struct Residuals {
    /// The lower and the upper limit, less the value.
    pub gaps: Vec<[Option<DoubleDouble>; 2]>,
    pub costs: Vec<DoubleDouble>,
}

impl Residuals {
    /// The model as it is written.
    pub fn at_origin(model: &Model) -> Self {
        let width = model.variable_count() + model.row_count();
        let gaps = |index| <[_; 2]>::from(limits(model, index)).map(|limit| limit.map(DoubleDouble::from));
        let mut costs = vec![DoubleDouble::default(); width];
        minimised_costs(model).iter().for_each(|(index, cost)| costs[*index] = cost.into());
        Self { gaps: (0..width).map(gaps).collect(), costs }
    }

    /// At the exact solution of a basis, in units of about the largest violation of each side that has one.
    ///
    /// The exponents of the units come in as those to keep for a side without a violation, and go out as those used.
    pub fn at_basic_solution(
        model: &Model,
        basis: &Basis,
        (point, multipliers): (&Fractions, &Fractions),
        [value_exponent, cost_exponent]: &mut [i64; 2],
        monitor: &mut Monitor<'_>,
    ) -> Result<Self, Limit> {
        let mut gaps = Vec::with_capacity(basis.statuses.len());
        let activities = model.rows().iter().map(|row| point.dot(row.terms.iter()));
        for (index, level) in point.iter().cloned().chain(activities).enumerate() {
            monitor.poll()?;
            gaps.push(<[_; 2]>::from(limits(model, index)).map(|limit| Some(gap(limit?, &level))));
        }
        let violations = gaps.iter().flat_map(|[lower, upper]| {
            lower.filter(|gap| gap.signum() > 0.0).into_iter().chain(upper.filter(|gap| gap.signum() < 0.0))
        });
        *value_exponent = violations.map(|gap| gap.exponent).max().unwrap_or(*value_exponent);

        let (minimised, mut sums) = (minimised_costs(model), vec![FractionSum::default(); model.variable_count()]);
        minimised.iter().for_each(|(index, cost)| sums[*index].add(cost, Fraction::minus_one()));
        for (row, multiplier) in model.rows().iter().zip(multipliers.iter()) {
            row.terms.iter().for_each(|(index, value)| sums[index].add(value, multiplier));
        }
        let exact = sums.into_iter().map(|sum| -sum.total()).chain(multipliers.iter().cloned());
        let costs = exact.map(|cost| monitor.poll().map(|()| Rounded::from(&cost))).collect::<Result<Vec<_>, _>>()?;
        let improving = costs.iter().enumerate().filter(|(index, cost)| {
            improves_by_sign(model, *index, basis.statuses[*index], cost.signum().total_cmp(&0.0))
        });
        *cost_exponent = improving.map(|(_, cost)| cost.exponent).max().unwrap_or(*cost_exponent);
        Ok(Self {
            gaps: gaps.iter().map(|pair| pair.map(|gap| Some(gap?.in_units(*value_exponent)))).collect(),
            costs: costs.iter().map(|cost| cost.in_units(*cost_exponent)).collect(),
        })
    }

    /// Moves the point by a step of the variables, and the duals by a step of the rows.
    pub fn advance(&mut self, model: &Model, step: &[f64], dual_step: &[f64]) {
        let (count, Self { gaps, costs }) = (model.variable_count(), self);
        let mut shorten = |index: usize, change: DoubleDouble| {
            gaps[index].iter_mut().flatten().for_each(|gap| *gap = *gap - change);
        };
        step.iter().enumerate().for_each(|(index, &change)| shorten(index, change.into()));
        for (index, (row, &dual)) in (count..).zip(model.rows().iter().zip(dual_step)) {
            let mut change = DoubleDouble::default();
            for (variable, value) in row.terms.iter().filter(|term| dual != 0.0 || step[term.0] != 0.0) {
                let value = DoubleDouble::from(value);
                costs[variable] = costs[variable] - value * dual;
                if step[variable] != 0.0 {
                    change = change + value * step[variable];
                }
            }
            shorten(index, change);
            costs[index] = costs[index] + dual.into();
        }
    }
}

fn gap(limit: &Rational, level: &Fraction) -> Rounded {
    let (mut excess, one) = (FractionSum::default(), Rational::ONE);
    excess.add(&one, level);
    excess.add(limit, Fraction::minus_one());
    Rounded::from(&-excess.total())
}
