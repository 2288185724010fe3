//! Recognising a fraction from its residue, by the first large quotient of Euclid's algorithm (Monagan, 2004).

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::control::Monitor;
use crate::number::Remainders;
use crate::proof::Limit;

/// The likely denominator of a fraction that is `residue` modulo `modulus`; `None` if the modulus is too small to tell.
pub(super) fn denominator(residue: UBig, modulus: UBig, monitor: &mut Monitor<'_>) -> Result<Option<UBig>, Limit> {
    if residue.is_zero() {
        return Ok(Some(UBig::ONE));
    }
    // A numerator is seldom much shorter than its denominator, so most of the second half would be searched in vain.
    let floor = (modulus.bit_len() * 7 / 16).saturating_sub(64);
    // Each remainder is its cofactor times the residue.
    let (mut remainders, mut cofactors) = (Remainders([modulus.into(), residue.into()]), [IBig::ZERO, IBig::ONE]);
    while remainders.bits()[0] > floor && !remainders.0[1].is_zero() {
        if remainders.next_quotient_is_large() {
            return Ok(Some((&cofactors[1]).unsigned_abs()));
        }
        monitor.poll()?;
        cofactors = remainders.leap(floor).applied_to(&cofactors);
    }
    Ok(None)
}
