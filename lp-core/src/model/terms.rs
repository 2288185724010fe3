//! The list of `coefficient * variable` terms inside an expression or a row.

use super::Variable;
use crate::number::Rational;

/// Terms in the order they were written. Inside a model each variable stands once and no coefficient is zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms(pub Vec<(Variable, Rational)>);

impl Terms {
    /// Each term's variable index and coefficient.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &Rational)> + Clone {
        self.0.iter().map(|(variable, coefficient)| (variable.index(), coefficient))
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds up the terms of each variable where it first stands, and drops the zeros.
    pub fn merge(&mut self) {
        let terms = &mut self.0;
        if !terms.is_sorted_by(|left, right| left.0 < right.0) {
            let mut order: Vec<(Variable, usize)> = terms.iter().map(|term| term.0).zip(0..).collect();
            order.sort_unstable();
            for repeats in order.chunk_by(|left, right| left.0 == right.0) {
                for &(_, position) in &repeats[1..] {
                    let coefficient = std::mem::take(&mut terms[position].1);
                    terms[repeats[0].1].1 += coefficient;
                }
            }
        }
        terms.retain(|term| !term.1.is_zero());
    }

    pub fn coefficient(&self, variable: Variable) -> Rational {
        self.0.iter().filter(|term| term.0 == variable).map(|term| &term.1).sum()
    }

    pub fn set(&mut self, variable: Variable, coefficient: Rational) {
        match (self.0.iter().position(|term| term.0 == variable), coefficient.is_zero()) {
            (Some(position), true) => drop(self.0.remove(position)),
            (Some(position), false) => self.0[position].1 = coefficient,
            (None, true) => {}
            (None, false) => self.0.push((variable, coefficient)),
        }
    }

    /// Whether both have the same coefficients at the same positions, in whatever order and model.
    pub fn same_as(&self, other: &Self) -> bool {
        let [left, right] = [self, other].map(|terms| {
            let mut sorted: Vec<_> = terms.iter().collect();
            sorted.sort_unstable_by_key(|term| term.0);
            sorted
        });
        left == right
    }
}
