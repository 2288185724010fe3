//! Solving a system block by block, in reduced fractions.
//!
//! Thousands of small independent blocks have short solutions but a very long common denominator, to whose length
//! lifting would expand every entry. Here each block of the block-triangular form is solved on its own.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::control::Monitor;
use crate::number::{Rational, ScaledVector, lcm, whole};
use crate::proof::Limit;

/// Elimination in fractions is cubic with a gcd for each step, so a larger block is left to lifting.
const LARGEST_BLOCK: usize = 24;
/// A gcd takes the square of its length; lifting takes about this much for each word of each entry.
const LIFTING_COST: usize = 16;

/// The terms of an equation. An unknown may stand more than once.
pub(super) type Equation = Vec<(usize, Rational)>;

/// Solves a regular system; `None` if lifting would be faster. `equation_of` pairs each unknown with its own equation.
pub(super) fn solve(
    equations: &[Equation],
    equation_of: &[usize],
    right: &[IBig],
    monitor: &mut Monitor<'_>,
) -> Result<Option<ScaledVector>, Limit> {
    let blocks = blocks_in_order(equations, equation_of);
    if blocks.iter().any(|block| block.len() > LARGEST_BLOCK) {
        return Ok(None);
    }
    let mut values = vec![Rational::ZERO; right.len()];
    let (mut gcd_work, mut longest) = (0, 0);
    for block in &blocks {
        let mut rows = vec![vec![Rational::ZERO; block.len() + 1]; block.len()];
        for (row, &unknown) in rows.iter_mut().zip(block) {
            row[block.len()] = Rational::from_integer(right[equation_of[unknown]].clone());
            for (other, coefficient) in &equations[equation_of[unknown]] {
                monitor.poll()?;
                match block.iter().position(|member| member == other) {
                    Some(column) => row[column] += coefficient,
                    None => row[block.len()] -= coefficient * &values[*other],
                }
            }
        }
        for (&unknown, value) in block.iter().zip(eliminate(rows, monitor)?) {
            let words = value.denominator().bit_len() / 64;
            (gcd_work, longest) = (gcd_work + words * words, longest.max(words));
            values[unknown] = value;
        }
        if gcd_work > LIFTING_COST * values.len() * longest {
            return Ok(None);
        }
    }
    let denominator = values
        .iter()
        .try_fold(1_u8.into(), |common, value| monitor.poll().map(|()| lcm(common, &value.denominator())))?;
    let numerators =
        values.iter().map(|value| monitor.poll().map(|()| whole(value, &denominator))).collect::<Result<_, _>>()?;
    Ok(Some(ScaledVector { numerators, denominator }))
}

/// Gauss-Jordan elimination on a regular matrix with its right side as the last column.
fn eliminate(mut rows: Vec<Vec<Rational>>, monitor: &mut Monitor<'_>) -> Result<Vec<Rational>, Limit> {
    for step in 0..rows.len() {
        let chosen =
            (step..rows.len()).find(|&row| !rows[row][step].is_zero()).expect("a block of a regular matrix is regular");
        rows.swap(step, chosen);
        let pivot_row: Vec<Rational> = rows[step].iter().map(|value| value / &rows[step][step]).collect();
        for row in rows.iter_mut().filter(|row| !row[step].is_zero()) {
            monitor.poll()?;
            let factor = row[step].clone();
            row.iter_mut().zip(&pivot_row).skip(step).for_each(|(value, pivot)| *value -= &factor * pivot);
        }
        rows[step] = pivot_row;
    }
    Ok(rows.into_iter().filter_map(|mut row| row.pop()).collect())
}

/// The strongly connected components of "needs the value of" (Tarjan), each after those it needs.
fn blocks_in_order(equations: &[Equation], equation_of: &[usize]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const PLACED: usize = usize::MAX;
    // For each unknown, the lowest height on `open` that it is known to reach.
    let mut reach = vec![UNSEEN; equations.len()];
    let (mut blocks, mut open) = (Vec::new(), Vec::new());
    for root in 0..equations.len() {
        // Each frame is an unknown, its own height, and its next term.
        let mut path = Vec::new();
        let mut next = (reach[root] == UNSEEN).then_some(root);
        loop {
            if let Some(unknown) = next.take() {
                open.push(unknown);
                reach[unknown] = open.len();
                path.push((unknown, open.len(), 0));
            }
            let Some((unknown, height, term)) = path.last_mut() else { break };
            match equations[equation_of[*unknown]].get(*term) {
                Some(&(other, _)) if reach[other] == UNSEEN => next = Some(other),
                Some(&(other, _)) => (reach[*unknown], *term) = (reach[*unknown].min(reach[other]), *term + 1),
                None => {
                    if reach[*unknown] == *height {
                        let block = open.split_off(*height - 1);
                        block.iter().for_each(|&member| reach[member] = PLACED);
                        blocks.push(block);
                    }
                    path.pop();
                }
            }
        }
    }
    blocks
}
