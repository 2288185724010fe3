//! Variables, expressions and rows. A model stays as the user wrote it.

mod algebra;
mod build;
mod builder;
mod derived;
mod domain;
mod edit;
mod expr;
mod family;
mod handle;
mod invalid;
mod lookup;
mod matrices;
mod names;
mod operators;
mod row;
mod store;
mod strings;
mod terms;

pub(crate) use algebra::{printable, sign_before, written};
pub use builder::{Builder, Constant};
pub use domain::Domain;
pub use expr::Expr;
pub use family::{Family, Key, KeyList, Lookup, Members, Peel};
pub use handle::{Constraint, Variable};
pub use invalid::InvalidModel;
pub use lookup::{ConstraintRef, VariableRef};
pub use matrices::Matrices;
pub use row::Row;
pub use store::{Model, Sense};
pub(crate) use terms::Terms;
