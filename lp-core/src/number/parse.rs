//! Reading a [`Rational`] from a decimal or a fraction.

use std::str::FromStr;

use dashu_int::{IBig, Sign, UBig};

use super::Rational;

/// Without these limits a few bytes of text could ask for gigabytes.
const MAX_EXPONENT: u64 = 10_000;
const MAX_DIGITS: usize = 100_000;
/// This many decimal digits always fit an `i64`.
const WORD_DIGITS: usize = 18;

/// Why a text is not a [`Rational`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// The text is neither a decimal nor a fraction.
    Malformed,
    /// The text has a comma where the decimal point belongs.
    DecimalComma,
    /// The fraction's denominator is zero.
    ZeroDenominator,
    /// The exponent is beyond 10,000 either way.
    ExponentTooLarge,
    /// The number has over 100,000 digits.
    TooManyDigits,
}

impl std::fmt::Display for ParseRationalError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Malformed => formatter.write_str("not a number; write it like 3, -0.25, 1e-3 or 5/6"),
            Self::DecimalComma => formatter.write_str("a decimal comma is not read; write a point, as in 2.5"),
            Self::ZeroDenominator => formatter.write_str("the denominator is zero"),
            Self::ExponentTooLarge => formatter.write_str("the exponent is beyond the limit of 10,000 either way"),
            Self::TooManyDigits => formatter.write_str("the number is longer than the limit of 100,000 digits"),
        }
    }
}

impl std::error::Error for ParseRationalError {}

impl FromStr for Rational {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse_with_digit_limit(text, MAX_DIGITS)
    }
}

impl Rational {
    /// Parses with another limit on digits, for text that this library wrote.
    #[inline]
    pub(crate) fn parse_with_digit_limit(text: &str, max_digits: usize) -> Result<Self, ParseRationalError> {
        if let Some(value) = short_decimal(text.as_bytes()) {
            return Ok(value);
        }
        match decimal(text, max_digits)? {
            (value, "") => Ok(value),
            (value, rest) => match (rest.strip_prefix('/'), rest.as_bytes()) {
                (Some(divisor), _) => match decimal(divisor, max_digits)? {
                    (divisor, "") => value.checked_div(&divisor).ok_or(ParseRationalError::ZeroDenominator),
                    _ => Err(ParseRationalError::Malformed),
                },
                (None, [b',', b'0'..=b'9', ..]) => Err(ParseRationalError::DecimalComma),
                _ => Err(ParseRationalError::Malformed),
            },
        }
    }
}

/// Most numbers in files are a few digits with a point among them, which one pass can read.
#[inline]
fn short_decimal(text: &[u8]) -> Option<Rational> {
    let negative = text.first() == Some(&b'-');
    let text = Some(&text[usize::from(negative)..]).filter(|text| text.len() <= WORD_DIGITS)?;
    let (mut mantissa, mut point) = (0, None);
    for (position, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + i64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(position),
            _ => return None,
        }
    }
    let places = point.map_or(0, |point| text.len() - point - 1);
    let has_digits = text.len() > usize::from(point.is_some());
    has_digits.then(|| word_decimal(if negative { -mantissa } else { mantissa }, -(places as i64)))
}

/// Reads a leading decimal and returns the text after it.
fn decimal(text: &str, max_digits: usize) -> Result<(Rational, &str), ParseRationalError> {
    let (negative, text) = sign(text);
    let (whole, text) = digits(text);
    let (fraction, text) = text.strip_prefix('.').map_or(("", text), digits);
    match whole.len() + fraction.len() {
        0 => return Err(ParseRationalError::Malformed),
        count if count > max_digits => return Err(ParseRationalError::TooManyDigits),
        _ => {}
    }
    let (exponent, rest) = text.strip_prefix(['e', 'E']).map_or(Ok((0, text)), exponent)?;
    let fraction = fraction.trim_end_matches('0');
    let power = exponent - fraction.len() as i64;
    if whole.len() + fraction.len() <= WORD_DIGITS && power.unsigned_abs() <= WORD_DIGITS as u64 {
        let mantissa =
            whole.bytes().chain(fraction.bytes()).fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        return Ok((word_decimal(if negative { -mantissa } else { mantissa }, power), rest));
    }
    let mantissa: UBig = format!("0{whole}{fraction}").parse().map_err(|_| ParseRationalError::Malformed)?;
    let [up, down] = [power, -power].map(|power| UBig::from(10_u8).pow(power.max(0) as usize));
    Ok((Rational::from_parts(&IBig::from_parts(Sign::from(negative), mantissa * up), &down), rest))
}

/// `mantissa * 10^power`. Only twos and fives can cancel, so no gcd is needed.
#[inline]
fn word_decimal(mut mantissa: i64, power: i64) -> Rational {
    if power == 0 || mantissa == 0 {
        return Rational::small(mantissa, 1);
    }
    if power > 0 {
        return Rational::from_wide(i128::from(mantissa) * 10_i128.pow(power as u32), 1);
    }
    let places = power.unsigned_abs() as u32;
    let cancelled_twos = mantissa.trailing_zeros().min(places);
    mantissa >>= cancelled_twos;
    let mut fives = places;
    while fives > 0 && mantissa % 5 == 0 {
        mantissa /= 5;
        fives -= 1;
    }
    Rational::small(mantissa, 5_u64.pow(fives) << (places - cancelled_twos))
}

fn exponent(text: &str) -> Result<(i64, &str), ParseRationalError> {
    let (negative, text) = sign(text);
    let (digits, rest) = digits(text);
    match digits.parse::<u64>() {
        _ if digits.is_empty() => Err(ParseRationalError::Malformed),
        Ok(size) if size <= MAX_EXPONENT => Ok((if negative { -(size as i64) } else { size as i64 }, rest)),
        _ => Err(ParseRationalError::ExponentTooLarge),
    }
}

#[inline]
fn sign(text: &str) -> (bool, &str) {
    match text.as_bytes().first() {
        Some(b'-') => (true, &text[1..]),
        Some(b'+') => (false, &text[1..]),
        _ => (false, text),
    }
}

#[inline]
fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
