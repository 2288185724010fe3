//! Some rows of a model, as a model of their own.

use super::Condition;
use crate::model::{Domain, Model, Row};
use crate::number::ScaledVector;

/// It is continuous, has no objective, and holds only the variables that it needs.
pub(super) struct Part {
    pub model: Model,
    /// The positions in the whole model, ascending.
    pub variables: Vec<usize>,
    pub rows: Vec<usize>,
}

impl Part {
    pub fn new(whole: &Model, rows: &[usize], more_variables: impl IntoIterator<Item = usize>) -> Self {
        let in_rows = rows.iter().flat_map(|&row| whole.rows()[row].terms.iter().map(|term| term.0));
        let mut variables: Vec<usize> = in_rows.chain(more_variables).collect();
        variables.sort_unstable();
        variables.dedup();
        let mut model = Model::new();
        for &variable in &variables {
            let domain = whole.domain_at(variable);
            let domain = Domain::from_parts(domain.lower().cloned(), domain.upper().cloned(), false);
            model.add_variable(whole.variable_name_at(variable), domain);
        }
        for &index in rows {
            let row = &whole.rows()[index];
            let terms =
                row.terms.iter().map(|(at, value)| (model.variable_at(position(&variables, at)), value.clone()));
            let row = Row::from_parts(terms.collect(), row.lower().cloned(), row.upper().cloned());
            model.add_constraint(whole.row_name_at(index), row);
        }
        Self { model, variables, rows: rows.to_vec() }
    }

    pub fn clear_limits(&mut self) {
        (0..self.variables.len() + self.rows.len()).for_each(|index| self.model.set_limits_at(index, None, None));
    }

    /// The index here of a variable or row of the whole model.
    pub fn index_of(&self, condition: Condition) -> usize {
        match condition {
            Condition::Bound(variable) => position(&self.variables, variable.index()),
            Condition::Row(row) => self.variables.len() + position(&self.rows, row.index()),
        }
    }

    /// Multipliers of these rows as multipliers of the whole model's.
    pub fn spread(&self, multipliers: ScaledVector, whole: &Model) -> ScaledVector {
        let mut spread =
            ScaledVector { denominator: multipliers.denominator, ..ScaledVector::zeros(whole.row_count()) };
        self.rows.iter().zip(multipliers.numerators).for_each(|(&row, value)| spread.numerators[row] = value);
        spread
    }
}

/// The rows with a nonzero multiplier.
pub(super) fn support(multipliers: &ScaledVector) -> Vec<usize> {
    (0..multipliers.len()).filter(|&row| !multipliers.numerators[row].is_zero()).collect()
}

fn position(ascending: &[usize], index: usize) -> usize {
    ascending.partition_point(|&other| other < index)
}
