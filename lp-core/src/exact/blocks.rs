//! The block triangular form of a square matrix: the smallest groups of unknowns that must be solved for together.

use std::ops::Range;

use crate::control::Monitor;
use crate::proof::Limit;
use crate::revised::Matrix;

const UNMATCHED: u32 = u32::MAX;

/// An order of the rows and columns in which no row has an entry in a later block.
pub(super) struct BlockOrder {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub blocks: Vec<Range<usize>>,
}

impl BlockOrder {
    /// `None` if the pattern alone makes the matrix singular.
    pub fn of(rows: &Matrix<u32>, columns: &Matrix<u32>, monitor: &mut Monitor<'_>) -> Result<Option<Self>, Limit> {
        let mut matching = Matching::greedy(rows, columns);
        Ok(matching.complete(rows, monitor)?.then(|| Self::by_components(rows, &matching.row_of)))
    }

    /// The strongly connected components of "needs the value of" (Tarjan), each after those it needs.
    fn by_components(rows: &Matrix<u32>, row_of: &[u32]) -> Self {
        const UNSEEN: usize = 0;
        const PLACED: usize = usize::MAX;
        // For each column, the lowest height on `open` that it is known to reach.
        let mut reach = vec![UNSEEN; rows.lines()];
        let (mut columns, mut blocks, mut open) = (Vec::with_capacity(rows.lines()), Vec::new(), Vec::new());
        // Each frame is a column, its own height, and the entries of its row that are still to be followed.
        let mut path = Vec::new();
        for root in 0..rows.lines() {
            let mut next = (reach[root] == UNSEEN).then_some(root);
            loop {
                if let Some(column) = next.take() {
                    open.push(column as u32);
                    reach[column] = open.len();
                    path.push((column, open.len(), rows.line(row_of[column] as usize)));
                }
                let Some((column, height, entries)) = path.last_mut() else { break };
                match entries.first().map(|entry| entry.index as usize) {
                    Some(other) if reach[other] == UNSEEN => next = Some(other),
                    Some(other) => (reach[*column], *entries) = (reach[*column].min(reach[other]), &entries[1..]),
                    None => {
                        if reach[*column] == *height {
                            let start = columns.len();
                            columns
                                .extend(open.drain(*height - 1..).inspect(|&member| reach[member as usize] = PLACED));
                            blocks.push(start..columns.len());
                        }
                        path.pop();
                    }
                }
            }
        }
        Self { rows: columns.iter().map(|&column| row_of[column as usize]).collect(), columns, blocks }
    }
}

/// Pairs of a row and a column that meet in an entry.
struct Matching {
    row_of: Vec<u32>,
    unmatched_rows: Vec<u32>,
}

impl Matching {
    /// A row with one free column left takes it before any other row chooses (Karp and Sipser).
    fn greedy(rows: &Matrix<u32>, columns: &Matrix<u32>) -> Self {
        let size = rows.lines();
        let mut matching = Self { row_of: vec![UNMATCHED; size], unmatched_rows: Vec::new() };
        let mut choices: Vec<_> = (0..size).map(|row| rows.line(row).len()).collect();
        let mut urgent: Vec<_> = (0..size).filter(|&row| choices[row] == 1).collect();
        let (mut has_chosen, mut others) = (vec![false; size], 0..size);
        while let Some(row) = urgent.pop().or_else(|| others.next()) {
            if std::mem::replace(&mut has_chosen[row], true) {
                continue;
            }
            let free = rows.pairs(row).map(|entry| entry.0).filter(|&column| matching.row_of[column] == UNMATCHED);
            let Some(column) = free.min_by_key(|&column| columns.line(column).len()) else {
                matching.unmatched_rows.push(row as u32);
                continue;
            };
            matching.row_of[column] = row as u32;
            for (other, _) in columns.pairs(column) {
                choices[other] -= 1;
                urgent.extend((choices[other] == 1).then_some(other));
            }
        }
        matching
    }

    /// Matches the other rows along augmenting paths, in phases that visit each column once (Pothen and Fan).
    fn complete(&mut self, rows: &Matrix<u32>, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        let (mut visits, mut phase) = (vec![0_u32; rows.lines()], 0);
        while !self.unmatched_rows.is_empty() {
            monitor.poll()?;
            phase += 1;
            let mut left = std::mem::take(&mut self.unmatched_rows);
            let before = left.len();
            left.retain(|&row| !self.augment(rows, row, &mut visits, phase));
            if left.len() == before {
                return Ok(false);
            }
            self.unmatched_rows = left;
        }
        Ok(true)
    }

    fn augment(&mut self, rows: &Matrix<u32>, start: u32, visits: &mut [u32], phase: u32) -> bool {
        // Each frame is a row, the column that it would take, and the columns that it has not tried.
        let mut path = Vec::new();
        let mut next = Some(start);
        loop {
            if let Some(row) = next.take() {
                let entries = rows.line(row as usize);
                if let Some(free) = entries.iter().find(|entry| self.row_of[entry.index as usize] == UNMATCHED) {
                    self.row_of[free.index as usize] = row;
                    path.into_iter().for_each(|(row, column, _)| self.row_of[column] = row);
                    return true;
                }
                path.push((row, 0, entries.iter()));
            }
            let Some((_, column, untried)) = path.last_mut() else { return false };
            // Turning round in every other phase keeps the search from going down the same dead ends.
            match if phase.is_multiple_of(2) { untried.next() } else { untried.next_back() } {
                Some(entry) if visits[entry.index as usize] != phase => {
                    *column = entry.index as usize;
                    visits[*column] = phase;
                    next = Some(self.row_of[*column]);
                }
                Some(_) => {}
                None => drop(path.pop()),
            }
        }
    }
}
