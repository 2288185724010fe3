//! Conversions between [`Rational`] and other number types.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::Rational;

/// Whole numbers up to here are exact in an `f64`.
const EXACT_IN_F64: u64 = 1 << 53;

impl Rational {
    /// The nearest `f64`; infinite if the number is out of its range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self.small_parts() {
            Some((top, 1)) => top as f64,
            Some((top, bottom)) if top.unsigned_abs() <= EXACT_IN_F64 && bottom <= EXACT_IN_F64 => {
                top as f64 / bottom as f64
            }
            _ => quotient_to_f64(&self.numerator(), &self.denominator()),
        }
    }

    /// `self / unit` to about 15 digits, in constant time and whatever the range of the two. The unit must not be zero.
    pub(crate) fn roughly_over(&self, unit: &Self) -> f64 {
        let leading = |part: &IBig| {
            let shift = part.bit_len().saturating_sub(64);
            ((part >> shift).to_f64().value(), shift as i64)
        };
        let [a, b, c, d] =
            [&*self.numerator(), self.denominator().as_ibig(), &*unit.numerator(), unit.denominator().as_ibig()]
                .map(leading);
        times_power_of_two(a.0 * d.0 / (b.0 * c.0), a.1 + d.1 - b.1 - c.1)
    }

    /// The value as an `i64`, if it is a whole number in that range.
    pub fn to_i64(&self) -> Option<i64> {
        self.is_integer().then(|| i64::try_from(&*self.numerator()).ok())?
    }

    /// The shortest decimal that prints `value`, so that `0.1` is 1/10; `None` for NaN and the infinities.
    #[inline]
    pub fn from_f64(value: f64) -> Option<Self> {
        Self::from_short_f64(value).or_else(|| format!("{value:e}").parse().ok())
    }

    /// The quick way for a float of at most 14 digits and 6 decimals.
    #[inline]
    pub(super) fn from_short_f64(value: f64) -> Option<Self> {
        /// Two decimals this short never round to the same `f64`.
        const UNAMBIGUOUS: f64 = 1e14;
        for scale in [1.0, 1e2, 1e6] {
            let scaled = value * scale;
            let digits = (scaled + 0.5_f64.copysign(scaled)) as i64;
            if scaled.abs() < UNAMBIGUOUS && digits as f64 / scale == value {
                return Some(Self::new(digits, scale as i64));
            }
        }
        None
    }

    /// The binary fraction that `value` is, to its last bit; `None` for NaN and the infinities.
    pub(crate) fn from_f64_bits(value: f64) -> Option<Self> {
        if value == 0.0 || !value.is_finite() {
            return (value == 0.0).then_some(Self::ZERO);
        }
        let (biased, fraction) = ((value.to_bits() >> 52 & 0x7ff) as isize, value.to_bits() & ((1 << 52) - 1));
        let (mantissa, exponent) = if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) };
        let exponent = exponent + mantissa.trailing_zeros() as isize;
        let odd = IBig::from_parts(Sign::from(value < 0.0), (mantissa >> mantissa.trailing_zeros()).into());
        Some(Self::from_coprime(odd << exponent.max(0) as usize, UBig::ONE << (-exponent).max(0) as usize))
    }
}

/// The `f64` nearest to a fraction that need not be in lowest terms.
pub(super) fn quotient_to_f64(numerator: &IBig, denominator: &UBig) -> f64 {
    let magnitude = numerator.unsigned_abs();
    // 62 or 63 quotient bits and a sticky last bit round as the true quotient does.
    let shift = 62 + denominator.bit_len() as isize - magnitude.bit_len() as isize;
    let (bits, rest) = (magnitude << shift.max(0) as usize).div_rem(denominator << (-shift).max(0) as usize);
    let bits = u64::try_from(bits).expect("the quotient has at most 63 bits") | u64::from(!rest.is_zero());
    let value = times_power_of_two(bits as f64, -shift as i64);
    if numerator.sign() == Sign::Negative { -value } else { value }
}

pub(super) fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    // Two factors, since one power of two cannot span the whole exponent range.
    let exponent = exponent.clamp(-1400, 1400) as i32;
    value * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}

macro_rules! from_integers {
    ($($Int:ty)*) => {$(
        impl From<$Int> for Rational {
            #[inline]
            fn from(value: $Int) -> Self {
                match value.try_into().ok().filter(|small: &i64| *small != i64::MIN) {
                    Some(small) => Self::small(small, 1),
                    None => Self::from_integer(value.into()),
                }
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<&Rational> for Rational {
    #[inline]
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        let [top, bottom] = [value.numer(), value.denom()].map(|part| IBig::from_le_bytes(&part.to_signed_bytes_le()));
        let (sign, bottom) = bottom.into_parts();
        Self::from_parts(&(top * sign), &bottom)
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        Self::from(&value)
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        let convert = |part: &IBig| BigInt::from_signed_bytes_le(&part.to_le_bytes());
        Self::new_raw(convert(&value.numerator()), convert(value.denominator().as_ibig()))
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}
