//! Reading a tableau.

use std::fmt;

use super::WithM;
use crate::control::{Monitor, Options};
use crate::model::{Model, Sense};
use crate::number::Rational;
use crate::proof::{Method, SolveError};
use crate::tableau::form::{Orientation, StandardForm};
use crate::tableau::grid::Grid;
use crate::tableau::line::{Line, Pacer};
use crate::tableau::method::{Simplex, Start};
use crate::tableau::record::{Log, Stage, showable};

/// A simplex tableau of a [`StandardForm`]: a step of a method, or yours to pivot.
///
/// ```
/// # use lp_core::Matrices;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let first = model.tableau()?;
/// assert_eq!(format!("{:?}", first.legal_pivots()), "[x1/s2, x2/s1]");
/// assert!(first.pivot("x2", "s2").unwrap_err().to_string().contains("`s1` would fall to -6"));
/// let second = first.pivot("x2", "s1")?;
/// assert!(second.is_optimal());
/// println!("{second}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Tableau {
    pub(crate) form: StandardForm,
    pub(crate) grid: Grid,
    pub(crate) stage: Stage,
}

impl Model {
    /// The first tableau, with M in it if artificial variables are needed. Integrality is left out.
    ///
    /// # Errors
    /// If the model is invalid, or too large to show.
    pub fn tableau(&self) -> Result<Tableau, SolveError> {
        self.tableau_at(&Start::default())
    }

    /// The tableau of a basis, feasible or not, or of a vertex.
    ///
    /// # Errors
    /// Also if the start is neither.
    pub fn tableau_at(&self, start: &Start) -> Result<Tableau, SolveError> {
        let form = StandardForm::new(&showable(self, Method::BigM)?, Orientation::NonNegativeSides);
        let (options, mut log) = (Options::new(), Log::default());
        let mut monitor = Monitor::new(&options);
        let mut simplex = Simplex::new(form.model(), form.layout(), Method::Dual, &mut monitor, &mut log)?;
        simplex.start_at(start, &form)?;
        let stage = if simplex.has_basic_artificial() && !start.is_given() { Stage::BigM } else { Stage::Primal };
        let mut grid = simplex.grid;
        if stage == Stage::BigM {
            Pacer::unlimited(|pacer| grid.price_artificials(form.layout(), pacer));
        }
        Ok(Tableau { form, grid, stage })
    }
}

impl Tableau {
    /// The form whose columns and equations these are.
    pub fn form(&self) -> &StandardForm {
        &self.form
    }

    /// Which objective the objective row holds.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The name of each row's basic variable.
    pub fn basis(&self) -> Vec<&str> {
        self.basic_columns().iter().map(|&column| self.form.name(column)).collect()
    }

    /// `B^-1 A`, row by row.
    pub fn rows(&self) -> Vec<Vec<Rational>> {
        (0..self.grid.height()).map(|row| (0..self.width()).map(|column| self.entry(row, column)).collect()).collect()
    }

    /// The value of each row's basic variable.
    pub fn values(&self) -> Vec<Rational> {
        self.grid.values().map(|(_, value)| value).collect()
    }

    /// Each column's reduced cost in the objective that is minimised, so that a negative one improves it.
    pub fn reduced_costs(&self) -> Vec<WithM> {
        (0..self.width()).map(|column| self.objective_entry(column)).collect()
    }

    /// The objective in the model's own sense; in phase one, the sum of the artificial variables.
    pub fn objective(&self) -> WithM {
        let negated = match self.stage {
            Stage::TemporaryCosts => self.grid.costs.get(self.width()).into(),
            _ => self.objective_entry(self.width()),
        };
        if self.stage != Stage::PhaseOne && self.form.model().sense() == Sense::Maximize { negated } else { -negated }
    }

    /// The values of the model's variables.
    pub fn point(&self) -> Vec<Rational> {
        self.form.layout().point(self.form.model(), self.grid.values())
    }

    /// `B^-1`, row by row.
    pub fn inverse(&self) -> Vec<Vec<Rational>> {
        (0..self.grid.height()).map(|row| self.grid.inverse_row(self.form.layout(), row).collect()).collect()
    }

    /// The simplex multipliers `y = c_B B^-1` of the objective that is minimised; never those of temporary costs.
    pub fn multipliers(&self) -> Vec<WithM> {
        let [costs, artificials] =
            [false, true].map(|artificial| self.grid.multipliers(self.form.layout(), artificial));
        let combine = |(constant, m): (Rational, Rational)| match self.stage {
            Stage::BigM => WithM { m, constant },
            Stage::PhaseOne => m.into(),
            _ => constant.into(),
        };
        costs.zip(artificials).map(combine).collect()
    }

    /// Whether no variable is negative and each artificial one is 0.
    pub fn is_feasible(&self) -> bool {
        !self.has_negative_value() && self.grid.meets_equations(self.form.layout())
    }

    /// Whether the point is feasible and no reduced cost of the model's objective is negative.
    pub fn is_optimal(&self) -> bool {
        let true_costs = !matches!(self.stage, Stage::PhaseOne | Stage::TemporaryCosts);
        true_costs
            && self.is_feasible()
            && !(0..self.form.real_columns()).any(|column| self.objective_entry(column).is_negative())
    }

    pub(crate) fn basic_columns(&self) -> &[usize] {
        &self.grid.basis
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Rational {
        self.grid.entry(row, column)
    }

    pub(crate) fn width(&self) -> usize {
        self.form.columns().len()
    }

    pub(crate) fn has_negative_value(&self) -> bool {
        (0..self.grid.height()).any(|row| self.grid.value_sign(row).is_lt())
    }

    /// An entry of the objective row, whose last is minus the objective that is minimised.
    pub(crate) fn objective_entry(&self, column: usize) -> WithM {
        let auxiliary = || self.grid.auxiliary.as_ref().map_or(Rational::ZERO, |line: &Line| line.get(column));
        match self.stage {
            Stage::BigM => WithM { m: auxiliary(), constant: self.grid.costs.get(column) },
            Stage::PhaseOne | Stage::TemporaryCosts => auxiliary().into(),
            Stage::Primal | Stage::Dual => self.grid.costs.get(column).into(),
        }
    }

    /// The primal ratio of each row for an entering column.
    pub(crate) fn ratios(&self, column: usize) -> Vec<Option<Rational>> {
        (0..self.grid.height()).map(|row| self.grid.ratio(row, column)).collect()
    }

    /// The dual ratio of each column for a leaving row.
    pub(crate) fn dual_ratios(&self, row: usize) -> Vec<Option<Rational>> {
        let candidate = |column| column < self.form.real_columns() && column != self.grid.basis[row];
        (0..self.width())
            .map(|column| self.grid.dual_ratio(self.stage, row, column).filter(|_| candidate(column)))
            .collect()
    }

    /// How the model's variables change as a column rises by 1.
    pub(crate) fn direction(&self, column: usize) -> Vec<Rational> {
        self.form.layout().direction(self.grid.edge(column))
    }
}

impl fmt::Debug for Tableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tableau")
            .field("basis", &self.basis())
            .field("objective", &self.objective())
            .finish_non_exhaustive()
    }
}
