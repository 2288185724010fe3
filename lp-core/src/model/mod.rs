//! Variables, expressions and rows. A model stays as the user wrote it.

mod algebra;
mod build;
mod domain;
mod edit;
mod expr;
mod handle;
mod invalid;
mod lookup;
mod matrices;
mod names;
mod operators;
mod row;
mod store;
mod terms;

pub(crate) use algebra::{printable, written};
pub use domain::Domain;
pub use expr::Expr;
pub use handle::{Constraint, Variable};
pub use invalid::InvalidModel;
pub use lookup::{ConstraintRef, VariableRef};
pub use matrices::Matrices;
pub use row::Row;
pub use store::{Model, Sense};
pub(crate) use terms::Terms;
