//! Recognising a fraction from its residue, by the first large quotient of Euclid's algorithm (Monagan, 2004).

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use crate::control::Monitor;
use crate::proof::Limit;

/// A quotient of this many bits turns up by chance about once in as many steps as it is large.
const TELLING_BITS: usize = 28;
/// Lehmer's method runs on this many leading bits, down to a remainder that still dwarfs the cofactors' error.
const LEADING_BITS: usize = 126;
const LEAST_REMAINDER: i128 = 1 << 66;

/// The likely denominator of a fraction that is `residue` modulo `modulus`; `None` if the modulus is too small to tell.
pub(super) fn denominator(residue: UBig, modulus: UBig, monitor: &mut Monitor<'_>) -> Result<Option<UBig>, Limit> {
    // Each remainder is its cofactor times the residue.
    let (mut remainders, mut cofactors) = ([IBig::from(modulus), IBig::from(residue)], [IBig::ZERO, IBig::ONE]);
    while !remainders[1].is_zero() {
        let [larger, smaller] = remainders.each_ref().map(BitTest::bit_len);
        if larger >= smaller + TELLING_BITS {
            return Ok(Some((&cofactors[1]).unsigned_abs()));
        }
        if let Some(steps) = leading_steps(&remainders, larger) {
            monitor.poll()?;
            for pair in [&mut remainders, &mut cofactors] {
                *pair = steps.map(|[first, second]| &pair[0] * first + &pair[1] * second);
            }
            debug_assert!(remainders.iter().all(|remainder| remainder.sign() == Sign::Positive));
        } else {
            let (quotient, rest) = (&remainders[0]).div_rem(&remainders[1]);
            remainders[0] = rest;
            cofactors[0] -= quotient * &cofactors[1];
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
    }
    Ok(None)
}

/// The matrix of as many steps as the leading bits can tell, short of any large quotient.
fn leading_steps(remainders: &[IBig; 2], bits: usize) -> Option<[[i64; 2]; 2]> {
    let shift = bits.checked_sub(LEADING_BITS)?;
    let (mut larger, mut smaller) =
        (i128::try_from(&remainders[0] >> shift).ok()?, i128::try_from(&remainders[1] >> shift).ok()?);
    let mut steps = [[1, 0], [0, 1]];
    while smaller >= LEAST_REMAINDER {
        let quotient = if larger - smaller < smaller { 1 } else { larger / smaller };
        let rest = larger - quotient * smaller;
        if rest < LEAST_REMAINDER || smaller >> (TELLING_BITS - 2) > rest {
            break;
        }
        (larger, smaller) = (smaller, rest);
        steps = [steps[1], [0, 1].map(|side| steps[0][side] - quotient as i64 * steps[1][side])];
    }
    (steps[0][1] != 0).then_some(steps)
}
