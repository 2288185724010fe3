//! Elimination of the last, nearly full block, with partial pivoting.

use super::markowitz::POLL_INTERVAL;
use super::{Factors, Field};
use crate::proof::Limit;

#[derive(Clone, Default)]
pub(super) struct DenseBlock<T> {
    row_ids: Vec<u32>,
    column_ids: Vec<u32>,
    /// Column by column.
    values: Vec<T>,
}

impl<T: Copy + Default> DenseBlock<T> {
    pub fn reset(&mut self, row_ids: impl Iterator<Item = u32>) {
        self.row_ids.clear();
        self.row_ids.extend(row_ids);
        self.column_ids.clear();
        self.values.clear();
    }

    pub fn add_column(&mut self, id: u32, entries: impl Iterator<Item = (usize, T)>) {
        let start = self.values.len();
        self.values.resize(start + self.row_ids.len(), T::default());
        entries.for_each(|(row, value)| self.values[start + row] = value);
        self.column_ids.push(id);
    }

    /// Returns a count of the work done. A column without a pivot stays open.
    pub fn eliminate<F: Field<Value = T>>(
        &mut self,
        field: F,
        factors: &mut Factors<T>,
        poll: &mut dyn FnMut() -> Result<(), Limit>,
    ) -> Result<usize, Limit> {
        /// A vectorised operation costs about this fraction of an indexed one.
        const DISCOUNT: usize = 6;
        let size = self.row_ids.len();
        let (mut done, mut work, mut next_poll) = (0, self.values.len(), POLL_INTERVAL);
        for step in 0..self.column_ids.len() {
            let (column, later) = self.values[step * size..].split_at_mut(size);
            let larger = |best: (usize, f64), row: usize| {
                if field.magnitude(column[row]) > best.1 { (row, field.magnitude(column[row])) } else { best }
            };
            let (pivot_row, magnitude) = (done..size).fold((done, 0.0), larger);
            if magnitude == 0.0 {
                continue;
            }
            column.swap(done, pivot_row);
            self.row_ids.swap(done, pivot_row);
            let inverse = field.inverse(column[done]);
            let multipliers = &mut column[done + 1..];
            for (value, &row) in multipliers.iter_mut().zip(&self.row_ids[done + 1..]) {
                if field.is_negligible(*value) {
                    *value = T::default();
                } else {
                    *value = field.product(*value, inverse);
                    factors.lower.push(row as usize, *value);
                }
            }
            for (other, &id) in later.chunks_exact_mut(size).zip(&self.column_ids[step + 1..]) {
                other.swap(done, pivot_row);
                let value = other[done];
                if !field.is_negligible(value) {
                    factors.upper.push(id as usize, value);
                    field.subtract_multiple(&mut other[done + 1..], value, multipliers);
                    work += 4 + multipliers.len() / DISCOUNT;
                }
            }
            factors.end_step(self.row_ids[done] as usize, self.column_ids[step] as usize, inverse);
            done += 1;
            if work > next_poll {
                next_poll = work + POLL_INTERVAL;
                poll()?;
            }
        }
        Ok(work)
    }
}
