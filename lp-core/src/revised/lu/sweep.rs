//! The working vector of a triangular solve, for `N` right sides at once.
//!
//! It is indexed in pivot order, so a solve is one sweep up or down. In a sparse solve a bit set marks the places
//! that may be nonzero, and the sweep skips 64 empty places at a time; that needs no search of the factor's graph.

use std::ops::Range;

use super::field::NOISE;
use crate::revised::sparse::Entry;

/// What visiting one nonzero costs, in units of one multiply-add.
const VISIT_COST: usize = 6;

#[derive(Clone, Default)]
pub(super) struct Storage<const N: usize> {
    values: Vec<[f64; N]>,
    marks: Vec<u64>,
}

/// A sweep borrows its storage as slices, which lets the compiler keep them in registers.
pub(super) struct Sweep<'a, const N: usize, const SPARSE: bool> {
    values: &'a mut [[f64; N]],
    marks: &'a mut [u64],
    pub work: usize,
}

impl<const N: usize> Storage<N> {
    /// A zero vector with this many places. The sweep must leave it zero.
    #[inline]
    pub fn sweep<const SPARSE: bool>(&mut self, places: usize) -> Sweep<'_, N, SPARSE> {
        if self.values.len() < places {
            self.values.resize(places + 64, [0.0; N]);
            self.marks.resize(self.values.len().div_ceil(64), 0);
        }
        let work = if SPARSE { places / 32 } else { 2 * places };
        Sweep { values: &mut self.values[..places], marks: &mut self.marks[..places.div_ceil(64)], work }
    }
}

#[inline]
pub(super) fn is_significant<const N: usize>(value: [f64; N]) -> bool {
    value.iter().map(|lane| lane.abs()).sum::<f64>() > NOISE
}

impl<const N: usize, const SPARSE: bool> Sweep<'_, N, SPARSE> {
    #[inline(always)]
    pub fn add(&mut self, place: usize, value: [f64; N]) {
        let old = self.values[place];
        self.values[place] = std::array::from_fn(|lane| old[lane] + value[lane]);
        if SPARSE {
            self.marks[place / 64] |= 1 << (place % 64);
        }
    }

    #[inline(always)]
    pub fn take(&mut self, place: usize) -> [f64; N] {
        std::mem::replace(&mut self.values[place], [0.0; N])
    }

    /// Takes out the value at `place`, less `line . self`.
    #[inline(always)]
    pub fn take_less_dot(&mut self, place: usize, line: &[Entry]) -> [f64; N] {
        self.work += 2 + line.len();
        // Two running sums halve the chain of dependent additions.
        let mut sums = (self.take(place), [0.0; N]);
        for (other, value) in line.iter().map(|entry| entry.get()) {
            let term = self.values[other];
            sums = (sums.1, std::array::from_fn(|lane| sums.0[lane] - value * term[lane]));
        }
        std::array::from_fn(|lane| sums.0[lane] + sums.1[lane])
    }

    /// `self -= factor * line`.
    #[inline(always)]
    pub fn subtract(&mut self, factor: [f64; N], line: &[Entry]) {
        self.work += VISIT_COST + line.len();
        let negated = factor.map(|lane| -lane);
        for (place, value) in line.iter().map(|entry| entry.get()) {
            self.add(place, negated.map(|lane| lane * value));
        }
    }

    /// Visits the nonzeros in `places` upwards, and perhaps a few before them.
    /// Each is replaced with what `visit` returns, which may add to later places.
    #[inline(always)]
    pub fn ascend(&mut self, places: Range<usize>, mut visit: impl FnMut(&mut Self, usize, [f64; N]) -> [f64; N]) {
        if !SPARSE {
            for place in places {
                self.visit(place, &mut visit);
            }
            return;
        }
        for word in places.start / 64..places.end.div_ceil(64) {
            let mut visited = 0;
            while self.marks[word] != visited {
                let bit = (self.marks[word] ^ visited).trailing_zeros() as usize;
                visited |= 1 << bit;
                self.visit(word * 64 + bit, &mut visit);
            }
        }
    }

    /// Lists the nonzeros of the first right side, with no branch on their values.
    #[inline(always)]
    pub fn list_first(&self, list: &mut Vec<Entry>) -> usize {
        if list.len() <= self.values.len() {
            list.resize(self.values.len() + 64, Entry::default());
        }
        let (list, mut length) = (&mut list[..], 0);
        let mut keep = |place: usize, value: f64| {
            list[length] = Entry::new(place, value);
            length += usize::from(value.abs() > NOISE);
        };
        if SPARSE {
            for (word, mut marks) in self.marks.iter().copied().enumerate() {
                while marks != 0 {
                    let place = word * 64 + marks.trailing_zeros() as usize;
                    keep(place, self.values[place][0]);
                    marks &= marks - 1;
                }
            }
        } else {
            self.values.iter().enumerate().for_each(|(place, value)| keep(place, value[0]));
        }
        length
    }

    /// Empties the vector from the top of `places` down; it must be zero above them.
    ///
    /// `output` gets every place that may be nonzero and returns the unknown, a multiple of whose `line` is subtracted.
    /// The lines before `places` must be empty, so those places need no branch.
    #[inline(always)]
    pub fn drain<'m>(
        &mut self,
        places: Range<usize>,
        line: impl Fn(usize) -> &'m [Entry],
        mut output: impl FnMut(usize, [f64; N]) -> [f64; N],
    ) {
        if SPARSE {
            for word in (0..self.marks.len()).rev() {
                while self.marks[word] != 0 {
                    let bit = self.marks[word].ilog2() as usize;
                    self.marks[word] ^= 1 << bit;
                    self.settle(word * 64 + bit, &line, &mut output);
                }
            }
            return;
        }
        for place in places.clone().rev() {
            self.settle(place, &line, &mut output);
        }
        for place in 0..places.start {
            output(place, self.take(place));
        }
    }

    #[inline(always)]
    fn visit(&mut self, place: usize, visit: &mut impl FnMut(&mut Self, usize, [f64; N]) -> [f64; N]) {
        let value = self.values[place];
        self.values[place] = if is_significant(value) { visit(self, place, value) } else { [0.0; N] };
    }

    #[inline(always)]
    fn settle<'m>(
        &mut self,
        place: usize,
        line: &impl Fn(usize) -> &'m [Entry],
        output: &mut impl FnMut(usize, [f64; N]) -> [f64; N],
    ) {
        let value = self.take(place);
        if is_significant(value) {
            self.subtract(output(place, value), line(place));
        }
    }
}
