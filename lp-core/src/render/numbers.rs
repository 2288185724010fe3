//! Numbers as a report shows them: exact where that is short, and marked as rounded where it is not.

use crate::number::Rational;

/// A fraction longer than this is hard to take in.
const SHORT_FRACTION: usize = 11;
const SIGNIFICANT_DIGITS: usize = 10;
const ROUNDED_MARK: char = '~';

/// Shows the numbers of one report, and remembers whether it rounded any.
#[derive(Default)]
pub(crate) struct Numbers {
    rounded: bool,
}

impl Numbers {
    /// `5/6`, `0.123456789` or `~0.1234567891`.
    pub fn show(&mut self, number: &Rational) -> String {
        short_fraction(number).unwrap_or_else(|| self.decimal(number))
    }

    /// Like [`show`](Self::show), with the decimal beside a fraction: `5/6 (~0.8333333333)`.
    pub fn show_in_full(&mut self, number: &Rational) -> String {
        match short_fraction(number) {
            Some(whole) if number.is_integer() => whole,
            // The exact value stands beside it, so this decimal needs no footnote.
            Some(fraction) => format!("{fraction} ({})", Self::default().decimal(number)),
            None => self.decimal(number),
        }
    }

    /// The sentence that explains the mark, if any number has it.
    pub fn footnote(&self) -> Option<String> {
        self.rounded.then(|| {
            format!("{ROUNDED_MARK} marks an exact value that is shown rounded to {SIGNIFICANT_DIGITS} digits.")
        })
    }

    fn decimal(&mut self, number: &Rational) -> String {
        let text = number.to_significant(SIGNIFICANT_DIGITS);
        if text.parse::<Rational>().is_ok_and(|shown| shown == *number) {
            return text;
        }
        self.rounded = true;
        format!("{ROUNDED_MARK}{text}")
    }
}

fn short_fraction(number: &Rational) -> Option<String> {
    number.small_parts()?;
    Some(number.to_string()).filter(|text| number.is_integer() || text.trim_start_matches('-').len() <= SHORT_FRACTION)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_only_what_it_rounds() {
        let mut numbers = Numbers::default();
        assert_eq!(numbers.show(&Rational::new(-5, 6)), "-5/6");
        assert_eq!(numbers.show(&Rational::new(123_456_789, 1_000_000)), "123.456789");
        assert_eq!(numbers.show_in_full(&Rational::new(5, 6)), "5/6 (~0.8333333333)");
        assert_eq!(numbers.footnote(), None);
        assert_eq!(numbers.show(&Rational::new(1_000_000_000, 3_000_000_001)), "~0.3333333332");
        assert!(numbers.footnote().is_some());
    }
}
