//! The form `A x <= b` over the model's own variables, for the active-set method and for corners.

use super::{FormRow, Source, negated_if};
use crate::model::Model;
use crate::number::Rational;

impl FormRow {
    /// Whether this is the second half of an equality or of a fixed variable.
    pub(crate) fn mirrors(&self, other: &Self) -> bool {
        let same_origin = match (self.source, other.source) {
            (Source::AtLeast(row), Source::AtMost(other)) => row == other,
            (Source::UpperBound(variable), Source::LowerBound(other)) => variable == other,
            _ => false,
        };
        same_origin && self.side == -&other.side
    }

    fn at_most<'a>(source: Source, terms: impl Iterator<Item = (usize, &'a Rational)>, side: &Rational) -> Self {
        let negate = source.is_lower();
        let terms = terms.map(|(variable, coefficient)| (variable, negated_if(negate, coefficient))).collect();
        Self { source, terms, side: negated_if(negate, side) }
    }
}

/// The bounds, then the rows.
pub(crate) fn inequalities(model: &Model) -> Vec<FormRow> {
    let (mut all, one) = (Vec::new(), Rational::ONE);
    for (variable, domain) in model.variables().zip(model.domains()) {
        for (source, side) in
            [(Source::LowerBound(variable), domain.lower()), (Source::UpperBound(variable), domain.upper())]
        {
            all.extend(side.map(|side| FormRow::at_most(source, [(variable.index(), &one)].into_iter(), side)));
        }
    }
    for (handle, row) in model.constraints().zip(model.rows()) {
        for (source, side) in [(Source::AtMost(handle), row.upper()), (Source::AtLeast(handle), row.lower())] {
            all.extend(side.map(|side| FormRow::at_most(source, row.terms.iter(), side)));
        }
    }
    all
}
