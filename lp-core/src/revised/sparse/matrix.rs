//! A matrix stored line by line. A line is a column or a row, as the owner says.

/// One nonzero of a line. Packed, because the solves are limited by memory traffic.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Entry<T: Copy = f64> {
    pub index: u32,
    pub value: T,
}

impl<T: Copy> Entry<T> {
    #[inline]
    pub fn new(index: usize, value: T) -> Self {
        Self { index: index as u32, value }
    }

    #[inline]
    pub fn get(self) -> (usize, T) {
        (self.index as usize, self.value)
    }
}

#[derive(Clone)]
pub(crate) struct Matrix<T: Copy = f64> {
    starts: Vec<u32>,
    entries: Vec<Entry<T>>,
}

impl<T: Copy + Default> Default for Matrix<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T: Copy + Default> Matrix<T> {
    pub fn with_capacity(lines: usize, entries: usize) -> Self {
        let mut starts = Vec::with_capacity(lines + 1);
        starts.push(0);
        Self { starts, entries: Vec::with_capacity(entries) }
    }

    #[inline]
    pub fn lines(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn nonzeros(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[Entry<T>] {
        let ends = &self.starts[line..line + 2];
        &self.entries[ends[0] as usize..ends[1] as usize]
    }

    #[inline]
    pub fn line_mut(&mut self, line: usize) -> &mut [Entry<T>] {
        &mut self.entries[self.starts[line] as usize..self.starts[line + 1] as usize]
    }

    /// The index and value of each nonzero in a line.
    #[inline]
    pub fn pairs(&self, line: usize) -> impl ExactSizeIterator<Item = (usize, T)> + Clone {
        self.line(line).iter().map(|entry| entry.get())
    }

    pub fn entries(&self) -> &[Entry<T>] {
        &self.entries
    }

    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.entries.clear();
    }

    /// Adds a nonzero to the line that [`end_line`](Self::end_line) will close.
    #[inline]
    pub fn push(&mut self, index: usize, value: T) {
        self.entries.push(Entry::new(index, value));
    }

    #[inline]
    pub fn end_line(&mut self) {
        self.starts.push(self.entries.len() as u32);
    }

    #[inline]
    pub fn push_line(&mut self, pairs: impl IntoIterator<Item = (usize, T)>) {
        self.entries.extend(pairs.into_iter().map(|(index, value)| Entry::new(index, value)));
        self.end_line();
    }

    /// Replaces each entry's index `i` with `new_index[i]`.
    pub fn renumber(&mut self, new_index: &[u32]) {
        self.entries.iter_mut().for_each(|entry| entry.index = new_index[entry.index as usize]);
    }

    /// The transpose, which has `lines` lines, each in ascending order.
    pub fn transposed(&self, lines: usize) -> Self {
        let mut transpose = Self::default();
        self.transpose_into(lines, &mut transpose);
        transpose
    }

    pub fn transpose_into(&self, lines: usize, transpose: &mut Self) {
        let Self { starts, entries } = transpose;
        // Counting two places ahead leaves `starts[i + 1]` as the cursor of line `i`, and as its end afterwards.
        starts.clear();
        starts.resize(lines + 2, 0);
        self.entries.iter().for_each(|entry| starts[entry.index as usize + 2] += 1);
        let mut total = 0;
        for start in starts.iter_mut() {
            total += *start;
            *start = total;
        }
        entries.resize(self.entries.len(), Entry::default());
        for line in 0..self.lines() {
            for (index, value) in self.pairs(line) {
                entries[starts[index + 1] as usize] = Entry::new(line, value);
                starts[index + 1] += 1;
            }
        }
        starts.pop();
    }
}

impl Matrix {
    #[inline]
    pub fn dot(&self, line: usize, dense: &[f64]) -> f64 {
        self.pairs(line).map(|(index, value)| value * dense[index]).sum()
    }

    /// `dense += factor * line`.
    #[inline]
    pub fn add_to(&self, line: usize, factor: f64, dense: &mut [f64]) {
        self.pairs(line).for_each(|(index, value)| dense[index] += factor * value);
    }
}
