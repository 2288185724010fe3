//! The standard form with its names and its matrix, for people to inspect.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::layout::origin;
use super::{ColumnKind, FormRow, Layout, Orientation};
use crate::model::{Model, printable};
use crate::number::Rational;
use crate::proof::{Refusal, SolveError};

/// A model as `minimise c . x + constant` subject to `A x = b` and `x >= 0`. Integrality is left out.
///
/// The slack or surplus of equation 2 is `s2`, and its artificial variable `a2`. A shifted or mirrored `x` is `x'`,
/// and a free one `x+` minus `x-`. A name that is taken gets a `_`.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let form = model.standard_form()?;
/// let names: Vec<_> = form.columns().iter().map(|column| column.name()).collect();
/// assert_eq!(names, ["x1", "x2", "s1", "s2"]);
/// assert_eq!(form.columns()[1].cost(), &-5);
/// println!("{form}"); // each rewrite with its reason
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct StandardForm(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    model: Model,
    layout: Layout,
    orientation: Orientation,
    columns: Vec<Column>,
    equations: Vec<FormRow>,
}

/// A non-negative variable of a [`StandardForm`].
#[derive(Clone, Debug)]
pub struct Column {
    name: String,
    kind: ColumnKind,
    cost: Rational,
}

impl Column {
    /// Its name, which no other column has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it stands for.
    pub fn kind(&self) -> ColumnKind {
        self.kind
    }

    /// Its coefficient in the objective that is minimised; 0 for an artificial variable.
    pub fn cost(&self) -> &Rational {
        &self.cost
    }
}

impl Model {
    /// The standard form that the primal methods start from.
    ///
    /// # Errors
    /// If the model is invalid.
    pub fn standard_form(&self) -> Result<StandardForm, SolveError> {
        self.validate()?;
        Ok(StandardForm::new(self, Orientation::NonNegativeSides))
    }
}

impl StandardForm {
    pub(crate) fn new(model: &Model, orientation: Orientation) -> Self {
        let layout = Layout::new(model, orientation);
        let equations = layout.equations.iter().map(|plan| {
            let mut terms = Vec::new();
            layout.write_terms(model, plan, &mut terms);
            terms.sort_unstable_by_key(|term| term.0);
            FormRow { source: plan.source, terms, side: plan.side.clone() }
        });
        let (columns, equations) = (named_columns(model, &layout), equations.collect());
        Self(Arc::new(Parts { model: model.clone(), layout, orientation, columns, equations }))
    }

    /// The model as written.
    pub fn model(&self) -> &Model {
        &self.0.model
    }

    /// The parts of the model's variables, then the slacks and surpluses, then the artificial variables.
    pub fn columns(&self) -> &[Column] {
        &self.0.columns
    }

    /// The model's rows, then the lower sides of two-sided rows, then the upper bounds.
    pub fn equations(&self) -> &[FormRow] {
        &self.0.equations
    }

    /// The constant of the objective that is minimised.
    pub fn constant(&self) -> &Rational {
        &self.layout().constant
    }

    /// The position of the column with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.columns().iter().position(|column| column.name == name)
    }

    /// The model's variables, given a value for each column; `None` if the count is wrong.
    pub fn model_point(&self, values: &[Rational]) -> Option<Vec<Rational>> {
        (values.len() == self.columns().len())
            .then(|| self.layout().point(self.model(), values.iter().cloned().enumerate()))
    }

    pub(crate) fn name(&self, column: usize) -> &str {
        &self.0.columns[column].name
    }

    /// The position of a column that the user names.
    pub(crate) fn find(&self, name: &str) -> Result<usize, Refusal> {
        const LISTED: usize = 30;
        self.position(name).ok_or_else(|| {
            let names: Vec<_> = self.columns().iter().take(LISTED).map(|column| printable(&column.name)).collect();
            let more = if self.columns().len() > LISTED { ", ..." } else { "" };
            Refusal::new(format_args!(
                "the standard form has no `{}`; its variables are {}{more}",
                printable(name),
                names.join(", ")
            ))
        })
    }

    /// The number of columns that are not artificial.
    pub(crate) fn real_columns(&self) -> usize {
        self.layout().first_artificial
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    pub(crate) fn has_slack_basis(&self) -> bool {
        self.0.orientation == Orientation::SlackBasis
    }
}

fn named_columns(model: &Model, layout: &Layout) -> Vec<Column> {
    let own_names: FxHashSet<_> = (0..model.variable_count()).map(|index| model.variable_name_at(index)).collect();
    let mut taken = FxHashSet::default();
    let columns = layout.columns.iter().map(|(kind, cost)| {
        let own = kind.part().map(|(variable, _)| model.variable_name_at(variable)).unwrap_or_default();
        let mut name = match *kind {
            ColumnKind::AboveLower(variable)
                if origin(model.domain_at(variable.index())).is_some_and(Rational::is_zero) =>
            {
                own.to_string()
            }
            ColumnKind::AboveLower(_) | ColumnKind::BelowUpper(_) => format!("{own}'"),
            ColumnKind::PositivePart(_) => format!("{own}+"),
            ColumnKind::NegativePart(_) => format!("{own}-"),
            ColumnKind::Slack(equation) | ColumnKind::Surplus(equation) => format!("s{}", equation + 1),
            ColumnKind::Artificial(equation) => format!("a{}", equation + 1),
        };
        if taken.contains(&name) && name == own {
            name += &format!("_{}", taken.len() + 1);
        }
        while (name != own && own_names.contains(name.as_str())) || !taken.insert(name.clone()) {
            name.push('_');
        }
        Column { name, kind: *kind, cost: cost.clone() }
    });
    columns.collect()
}
