//! Adding up multiples of [`Fraction`]s, in time that is nearly linear in their length whatever their denominators.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::fraction::by_value;
use super::gcd::cofactors;
use super::{Fraction, ProductSum, Rational};

/// Each term costs a pass over the running sum, so one whose denominator has outgrown this is set aside.
const RUNNING_BITS: usize = 2048;
/// A denominator that is this many times as long as that of any of its terms comes from unrelated ones.
const UNRELATED: usize = 4;

/// A sum of products `coefficient * fraction`.
#[derive(Clone)]
pub(crate) struct FractionSum<'a> {
    /// The terms over the first shared denominator that was met.
    running: ProductSum,
    shared: Option<&'a Arc<UBig>>,
    /// The other terms wait, so that those with one denominator can be added first.
    waiting: Vec<(&'a Rational, &'a Fraction)>,
}

/// The sum of some of the terms.
struct Part {
    sum: Fraction,
    /// The bits of the longest denominator that went into it.
    longest: usize,
}

impl<'a> FractionSum<'a> {
    #[inline]
    pub fn add(&mut self, coefficient: &'a Rational, value: &'a Fraction) {
        if !value.is_zero() {
            self.add_nonzero(coefficient, value);
        }
    }

    #[inline]
    pub fn total(self) -> Fraction {
        if self.waiting.is_empty() {
            Fraction { own: self.running, shared: self.shared.cloned() }
        } else {
            self.long_total()
        }
    }

    fn add_nonzero(&mut self, coefficient: &'a Rational, value: &'a Fraction) {
        let ProductSum { numerator, denominator } = &value.own;
        match (self.shared, &value.shared) {
            _ if self.running.denominator.bit_len() > RUNNING_BITS => self.waiting.push((coefficient, value)),
            (None, None) => self.running.add_quotient(coefficient, numerator, denominator),
            (Some(ours), Some(theirs)) if Arc::ptr_eq(ours, theirs) => {
                self.running.add_quotient(coefficient, numerator, denominator)
            }
            (None, Some(theirs)) => {
                self.shared = Some(theirs);
                self.running.numerator *= &**theirs;
                self.running.add_quotient(coefficient, numerator, denominator);
            }
            (Some(ours), None) if ours.bit_len() <= RUNNING_BITS => {
                self.running.add_quotient(coefficient, &(numerator * &**ours), denominator);
            }
            _ => self.waiting.push((coefficient, value)),
        }
    }

    fn long_total(mut self) -> Fraction {
        let order = |left: &Fraction, right: &Fraction| match (&left.shared, &right.shared) {
            (Some(left), Some(right)) => by_value(left, right),
            (left, right) => left.is_some().cmp(&right.is_some()),
        };
        self.waiting.sort_by(|left, right| order(left.1, right.1));
        let mut parts = Vec::from_iter(Part::new(self.running, &self.shared.cloned()));
        for terms in self.waiting.chunk_by(|left, right| order(left.1, right.1).is_eq()) {
            let mut running = ProductSum::ZERO;
            for (coefficient, value) in terms {
                if running.denominator.bit_len() > RUNNING_BITS {
                    parts.extend(Part::new(std::mem::replace(&mut running, ProductSum::ZERO), &value.shared));
                }
                running.add_quotient(coefficient, &value.own.numerator, &value.own.denominator);
            }
            parts.extend(Part::new(running, &terms[0].1.shared));
        }
        if parts.len() <= 2 {
            return parts.into_iter().reduce(Part::plus).map_or(Fraction::ZERO, |part| part.sum);
        }
        // The two shortest are joined first: a chain is followed link by link, and unrelated parts form a balanced tree.
        let mut queue: BinaryHeap<_> = parts.iter().map(Part::bits).zip(0..parts.len()).map(Reverse).collect();
        loop {
            let mut next = || queue.pop().map(|Reverse((_, at))| (at, std::mem::replace(&mut parts[at], Part::ZERO)));
            let (at, first) = next().expect("a part is left");
            let Some((_, second)) = next() else { return first.sum };
            parts[at] = first.plus(second);
            queue.push(Reverse((parts[at].bits(), at)));
        }
    }
}

impl Default for FractionSum<'_> {
    #[inline]
    fn default() -> Self {
        Self { running: ProductSum::ZERO, shared: None, waiting: Vec::new() }
    }
}

impl Part {
    const ZERO: Self = Self { sum: Fraction::ZERO, longest: 0 };

    /// `None` if it is zero.
    fn new(own: ProductSum, shared: &Option<Arc<UBig>>) -> Option<Self> {
        let mut sum = Fraction { own, shared: shared.clone() };
        if sum.own.denominator.bit_len() > RUNNING_BITS {
            sum.shared = Some(Arc::new(std::mem::replace(&mut sum.own.denominator, UBig::ONE) * sum.shared()));
        }
        (!sum.is_zero()).then(|| Self { longest: sum.shared().bit_len(), sum })
    }

    fn bits(&self) -> usize {
        self.sum.shared().bit_len()
    }

    fn is_of_unrelated_terms(&self) -> bool {
        self.bits() > UNRELATED * self.longest.max(RUNNING_BITS)
    }

    fn plus(self, other: Self) -> Self {
        let (mut short, mut long) = if self.bits() <= other.bits() { (self, other) } else { (other, self) };
        // Among unrelated denominators the search for a common factor would be long, and find little.
        let [for_short, for_long] = if short.is_of_unrelated_terms() || long.is_of_unrelated_terms() {
            [long.sum.shared().clone(), short.sum.shared().clone()]
        } else {
            cofactors(short.sum.shared(), long.sum.shared())
        };
        if !for_long.is_one() {
            long.sum.own.numerator *= &for_long;
            long.sum.shared = Some(Arc::new(long.sum.shared() * for_long));
        }
        short.sum.own.numerator *= for_short;
        long.sum.own.add_quotient(&Rational::ONE, &short.sum.own.numerator, &short.sum.own.denominator);
        Self { sum: long.sum, longest: long.longest.max(short.longest) }
    }
}
