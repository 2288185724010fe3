//! Every safe conclusion, checked in exact arithmetic.

use proptest::prelude::*;

use super::{Bounds, Change, DualBound, Interval, Rounded};
use crate::integer::samples::{assert_keeps, exact, points, program, seeded};
use crate::number::Rational;

fn contains(interval: Interval, value: &Rational) -> bool {
    exact(interval.low) <= *value && *value <= exact(interval.high)
}

#[test]
fn exact_results_stay_single_points() {
    let third = Interval::enclosing(&Rational::new(1, 3));
    assert!(third.low < third.high && third.low.next_up() == third.high);
    assert_eq!((Interval::from(6.0) * 0.25 + 1e15 - 2.0) / Interval::from(0.5), Interval::from(2e15 - 1.0));
    assert!(contains(Interval::from(1e-200) * 1e-200, &(exact(1e-200) * exact(1e-200))));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn intervals_enclose_the_exact_result(numbers in prop::array::uniform3((-99..99_i64, 1..30_i64, -40..40_i32))) {
        let [a, b, c] = numbers.map(|(top, bottom, power)| Rational::new(top, bottom) * exact(2_f64.powi(power)));
        let (left, right, factor) = (Interval::enclosing(&a), Interval::enclosing(&b), c.to_f64());
        prop_assert!(contains(left + right, &(&a + &b)) && contains(left - right, &(&a - &b)));
        prop_assert!(contains(left * factor, &(&a * exact(factor))) && contains(Interval::around(factor), &c));
        prop_assert!(b.is_zero() || contains(left / right, &(&a / &b)));
    }

    /// The cutoff is the objective of one of the points, so that any rounding in the wrong direction loses that point.
    #[test]
    fn propagation_and_reduced_costs_keep_every_wanted_point(
        program in program(),
        pick in any::<prop::sample::Index>(),
        multipliers in prop::collection::vec(-12..12_i32, 5),
    ) {
        let mut points = points(&program, &program.costs());
        let cutoff = pick.get(&points).objective.clone();
        points.retain(|point| point.objective <= cutoff);
        let (rounded, cutoff) = (Rounded::of(&program).unwrap(), Interval::enclosing(&cutoff).high);
        let mut bounds = Bounds::new(&program, &rounded);
        let multipliers: Vec<_> = (0..program.rows.len()).zip(multipliers.iter().map(|&tenths| f64::from(tenths) / 10.0)).collect();
        bounds.set_cutoff(cutoff);
        prop_assert!(bounds.propagate());
        DualBound::new(&rounded, true, &multipliers, &bounds).tighten(cutoff, &mut bounds);
        prop_assert!(bounds.propagate());
        points.iter().for_each(|point| assert_keeps(&bounds, point));

        let point = pick.get(&points);
        for variable in program.integers() {
            [false, true].into_iter().for_each(|upper| bounds.impose(Change::new(variable, upper, point.values[variable].to_f64())));
            prop_assert!(bounds.propagate());
            assert_keeps(&bounds, point);
            let bound = Rational::from_f64_bits(DualBound::new(&rounded, true, &multipliers, &bounds).value);
            prop_assert!(bound.is_none_or(|bound| bound <= point.objective));
            prop_assert!(DualBound::new(&rounded, false, &multipliers, &bounds).value <= 0.0);
        }
    }
}
