//! Finding the largest of many scores that change a few at a time.

const BLOCK: usize = 32;

/// Each block of scores has a ceiling, raised at once and lowered only when a search finds it too high.
#[derive(Clone)]
pub(super) struct Ranking {
    scores: Vec<f32>,
    ceilings: Vec<f32>,
}

impl Ranking {
    pub fn new(length: usize) -> Self {
        let blocks = length.div_ceil(BLOCK);
        Self { scores: vec![0.0; blocks * BLOCK], ceilings: vec![0.0; blocks] }
    }

    /// Gives an item the score `excess^2 / weight`, or none if `excess` is within the tolerance.
    #[inline]
    pub fn set(&mut self, item: usize, excess: f64, weight: f64, tolerance: f64) {
        let score = (excess * excess / weight) as f32 + f32::MIN_POSITIVE;
        let score = if excess > tolerance && score > 0.0 { score } else { 0.0 };
        self.scores[item] = score;
        let ceiling = &mut self.ceilings[item / BLOCK];
        *ceiling = if score > *ceiling { score } else { *ceiling };
    }

    pub fn remove(&mut self, item: usize) {
        self.scores[item] = 0.0;
    }

    /// The item with the highest score, if any has one.
    pub fn best(&mut self) -> Option<usize> {
        let mut best = (None, 0.0);
        let mut tighten = |block: usize, ceiling: &mut f32| {
            if *ceiling > best.1 {
                *ceiling = largest(&self.scores[block * BLOCK..][..BLOCK]);
                if *ceiling > best.1 {
                    best = (Some(block), *ceiling);
                }
            }
        };
        self.ceilings.iter_mut().enumerate().for_each(|(block, ceiling)| tighten(block, ceiling));
        let start = best.0? * BLOCK;
        Some(start + self.scores[start..].iter().position(|&score| score == best.1)?)
    }
}

/// Scores are never negative, so their bits order as they do, and integer comparisons vectorise.
#[inline]
fn largest(scores: &[f32]) -> f32 {
    f32::from_bits(scores.iter().map(|score| score.to_bits() as i32).fold(0, i32::max) as u32)
}
