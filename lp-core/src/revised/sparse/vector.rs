//! The result of a solve: dense values with a list of the nonzeros.

/// Weight of the latest result in the running density.
const DENSITY_MEMORY: f64 = 0.1;

#[derive(Clone, Default)]
pub(crate) struct Vector {
    values: Vec<f64>,
    nonzeros: Vec<u32>,
    /// The usual share of nonzeros in this vector, which predicts the best way to compute the next one.
    density: f64,
}

impl Vector {
    pub fn zeros(length: usize) -> Self {
        Self { values: vec![0.0; length], nonzeros: Vec::with_capacity(length), density: 0.0 }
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
        self.nonzeros.iter().map(|&index| (index as usize, self.values[index as usize]))
    }

    pub fn density(&self) -> f64 {
        self.density
    }

    pub fn squared_norm(&self) -> f64 {
        self.pairs().map(|(_, value)| value * value).sum()
    }

    /// Sets an entry that is zero so far.
    #[inline]
    pub fn insert(&mut self, index: usize, value: f64) {
        self.values[index] = value;
        self.nonzeros.push(index as u32);
    }

    pub fn clear(&mut self) {
        if self.nonzeros.len() * 8 > self.values.len() {
            self.values.fill(0.0);
        } else {
            self.nonzeros.iter().for_each(|&index| self.values[index as usize] = 0.0);
        }
        self.nonzeros.clear();
    }

    pub fn record_density(&mut self) {
        self.density += DENSITY_MEMORY * (self.nonzeros.len() as f64 / self.values.len().max(1) as f64 - self.density);
    }
}
