//! A basis of the model as written.
//!
//! Row `i` has a logical variable, its activity `a_i . x`, so the system is `[A -I] (x, activity) = 0` and every
//! variable has plain bounds. Variable `j` has the index `j` and row `i` the index `variables + i`.

use crate::model::Model;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Status {
    Basic,
    AtLower,
    AtUpper,
    /// Nonbasic at zero, for want of a bound.
    Free,
}

impl Status {
    /// The nonbasic status nearest to this one that the bounds allow; a basic status stays.
    #[inline]
    pub fn fitted(self, has_lower: bool, has_upper: bool) -> Self {
        match (self, has_lower, has_upper) {
            (Self::Basic, ..) => Self::Basic,
            (Self::AtUpper, _, true) | (_, false, true) => Self::AtUpper,
            (_, true, _) => Self::AtLower,
            (_, false, false) => Self::Free,
        }
    }
}

/// The status of each variable, then of each row. As many are basic as there are rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Basis {
    pub variables: usize,
    pub statuses: Vec<Status>,
}

impl Basis {
    /// The basis in which every row is basic.
    #[cfg(test)]
    pub fn of_slacks(model: &Model) -> Self {
        Self { variables: 0, statuses: Vec::new() }.carried_to(model).expect("every model extends the empty one")
    }

    /// This basis in an edited model: new rows are basic and new variables are not. `None` if the model is smaller.
    pub fn carried_to(&self, model: &Model) -> Option<Self> {
        let (variables, rows) = self.statuses.split_at(self.variables);
        if variables.len() > model.variable_count() || rows.len() > model.row_count() {
            return None;
        }
        let variables = model.domains().enumerate().map(|(index, domain)| {
            variables.get(index).unwrap_or(&Status::AtLower).fitted(domain.lower().is_some(), domain.upper().is_some())
        });
        let rows = model.rows().iter().enumerate().map(|(index, row)| {
            rows.get(index).unwrap_or(&Status::Basic).fitted(row.lower().is_some(), row.upper().is_some())
        });
        Some(Self { variables: model.variable_count(), statuses: variables.chain(rows).collect() })
    }
}
