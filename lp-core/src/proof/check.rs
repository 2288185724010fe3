//! The proof checker. It reads the model as written, uses exact arithmetic only, and shares no code with the solvers.
//!
//! Slices are in the order of [`Model::variables`] and [`Model::constraints`].
//!
//! ```
//! # use lp_core::{Matrices, Rational, check};
//! let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
//! let duals = [Rational::new(5, 6), 0.into()];
//! assert!(check::optimal(&model, &[0.into(), 5.into()], &duals).is_ok());
//! assert!(check::optimal(&model, &[0.into(), 4.into()], &duals).is_err());
//! ```

use std::borrow::Cow;
use std::cell::LazyCell;
use std::cmp::Ordering;

pub use super::vipr::{CertificateError, Certified, certificate};
use crate::model::{Model, Sense, printable};
use crate::number::{Enclosure, FixedPoint, Fraction, FractionSum, Fractions, Rational};

/// Why a claimed proof does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(Box<str>);

impl std::fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Rejection {}

impl Rejection {
    pub(crate) fn new(reason: &str) -> Self {
        Self(reason.into())
    }
}

/// Checks that `values` meets every row, bound and integrality condition.
pub fn feasible(model: &Model, values: &[Rational]) -> Result<(), Rejection> {
    if model.is_plain() {
        return feasible_point(model, &Fractions::from_rationals(values));
    }
    model.validate().map_err(|fault| Rejection(fault.to_string().into()))?;
    if values.len() != model.variable_count() {
        return Err(Rejection(format!("expected {} values, found {}", model.variable_count(), values.len()).into()));
    }
    super::constructs::first_breach(model, values).map_or(Ok(()), |breach| Err(Rejection(breach.into())))
}

/// Checks that `values` is feasible and that `duals` proves that no point is better.
///
/// A row with a nonzero dual, and a variable with a nonzero reduced cost, must lie at the limit that holds the objective back.
/// No duals prove an integer optimum: check [`Solution::with_integers_fixed`](crate::Solution::with_integers_fixed) instead.
pub fn optimal(model: &Model, values: &[Rational], duals: &[Rational]) -> Result<(), Rejection> {
    optimal_pair(model, &Fractions::from_rationals(values), &Fractions::from_rationals(duals))
}

/// Checks that `multipliers` proves that no point is feasible (Farkas).
///
/// A positive multiplier takes a row's lower side and a negative one its upper side. The rows then add up to
/// `g . x >= b`, and `g . x` must stay below `b` everywhere within the variables' bounds.
/// Bounds or sides that cross are a proof by themselves.
pub fn infeasible(model: &Model, multipliers: &[Rational]) -> Result<(), Rejection> {
    contradiction(model, &Fractions::from_rationals(multipliers), &mut || true)
}

/// Checks that `point` is feasible, and that going along `ray` keeps every row and bound and improves the objective.
pub fn unbounded(model: &Model, point: &[Rational], ray: &[Rational]) -> Result<(), Rejection> {
    improving_ray(model, &Fractions::from_rationals(point), &Fractions::from_rationals(ray), &mut || true)
}

/// Which limits a variable or a row touches.
struct Contact {
    lower: bool,
    upper: bool,
}

/// Asked at each row, since long fractions make a check slow. A check that is told to stop rejects its claim.
pub(crate) type MayGoOn<'a> = &'a mut dyn FnMut() -> bool;

pub(crate) fn feasible_point(model: &Model, point: &Fractions) -> Result<(), Rejection> {
    contacts(model, point, &mut || true).map(drop)
}

/// The contacts of the variables, then of the rows, if the point is feasible.
fn contacts(model: &Model, point: &Fractions, may_go_on: MayGoOn<'_>) -> Result<Vec<Contact>, Rejection> {
    expect_length(model, point, model.variable_count(), "values")?;
    let mut contacts = Vec::with_capacity(model.variable_count() + model.row_count());
    let rough = LazyCell::new(|| FixedPoint::of(point));
    for (index, (lower, upper)) in limits(model).enumerate() {
        ask(may_go_on)?;
        let inequality = index.checked_sub(point.len()).filter(|_| lower != upper).map(|row| &model.rows()[row]);
        let bounds = inequality.and_then(|row| rough.as_ref().map(|rough| (rough, rough.dot(row.terms.iter()))));
        let value = LazyCell::new(|| level(model, point, index));
        let compare =
            |limit| bounds.and_then(|(rough, sum)| rough.compare(sum, limit)).unwrap_or_else(|| value.compare(limit));
        let above = lower.map(compare);
        let below = if lower == upper { above } else { upper.map(compare) };
        if above == Some(Ordering::Less) || below == Some(Ordering::Greater) {
            return Err(reject(model, index, "is outside its limits"));
        }
        contacts.push(Contact { lower: above == Some(Ordering::Equal), upper: below == Some(Ordering::Equal) });
    }
    for (index, (domain, value)) in model.domains().zip(point.iter()).enumerate() {
        if domain.is_integer() && !value.is_integer() {
            return Err(reject(model, index, "is not a whole number"));
        }
    }
    Ok(contacts)
}

pub(crate) fn optimal_pair(model: &Model, point: &Fractions, duals: &Fractions) -> Result<(), Rejection> {
    optimal_pair_while(model, point, duals, &mut || true)
}

pub(super) fn optimal_pair_while(
    model: &Model,
    point: &Fractions,
    duals: &Fractions,
    may_go_on: MayGoOn<'_>,
) -> Result<(), Rejection> {
    let contacts = contacts(model, point, may_go_on)?;
    expect_length(model, duals, model.row_count(), "duals")?;
    let rates = signs_of_reduced_costs(model, duals).chain(duals.iter().map(Fraction::sign));
    for (index, (rate, contact)) in rates.zip(contacts).enumerate() {
        ask(may_go_on)?;
        let held_back = match if model.sense() == Sense::Minimize { rate } else { rate.reverse() } {
            Ordering::Greater => contact.lower,
            Ordering::Less => contact.upper,
            Ordering::Equal => true,
        };
        if !held_back {
            return Err(reject(model, index, "could move and improve the objective, by the duals given"));
        }
    }
    Ok(())
}

pub(super) fn contradiction(model: &Model, multipliers: &Fractions, may_go_on: MayGoOn<'_>) -> Result<(), Rejection> {
    expect_length(model, multipliers, model.row_count(), "multipliers")?;
    if limits(model).any(|limits| matches!(limits, (Some(lower), Some(upper)) if lower > upper)) {
        return Ok(());
    }
    // `y . (A x) - (y A) . x` is zero for every x, yet positive if each part keeps to its limits.
    let of_variables =
        combination(model, multipliers, |_| true).into_iter().map(|sum| ask(may_go_on).map(|()| -sum.total()));
    let of_variables = of_variables.collect::<Result<Vec<_>, _>>()?;
    let mut least = FractionSum::default();
    for (index, (weight, (lower, upper))) in
        of_variables.iter().chain(multipliers.iter()).zip(limits(model)).enumerate()
    {
        let limit = match weight.sign() {
            Ordering::Equal => continue,
            Ordering::Greater => lower,
            Ordering::Less => upper,
        };
        least.add(limit.ok_or_else(|| reject(model, index, "lacks the limit that the multipliers need"))?, weight);
    }
    if least.total().sign().is_gt() { Ok(()) } else { Err(Rejection("the combined row can be met".into())) }
}

pub(super) fn improving_ray(
    model: &Model,
    point: &Fractions,
    ray: &Fractions,
    may_go_on: MayGoOn<'_>,
) -> Result<(), Rejection> {
    contacts(model, point, may_go_on)?;
    expect_length(model, ray, model.variable_count(), "ray entries")?;
    for (index, (lower, upper)) in limits(model).enumerate() {
        ask(may_go_on)?;
        let change = level(model, ray, index);
        if (change.sign().is_lt() && lower.is_some()) || (change.sign().is_gt() && upper.is_some()) {
            return Err(reject(model, index, "meets a limit along the ray"));
        }
    }
    let better = if model.sense() == Sense::Minimize { Ordering::Less } else { Ordering::Greater };
    if ray.dot(model.costs().iter()).sign() == better {
        Ok(())
    } else {
        Err(Rejection("the ray does not improve the objective".into()))
    }
}

/// The signs of `c - y A`. Only those that the leading bits leave in doubt are computed in full.
fn signs_of_reduced_costs<'a>(model: &'a Model, duals: &'a Fractions) -> impl Iterator<Item = Ordering> {
    let mut signs = vec![None; model.variable_count()];
    if let Some(rough) = FixedPoint::of(duals) {
        let mut sums = vec![Enclosure::ZERO; signs.len()];
        for (at, row) in model.rows().iter().enumerate().filter(|(at, _)| !duals[*at].is_zero()) {
            row.terms.iter().for_each(|(index, coefficient)| rough.add_to(&mut sums[index], coefficient, at));
        }
        let sign = |(sum, cost)| rough.compare(sum, &cost).map(Ordering::reverse);
        signs = sums.into_iter().zip(model.dense_costs()).map(sign).collect();
    }
    let excesses = excesses(model, duals, |index| signs[index].is_none());
    signs.into_iter().zip(excesses).map(|(sign, excess)| sign.unwrap_or_else(|| excess.total().sign().reverse()))
}

/// `c - y A`.
pub(super) fn reduced_costs<'a>(model: &'a Model, duals: &'a Fractions) -> impl Iterator<Item = Fraction> {
    excesses(model, duals, |_| true).into_iter().map(|excess| -excess.total())
}

/// `y A - c`, where it is wanted.
fn excesses<'a>(model: &'a Model, duals: &'a Fractions, is_wanted: impl Fn(usize) -> bool) -> Vec<FractionSum<'a>> {
    let mut sums = combination(model, duals, is_wanted);
    model.costs().iter().for_each(|(index, cost)| sums[index].add(cost, Fraction::minus_one()));
    sums
}

/// `y A`, where it is wanted.
fn combination<'a>(
    model: &'a Model,
    weights: &'a Fractions,
    is_wanted: impl Fn(usize) -> bool,
) -> Vec<FractionSum<'a>> {
    let mut sums = vec![FractionSum::default(); model.variable_count()];
    for (row, weight) in model.rows().iter().zip(weights.iter()).filter(|(_, weight)| !weight.is_zero()) {
        row.terms
            .iter()
            .filter(|term| is_wanted(term.0))
            .for_each(|(index, coefficient)| sums[index].add(coefficient, weight));
    }
    sums
}

fn ask(may_go_on: MayGoOn<'_>) -> Result<(), Rejection> {
    if may_go_on() { Ok(()) } else { Err(Rejection::new("the check was stopped")) }
}

/// A variable's value, or the activity of the row that many places past the variables.
fn level<'a>(model: &Model, point: &'a Fractions, index: usize) -> Cow<'a, Fraction> {
    match index.checked_sub(point.len()) {
        Some(row) => Cow::Owned(point.dot(model.rows()[row].terms.iter())),
        None => Cow::Borrowed(&point[index]),
    }
}

/// Each variable's bounds, then each row's sides.
fn limits(model: &Model) -> impl Iterator<Item = (Option<&Rational>, Option<&Rational>)> {
    let sides = model.rows().iter().map(|row| (row.lower(), row.upper()));
    model.domains().map(|domain| (domain.lower(), domain.upper())).chain(sides)
}

fn expect_length(model: &Model, vector: &Fractions, length: usize, what: &str) -> Result<(), Rejection> {
    model.validate().map_err(|fault| Rejection(fault.to_string().into()))?;
    if !model.is_plain() {
        return Err(Rejection(
            "duals, multipliers and rays prove nothing of a model that is not plain; check `to_plain()`".into(),
        ));
    }
    if vector.len() != length {
        return Err(Rejection(format!("expected {length} {what}, found {}", vector.len()).into()));
    }
    Ok(())
}

fn reject(model: &Model, index: usize, complaint: &str) -> Rejection {
    let name = match index.checked_sub(model.variable_count()) {
        Some(row) => model.row_name_at(row),
        None => model.variable_name_at(index),
    };
    Rejection(format!("`{}` {complaint}", printable(&name)).into())
}
