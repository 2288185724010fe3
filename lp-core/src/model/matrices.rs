//! Building a model from matrices.

use super::{Domain, Expr, InvalidModel, Model, Row, Sense};
use crate::number::{Number, Scalar};

/// Builds a [`Model`] from `c`, `A_ub`, `b_ub`, `A_eq`, `b_eq` and bounds, as `linprog` does.
///
/// The variables are named `x1`, `x2`, ... and are non-negative unless [`bounds`](Self::bounds) says otherwise.
/// The rows are named `ub1`, `ub2`, ... and `eq1`, `eq2`, ... Sizes that do not match make the model invalid.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::minimize([-5, -4, -6])
///     .at_most([[1, -1, 1], [3, 2, 4], [3, 2, 0]], [20, 42, 30])
///     .into_model();
/// assert_eq!(model.solve()?.objective(), -78);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Matrices {
    model: Model,
    inequalities: usize,
    equalities: usize,
}

impl Matrices {
    /// Starts a model that minimises `c . x`.
    pub fn minimize(c: impl IntoIterator<Item: Number>) -> Self {
        Self::new(Sense::Minimize, &scalars(c))
    }

    /// Starts a model that maximises `c . x`.
    pub fn maximize(c: impl IntoIterator<Item: Number>) -> Self {
        Self::new(Sense::Maximize, &scalars(c))
    }

    /// Adds the rows `A_ub x <= b_ub`.
    pub fn at_most(
        mut self,
        a_ub: impl IntoIterator<Item: IntoIterator<Item: Number>>,
        b_ub: impl IntoIterator<Item: Number>,
    ) -> Self {
        let rows: Vec<_> = a_ub.into_iter().map(scalars).collect();
        self.inequalities = self.add_rows("ub", self.inequalities, &rows, scalars(b_ub), Expr::at_most);
        self
    }

    /// Adds the rows `A_eq x == b_eq`.
    pub fn equal_to(
        mut self,
        a_eq: impl IntoIterator<Item: IntoIterator<Item: Number>>,
        b_eq: impl IntoIterator<Item: Number>,
    ) -> Self {
        let rows: Vec<_> = a_eq.into_iter().map(scalars).collect();
        self.equalities = self.add_rows("eq", self.equalities, &rows, scalars(b_eq), Expr::equal_to);
        self
    }

    /// Sets the domains: one for each variable, or a single one for all.
    pub fn bounds(mut self, domains: impl IntoIterator<Item = Domain>) -> Self {
        let domains: Vec<Domain> = domains.into_iter().collect();
        let count = self.model.variable_count();
        if domains.len() != 1 {
            self.expect_length("`bounds`", domains.len(), "`c`", count);
        }
        for (index, domain) in (0..count).zip(domains.into_iter().cycle()) {
            if let Err(fault) = self.model.set_domain(self.model.variable_at(index), domain) {
                self.model.fail(fault);
            }
        }
        self
    }

    /// The finished model.
    pub fn into_model(self) -> Model {
        self.model
    }

    fn new(sense: Sense, costs: &[Scalar]) -> Self {
        let mut built = Self { model: Model::new(), inequalities: 0, equalities: 0 };
        for number in 1..=costs.len() {
            built.model.add_variable(format!("x{number}"), Domain::non_negative());
        }
        built.model.set_objective(sense, built.dot(costs));
        built
    }

    /// Returns the new count of rows of this kind.
    fn add_rows(
        &mut self,
        kind: &str,
        before: usize,
        rows: &[Vec<Scalar>],
        sides: Vec<Scalar>,
        relate: fn(Expr, Scalar) -> Row,
    ) -> usize {
        self.expect_length(&format!("`b_{kind}`"), sides.len(), &format!("`A_{kind}`"), rows.len());
        for ((row, side), number) in rows.iter().zip(sides).zip(before + 1..) {
            self.expect_length(&format!("row {number} of `A_{kind}`"), row.len(), "`c`", self.model.variable_count());
            self.model.add_constraint(format!("{kind}{number}"), relate(self.dot(row), side));
        }
        before + rows.len()
    }

    fn dot(&self, coefficients: &[Scalar]) -> Expr {
        let mut expr = Expr::new();
        for (variable, coefficient) in self.model.variables().zip(coefficients) {
            expr.add_term(variable, coefficient.clone());
        }
        expr
    }

    fn expect_length(&mut self, place: &str, length: usize, reference: &str, expected: usize) {
        if length != expected {
            self.model.fail(InvalidModel::new(
                place,
                format_args!("its length is {length}, but that of {reference} is {expected}"),
            ));
        }
    }
}

fn scalars(values: impl IntoIterator<Item: Number>) -> Vec<Scalar> {
    values.into_iter().map(|value| value.to_scalar()).collect()
}
