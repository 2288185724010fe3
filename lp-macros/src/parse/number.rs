//! Number literals, read exactly.

use proc_macro2::Literal;

use super::Parser;
use crate::ast::{ExprKind, Number};
use crate::fraction::Fraction;

const NUMBER_TYPES: [&str; 14] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32", "f64"];

/// Past this, a slip such as `1e999999999` would take all memory to write out.
const LARGEST_EXPONENT: u32 = 10_000;

impl Parser<'_> {
    pub(super) fn number(&mut self, literal: &Literal) -> ExprKind {
        read(literal).unwrap_or_else(|message| {
            self.errors.report(literal.span(), message);
            ExprKind::Invalid
        })
    }
}

fn read(literal: &Literal) -> Result<ExprKind, String> {
    let text = literal.to_string();
    for (prefix, base) in [("0x", "a hexadecimal"), ("0o", "an octal"), ("0b", "a binary")] {
        if text.starts_with(prefix) {
            let name = &text[1..];
            return Err(format!(
                "`{text}` is {base} number; write `0*{name}` for zero times `{name}`, \
                 or `{{{text}}}` for the number"
            ));
        }
    }
    let (digits, suffix) = match syn::Lit::new(literal.clone()) {
        syn::Lit::Int(number) => (number.base10_digits().to_owned(), number.suffix().to_owned()),
        syn::Lit::Float(number) => (number.base10_digits().to_owned(), number.suffix().to_owned()),
        _ => return Err(format!("expected a number or a name, found `{text}`")),
    };
    if !suffix.is_empty() && !NUMBER_TYPES.contains(&suffix.as_str()) {
        let factor = text.strip_suffix(&suffix).unwrap_or(&digits);
        return Err(format!("a product needs its `*`; write `{factor}*{suffix}`"));
    }
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((&digits, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= LARGEST_EXPONENT);
    let Some(exponent) = exponent else {
        return Err(format!("the exponent of `{text}` is beyond the limit of {LARGEST_EXPONENT}"));
    };
    let number = small(mantissa, exponent).map_or(Number::Long(digits), Number::Small);
    Ok(ExprKind::Number(number))
}

fn small(mantissa: &str, exponent: i32) -> Option<Fraction> {
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: i128 = format!("{whole}{decimals}").parse().ok()?;
    if digits == 0 {
        return Some(Fraction::ZERO);
    }
    let shift = exponent - i32::try_from(decimals.len()).ok()?;
    let power = 10_i128.checked_pow(shift.unsigned_abs())?;
    if shift < 0 { Fraction::new(digits, power) } else { Fraction::new(digits.checked_mul(power)?, 1) }
}
