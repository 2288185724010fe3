//! Finding a variable or a row by handle or by name.

use std::borrow::Cow;

use super::{Constraint, Domain, Model, Row, Variable};
use crate::number::Rational;

/// A [`Variable`] or its name.
pub trait VariableRef: Sealed {
    /// The position in `model`, or the words for an error.
    #[doc(hidden)]
    fn locate(&self, model: &Model) -> Result<usize, String>;
}

/// A [`Constraint`] or its label.
pub trait ConstraintRef: Sealed {
    /// The position in `model`, or the words for an error.
    #[doc(hidden)]
    fn locate(&self, model: &Model) -> Result<usize, String>;
}

/// Other crates cannot name this, so they cannot implement the traits above.
pub trait Sealed {}

impl Sealed for Variable {}
impl Sealed for Constraint {}
impl Sealed for str {}
impl Sealed for String {}
impl<T: Sealed + ?Sized> Sealed for &T {}

macro_rules! references {
    ($Ref:ident, $Handle:ident, $kind:literal, $count:ident, $at:ident, $names:ident) => {
        impl $Ref for $Handle {
            fn locate(&self, model: &Model) -> Result<usize, String> {
                let owned = self.index() < model.$count() && model.$at(self.index()) == *self;
                owned
                    .then_some(self.index())
                    .ok_or_else(|| concat!("the ", $kind, " belongs to another model").to_owned())
            }
        }

        impl $Ref for str {
            fn locate(&self, model: &Model) -> Result<usize, String> {
                model
                    .data
                    .$names
                    .position(self)
                    .ok_or_else(|| format!("no {} is named `{self}`, or more than one is", $kind))
            }
        }

        impl $Ref for String {
            fn locate(&self, model: &Model) -> Result<usize, String> {
                $Ref::locate(self.as_str(), model)
            }
        }

        impl<T: $Ref + ?Sized> $Ref for &T {
            fn locate(&self, model: &Model) -> Result<usize, String> {
                T::locate(self, model)
            }
        }
    };
}

references!(VariableRef, Variable, "variable", variable_count, variable_at, variable_names);
references!(ConstraintRef, Constraint, "row", row_count, constraint_at, row_names);

/// Each lookup gives `None` for a handle of another model, and for a name that is unknown or used twice.
impl Model {
    /// A variable's handle.
    pub fn variable(&self, variable: impl VariableRef) -> Option<Variable> {
        Some(self.variable_at(variable.locate(self).ok()?))
    }

    /// A row's handle.
    pub fn constraint(&self, constraint: impl ConstraintRef) -> Option<Constraint> {
        Some(self.constraint_at(constraint.locate(self).ok()?))
    }

    /// A variable's name.
    pub fn variable_name(&self, variable: impl VariableRef) -> Option<Cow<'_, str>> {
        Some(self.variable_name_at(variable.locate(self).ok()?))
    }

    /// A row's label, or its position as in `row 3` if it has none.
    pub fn constraint_name(&self, constraint: impl ConstraintRef) -> Option<Cow<'_, str>> {
        Some(self.row_name_at(constraint.locate(self).ok()?))
    }

    /// A variable's bounds and kind.
    pub fn domain(&self, variable: impl VariableRef) -> Option<&Domain> {
        Some(self.domain_at(variable.locate(self).ok()?))
    }

    /// A variable's coefficient in the objective.
    pub fn cost(&self, variable: impl VariableRef) -> Option<Rational> {
        Some(self.costs().coefficient(self.variable(variable)?))
    }

    /// A row's terms and sides.
    pub fn row(&self, constraint: impl ConstraintRef) -> Option<&Row> {
        Some(&self.rows()[constraint.locate(self).ok()?])
    }
}
