//! Dual steepest-edge pricing (Forrest and Goldfarb, 1992).
//!
//! The leaving row has the largest `violation^2 / weight`, where a weight is the squared norm of that row of `B^-1`.

use super::basis::FactoredBasis;
use super::point::Point;
use super::ranking::Ranking;
use crate::revised::sparse::{Entry, Vector};

/// The recurrence can cancel to nothing, which would make a row look infinitely good.
const LEAST_WEIGHT: f64 = 1e-4;
/// A row chosen with a weight below this share of the true one is put back.
const TRUSTED_SHARE: f64 = 0.25;

#[derive(Clone)]
pub(super) struct SteepestEdge {
    pub weights: Vec<f64>,
    ranking: Ranking,
    /// The leaving row of `B^-1`.
    pub inverse_row: Vector,
    /// `B^-1` times that row, where the entering column is not zero.
    overlap: Vec<f64>,
}

impl SteepestEdge {
    /// The weights are exact for the logical basis. For any other they are corrected as rows are chosen.
    pub fn new(rows: usize) -> Self {
        Self {
            weights: vec![1.0; rows],
            ranking: Ranking::new(rows),
            inverse_row: Vector::zeros(rows),
            overlap: vec![0.0; rows],
        }
    }

    pub fn reset_weight(&mut self, position: usize) {
        self.weights[position] = 1.0;
    }

    #[inline]
    pub fn rank(&mut self, position: usize, point: &Point, tolerance: f64) {
        self.ranking.set(position, point.basics[position].violation(), self.weights[position], tolerance);
    }

    pub fn rank_all(&mut self, point: &Point, tolerance: f64) {
        (0..self.weights.len()).for_each(|position| self.rank(position, point, tolerance));
    }

    /// Leaves a row out until its value next changes.
    pub fn pass_over(&mut self, position: usize) {
        self.ranking.remove(position);
    }

    /// Chooses the leaving position and computes its row of `B^-1`.
    pub fn most_infeasible_row(&mut self, point: &Point, basis: &mut FactoredBasis, tolerance: f64) -> Option<usize> {
        loop {
            let position = self.ranking.best()?;
            basis.inverse.solve_transposed([(position, 1.0)].into_iter(), &mut self.inverse_row);
            let weight = self.inverse_row.squared_norm().max(LEAST_WEIGHT);
            if std::mem::replace(&mut self.weights[position], weight) >= TRUSTED_SHARE * weight {
                return Some(position);
            }
            self.rank(position, point, tolerance);
        }
    }

    /// Solves the entering column, and in the same sweep what the weights will need.
    pub fn solve_entering(&mut self, entering: &[Entry], basis: &mut FactoredBasis, column: &mut Vector) {
        basis.inverse.solve_entering_with(entering, &self.inverse_row, column, &mut self.overlap);
    }

    /// Moves the basic values by `-step * column` and brings the weights to the basis after the pivot.
    pub fn advance(&mut self, position: usize, column: &Vector, step: f64, point: &mut Point, tolerance: f64) {
        let pivot = column.values()[position];
        let (new_weight, overlap_factor) = (self.weights[position] / (pivot * pivot), -2.0 / pivot);
        for (other, entry) in column.pairs() {
            let weight = self.weights[other] + entry * (entry * new_weight + overlap_factor * self.overlap[other]);
            self.weights[other] = if weight > LEAST_WEIGHT { weight } else { LEAST_WEIGHT };
            point.basics[other].value -= step * entry;
            self.rank(other, point, tolerance);
        }
        self.weights[position] = new_weight.max(LEAST_WEIGHT);
    }
}
