use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Integers on both sides of every change of representation.
fn integer() -> impl Strategy<Value = BigInt> {
    (prop::sample::select(vec![0_u32, 31, 62, 63, 64, 127, 128, 300]), -3..=3, -40..=40_i32)
        .prop_map(|(bits, factor, offset)| (BigInt::from(factor) << bits) + offset)
}

fn fraction() -> impl Strategy<Value = BigRational> {
    (integer(), integer()).prop_filter_map("zero denominator", |(top, bottom)| {
        (bottom != BigInt::ZERO).then(|| BigRational::new(top, bottom))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn arithmetic_agrees_with_big_rational(a in fraction(), b in fraction()) {
        let (x, y) = (Rational::from(&a), Rational::from(&b));
        prop_assert_eq!(&x + &y, Rational::from(&a + &b));
        prop_assert_eq!(&x - &y, Rational::from(&a - &b));
        prop_assert_eq!(&x * &y, Rational::from(&a * &b));
        if !y.is_zero() {
            prop_assert_eq!(&x / &y, Rational::from(&a / &b));
        }
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.floor(), Rational::from(a.floor()));
        prop_assert_eq!(x.ceil(), Rational::from(a.ceil()));
        prop_assert_eq!(x.to_string(), a.to_string());
        prop_assert_eq!(&number(&a.to_string()), &x);
        prop_assert_eq!(BigRational::from(x), a);
    }

    #[test]
    fn floats_survive_both_readings(value in prop_oneof![prop::num::f64::NORMAL, (-9_999_999..9_999_999).prop_map(|n| f64::from(n) / 1000.0)]) {
        let decimal = Rational::from_f64(value).unwrap();
        prop_assert_eq!(&decimal, &number(&value.to_string()));
        prop_assert_eq!(decimal.to_f64(), value);
        prop_assert_eq!(number(&decimal.to_finite_decimal().unwrap()), decimal);
        prop_assert_eq!(Rational::from_f64_bits(value), BigRational::from_float(value).map(Rational::from));
    }

    #[test]
    fn unreduced_sums_agree_with_reduced_ones(terms in prop::collection::vec((fraction(), fraction()), 0..5)) {
        let (weights, values): (Vec<_>, Vec<_>) = terms.iter().map(|(a, b)| (Rational::from(a), Rational::from(b))).unzip();
        let vector = ScaledVector::from_rationals(&values);
        let expected: Rational = weights.iter().zip(&values).map(|(a, b)| a * b).sum();
        let sum = vector.weighted_sum(weights.iter().enumerate());
        prop_assert!(sum.compare(&vector.denominator, &expected).is_eq());
        prop_assert!(sum.compare(&vector.denominator, &(&expected + 1)).is_lt());
        prop_assert_eq!(sum.over(&vector.denominator), expected);
    }
}

#[test]
fn a_fraction_takes_two_words() {
    assert_eq!(size_of::<Rational>(), 16);
}

#[test]
fn formats_follow_the_integer_conventions() {
    let value = number("-5/6");
    assert_eq!(
        format!("{value:>7}|{value:<7}|{value:.2}|{value:08.3}|{:+}", -&value),
        "   -5/6|-5/6   |-0.83|-000.833|+5/6"
    );
    assert_eq!(format!("{:.0} {:.2}", number("5/2"), number("-1/1000")), "3 0.00");
    assert_eq!(value.to_finite_decimal(), None);
    let rounded =
        ["1/3", "-2000/3", "9999999/10", "1e-9", "100", "123456789e30"].map(|text| number(text).to_significant(6));
    assert_eq!(rounded, ["0.333333", "-666.667", "1e6", "1e-9", "100", "1.23457e38"]);
}

#[test]
fn a_short_decimal_is_the_same_as_with_an_exponent() {
    for digits in ["0", "007", "5", "1200", "390625", "999999999999999999", "9999999999999999999"] {
        let pointed = (0..=digits.len()).map(|at| format!("{}.{}", &digits[..at], &digits[at..]));
        for text in pointed.chain([digits.into()]).flat_map(|text| [format!("-{text}"), text]) {
            assert_eq!(number(&text), number(&format!("{text}e0")), "{text}");
        }
    }
}

#[test]
fn bad_text_names_its_cause() {
    use ParseRationalError::*;
    let long = "1".repeat(100_001);
    let cases = [
        ("", Malformed),
        (".", Malformed),
        ("-", Malformed),
        ("-.", Malformed),
        ("1.2.3", Malformed),
        ("1e", Malformed),
        ("1/2/3", Malformed),
        ("2,5", DecimalComma),
        ("1/0", ZeroDenominator),
        ("1e999999999999999999999", ExponentTooLarge),
        (&long, TooManyDigits),
    ];
    for (text, error) in cases {
        assert_eq!(text.parse::<Rational>(), Err(error));
    }
}

#[test]
fn out_of_range_values_become_infinite_or_zero() {
    assert_eq!(number("-1e400").to_f64(), f64::NEG_INFINITY);
    assert_eq!(number("1e-400").to_f64(), 0.0);
    assert_eq!(0.1_f32.to_scalar(), Scalar::Finite(number("1/10")));
    assert_eq!(f64::NAN.to_scalar(), Scalar::Invalid(Fault::NotANumber));
}

#[test]
fn a_float_compares_as_the_decimal_that_prints_it() {
    let (tenth, third) = (Rational::new(1, 10), Rational::new(1, 3));
    assert!(tenth == 0.1 && tenth < 0.5 && third > 1.0 / 3.0);
    assert!(third < f64::INFINITY && third > f64::NEG_INFINITY);
    assert_eq!(third.partial_cmp(&f64::NAN), None);
}
