//! Arithmetic modulo a prime just below `2^60`.
//!
//! Since `2^60 = gap (mod p)` with a small gap, reducing a number takes two multiplications and no division,
//! and 255 products can be summed in 128 bits before one reduction.

use crate::revised::{Entry, Field};

pub(super) const BITS: u32 = 60;
const LOW_BITS: u64 = (1 << BITS) - 1;
const PRODUCTS_PER_SUM: usize = 255;

#[derive(Clone, Copy)]
pub(super) struct Prime {
    gap: u64,
}

impl Prime {
    /// The largest prime below `2^60`.
    pub const FIRST: Self = Self { gap: 93 };

    /// The next smaller prime, for a matrix whose determinant this one divides.
    pub fn next(self) -> Self {
        (self.gap + 2..)
            .step_by(2)
            .map(|gap| Self { gap })
            .find(|candidate| candidate.is_prime())
            .expect("primes are dense")
    }

    #[inline]
    pub fn get(self) -> u64 {
        (1 << BITS) - self.gap
    }

    #[inline]
    pub fn reduce(self, value: u128) -> u64 {
        let folded = (value >> 64) * u128::from(self.gap << (64 - BITS)) + u128::from(value as u64);
        let folded = (folded >> BITS) as u64 * self.gap + (folded as u64 & LOW_BITS);
        folded.min(folded.wrapping_sub(self.get()))
    }

    /// For magnitudes up to `2^126`. Adding a multiple of `p` spares a branch that no processor could predict.
    #[inline]
    pub fn reduce_signed(self, value: i128) -> u64 {
        self.reduce((u128::from(self.get()) << (127 - BITS)).wrapping_add_signed(value))
    }

    /// Splits a number of little more than a word into `high * p + low`, where `low` may exceed `p` a little.
    #[inline]
    pub fn split(self, value: u128) -> (u64, u64) {
        let high = (value >> BITS) as u64;
        (high, (value as u64 & LOW_BITS) + high * self.gap)
    }

    #[inline]
    pub fn negated(self, value: u64) -> u64 {
        if value == 0 { 0 } else { self.get() - value }
    }

    /// The representative between `-p/2` and `p/2`.
    #[inline]
    pub fn centred(self, value: u64) -> i64 {
        value as i64 - if value > self.get() / 2 { self.get() as i64 } else { 0 }
    }

    /// `start + line . values`.
    #[inline]
    pub fn add_dot(self, start: u64, line: &[Entry<u64>], values: &[u64]) -> u64 {
        line.chunks(PRODUCTS_PER_SUM).fold(start, |sum, chunk| {
            let products = chunk.iter().map(|entry| u128::from(entry.value) * u128::from(values[entry.index as usize]));
            self.reduce(products.fold(sum.into(), |sum: u128, product| sum + product))
        })
    }

    /// `1 / p` modulo `2^128`: multiplying by it divides a multiple of `p` exactly.
    pub fn wrapping_reciprocal(self) -> i128 {
        let prime = i128::from(self.get());
        // Each Newton step doubles the number of right bits, from three.
        (0..6).fold(prime, |guess, _| guess.wrapping_mul(2_i128.wrapping_sub(prime.wrapping_mul(guess))))
    }

    /// The Miller-Rabin test, which these bases make exact for all 64-bit numbers.
    fn is_prime(self) -> bool {
        let minus_one = self.get() - 1;
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let odd_power = self.power(base, minus_one >> minus_one.trailing_zeros());
            let squares = std::iter::successors(Some(odd_power), |&value| Some(self.product(value, value)));
            odd_power == 1 || squares.take(minus_one.trailing_zeros() as usize).any(|value| value == minus_one)
        })
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..BITS).rev().fold(1, |result, bit| {
            self.product(self.product(result, result), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }
}

impl Field for Prime {
    type Value = u64;

    #[inline]
    fn magnitude(self, value: u64) -> f64 {
        f64::from(value != 0)
    }

    #[inline]
    fn is_negligible(self, value: u64) -> bool {
        value == 0
    }

    fn inverse(self, value: u64) -> u64 {
        let centred = self.centred(value);
        let (mut remainders, mut cofactors) = ((self.get(), centred.unsigned_abs()), (0, centred.signum()));
        while remainders.1 > 1 {
            cofactors = (cofactors.1, cofactors.0 - (remainders.0 / remainders.1) as i64 * cofactors.1);
            remainders = (remainders.1, remainders.0 % remainders.1);
        }
        self.reduce_signed(cofactors.1.into())
    }

    #[inline]
    fn product(self, left: u64, right: u64) -> u64 {
        self.reduce(u128::from(left) * u128::from(right))
    }

    #[inline]
    fn minus_product(self, from: u64, left: u64, right: u64) -> u64 {
        self.reduce(u128::from(from) + u128::from(self.get() - left) * u128::from(right))
    }

    /// One division by `p` tells the quotient of every product with this factor, to within 1 (Shoup).
    #[inline]
    fn subtract_multiple(self, target: &mut [u64], factor: u64, source: &[u64]) {
        let (prime, factor) = (self.get(), self.negated(factor));
        let share = ((u128::from(factor) << 64) / u128::from(prime)) as u64;
        for (target, &source) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(share) * u128::from(source)) >> 64) as u64;
            let sum = *target + factor.wrapping_mul(source).wrapping_sub(quotient.wrapping_mul(prime));
            let sum = sum.min(sum.wrapping_sub(prime));
            *target = sum.min(sum.wrapping_sub(prime));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_the_published_ones() {
        assert!(Prime::FIRST.is_prime());
        let gaps: Vec<_> = std::iter::successors(Some(Prime::FIRST), |prime| Some(prime.next()))
            .take(4)
            .map(|prime| prime.gap)
            .collect();
        assert_eq!(gaps, [93, 107, 173, 179]);
    }

    #[test]
    fn reduction_and_inverses_agree_with_division() {
        let (prime, modulus) = (Prime::FIRST, u128::from(Prime::FIRST.get()));
        for value in [1, 2, modulus - 1, modulus + 1, 1 << 60, 1 << 64, (modulus - 1) * (modulus - 1), u128::MAX] {
            let reduced = prime.reduce(value);
            assert_eq!(u128::from(reduced), value % modulus);
            assert_eq!(prime.product(reduced, prime.inverse(reduced)), 1);
        }
        assert_eq!(prime.wrapping_reciprocal().wrapping_mul(modulus as i128), 1);
    }
}
