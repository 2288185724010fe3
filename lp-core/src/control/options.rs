//! The settings of a solve.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use super::progress::Callback;
use super::start::Start;
use super::{Canceller, Progress};
use crate::model::VariableRef;
use crate::number::Number;
use crate::proof::{Basis, Method, Refusal, Solution, UnknownName};

/// How a textbook method picks the entering variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PivotRule {
    /// The steepest reduced cost. Bland's rule takes over when pivots stall, so that the method always ends.
    #[default]
    Dantzig,
    /// The first variable that improves the objective.
    Bland,
}

impl PivotRule {
    const NAMES: [(Self, &str); 2] = [(Self::Dantzig, "dantzig"), (Self::Bland, "bland")];
}

impl fmt::Display for PivotRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for PivotRule {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        UnknownName::look_up(name, &Self::NAMES)
    }
}

/// The settings of [`Model::solve_with`](crate::Model::solve_with).
///
/// ```
/// # use lp_core::{Matrices, Method, Options};
/// # use std::time::Duration;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let options = Options::new().method(Method::TwoPhase).time_limit(Duration::from_secs(10));
/// assert_eq!(model.solve_with(&options)?.objective(), 25);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) rule: PivotRule,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) iteration_limit: Option<u64>,
    pub(crate) canceller: Option<Canceller>,
    pub(crate) callback: Option<Callback<Progress>>,
    pub(crate) warnings: Option<Callback<str>>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) warm_basis: Option<Basis>,
    pub(crate) node_limit: Option<u64>,
    pub(crate) gap_limit: Option<f64>,
    pub(crate) memory_limit: Option<usize>,
    pub(crate) start: Option<Start>,
    pub(crate) without_cuts: bool,
    pub(crate) insists_on_proof: bool,
    pub(crate) switched_off: Vec<String>,
}

impl Options {
    /// The settings of [`Model::solve`](crate::Model::solve): an automatic method, and no limit but that on
    /// [memory](Self::memory_limit).
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Picks the pivot rule of the textbook methods.
    pub fn rule(self, rule: PivotRule) -> Self {
        Self { rule, ..self }
    }

    /// Stops the solve after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops the solve after this many pivots and interior-point iterations.
    pub fn iteration_limit(self, limit: u64) -> Self {
        Self { iteration_limit: Some(limit), ..self }
    }

    /// Lets another thread, or the progress callback, stop the solve.
    pub fn cancel_with(self, canceller: &Canceller) -> Self {
        Self { canceller: Some(canceller.clone()), ..self }
    }

    /// Calls `callback` at the start of each phase and about ten times a second.
    pub fn on_progress(self, callback: impl FnMut(&Progress) + Send + 'static) -> Self {
        Self { callback: Some(Callback::new(callback)), ..self }
    }

    /// Lets every row and bound be missed by this share of the size of its numbers, as floating-point solvers do.
    ///
    /// Without this, only those that hold a [rounded float](crate::Number) have a tolerance. 0 turns that off too.
    /// The answer is exact either way, for a model that differs from the given one by its
    /// [`adjustments`](Solution::adjustments). A solve refuses a tolerance that is not from 0 to 0.1.
    ///
    /// ```
    /// # use lp_core::{Matrices, Options};
    /// let model = Matrices::maximize([1]).equal_to([[3.0], [1.0]], [1.0, 0.333333333333]).into_model();
    /// assert!(model.solve().is_err());
    /// assert_eq!(model.solve_with(&Options::new().tolerance(1e-9))?.objective().to_string(), "1/3");
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Calls `callback` if the answer hinges on the last digits of numbers that have no [tolerance](Self::tolerance),
    /// such as those of a file. The message gives the other answer. Only a solve with a callback looks for this.
    pub fn on_warning(self, callback: impl FnMut(&str) + Send + 'static) -> Self {
        Self { warnings: Some(Callback::new(callback)), ..self }
    }

    /// Starts the sparse method from the basis of an earlier solution of the model, which may have been edited since.
    ///
    /// A start affects the time, and which of several optima is found, but never the verdict or the objective.
    pub fn warm_start(self, earlier: &Solution) -> Self {
        Self { warm_basis: Some(earlier.basis().clone()), ..self }
    }

    /// Stops branch and bound after this many nodes.
    pub fn node_limit(self, limit: u64) -> Self {
        Self { node_limit: Some(limit), ..self }
    }

    /// Stops branch and bound once the proven bound is within this share of the best objective: `0.01` is 1%.
    ///
    /// A solve of an integer model refuses a gap that is negative or not finite.
    pub fn gap_limit(self, gap: f64) -> Self {
        Self { gap_limit: Some(gap), ..self }
    }

    /// Stops branch and bound once its open nodes take more than this many bytes. The default is 1 GiB.
    ///
    /// From half of that on, the search goes depth first, which takes little more.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Gives branch and bound a first point to beat, as values for some or all variables, by handle or by name.
    ///
    /// The integer variables keep the values given, and a short search chooses all others. If the model allows no
    /// point with those values, the solve is refused. A continuous model needs no start and ignores it.
    ///
    /// ```
    /// # use lp_core::{Domain, Model, Options};
    /// let mut model = Model::new();
    /// let crates = model.add_variable("crates", Domain::non_negative().integer());
    /// model.maximize(crates);
    /// model.add_constraint("weight", (7 * crates).at_most(30));
    /// assert_eq!(model.solve_with(&Options::new().start_from([(crates, 3)]))?.objective(), 4);
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn start_from<V, N>(self, values: impl IntoIterator<Item = (V, N)>) -> Self
    where
        V: VariableRef + Send + Sync + 'static,
        N: Number,
    {
        Self { start: Some(Start::new(values)), ..self }
    }

    /// Says whether branch and bound adds cutting planes, as it does by default.
    pub fn cuts(self, wanted: bool) -> Self {
        Self { without_cuts: !wanted, ..self }
    }

    /// Insists that the checker confirms an integer answer, however long that takes within the other limits.
    ///
    /// Without this, an answer that is too hard to prove [rests on the search](crate::Proof::Search).
    pub fn prove(self, insist: bool) -> Self {
        Self { insists_on_proof: insist, ..self }
    }

    /// Switches off one technique of branch and bound, so that a benchmark can show what it is worth.
    #[doc(hidden)]
    pub fn without(mut self, technique: &str) -> Self {
        self.switched_off.push(technique.to_owned());
        self
    }

    /// Refuses a method that this build lacks.
    pub(crate) fn has_its_method(&self) -> Result<(), Refusal> {
        if self.method == Method::InteriorPoint && !cfg!(feature = "interior-point") {
            return Err(Refusal::new("the `interior-point` method needs the feature of that name"));
        }
        Ok(())
    }

    pub(crate) fn uses(&self, technique: &str) -> bool {
        self.switched_off.iter().all(|name| name != technique)
    }
}
