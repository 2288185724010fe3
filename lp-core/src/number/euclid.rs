//! Euclid's algorithm on long integers, in less than quadratic time (Lehmer, 1938; Schönhage, 1971).
//!
//! The leading bits of two numbers tell the first quotients. Those steps are gathered in a matrix, which is then
//! applied to the rest at once. Every such matrix is unimodular, so a misjudged quotient costs only time.

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, Sign};

/// A quotient of this many bits turns up by chance about once in as many steps as it is large. No leap passes one.
const LARGE_QUOTIENT_BITS: usize = 28;
/// Lehmer's method runs on this many leading bits, down to a remainder that still dwarfs the cofactors' error.
const LEADING_BITS: usize = 126;
const LEAST_REMAINDER: i128 = 1 << 66;
/// A leap of fewer bits than this is quicker word by word.
const LEAST_LONG_LEAP: usize = 1024;
/// Leading bits beyond the least that a long leap needs, since its last steps may overshoot by a word.
const MARGIN: usize = 192;

/// Two consecutive remainders, the larger first.
pub(crate) struct Remainders(pub [IBig; 2]);

/// The matrix that takes one pair of remainders to a later one.
pub(crate) struct Steps([[IBig; 2]; 2]);

impl Remainders {
    pub fn bits(&self) -> [usize; 2] {
        self.0.each_ref().map(BitTest::bit_len)
    }

    pub fn next_quotient_is_large(&self) -> bool {
        let [larger, smaller] = self.bits();
        larger >= smaller + LARGE_QUOTIENT_BITS
    }

    /// Takes one step or many, but few beyond a remainder of `floor` bits. The smaller remainder must not be zero.
    pub fn leap(&mut self, floor: usize) -> Steps {
        let [larger, smaller] = self.bits();
        let length = smaller.saturating_sub(floor).min(larger / 3);
        let steps = if length >= LEAST_LONG_LEAP { self.long_leap(length) } else { self.word_leap() };
        steps.unwrap_or_else(|| self.divide())
    }

    /// Shortens the remainders by about this many bits, as twice as many leading bits tell.
    fn long_leap(&mut self, length: usize) -> Option<Steps> {
        let shift = self.bits()[0] - 2 * length - MARGIN;
        let mut leading = Self(self.0.each_ref().map(|remainder| remainder >> shift));
        let trailing = [0, 1].map(|side| &self.0[side] - (&leading.0[side] << shift));
        let (floor, mut steps) = (length + MARGIN, None::<Steps>);
        while leading.bits()[1] > floor && !leading.next_quotient_is_large() {
            let next = leading.leap(floor);
            steps = Some(match steps {
                Some(earlier) => next.after(earlier),
                None => next,
            });
        }
        let mut steps = steps?;
        self.0 = steps.applied_to(&trailing);
        for ((remainder, top), row) in self.0.iter_mut().zip(leading.0).zip(&mut steps.0) {
            *remainder += top << shift;
            if remainder.sign() == Sign::Negative {
                row.iter_mut().chain([remainder]).for_each(|number| *number = -std::mem::take(number));
            }
        }
        if self.0[0] < self.0[1] {
            self.0.swap(0, 1);
            steps.0.swap(0, 1);
        }
        Some(steps)
    }

    /// As many steps as two leading words can tell.
    fn word_leap(&mut self) -> Option<Steps> {
        let shift = self.bits()[0].saturating_sub(LEADING_BITS);
        let (mut larger, mut smaller) =
            (i128::try_from(&self.0[0] >> shift).ok()?, i128::try_from(&self.0[1] >> shift).ok()?);
        // Without trailing bits there is no error, and only the cofactors must fit a word.
        let least = if shift == 0 { (larger >> 60) + 1 } else { LEAST_REMAINDER };
        let mut steps = [[1, 0], [0, 1]];
        while smaller >= least && larger >> LARGE_QUOTIENT_BITS < smaller {
            let quotient = if larger - smaller < smaller { 1 } else { (larger as u128 / smaller as u128) as i128 };
            let rest = larger - quotient * smaller;
            if rest < least || smaller >> (LARGE_QUOTIENT_BITS - 2) > rest {
                break;
            }
            (larger, smaller) = (smaller, rest);
            steps = [steps[1], [0, 1].map(|side| steps[0][side] - quotient as i64 * steps[1][side])];
        }
        if steps[0][1] == 0 {
            return None;
        }
        let steps = Steps(steps.map(|row| row.map(IBig::from)));
        self.0 = steps.applied_to(&self.0);
        if self.0[0] < self.0[1] {
            self.0.swap(0, 1);
            let Steps([first, second]) = steps;
            return Some(Steps([second, first]));
        }
        Some(steps)
    }

    fn divide(&mut self) -> Steps {
        let (quotient, rest) = (&self.0[0]).div_rem(&self.0[1]);
        self.0[0] = std::mem::replace(&mut self.0[1], rest);
        Steps([[IBig::ZERO, IBig::ONE], [IBig::ONE, -quotient]])
    }
}

impl Steps {
    pub fn applied_to(&self, pair: &[IBig; 2]) -> [IBig; 2] {
        self.0.each_ref().map(|[first, second]| &pair[0] * first + &pair[1] * second)
    }

    fn after(&self, Self([[a, b], [c, d]]): Self) -> Self {
        let ([a, c], [b, d]) = (self.applied_to(&[a, c]), self.applied_to(&[b, d]));
        Self([[a, b], [c, d]])
    }
}
