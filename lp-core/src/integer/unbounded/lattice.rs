//! Linear equations over the integers, brought to echelon form by Euclid's algorithm on their columns.

use crate::control::Monitor;
use crate::integer::program::{Program, Sparse, add_multiple, coefficient, common_divisor};
use crate::number::{Rational, Sorting};
use crate::proof::Limit;

/// The test for a conflict is a shortcut, and its cost grows steeply: it is left out above this many coefficients.
const MOST_TESTED: usize = 2000;
/// Branching soon exhausts a variable with no more values than this.
const FEW_VALUES: i64 = 16;

/// Integer combinations of variables, such that each whole vector is one sum of whole multiples of them.
pub(super) struct LatticeBasis {
    /// Those whose factors the equations determine.
    pub determined: Vec<Sparse>,
    /// Those that satisfy the homogeneous equations.
    pub unconstrained: Vec<Sparse>,
}

/// A combination of the variables, and what it adds to each equation.
struct Generator {
    effects: Sparse,
    combination: Sparse,
}

/// Whether the equality rows have no solution in whole numbers, even without the bounds.
pub(super) fn equalities_conflict(program: &Program, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
    let is_wide = |index: usize| {
        let range = &program.columns[index].range;
        range.lower.as_ref().zip(range.upper.as_ref()).is_none_or(|(lower, upper)| upper - lower > FEW_VALUES)
    };
    let equalities = program.rows.iter().filter_map(|row| Some((&row.terms, row.range.fixed_value()?)));
    if !program.integers().any(is_wide) || equalities.clone().map(|row| row.0.len()).sum::<usize>() > MOST_TESTED {
        return Ok(false);
    }
    // The constants become the column of one more variable, which must be able to take the value 1.
    let one = program.columns.len();
    let equations = equalities.map(|(terms, side)| {
        let (mut equation, mut constant) = (Sparse::new(), -side);
        for (index, value) in terms {
            match program.columns[*index].range.fixed_value() {
                Some(fixed) => constant += fixed * value,
                None => equation.push((*index, value.clone())),
            }
        }
        equation.extend((!constant.is_zero()).then_some((one, constant)));
        equation
    });
    let variables: Vec<_> = program.integers().chain([one]).collect();
    let solutions = split(program, &variables, equations.collect(), monitor)?.unconstrained;
    Ok(common_divisor(solutions.iter().filter_map(|solution| coefficient(solution, one))) != Some(Rational::ONE))
}

/// A basis of the whole vectors over `variables`, for homogeneous equations in these and in continuous variables.
pub(super) fn split(
    program: &Program,
    variables: &[usize],
    equations: Vec<Sparse>,
    monitor: &mut Monitor<'_>,
) -> Result<LatticeBasis, Limit> {
    let equations = without_continuous(program, equations, monitor)?;
    let mut effects = vec![Sparse::new(); program.columns.len() + 1];
    for (row, equation) in equations.iter().enumerate() {
        equation.iter().for_each(|(index, value)| effects[*index].push((row, value.clone())));
    }
    let generator = |&index: &usize| Generator {
        effects: std::mem::take(&mut effects[index]),
        combination: vec![(index, Rational::ONE)],
    };
    let (mut open, mut determined): (Vec<_>, _) = (variables.iter().map(generator).collect(), Vec::new());
    for row in 0..equations.len() {
        let leads = |generator: &mut Generator| generator.effects.first().is_some_and(|effect| effect.0 == row);
        let mut active: Vec<_> = open.extract_if(.., leads).collect();
        while let Some(least) = (0..active.len()).min_by_key(|&position| active[position].effects[0].1.abs()) {
            let pivot = active.swap_remove(least);
            for other in &mut active {
                monitor.poll()?;
                let factor = -(&other.effects[0].1 / &pivot.effects[0].1 + Rational::new(1, 2)).floor();
                add_multiple(&mut other.effects, &factor, &pivot.effects);
                add_multiple(&mut other.combination, &factor, &pivot.combination);
            }
            open.extend(active.extract_if(.., |generator| !leads(generator)));
            if active.is_empty() { determined.push(pivot.combination) } else { active.push(pivot) }
        }
    }
    Ok(LatticeBasis { determined, unconstrained: open.into_iter().map(|generator| generator.combination).collect() })
}

/// What the equations demand of the integer variables alone, by Gaussian elimination of the others.
fn without_continuous(
    program: &Program,
    mut equations: Vec<Sparse>,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<Sparse>, Limit> {
    let is_continuous = |index: usize| program.columns.get(index).is_some_and(|column| !column.is_integer);
    let mut remaining = Vec::new();
    equations.order_by_key(|equation| std::cmp::Reverse(equation.len()));
    while let Some(equation) = equations.pop() {
        monitor.poll()?;
        let Some((index, pivot)) = equation.iter().find(|term| is_continuous(term.0)) else {
            remaining.push(equation);
            continue;
        };
        for other in &mut equations {
            if let Some(factor) = coefficient(other, *index).map(|value| -value / pivot) {
                add_multiple(other, &factor, &equation);
            }
        }
    }
    Ok(remaining)
}
