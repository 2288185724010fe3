//! Elimination of the part of a matrix that is not triangular, with Markowitz's rule against fill-in.
//!
//! Among the entries that are large enough within their column, the pivot has a small product
//! `(row count - 1) * (column count - 1)`. The search looks at the shortest few rows and columns (Suhl and Suhl, 1990).

use super::buckets::Buckets;
use super::dense::DenseBlock;
use super::{Factors, Field};
use crate::proof::Limit;
use crate::revised::sparse::{Entry, Lists, Matrix};

/// Looking at more lines than this seldom finds a better pivot.
const LINES_SEARCHED: usize = 4;
/// A row of small entries has no stable pivot and is dear to search, while any column has one.
const MOST_ROWS_SEARCHED: usize = 16;
/// Room for fill-in in each row and column before it has to move.
const SPARE_ROOM: usize = 4;
/// Past this share of nonzeros, index handling costs more than computing with the zeros.
const DENSE_SHARE: f64 = 0.3;
/// Operations between two looks at the limits.
pub(super) const POLL_INTERVAL: usize = 1 << 20;

/// The open submatrix, with its rows and columns numbered anew from 0.
#[derive(Clone, Default)]
pub(super) struct Kernel<T: Copy + Default> {
    row_ids: Vec<u32>,
    column_ids: Vec<u32>,
    local_rows: Vec<u32>,
    columns: Lists<Entry<T>>,
    /// The columns in which each row has an entry.
    rows: Lists<u32>,
    /// The largest magnitude in each column; negative if it is not known.
    largest: Vec<f64>,
    columns_by_count: Buckets,
    rows_by_count: Buckets,
    nonzeros: usize,
    empty_columns: usize,
    /// The pivot column over the pivot, as a list and scattered.
    multipliers: Vec<Entry<T>>,
    scattered: Vec<T>,
    /// The last column update that met each row.
    visits: Vec<u32>,
    visit: u32,
    dense: DenseBlock<T>,
}

#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    column: usize,
    fill: usize,
}

impl<T: Copy + Default> Kernel<T> {
    /// Eliminates all that `factors` leaves open, and returns a count of the work done.
    pub fn eliminate<F: Field<Value = T>>(
        &mut self,
        field: F,
        matrix: &Matrix<T>,
        threshold: f64,
        factors: &mut Factors<T>,
        poll: &mut dyn FnMut() -> Result<(), Limit>,
    ) -> Result<usize, Limit> {
        self.load(matrix, factors);
        let (mut work, mut next_poll) = (4 * self.nonzeros, POLL_INTERVAL);
        for open in (1..=self.row_ids.len()).rev() {
            let Some(pivot) = self.choose_pivot(field, threshold) else { break };
            let area = open * (open - self.empty_columns);
            if open > 8 && self.nonzeros as f64 > DENSE_SHARE * area as f64 && pivot.fill > 0 {
                self.load_dense(factors);
                return Ok(work + self.dense.eliminate(field, factors, poll)?);
            }
            work += self.pivot(field, pivot, factors);
            if work > next_poll {
                next_poll = work + POLL_INTERVAL;
                poll()?;
            }
        }
        Ok(work)
    }

    fn load(&mut self, matrix: &Matrix<T>, factors: &Factors<T>) {
        let all = 0..matrix.lines() as u32;
        self.row_ids.clear();
        self.row_ids.extend(all.clone().filter(|&row| factors.is_open_row(row as usize)));
        self.column_ids.clear();
        self.column_ids.extend(all.filter(|&column| factors.is_open_column(column as usize)));
        let size = self.row_ids.len();
        self.local_rows.resize(matrix.lines(), 0);
        (0..).zip(&self.row_ids).for_each(|(local, &row)| self.local_rows[row as usize] = local);

        self.visits.clear();
        self.visits.resize(size, 0);
        self.columns.clear();
        for &column in &self.column_ids {
            let open = matrix.pairs(column as usize).filter(|&(row, _)| factors.is_open_row(row));
            let local = open.map(|(row, value)| Entry { index: self.local_rows[row], value });
            self.columns.add_list(local.inspect(|entry| self.visits[entry.index as usize] += 1), SPARE_ROOM);
        }
        self.rows.clear();
        self.rows_by_count.reset(size);
        self.columns_by_count.reset(size);
        (self.nonzeros, self.empty_columns) = (0, 0);
        for row in 0..size {
            let count = std::mem::take(&mut self.visits[row]) as usize;
            self.rows.add_list([], count + SPARE_ROOM);
            self.rows_by_count.place(row, count);
            self.nonzeros += count;
        }
        for column in 0..size {
            self.columns.get(column).iter().for_each(|entry| self.rows.push(entry.index as usize, column as u32));
            self.file_column(column);
        }
        self.visit = 0;
        self.largest.clear();
        self.largest.resize(size, -1.0);
        self.scattered.clear();
        self.scattered.resize(size, T::default());
    }

    #[inline]
    fn file_column(&mut self, column: usize) {
        self.columns_by_count.place(column, self.columns.len(column));
        self.empty_columns += usize::from(self.columns.len(column) == 0);
    }

    fn choose_pivot<F: Field<Value = T>>(&mut self, field: F, threshold: f64) -> Option<Candidate> {
        let mut dependent = Vec::new();
        let pivot = self.search(field, threshold, &mut dependent);
        // What rounding has left of these would be searched in vain at every step.
        for column in dependent {
            for row in self.columns.get(column).iter().map(|entry| entry.index as usize) {
                self.rows.take(row, |&entry| entry as usize == column);
                self.rows_by_count.place(row, self.rows.len(row));
            }
            self.nonzeros -= self.columns.len(column);
            self.columns.empty(column);
            self.file_column(column);
        }
        pivot
    }

    /// Lists in `dependent` the columns that it finds to have no pivot.
    #[inline]
    fn search<F: Field<Value = T>>(
        &mut self,
        field: F,
        threshold: f64,
        dependent: &mut Vec<usize>,
    ) -> Option<Candidate> {
        let Self { columns, rows, largest, .. } = self;
        let mut is_stable = |column: usize, value: T| {
            if largest[column] < 0.0 {
                largest[column] =
                    columns.get(column).iter().map(|entry| field.magnitude(entry.value)).fold(0.0, f64::max);
                dependent.extend((largest[column] == 0.0).then_some(column));
            }
            field.magnitude(value) > 0.0 && field.magnitude(value) >= threshold * largest[column]
        };
        let mut best = Candidate { row: 0, column: 0, fill: usize::MAX };
        let (mut searched, mut rows_left) = (0, MOST_ROWS_SEARCHED);
        for count in 1..=self.row_ids.len() {
            let mut is_settled = |best: Candidate, least_possible: usize| {
                searched += 1;
                best.fill <= least_possible || (searched >= LINES_SEARCHED && best.fill != usize::MAX)
            };
            for column in self.columns_by_count.with_count(count) {
                for (row, value) in columns.get(column).iter().map(|entry| entry.get()) {
                    let fill = (count - 1) * (rows.len(row) - 1);
                    if fill < best.fill && is_stable(column, value) {
                        best = Candidate { row, column, fill };
                    }
                }
                if is_settled(best, (count - 1) * (count - 1)) {
                    return Some(best);
                }
            }
            for row in self.rows_by_count.with_count(count).take(rows_left) {
                rows_left -= 1;
                for column in rows.get(row).iter().map(|&column| column as usize) {
                    let fill = (count - 1) * (columns.len(column) - 1);
                    let entry = || columns.get(column).iter().find(|entry| entry.index as usize == row);
                    if fill < best.fill && entry().is_some_and(|entry| is_stable(column, entry.value)) {
                        best = Candidate { row, column, fill };
                    }
                }
                if is_settled(best, (count - 1) * count) {
                    return Some(best);
                }
            }
        }
        (best.fill != usize::MAX).then_some(best)
    }

    fn pivot<F: Field<Value = T>>(
        &mut self,
        field: F,
        Candidate { row, column, .. }: Candidate,
        factors: &mut Factors<T>,
    ) -> usize {
        self.rows_by_count.remove(row);
        self.columns_by_count.remove(column);
        self.nonzeros -= self.columns.len(column) + self.rows.len(row) - 1;
        let inverse = field.inverse(self.take_entry(row, column));
        self.multipliers.clear();
        for (other, value) in self.columns.get(column).iter().map(|entry| entry.get()) {
            self.rows.take(other, |&entry| entry as usize == column);
            if !field.is_negligible(value) {
                let multiplier = field.product(value, inverse);
                self.multipliers.push(Entry::new(other, multiplier));
                self.scattered[other] = multiplier;
                factors.lower.push(self.row_ids[other] as usize, multiplier);
            }
        }
        let mut work = 32 + 4 * self.multipliers.len();
        for position in 0..self.rows.len(row) {
            let other = self.rows.get(row)[position] as usize;
            if other == column {
                continue;
            }
            let value = self.take_entry(row, other);
            if !field.is_negligible(value) {
                factors.upper.push(self.column_ids[other] as usize, value);
                self.update_column(field, other, value);
            }
            self.largest[other] = -1.0;
            self.file_column(other);
            work += 8 + self.columns.len(other) + self.multipliers.len();
        }
        for other in self.columns.get(column).iter().map(|entry| entry.index as usize) {
            self.scattered[other] = T::default();
            self.rows_by_count.place(other, self.rows.len(other));
        }
        factors.end_step(self.row_ids[row] as usize, self.column_ids[column] as usize, inverse);
        work
    }

    #[inline]
    fn take_entry(&mut self, row: usize, column: usize) -> T {
        self.columns.take(column, |entry| entry.index as usize == row).expect("rows and columns agree").value
    }

    /// `column -= factor * multipliers`.
    #[inline]
    fn update_column<F: Field<Value = T>>(&mut self, field: F, column: usize, factor: T) {
        if self.multipliers.is_empty() {
            return;
        }
        self.visit += 1;
        for entry in self.columns.get_mut(column) {
            entry.value = field.minus_product(entry.value, factor, self.scattered[entry.index as usize]);
            self.visits[entry.index as usize] = self.visit;
        }
        for (row, multiplier) in self.multipliers.iter().map(|entry| entry.get()) {
            if self.visits[row] != self.visit {
                self.columns.push(column, Entry::new(row, field.minus_product(T::default(), factor, multiplier)));
                self.rows.push(row, column as u32);
                self.nonzeros += 1;
            }
        }
    }

    /// Hands the open rest to the dense block, with the shortest columns first and without the empty ones.
    fn load_dense(&mut self, factors: &Factors<T>) {
        let size = self.row_ids.len();
        let open_rows = (0..size).filter(|&row| factors.is_open_row(self.row_ids[row] as usize));
        open_rows.clone().zip(0..).for_each(|(row, place)| self.visits[row] = place);
        self.dense.reset(open_rows.map(|row| self.row_ids[row]));
        for column in (1..=size).flat_map(|count| self.columns_by_count.with_count(count)) {
            let entries =
                self.columns.get(column).iter().map(|entry| (self.visits[entry.index as usize] as usize, entry.value));
            self.dense.add_column(self.column_ids[column], entries);
        }
    }
}
