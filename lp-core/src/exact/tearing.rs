//! Tearing a block: a few of its unknowns, from which the others follow by substitution.
//!
//! Turning the digits of a long unknown into a number takes nearly quadratic time, and substitution linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dashu_int::{IBig, UBig};

use super::integer_matrix::IntegerMatrix;
use crate::control::Monitor;
use crate::proof::Limit;

/// Finding the order pays only for unknowns of at least this many digits.
const LEAST_DIGITS: usize = 48;
/// A term of an equation costs about as much as converting this many more digits.
const DIGITS_PER_TERM: usize = 4;

pub(super) struct Tearing {
    /// The unknowns whose digits are needed.
    pub torn: Vec<usize>,
    /// Each equation with the unknown that it gives, in order.
    steps: Vec<(usize, usize)>,
}

impl Tearing {
    /// A tearing that suits unknowns of about this many digits.
    pub fn new(matrix: &IntegerMatrix, digits: usize) -> Self {
        let (size, rows) = (matrix.size(), matrix.lowest());
        if digits < LEAST_DIGITS {
            return Self { torn: (0..size).collect(), steps: Vec::new() };
        }
        let (columns, mut is_known) = (rows.transposed(size), vec![false; size]);
        let mut open: Vec<_> = (0..size).map(|row| rows.line(row).len()).collect();
        let is_cheap = |row: &usize| rows.line(*row).len() * DIGITS_PER_TERM < digits;
        let mut queue: BinaryHeap<_> = (0..size).filter(is_cheap).map(|row| Reverse((open[row], row))).collect();
        let (mut torn, mut steps) = (Vec::new(), Vec::new());
        // The equation with the fewest open unknowns gives the last of them, once the most connected ones are torn.
        while let Some(Reverse((count, row))) = queue.pop() {
            let unknowns = rows.pairs(row).map(|entry| entry.0).filter(|&unknown| !is_known[unknown]);
            let current = unknowns.filter(|_| count == open[row]).max_by_key(|&unknown| columns.line(unknown).len());
            let Some(unknown) = current else { continue };
            if count == 1 {
                steps.push((row, unknown))
            } else {
                torn.push(unknown)
            }
            is_known[unknown] = true;
            for (other, _) in columns.pairs(unknown) {
                open[other] -= 1;
                queue.extend((open[other] > 0 && is_cheap(&other)).then_some(Reverse((open[other], other))));
            }
        }
        torn.extend((0..size).filter(|&unknown| !is_known[unknown]));
        Self { torn, steps }
    }

    /// Completes an integer solution of `B n = multiplier * right` in which all but the torn unknowns are still zero.
    pub fn substitute(
        &self,
        matrix: &IntegerMatrix,
        (right, multiplier): (&[IBig], &UBig),
        solution: &mut [IBig],
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Limit> {
        for &(row, unknown) in &self.steps {
            let (mut rest, mut pivot) = (&right[row] * multiplier, IBig::ZERO);
            for (column, value) in matrix.row(row) {
                if column == unknown { pivot += value } else { rest -= &solution[column] * value }
            }
            solution[unknown] = rest / pivot;
            monitor.poll()?;
        }
        Ok(())
    }
}
