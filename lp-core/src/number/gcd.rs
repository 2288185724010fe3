//! Common factors and multiples of long integers.

use dashu_int::UBig;
use dashu_int::ops::{DivRem, Gcd};

/// The least numbers by which to multiply two positive numbers to make them equal. It is quick if the first is the shorter.
pub(super) fn cofactors(short: &UBig, long: &UBig) -> [UBig; 2] {
    if short.is_one() {
        return [long.clone(), UBig::ONE];
    }
    let (quotient, rest) = long.div_rem(short);
    if rest.is_zero() {
        return [quotient, UBig::ONE];
    }
    let common = short.gcd(&rest);
    let for_long = short / &common;
    [quotient * &for_long + rest / common, for_long]
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(left: UBig, right: &UBig) -> UBig {
    if right.is_one() || left == *right {
        return left;
    }
    let rest = &left % right;
    if rest.is_zero() { left } else { left * (right / rest.gcd(right)) }
}
