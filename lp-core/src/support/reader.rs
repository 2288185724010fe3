//! From the handles of a typed model to the values of its typed solution.

use crate::model::{Constraint, Expr, Family, InvalidModel, Variable};
use crate::number::{Fault, Rational};
use crate::proof::{ConstraintResult, Solution, SolveError};

/// Users can assign to a handle field or replace the model behind it, so a handle may be foreign. That is noted
/// here and reported once, since a `?` for each field would make large models slow to compile.
#[derive(Debug)]
pub struct Reader {
    solution: Solution,
    met_foreign_handle: bool,
}

impl Reader {
    pub fn new(solution: Solution) -> Self {
        Self { solution, met_foreign_handle: false }
    }

    pub fn solution(&self) -> Solution {
        self.solution.clone()
    }

    pub fn variable(&mut self, variable: &Variable) -> Rational {
        self.found(self.solution.value(variable)).unwrap_or_default()
    }

    pub fn row(&mut self, row: &Constraint) -> ConstraintResult {
        self.found(self.solution.constraint(row)).unwrap_or_else(|| self.solution.constraint_at(0))
    }

    pub fn expression(&mut self, expression: &Expr) -> Rational {
        self.found(self.solution.evaluate(expression)).unwrap_or_default()
    }

    pub fn variables<K>(&mut self, family: &Family<K, Variable>) -> Family<K, Rational> {
        family.map(|variable| self.variable(variable))
    }

    pub fn rows<K>(&mut self, family: &Family<K, Constraint>) -> Family<K, ConstraintResult> {
        family.map(|row| self.row(row))
    }

    /// Passes on what was read, unless some of it is a stand-in.
    pub fn finish<T>(self, typed: T) -> Result<T, SolveError> {
        if self.met_foreign_handle {
            return Err(InvalidModel::new("the fields of an `lp!` model", Fault::ForeignHandle).into());
        }
        Ok(typed)
    }

    fn found<T>(&mut self, value: Option<T>) -> Option<T> {
        self.met_foreign_handle |= value.is_none();
        value
    }
}
