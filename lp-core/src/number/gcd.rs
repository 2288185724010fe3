//! Common factors and multiples of long integers.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Remainders;

/// Up to this length the quadratic gcd of `dashu` is the quicker.
const QUADRATIC_BITS: usize = 64 * 3000;

/// The greatest common divisor of an integer and a positive number.
#[inline]
pub(super) fn gcd(left: &IBig, right: &UBig) -> UBig {
    if left.bit_len().min(right.bit_len()) <= QUADRATIC_BITS { left.gcd(right) } else { long_gcd(left, right) }
}

fn long_gcd(left: &IBig, right: &UBig) -> UBig {
    let mut remainders = Remainders([right.clone(), left.unsigned_abs() % right].map(IBig::from));
    while remainders.bits()[1] > QUADRATIC_BITS {
        remainders.leap(0);
    }
    let [larger, smaller] = remainders.0;
    larger.gcd(smaller)
}

/// The least numbers by which to multiply two positive numbers to make them equal.
pub(super) fn cofactors(first: &UBig, second: &UBig) -> [UBig; 2] {
    if first <= second {
        return ordered_cofactors(first, second);
    }
    let [for_second, for_first] = ordered_cofactors(second, first);
    [for_first, for_second]
}

/// One often divides the other, and then a division tells all.
fn ordered_cofactors(short: &UBig, long: &UBig) -> [UBig; 2] {
    if short.is_one() {
        return [long.clone(), UBig::ONE];
    }
    let (quotient, rest) = long.div_rem(short);
    if rest.is_zero() {
        return [quotient, UBig::ONE];
    }
    let common = gcd(rest.as_ibig(), short);
    let for_long = short / &common;
    [quotient * &for_long + rest / common, for_long]
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(left: UBig, right: &UBig) -> UBig {
    if right.is_one() || left == *right {
        return left;
    }
    let rest = &left % right;
    if rest.is_zero() { left } else { left * (right / gcd(rest.as_ibig(), right)) }
}
