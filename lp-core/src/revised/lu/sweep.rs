//! The working vector of a triangular solve.
//!
//! It is indexed in pivot order, so a solve is one sweep up or down. In a sparse solve a bit set marks the places
//! that may be nonzero, and the sweep skips 64 empty places at a time; that needs no search of the factor's graph.

use super::field::NOISE;
use crate::revised::sparse::Entry;

#[derive(Clone, Default)]
pub(super) struct Sweep {
    values: Vec<f64>,
    marks: Vec<u64>,
    /// Operations since the owner last reset it.
    pub work: usize,
}

/// What visiting one nonzero costs, in units of one multiply-add.
const VISIT_COST: usize = 6;

impl Sweep {
    /// The vector must be all zero.
    pub fn resize(&mut self, length: usize) {
        self.values.resize(length, 0.0);
        self.marks.resize(length.div_ceil(64), 0);
    }

    #[inline]
    pub fn add<const SPARSE: bool>(&mut self, place: usize, value: f64) {
        self.values[place] += value;
        if SPARSE {
            self.marks[place / 64] |= 1 << (place % 64);
        }
    }

    #[inline]
    pub fn take(&mut self, place: usize) -> f64 {
        std::mem::take(&mut self.values[place])
    }

    #[inline]
    pub fn dot(&mut self, line: &[Entry]) -> f64 {
        self.work += 2 + line.len();
        line.iter().map(|entry| entry.value * self.values[entry.index as usize]).sum()
    }

    /// `self -= factor * line`.
    #[inline]
    pub fn subtract<const SPARSE: bool>(&mut self, factor: f64, line: &[Entry]) {
        self.work += VISIT_COST + line.len();
        let (values, marks) = (&mut self.values[..], &mut self.marks[..]);
        for (place, value) in line.iter().map(|entry| entry.get()) {
            values[place] -= factor * value;
            if SPARSE {
                marks[place / 64] |= 1 << (place % 64);
            }
        }
    }

    /// Visits the nonzeros from place `from` up to `end`. Each is replaced with what `visit` returns, which may add to later places.
    #[inline]
    pub fn ascend<const SPARSE: bool>(
        &mut self,
        from: usize,
        end: usize,
        mut visit: impl FnMut(&mut Self, usize, f64) -> f64,
    ) {
        if !SPARSE {
            self.work += end - from;
            for place in from..end {
                let value = self.values[place];
                self.values[place] = if value.abs() > NOISE { visit(self, place, value) } else { 0.0 };
            }
            return;
        }
        self.work += (end - from) / 64;
        for word in from / 64..end.div_ceil(64) {
            let mut visited = 0;
            while self.marks[word] != visited {
                let bit = (self.marks[word] ^ visited).trailing_zeros() as usize;
                visited |= 1 << bit;
                let (place, value) = (word * 64 + bit, self.values[word * 64 + bit]);
                self.values[place] = if value.abs() > NOISE { visit(self, place, value) } else { 0.0 };
            }
        }
    }

    /// Visits the nonzeros below place `end` downwards and leaves the vector zero. `visit` may add to earlier places.
    #[inline]
    pub fn drain<const SPARSE: bool>(&mut self, end: usize, mut visit: impl FnMut(&mut Self, usize, f64)) {
        let mut drain_place = |sweep: &mut Self, place: usize| {
            let value = sweep.take(place);
            if value.abs() > NOISE {
                visit(sweep, place, value);
            }
        };
        if !SPARSE {
            self.work += end;
            (0..end).rev().for_each(|place| drain_place(self, place));
            return;
        }
        self.work += end / 64;
        for word in (0..self.marks.len()).rev() {
            while self.marks[word] != 0 {
                let bit = self.marks[word].ilog2() as usize;
                self.marks[word] ^= 1 << bit;
                drain_place(self, word * 64 + bit);
            }
        }
    }
}
