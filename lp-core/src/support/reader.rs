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
    pub fn new(solution: &Solution) -> Self {
        Self { solution: solution.clone(), met_foreign_handle: false }
    }

    /// What `read` makes of the solution, unless some of it is a stand-in for a foreign handle's value.
    pub fn checked<T>(
        solved: Result<Solution, SolveError>,
        read: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, SolveError> {
        let mut reader = Self { solution: solved?, met_foreign_handle: false };
        let typed = read(&mut reader);
        if reader.met_foreign_handle {
            return Err(InvalidModel::new("the fields of an `lp!` model", Fault::ForeignHandle).into());
        }
        Ok(typed)
    }

    pub fn solution(&self) -> Solution {
        self.solution.clone()
    }

    pub fn expression(&mut self, expression: &Expr) -> Rational {
        self.found(self.solution.evaluate(expression)).unwrap_or_default()
    }

    pub fn expressions<K>(&mut self, family: &Family<K, Expr>) -> Family<K, Rational> {
        family.map(|expression| self.expression(expression))
    }

    pub fn variables<K>(&mut self, family: &Family<K, Variable>) -> Family<K, Rational> {
        family.map(|&variable| self.variable(variable))
    }

    pub fn rows<K>(&mut self, family: &Family<K, Constraint>) -> Family<K, ConstraintResult> {
        family.map(|&row| self.row(row))
    }

    pub fn variable(&mut self, variable: Variable) -> Rational {
        self.found(self.solution.value(variable)).unwrap_or_default()
    }

    pub fn row(&mut self, row: Constraint) -> ConstraintResult {
        self.found(self.solution.constraint(row)).unwrap_or_else(|| self.solution.constraint_at(0))
    }

    fn found<T>(&mut self, value: Option<T>) -> Option<T> {
        self.met_foreign_handle |= value.is_none();
        value
    }
}
