//! The result of a solve: dense values with a list of the nonzeros.

/// Weight of the latest result in the running density.
const DENSITY_MEMORY: f64 = 0.1;

#[derive(Clone, Default)]
pub(crate) struct Vector {
    values: Vec<f64>,
    /// The first `count` are in use; one spare place lets an index be written before it is known to be needed.
    nonzeros: Vec<u32>,
    count: usize,
    /// The usual share of nonzeros in this vector, which predicts the best way to compute the next one.
    density: f64,
}

impl Vector {
    pub fn zeros(length: usize) -> Self {
        Self { values: vec![0.0; length], nonzeros: vec![0; length + 1], count: 0, density: 0.0 }
    }

    /// A vector that is expected to fill up.
    pub fn dense(length: usize) -> Self {
        Self { density: 1.0, ..Self::zeros(length) }
    }

    #[inline]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    #[inline]
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        self.nonzeros[..self.count].iter().map(|&index| (index as usize, self.values[index as usize]))
    }

    pub fn density(&self) -> f64 {
        self.density
    }

    pub fn squared_norm(&self) -> f64 {
        self.pairs().map(|(_, value)| value * value).sum()
    }

    /// Replaces the contents with the entries that `fill` hands to its writer.
    #[inline(always)]
    pub fn rewrite(&mut self, fill: impl FnOnce(&mut Writer<'_>)) {
        self.clear();
        let mut writer = Writer { values: &mut self.values, nonzeros: &mut self.nonzeros, count: 0 };
        fill(&mut writer);
        self.count = writer.count;
        self.density += DENSITY_MEMORY * (self.count as f64 / self.values.len().max(1) as f64 - self.density);
    }

    fn clear(&mut self) {
        if self.count * 8 > self.values.len() {
            self.values.fill(0.0);
        } else {
            self.nonzeros[..self.count].iter().for_each(|&index| self.values[index as usize] = 0.0);
        }
        self.count = 0;
    }
}

pub(crate) struct Writer<'a> {
    values: &'a mut [f64],
    nonzeros: &'a mut [u32],
    count: usize,
}

impl Writer<'_> {
    /// Sets an entry if `wanted`, without a branch. Each index may be wanted once.
    #[inline(always)]
    pub fn put(&mut self, index: usize, value: f64, wanted: bool) {
        self.values[index] += f64::from_bits(value.to_bits() & u64::from(wanted).wrapping_neg());
        self.nonzeros[self.count] = index as u32;
        self.count += usize::from(wanted);
    }
}
