//! Solving with LU factors modulo a prime.

use super::prime::Prime;
use crate::revised::{Factors, Field, Matrix};

/// `B = L D U` or its transpose, with unit triangles stored by rows and negated, so that each unknown is one dot product.
pub(super) struct ModularSolver {
    pub prime: Prime,
    /// The equation and the unknown at each place of the pivot order.
    equations: Vec<u32>,
    unknown_places: Vec<u32>,
    forward: Matrix<u64>,
    inverse_pivots: Vec<u64>,
    backward: Matrix<u64>,
}

impl ModularSolver {
    /// The solver for the transpose of the matrix that was factored.
    pub fn for_transpose(prime: Prime, factors: Factors<u64>) -> Self {
        let Factors { columns, row_places, inverse_pivots, mut lower, mut upper, .. } = factors;
        for (place, &inverse) in inverse_pivots.iter().enumerate() {
            lower.line_mut(place).iter_mut().for_each(|entry| entry.value = prime.negated(entry.value));
            upper
                .line_mut(place)
                .iter_mut()
                .for_each(|entry| entry.value = prime.minus_product(0, entry.value, inverse));
        }
        Self {
            prime,
            forward: upper.transposed(columns.len()),
            equations: columns,
            unknown_places: row_places,
            inverse_pivots,
            backward: lower,
        }
    }

    pub fn transposed(&self) -> Self {
        let size = self.equations.len();
        Self {
            prime: self.prime,
            equations: inverse_permutation(&self.unknown_places),
            unknown_places: inverse_permutation(&self.equations),
            forward: self.backward.transposed(size),
            inverse_pivots: self.inverse_pivots.clone(),
            backward: self.forward.transposed(size),
        }
    }

    /// The multiplications in one solve.
    pub fn work(&self) -> usize {
        self.forward.nonzeros() + self.backward.nonzeros() + 8 * self.equations.len()
    }

    /// Writes the centred solution for `right` to `digits`. `places` is scratch space of the matrix's size.
    pub fn solve(&self, right: &[u64], places: &mut [u64], digits: &mut [i64]) {
        let prime = self.prime;
        for (place, &equation) in self.equations.iter().enumerate() {
            places[place] = prime.add_dot(right[equation as usize], self.forward.line(place), places);
        }
        for (place, &inverse) in self.inverse_pivots.iter().enumerate().rev() {
            places[place] = prime.add_dot(prime.product(places[place], inverse), self.backward.line(place), places);
        }
        for (digit, &place) in digits.iter_mut().zip(&self.unknown_places) {
            *digit = prime.centred(places[place as usize]);
        }
    }
}

fn inverse_permutation(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    (0..).zip(permutation).for_each(|(from, &to)| inverse[to as usize] = from);
    inverse
}
