//! The quasi-definite system of a Newton step: `[-G A^T; A H]`, with `G` and `H` positive and diagonal.
//!
//! Vectors have an entry for each variable and then for each row.

use super::cholesky::Cholesky;
use super::reduction::Reduction;

pub(super) struct System {
    reduction: Reduction,
    cholesky: Cholesky,
    signs: Vec<i8>,
    /// One over the diagonal of each eliminated line.
    inverses: Vec<f64>,
    /// The factors that bring the largest that each pivot can become to 1.
    scales: Vec<f64>,
    values: Vec<f64>,
    work: Vec<f64>,
}

impl System {
    /// `None` if memory is short.
    pub fn new(reduction: Reduction, variables: usize) -> Option<Self> {
        Some(Self {
            cholesky: Cholesky::new(&reduction.pattern)?,
            signs: reduction.kept.iter().map(|&line| if (line as usize) < variables { -1 } else { 1 }).collect(),
            inverses: vec![0.0; reduction.eliminated.len()],
            scales: vec![0.0; reduction.kept.len()],
            values: vec![0.0; reduction.pattern.rows.len()],
            work: vec![0.0; reduction.kept.len()],
            reduction,
        })
    }

    /// Factors the system with its diagonal raised by a share of its size, so that rounding leaves it quasi-definite.
    /// False if that breaks down.
    pub fn factor(&mut self, diagonal: &[f64], regularisation: f64) -> bool {
        self.form(diagonal);
        let Reduction { direct, pattern, .. } = &self.reduction;
        // A pivot adds to the diagonal of later lines of the other kind, and their rounding errors grow with it.
        // Its floor balances those errors against its own.
        let (sizes, least_linked_pivot) = (&mut self.scales, 0.1 * regularisation.sqrt());
        sizes.iter_mut().zip(&pattern.starts).for_each(|(size, &start)| *size = self.values[start as usize].abs());
        for (place, &sign) in self.signs.iter().enumerate() {
            let least = if direct.line(place).is_empty() { 0.0 } else { least_linked_pivot };
            let addition = (regularisation * sizes[place]).max(least - sizes[place]);
            self.values[pattern.starts[place] as usize] += f64::from(sign) * addition;
            let pivot = sizes[place] + addition;
            direct.pairs(place).for_each(|(other, value)| sizes[other] += value * value / pivot);
            sizes[place] = 1.0 / pivot.sqrt();
        }
        for (place, scale) in self.scales.iter().enumerate() {
            let entries = self.values[pattern.column(place)].iter_mut().zip(&pattern.rows[pattern.column(place)]);
            entries.for_each(|(value, &row)| *value *= scale * self.scales[row as usize]);
        }
        self.cholesky.factor(pattern, &self.values, &self.signs)
    }

    /// Computes what the elimination leaves of the kept lines.
    fn form(&mut self, diagonal: &[f64]) {
        let Reduction { kept, eliminated, links, crossings, direct, pattern } = &self.reduction;
        self.inverses.iter_mut().zip(eliminated).for_each(|(inverse, &line)| *inverse = 1.0 / diagonal[line as usize]);
        let (sums, mut passed) = (&mut self.work[..], vec![0_u32; eliminated.len()]);
        sums.fill(0.0);
        for (place, &line) in kept.iter().enumerate() {
            sums[place] = diagonal[line as usize];
            direct.add_to(place, 1.0, sums);
            for (rank, value) in crossings.pairs(place) {
                let (later, factor) = (&links.line(rank)[passed[rank] as usize..], value * self.inverses[rank]);
                later.iter().for_each(|entry| sums[entry.index as usize] -= factor * entry.value);
                passed[rank] += 1;
            }
            let entries = self.values[pattern.column(place)].iter_mut().zip(&pattern.rows[pattern.column(place)]);
            entries.for_each(|(value, &row)| *value = std::mem::take(&mut sums[row as usize]));
        }
    }

    /// Replaces a right side with the solution. The entries of fixed variables stay as they are.
    pub fn solve(&mut self, vector: &mut [f64]) {
        let Reduction { kept, eliminated, links, .. } = &self.reduction;
        let reduced = &mut self.work[..];
        reduced.iter_mut().zip(kept).for_each(|(side, &line)| *side = vector[line as usize]);
        for (rank, (&line, inverse)) in eliminated.iter().zip(&self.inverses).enumerate() {
            links.add_to(rank, -vector[line as usize] * inverse, reduced);
        }
        reduced.iter_mut().zip(&self.scales).for_each(|(side, scale)| *side *= scale);
        self.cholesky.solve(reduced);
        for ((unknown, scale), &line) in reduced.iter_mut().zip(&self.scales).zip(kept) {
            *unknown *= scale;
            vector[line as usize] = *unknown;
        }
        for (rank, (&line, inverse)) in eliminated.iter().zip(&self.inverses).enumerate() {
            vector[line as usize] = (vector[line as usize] - links.dot(rank, reduced)) * inverse;
        }
    }
}
