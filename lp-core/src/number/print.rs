//! Printing a [`Rational`] as a fraction or a decimal.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::Rational;

impl Rational {
    /// All the digits of the decimal, if it ends: `Some("0.06")` for 3/50 and `None` for 1/3.
    pub(crate) fn to_finite_decimal(&self) -> Option<String> {
        let denominator = self.denominator();
        let twos = denominator.trailing_zeros().unwrap_or(0);
        let odd = &*denominator >> twos;
        let fives = ((odd.bit_len() - 1) as f64 / 5_f64.log2()).ceil() as usize;
        let (sign, places) = (if self.is_negative() { "-" } else { "" }, twos.max(fives));
        // A precision in a format string ends at 65,535 places.
        let digits = || with_point(&self.rounded_magnitude(places as isize).to_string(), places);
        (UBig::from(5_u8).pow(fives) == odd).then(|| format!("{sign}{}", digits()))
    }

    /// The value to `digits` significant digits, without trailing zeros; with an exponent if far from 1.
    pub(crate) fn to_significant(&self, digits: usize) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let bits = (&*self.numerator()).unsigned_abs().bit_len() as f64 - self.denominator().bit_len() as f64;
        let mut exponent = ((bits - 1.0) * 2_f64.log10()).floor() as isize;
        let mut text = self.rounded_magnitude(digits as isize - 1 - exponent).to_string();
        while text.len() > digits {
            exponent += 1;
            text = self.rounded_magnitude(digits as isize - 1 - exponent).to_string();
        }
        let plain = (-5..digits as isize).contains(&exponent);
        let places = if plain { digits as isize - 1 - exponent } else { digits as isize - 1 } as usize;
        let text = with_point(&text, places);
        let text = if places > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
        let sign = if self.is_negative() { "-" } else { "" };
        if plain { format!("{sign}{text}") } else { format!("{sign}{text}e{exponent}") }
    }

    /// `|self| * 10^places`, with halves rounded away from zero.
    fn rounded_magnitude(&self, places: isize) -> UBig {
        let [up, down] = [places, -places].map(|power| UBig::from(10_u8).pow(power.max(0) as usize));
        let (top, bottom) = ((&*self.numerator()).unsigned_abs() * up, &*self.denominator() * down);
        ((top << 1) + &bottom) / (bottom << 1)
    }
}

fn with_point(digits: &str, places: usize) -> String {
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

/// Prints `5/6`; with a precision, as in `{:.2}`, a decimal whose halves round away from zero.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(places) = f.precision() {
            let rounded = self.rounded_magnitude(places as isize);
            let unsigned = !self.is_negative() || rounded.is_zero();
            return f.pad_integral(unsigned, "", &with_point(&rounded.to_string(), places));
        }
        let top = (&*self.numerator()).unsigned_abs();
        let text = if self.is_integer() { top.to_string() } else { format!("{top}/{}", self.denominator()) };
        f.pad_integral(!self.is_negative(), "", &text)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
