//! A number of which the objective is a multiple, once the continuous variables are chosen as well as they can be.
//!
//! With costs on integer variables only, it is their greatest common divisor. Continuous variables that form a network
//! flow also have a step: a vertex of a flow problem is a multiple of whatever divides all its supplies and capacities.

use super::program::{Line, Program, Sparse, common_divisor};
use crate::number::{Rational, Sorting};

/// The step of the objective without its constant, if one can be found.
pub(super) fn of(program: &Program) -> Option<Rational> {
    let mut network = Network::new(program);
    let mut parts = Vec::new();
    for (variable, cost) in program.costs() {
        if program.columns[variable].is_integer {
            parts.push(cost);
        } else if network.scales[variable].is_none() {
            let (arcs, step) = network.component(variable)?;
            parts.extend(arcs.iter().map(|(arc, scale)| &program.columns[*arc].cost / scale * &step));
        }
    }
    Some(common_divisor(&parts).unwrap_or(Rational::ONE))
}

/// A row with several continuous variables is a node, and one with a single one is that arc's bound.
struct Network<'a> {
    program: &'a Program,
    /// The rows in which each continuous variable stands, and the continuous terms of each row.
    rows_of: Vec<Vec<(usize, &'a Rational)>>,
    arcs_of: Vec<Vec<(usize, &'a Rational)>>,
    /// An arc's flow is its variable times its scale. In the rows times their factors, it has the coefficients 1 and -1.
    scales: Vec<Option<Rational>>,
    factors: Vec<Option<Rational>>,
}

impl<'a> Network<'a> {
    fn new(program: &'a Program) -> Self {
        let (columns, rows) = (program.columns.len(), program.rows.len());
        let (mut rows_of, mut arcs_of) = (vec![Vec::new(); columns], vec![Vec::new(); rows]);
        for (row, line) in program.rows.iter().enumerate() {
            for (variable, value) in line.terms.iter().filter(|term| !program.columns[term.0].is_integer) {
                rows_of[*variable].push((row, value));
                arcs_of[row].push((*variable, value));
            }
        }
        Self { program, rows_of, arcs_of, scales: vec![None; columns], factors: vec![None; rows] }
    }

    /// The arcs connected to this one with their scales, and the step of their flows. `None` if they are no network.
    fn component(&mut self, first: usize) -> Option<(Sparse, Rational)> {
        self.scales[first] = Some(Rational::ONE);
        let (mut arcs, mut data, mut next) = (vec![(first, Rational::ONE)], Vec::new(), 0);
        while let Some((arc, scale)) = arcs.get(next).cloned() {
            // Scales that compound along a path would take ever longer to work with.
            scale.small_parts()?;
            next += 1;
            let range = &self.program.columns[arc].range;
            data.extend(range.lower.iter().chain(&range.upper).map(|bound| bound * &scale));
            let (mut ends, bounds): (Vec<_>, Vec<_>) =
                self.rows_of[arc].iter().partition(|end| self.arcs_of[end.0].len() > 1);
            bounds
                .into_iter()
                .for_each(|(row, value): (usize, &Rational)| data.extend(self.supplies(row, &(&scale / value))));
            if ends.len() > 2 {
                return None;
            }
            ends.order_by_key(|end| self.factors[end.0].is_none());
            let mut entry =
                ends.first().and_then(|&(row, value)| Some(self.factors[row].as_ref()? * value)).unwrap_or(scale);
            for (row, value) in ends {
                let factor = &entry / value;
                entry = -entry;
                match &self.factors[row] {
                    Some(known) if *known == factor => continue,
                    Some(_) => return None,
                    None => data.extend(self.supplies(row, &factor)),
                }
                for &(other, value) in &self.arcs_of[row] {
                    let scale = (&factor * value).abs();
                    match self.scales[other].replace(scale.clone()) {
                        None => arcs.push((other, scale)),
                        Some(known) if known != scale => return None,
                        Some(_) => {}
                    }
                }
                self.factors[row] = Some(factor);
            }
        }
        Some((arcs, common_divisor(&data).unwrap_or(Rational::ZERO)))
    }

    /// A row's sides and integer coefficients, times a factor.
    fn supplies(&self, row: usize, factor: &Rational) -> Vec<Rational> {
        let Line { terms, range } = &self.program.rows[row];
        let integers = terms.iter().filter(|term| self.program.columns[term.0].is_integer).map(|term| &term.1);
        integers.chain(&range.lower).chain(&range.upper).map(|number| number * factor).collect()
    }
}
