//! Many growable lists in one allocation.

use super::{Entry, Matrix};

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    length: u32,
    capacity: u32,
}

/// A list that outgrows its room moves to the end of the pool.
#[derive(Clone, Default)]
pub(crate) struct Lists<T> {
    spans: Vec<Span>,
    pool: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub fn clear(&mut self) {
        self.spans.clear();
        self.pool.clear();
    }

    /// Adds a list with room for `spare` more items.
    #[inline]
    pub fn add_list(&mut self, items: impl IntoIterator<Item = T>, spare: usize) {
        let start = self.pool.len();
        self.pool.extend(items);
        let length = self.pool.len() - start;
        self.pool.resize(start + length + spare, T::default());
        self.spans.push(Span { start: start as u32, length: length as u32, capacity: (length + spare) as u32 });
    }

    #[inline]
    pub fn len(&self, list: usize) -> usize {
        self.spans[list].length as usize
    }

    #[inline]
    pub fn get(&self, list: usize) -> &[T] {
        let span = self.spans[list];
        &self.pool[span.start as usize..span.start as usize + span.length as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, list: usize) -> &mut [T] {
        let span = self.spans[list];
        &mut self.pool[span.start as usize..span.start as usize + span.length as usize]
    }

    #[inline]
    pub fn push(&mut self, list: usize, item: T) {
        if self.spans[list].length == self.spans[list].capacity {
            self.relocate(list);
        }
        let span = &mut self.spans[list];
        self.pool[(span.start + span.length) as usize] = item;
        span.length += 1;
    }

    pub fn empty(&mut self, list: usize) {
        self.spans[list].length = 0;
    }

    /// Removes the first item that matches, and puts the last one in its place.
    #[inline]
    pub fn take(&mut self, list: usize, matches: impl Fn(&T) -> bool) -> Option<T> {
        let items = self.get_mut(list);
        let position = items.iter().position(matches)?;
        let taken = items[position];
        items[position] = items[items.len() - 1];
        self.spans[list].length -= 1;
        Some(taken)
    }

    pub fn retain(&mut self, list: usize, keep: impl Fn(T) -> bool) {
        let items = self.get_mut(list);
        let mut kept = 0;
        for position in 0..items.len() {
            items[kept] = items[position];
            kept += usize::from(keep(items[position]));
        }
        self.spans[list].length = kept as u32;
    }

    #[cold]
    fn relocate(&mut self, list: usize) {
        let span = &mut self.spans[list];
        let start = self.pool.len();
        self.pool.extend_from_within(span.start as usize..(span.start + span.length) as usize);
        (span.start, span.capacity) = (start as u32, 2 * span.length + 4);
        self.pool.resize(start + span.capacity as usize, T::default());
    }
}

impl Lists<Entry> {
    /// Becomes the lines of a matrix, with no room to spare.
    pub fn assign(&mut self, matrix: &Matrix) {
        self.clear();
        self.pool.extend_from_slice(matrix.entries());
        self.lay_out((0..matrix.lines()).map(|line| matrix.line(line).len() as u32));
    }

    /// Becomes the lines of a matrix's transpose, which has `lines` of them.
    pub fn assign_transpose(&mut self, matrix: &Matrix, lines: usize) {
        self.spans.clear();
        self.spans.resize(lines, Span::default());
        matrix.entries().iter().for_each(|entry| self.spans[entry.index as usize].capacity += 1);
        let mut end = 0;
        for span in &mut self.spans {
            (span.start, end) = (end, end + span.capacity);
        }
        self.pool.resize(matrix.nonzeros(), Entry::default());
        for line in 0..matrix.lines() {
            matrix.pairs(line).for_each(|(index, value)| self.push(index, Entry::new(line, value)));
        }
    }

    fn lay_out(&mut self, lengths: impl Iterator<Item = u32>) {
        let mut end = 0;
        self.spans.extend(lengths.map(|length| {
            end += length;
            Span { start: end - length, length, capacity: length }
        }));
    }
}
