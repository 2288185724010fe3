//! Merging rows that are multiples of each other.

use super::postsolve::Step;
use super::workspace::Workspace;
use super::{at_most, scaled_range};

/// Coefficients whose ratios agree this closely are taken to be parallel.
const AGREEMENT: f64 = 1e-12;

impl Workspace {
    pub(super) fn merge_parallel_rows(&mut self) {
        let mut keyed: Vec<(u64, usize)> =
            self.rows().filter(|&row| self.counts[row] > 1).map(|row| (self.direction_hash(row), row)).collect();
        keyed.sort_unstable();
        for alike in keyed.chunk_by(|left, right| left.0 == right.0) {
            let kept = alike[0].1;
            for &(_, row) in &alike[1..] {
                let Some(factor) = self.ratio(row, kept) else { continue };
                let range = scaled_range(1.0 / factor, self.lower[row], self.upper[row]);
                if at_most(range.0, self.upper[kept]) && at_most(self.lower[kept], range.1) {
                    self.remove(row);
                    let origin = self.narrow(kept, range);
                    self.record(Step::LimitsMoved { from: row, to: kept, factor, origin, link: None });
                }
            }
        }
    }

    /// A hash of a line that does not depend on its scale or on the order of its entries.
    fn direction_hash(&self, item: usize) -> u64 {
        let scale = self.line(item).min_by_key(|entry| entry.0).map_or(1.0, |entry| 1.0 / entry.1);
        let mixed = self.line(item).map(|(other, value)| {
            let bits = ((other as u64) << 32 | u64::from(((value * scale) as f32).to_bits()))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (bits ^ bits >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
        });
        mixed.fold(0, u64::wrapping_add)
    }

    /// The factor by which the line of `item` is a multiple of that of `base`, if it is one.
    fn ratio(&self, item: usize, base: usize) -> Option<f64> {
        let [line, base] = [item, base].map(|item| {
            let mut line: Vec<_> = self.line(item).collect();
            line.sort_unstable_by_key(|entry| entry.0);
            line
        });
        let factor = line.first()?.1 / base.first()?.1;
        let agrees = |(left, right): (&(usize, f64), &(usize, f64))| {
            left.0 == right.0 && (left.1 - factor * right.1).abs() <= AGREEMENT * left.1.abs()
        };
        (line.len() == base.len() && line.iter().zip(&base).all(agrees)).then_some(factor)
    }
}
