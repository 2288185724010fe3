//! Free variables, or equations, that are dependent but for the last digits of their coefficients.
//!
//! Floating point takes them to be dependent, and leaves one out. In truth it belongs in the basis, which is then too
//! nearly singular for the simplex. But the small combination, found exactly, can stand in for the one left out:
//! that is a change of variables, or a sum of equations, after which the same bases are well conditioned.

use super::BasisSystem;
use super::view::{borrowed, is_fixed, limits, minimised_costs};
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{Fraction, FractionSum, Fractions, Rational, Sorting};
use crate::proof::{Basis, Limit, Status};
use crate::revised::{Matrix, Problem, Simplex};

/// A combination that is at most this share of its terms has cancelled.
const CANCELLED: f64 = 1e-6;
/// Beside the largest entry of a combination, one below this share would only disturb the scaling.
const NEGLIGIBLE: f64 = 1e-14;
/// Each candidate takes a solve, so the likeliest go first, and the search ends after this many false ones.
const MOST_FAILURES: usize = 8;

/// Of the free variables and the equations that a basis leaves out, and that violate it, those that seem dependent.
pub(super) fn suspects(
    model: &Model,
    basis: &Basis,
    violating: &[usize],
    simplex: &mut Simplex,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<usize>, Limit> {
    let is_equation = |index: usize| index >= model.variable_count() && is_fixed(model, index);
    let is_basic = |index: usize| basis.statuses[index] == Status::Basic;
    let is_left_out = |&index: &usize| match index < model.variable_count() {
        true => basis.statuses[index] == Status::Free,
        false => is_basic(index) && is_equation(index),
    };
    let mut candidates: Vec<usize> = violating.iter().copied().filter(is_left_out).collect();
    if candidates.is_empty() {
        return Ok(candidates);
    }
    let can_swap =
        |other: usize| if is_basic(other) { limits(model, other) != (None, None) } else { !is_equation(other) };
    simplex.set_basis(&basis.statuses);
    let sizes = simplex.projected_pivots(can_swap, monitor)?;
    candidates.order_by(|&left, &right| sizes[left].total_cmp(&sizes[right]));
    let (mut suspects, mut failures) = (Vec::new(), 0);
    for index in candidates {
        let pivot = simplex.best_pivot(index, can_swap, monitor)?;
        monitor.poll()?;
        if pivot <= CANCELLED {
            suspects.push(index);
        } else if failures == MOST_FAILURES {
            break;
        } else {
            failures += 1;
        }
    }
    suspects.order_by_key(|&index| index);
    Ok(suspects)
}

/// The problem with a small combination in place of each of the suspects that has one; `None` if none has.
pub(super) fn conditioned(
    model: &Model,
    problem: &Problem,
    system: &mut BasisSystem<'_>,
    suspects: &[usize],
    monitor: &mut Monitor<'_>,
) -> Result<Option<Problem>, Limit> {
    let (count, mut conditioned) = (model.variable_count(), problem.clone());
    let (mut columns, mut rows) = (Vec::new(), Vec::new());
    for &index in suspects {
        if index < count
            && let Some((column, cost)) = small_column(model, problem, system.edge(index, true, monitor)?, monitor)?
        {
            conditioned.costs[index] = cost;
            columns.push((index, column));
        } else if index >= count
            && let multipliers = system.multipliers(&[(index, &Rational::ONE)], monitor)?
            && let Some((row, side)) = small_row(model, problem, multipliers, monitor)?
        {
            (conditioned.lower[index], conditioned.upper[index]) = (side, side);
            rows.push((index - count, row));
        }
    }
    // A new row would have to be written in the new variables, so one kind is replaced at a time.
    if rows.is_empty() {
        conditioned.rows = replaced(&problem.rows.transposed(count), &columns).transposed(model.row_count());
    } else {
        (conditioned.rows, conditioned.costs) = (replaced(&problem.rows, &rows), problem.costs.clone());
    }
    Ok((!rows.is_empty() || !columns.is_empty()).then_some(conditioned))
}

/// The column and the cost of moving the free variables alone along an edge, if they cancel.
fn small_column(
    model: &Model,
    problem: &Problem,
    mut edge: Fractions,
    monitor: &mut Monitor<'_>,
) -> Result<Option<(Vec<f64>, f64)>, Limit> {
    for (_, rate) in edge.iter_mut().enumerate().filter(|(index, _)| limits(model, *index) != (None, None)) {
        *rate = Fraction::ZERO;
    }
    let rates: Vec<_> = edge.iter().map(Fraction::to_f64).collect();
    let terms = problem.rows.entries().iter().map(|entry| entry.value * rates[entry.index as usize]);
    let sums = model.rows().iter().map(|row| monitor.poll().map(|()| edge.dot(row.terms.iter()).to_f64()));
    let costs = minimised_costs(model);
    let cost = edge.dot(borrowed(&costs)).to_f64();
    Ok(magnified(sums.collect::<Result<_, _>>()?, cost, largest(terms)))
}

/// The terms and the side of the sum of the equations alone under these multipliers, if they cancel.
fn small_row(
    model: &Model,
    problem: &Problem,
    multipliers: Fractions,
    monitor: &mut Monitor<'_>,
) -> Result<Option<(Vec<f64>, f64)>, Limit> {
    let count = model.variable_count();
    let (mut sums, mut side, mut size) = (vec![FractionSum::default(); count], FractionSum::default(), 0.0_f64);
    for (index, (row, multiplier)) in model.rows().iter().zip(multipliers.iter()).enumerate() {
        if let Some(limit) = row.lower().filter(|_| row.is_equality() && !multiplier.is_zero()) {
            row.terms.iter().for_each(|(variable, value)| sums[variable].add(value, multiplier));
            side.add(limit, multiplier);
            size = size.max(multiplier.to_f64().abs() * largest(problem.rows.pairs(index).map(|entry| entry.1)));
        }
    }
    let sums = sums.into_iter().map(|sum| monitor.poll().map(|()| sum.total().to_f64()));
    Ok(magnified(sums.collect::<Result<_, _>>()?, side.total().to_f64(), size))
}

/// A combination and its cost or side in units of its largest entry, if it is small beside terms of this size.
fn magnified(mut entries: Vec<f64>, other: f64, terms: f64) -> Option<(Vec<f64>, f64)> {
    let unit = largest(entries.iter().copied());
    entries.iter_mut().for_each(|entry| *entry = if entry.abs() > NEGLIGIBLE * unit { *entry / unit } else { 0.0 });
    let is_in_range = unit.is_normal() && terms.is_finite() && (other / unit).abs() < 1.0 / NEGLIGIBLE;
    (is_in_range && unit <= CANCELLED * terms).then_some((entries, other / unit))
}

/// The matrix with dense lines in place of some, which are in ascending order.
fn replaced(matrix: &Matrix, lines: &[(usize, Vec<f64>)]) -> Matrix {
    let mut result = Matrix::with_capacity(matrix.lines(), matrix.nonzeros());
    for line in 0..matrix.lines() {
        match lines.binary_search_by_key(&line, |new| new.0) {
            Ok(at) => result.push_line(lines[at].1.iter().copied().enumerate().filter(|entry| entry.1 != 0.0)),
            Err(_) => result.push_line(matrix.pairs(line)),
        }
    }
    result
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |largest, value| value.abs().max(largest))
}

#[test]
fn a_dependent_column_is_found_behind_many_others() {
    let others: Vec<_> = (0..3 * MOST_FAILURES).map(|number| format!("x{number}")).collect();
    let rows: String = others.iter().map(|name| format!("{name} + 3 u + w <= 9; ")).collect();
    let text = format!("min u; {rows} u + 0.333333333333 w = 1; 3 u + w <= 5; u, w, {} free", others.join(", "));
    let model: Model = text.parse().unwrap();
    let at = |name: &str| (0..model.variable_count()).find(|&index| model.variable_name_at(index) == name).unwrap();
    let mut statuses = vec![Status::Free; model.variable_count()];
    statuses[at("u")] = Status::Basic;
    statuses.extend(model.rows().iter().map(|row| if row.is_equality() { Status::AtLower } else { Status::Basic }));
    let violating: Vec<_> = others.iter().map(|name| at(name)).chain([at("w")]).collect();
    let (basis, options) = (Basis { variables: model.variable_count(), statuses }, crate::control::Options::new());
    let simplex = &mut Simplex::new(&Problem::from_model(&model));
    assert_eq!(suspects(&model, &basis, &violating, simplex, &mut Monitor::new(&options)), Ok(vec![at("w")]));
}
