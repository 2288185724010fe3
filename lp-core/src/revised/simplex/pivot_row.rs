//! One row of the tableau, over the variables that can enter.

use super::point::Point;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::{Entry, Matrix, Vector};

/// Smaller entries are rounding noise.
const NOISE: f64 = 1e-14;

#[derive(Clone)]
pub(super) struct PivotRow {
    /// The matrix by rows. In each, the entries of the variables that can enter come first.
    rows: Matrix,
    candidate_counts: Vec<u32>,
    is_candidate: Vec<bool>,
    sums: Vec<f64>,
    touched: Vec<u32>,
    result: Vec<Entry>,
    result_length: usize,
    /// The entries of all rows so far.
    pub past_entries: u64,
}

impl PivotRow {
    pub fn new(problem: &Scaled) -> Self {
        let (rows, width) = (problem.columns.transposed(problem.row_count), problem.width());
        let candidate_counts = (0..rows.lines()).map(|row| rows.line(row).len() as u32).collect();
        Self {
            rows,
            candidate_counts,
            is_candidate: vec![true; width],
            sums: vec![0.0; width],
            touched: vec![0; width + 1],
            result: vec![Entry::default(); width + 1],
            result_length: 0,
            past_entries: 0,
        }
    }

    #[inline]
    pub fn entries(&self) -> &[Entry] {
        &self.result[..self.result_length]
    }

    /// Takes note of whether these variables can now enter.
    pub fn follow(&mut self, problem: &Scaled, point: &Point, variables: impl IntoIterator<Item = usize>) {
        for variable in variables {
            let joins = point.can_enter(variable);
            if std::mem::replace(&mut self.is_candidate[variable], joins) == joins {
                continue;
            }
            for (row, _) in problem.columns.pairs(variable) {
                let (line, count) = (self.rows.line_mut(row), &mut self.candidate_counts[row]);
                let (from, boundary) = if joins { (*count as usize, *count) } else { (0, *count - 1) };
                let position = line[from..].iter().position(|entry| entry.index as usize == variable);
                line.swap(from + position.expect("rows and columns agree"), boundary as usize);
                *count = boundary + u32::from(joins);
            }
        }
    }

    /// Like [`follow`](Self::follow) for every variable.
    pub fn follow_all(&mut self, problem: &Scaled, point: &Point) {
        /// Past this many changes, one pass over the matrix is cheaper than a search for each.
        const FEW: usize = 16;
        let all = 0..problem.width();
        if all.clone().filter(|&variable| self.is_candidate[variable] != point.can_enter(variable)).nth(FEW).is_none() {
            return self.follow(problem, point, all);
        }
        all.for_each(|variable| self.is_candidate[variable] = point.can_enter(variable));
        for (row, count) in self.candidate_counts.iter_mut().enumerate() {
            let (line, mut kept) = (self.rows.line_mut(row), 0);
            for position in 0..line.len() {
                line.swap(kept, position);
                kept += usize::from(self.is_candidate[line[kept].index as usize]);
            }
            *count = kept as u32;
        }
    }

    /// Computes `inverse_row . A`. The loops have no branch that depends on the data.
    pub fn compute(&mut self, inverse_row: &Vector) {
        let work: usize = inverse_row.pairs().map(|(row, _)| self.candidate_counts[row] as usize).sum();
        let lines = inverse_row
            .pairs()
            .map(|(row, factor)| (factor, &self.rows.line(row)[..self.candidate_counts[row] as usize]));
        let (sums, result, mut length) = (&mut self.sums[..], &mut self.result[..], 0);
        let mut gather = |variable: usize, sum: &mut f64| {
            result[length] = Entry::new(variable, *sum);
            length += usize::from(std::mem::take(sum).abs() > NOISE);
        };
        if 2 * work > sums.len() {
            for (factor, line) in lines {
                line.iter().for_each(|entry| sums[entry.index as usize] += factor * entry.value);
            }
            sums.iter_mut().enumerate().for_each(|(variable, sum)| gather(variable, sum));
        } else {
            // A sum that cancels to zero is listed twice; gathering clears it, so it counts once.
            let (touched, mut count) = (&mut self.touched[..], 0);
            for (factor, line) in lines {
                for (variable, value) in line.iter().map(|entry| entry.get()) {
                    touched[count] = variable as u32;
                    count += usize::from(sums[variable].to_bits() == 0);
                    sums[variable] += factor * value;
                }
            }
            touched[..count].iter().for_each(|&variable| gather(variable as usize, &mut sums[variable as usize]));
        }
        self.result_length = length;
        self.past_entries += length as u64;
    }
}
