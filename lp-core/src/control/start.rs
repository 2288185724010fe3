//! The values from which the user wants branch and bound to start.

use std::fmt;
use std::sync::Arc;

use crate::model::{InvalidModel, Model, VariableRef};
use crate::number::{Number, Rational, Scalar};

type Assignment = (Box<dyn VariableRef + Send + Sync>, Scalar);

#[derive(Clone)]
pub(crate) struct Start(Arc<[Assignment]>);

impl Start {
    pub fn new(values: impl IntoIterator<Item = (impl VariableRef + Send + Sync + 'static, impl Number)>) -> Self {
        Self(values.into_iter().map(|(variable, value)| (Box::new(variable) as _, value.to_scalar())).collect())
    }

    /// Each variable's position in the model, with its value.
    pub fn resolve(&self, model: &Model) -> Result<Vec<(usize, Rational)>, InvalidModel> {
        let resolve = |(variable, value): &Assignment| {
            let index = variable.locate(model).map_err(|cause| InvalidModel::new("the starting point", cause))?;
            let value = value.clone().finite().map_err(|fault| {
                InvalidModel::new(format_args!("the starting value of `{}`", model.variable_name_at(index)), fault)
            })?;
            Ok((index, value))
        };
        self.0.iter().map(resolve).collect()
    }
}

impl fmt::Debug for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Start({} values)", self.0.len())
    }
}
