//! A row of either form.

use super::Source;
use crate::number::Rational;

/// An equation `a . x = b` of the [`StandardForm`](super::StandardForm), or an inequality `a . x <= b` of the active-set method.
#[derive(Clone, Debug)]
pub struct FormRow {
    pub(crate) source: Source,
    pub(crate) terms: Vec<(usize, Rational)>,
    pub(crate) side: Rational,
}

impl FormRow {
    /// Where it comes from. In the active-set method, an equality gives two inequalities.
    pub fn source(&self) -> Source {
        self.source
    }

    /// The nonzero entries of `a`, each with the position of its column, or in an inequality of its variable.
    pub fn terms(&self) -> &[(usize, Rational)] {
        &self.terms
    }

    /// The right side `b`. That of an equation is negative only in the form that the dual method uses.
    pub fn right_side(&self) -> &Rational {
        &self.side
    }

    /// `a . x`
    pub(crate) fn level(&self, point: &[Rational]) -> Rational {
        self.terms.iter().map(|(variable, coefficient)| coefficient * &point[*variable]).sum()
    }

    /// `b - a . x`
    pub(crate) fn slack(&self, point: &[Rational]) -> Rational {
        &self.side - self.level(point)
    }
}
