//! An exact value for each variable of a model.

use std::fmt;
use std::ops::Index;
use std::sync::OnceLock;

use super::Adjustment;
use crate::model::{Expr, Model, Variable, VariableRef, value_of};
use crate::number::{Fractions, Rational};

/// An exact value for each variable of a model: a point, or the direction of a ray.
#[derive(Clone)]
pub struct Values {
    model: Model,
    fractions: Fractions,
    /// Reducing thousands of long fractions can take longer than the solve, so it waits until they are asked for.
    reduced: OnceLock<Vec<Rational>>,
    /// How `model` differs from the one that was given.
    pub(crate) adjustments: Vec<Adjustment>,
}

impl Values {
    pub(crate) fn new(model: &Model, fractions: Fractions) -> Self {
        Self { model: model.clone(), fractions, reduced: OnceLock::new(), adjustments: Vec::new() }
    }

    /// The model that these values belong to.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The numbers in which that model [differs from the given one](crate::Solution::adjustments).
    pub fn adjustments(&self) -> impl ExactSizeIterator<Item = &Adjustment> {
        self.adjustments.iter()
    }

    /// A variable's value, by handle or name; `None` if the model has no such variable.
    pub fn value(&self, variable: impl VariableRef) -> Option<Rational> {
        Some(self.at(variable.locate(&self.model).ok()?))
    }

    /// All values, in the order of [`Model::variables`].
    pub fn as_slice(&self) -> &[Rational] {
        self.reduced.get_or_init(|| self.fractions.to_rationals())
    }

    /// Each variable with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Variable, &Rational)> {
        self.model.variables().zip(self.as_slice())
    }

    /// The objective at this point.
    pub fn objective(&self) -> Rational {
        let functions = value_of(self.model.objective_calls(), &|index| self.at(index));
        self.dot(self.model.costs().iter()) + functions + self.model.objective_constant()
    }

    /// An expression's value; `None` if it has a variable of another model or a value that is no finite number.
    pub fn evaluate(&self, expr: &Expr) -> Option<Rational> {
        let constant = expr.constant.clone().finite().ok()?;
        let value = || self.dot(expr.terms.iter()) + value_of(&expr.calls, &|index| self.at(index)) + constant;
        expr.all_variables(&mut |variable| self.model.owns(variable)).then(value)
    }

    /// The values of the first variables, as those of the model that this one was rewritten from.
    pub(crate) fn restricted_to(&self, model: &Model) -> Self {
        Self::new(model, self.fractions.truncated(model.variable_count()))
    }

    pub(crate) fn at(&self, index: usize) -> Rational {
        self.reduced.get().map_or_else(|| self.fractions[index].to_rational(), |values| values[index].clone())
    }

    pub(crate) fn dot<'a>(&self, terms: impl IntoIterator<Item = (usize, &'a Rational)>) -> Rational {
        self.fractions.dot(terms).to_rational()
    }

    pub(crate) fn fractions(&self) -> &Fractions {
        &self.fractions
    }
}

/// Panics on a handle of another model; [`Values::value`] does not.
impl Index<Variable> for Values {
    type Output = Rational;

    fn index(&self, variable: Variable) -> &Rational {
        assert!(self.model.owns(variable), "the variable belongs to another model");
        &self.as_slice()[variable.index()]
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries(self.iter().map(|(variable, value)| (self.model.variable_name_at(variable.index()), value)))
            .finish()
    }
}
