//! Converting between integers and their digits in base `p`.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::prime::{BITS, Prime};

/// Up to this many digits Horner's rule beats splitting.
const LEAF: usize = 32;

pub(super) struct Radix {
    prime: Prime,
    base: u64,
    /// `base^(LEAF * 2^k)`, as far as they were needed.
    powers: Vec<UBig>,
}

impl Radix {
    pub fn new(prime: Prime) -> Self {
        Self { prime, base: prime.get(), powers: Vec::new() }
    }

    /// The digits of a number, lowest first. Some may exceed the base a little.
    pub fn digits(&mut self, number: &UBig) -> Vec<i64> {
        let length = number.bit_len().div_ceil(BITS as usize);
        if length <= 8 * LEAF {
            return self.digits_by_horner(number, length);
        }
        let level = (length / LEAF).ilog2() as usize - 1;
        let (high, low) = number.div_rem(self.power(level));
        let mut digits = self.digits(&low);
        digits.resize(LEAF << level, 0);
        digits.extend(self.digits(&high));
        digits
    }

    pub fn signed_digits(&mut self, number: &IBig) -> Vec<i64> {
        let mut digits = self.digits(&number.unsigned_abs());
        digits.iter_mut().filter(|_| number.sign() == Sign::Negative).for_each(|digit| *digit = -*digit);
        digits
    }

    /// Multiplies by `2^60 = p + gap`, which takes no division, for each 60 bits from the top.
    fn digits_by_horner(&self, number: &UBig, length: usize) -> Vec<i64> {
        let (mut bytes, gap) = (number.to_le_bytes().into_vec(), (1 << BITS) - self.base);
        bytes.extend([0; 8]);
        let mut digits = Vec::with_capacity(length + 1);
        for bit in (0..length).rev().map(|chunk| chunk * BITS as usize) {
            let word = u64::from_le_bytes(*bytes[bit / 8..].first_chunk().expect("the bytes are padded"));
            let (mut below, mut carry) = (word >> (bit % 8) & ((1 << BITS) - 1), 0);
            for digit in &mut digits {
                let (high, low) = self.prime.split(*digit as u64 as u128 * u128::from(gap) + u128::from(below));
                (below, *digit, carry) = (*digit as u64, (low + carry) as i64, high);
            }
            digits.push((below + carry) as i64);
        }
        digits
    }

    /// The number with these signed digits, lowest first, each smaller than the base. The digits are used up.
    pub fn signed_value(&mut self, digits: &mut [i64]) -> IBig {
        let length = digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1);
        match digits[..length] {
            [] => return IBig::ZERO,
            [low] => return low.into(),
            [low, high] => return (i128::from(high) * i128::from(self.base) + i128::from(low)).into(),
            _ => {}
        }
        let (sign, mut borrow) = (digits[length - 1].signum(), 0);
        for digit in &mut digits[..length] {
            *digit = *digit * sign - borrow;
            borrow = i64::from(*digit < 0);
            *digit += borrow * self.base as i64;
        }
        IBig::from_parts(Sign::from(sign < 0), self.value(&digits[..length]))
    }

    /// The number with these digits, lowest first, none of them negative.
    pub fn value(&mut self, digits: &[i64]) -> UBig {
        if digits.len() <= LEAF {
            return self.horner(digits);
        }
        let level = ((digits.len() - 1) / LEAF).ilog2() as usize;
        let (low, high) = digits.split_at(LEAF << level);
        let (low, high) = (self.value(low), self.value(high));
        high * self.power(level) + low
    }

    fn power(&mut self, level: usize) -> &UBig {
        while self.powers.len() <= level {
            self.powers.push(self.powers.last().map_or_else(|| UBig::from(self.base).pow(LEAF), UBig::sqr));
        }
        &self.powers[level]
    }

    fn horner(&self, digits: &[i64]) -> UBig {
        // The words of a `UBig` are narrower on some targets, so the number is assembled from bytes.
        let mut words = [[0_u8; 8]; LEAF];
        for (length, &digit) in digits.iter().rev().enumerate() {
            let mut carry = digit as u64;
            for word in &mut words[..length] {
                let product = u128::from(u64::from_le_bytes(*word)) * u128::from(self.base) + u128::from(carry);
                (*word, carry) = ((product as u64).to_le_bytes(), (product >> 64) as u64);
            }
            words[length] = carry.to_le_bytes();
        }
        UBig::from_le_bytes(words[..digits.len()].as_flattened())
    }
}
