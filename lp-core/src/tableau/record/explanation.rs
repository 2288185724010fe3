//! Solving with every step recorded.

use std::sync::Arc;

use super::{Log, Step};
use crate::control::{Monitor, Options, PivotRule};
use crate::model::Model;
use crate::proof::{Method, Phase, Refusal, Solution, SolveError};
use crate::tableau::form::{Course, FormRow, StandardForm, Ties, inequalities};
use crate::tableau::hand::Pivot;
use crate::tableau::method::{ActiveSet, Simplex, Start, orientation, size, textbook};

/// The largest tableau that is shown, in entries.
const MOST_SHOWN: usize = 20_000;
/// Recording stops, as at an iteration limit, after this many pivots or this many entries in all.
const MOST_PIVOTS: usize = 5_000;
const MOST_RECORDED: usize = 2_000_000;

/// A solve with all its steps. They come from the code that [`Model::solve_with`] runs, and the verdict is checked.
///
/// ```
/// # use lp_core::Matrices;
/// # use lp_core::steps::Markup;
/// let model = Matrices::maximize([1, 5]).at_most([[5, 6], [3, 2]], [30, 12]).into_model();
/// let work = model.explain()?;
/// assert_eq!(format!("{:?}", work.pivots()), "[x2/s1]");
/// println!("{work}");
/// assert!(work.render(Markup::Latex).contains(r"\begin{document}"));
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    model: Model,
    form: StandardForm,
    inequalities: Arc<[FormRow]>,
    method: Method,
    steps: Vec<Step>,
    outcome: Result<Solution, SolveError>,
    pub(crate) options: Options,
    pub(crate) start_given: bool,
}

/// The relaxation of a model that is valid and small enough to show.
pub(crate) fn showable(model: &Model, method: Method) -> Result<Model, SolveError> {
    model.validate()?;
    model.require_plain("steps")?;
    match size(model, method) {
        ..=MOST_SHOWN => Ok(model.relaxation()),
        entries => Err(Refusal::new(format_args!(
            "the model is too large to show: a step would have about {entries} entries, and the limit is {MOST_SHOWN}; solve it with the `sparse` method"
        ))
        .into()),
    }
}

impl Model {
    /// Solves by the Big-M method and records each step. The steps of an integer model are those of its
    /// relaxation, and its document goes on with [branch and bound](Explanation::branch_and_bound).
    ///
    /// # Errors
    /// If the model is invalid or too large to show. A model without an optimum is explained like any other.
    pub fn explain(&self) -> Result<Explanation, SolveError> {
        self.explain_with(&Options::new())
    }

    /// Like [`explain`](Self::explain), with a chosen method, rule and limits.
    ///
    /// # Errors
    /// Also for the sparse method, which has no steps to show.
    pub fn explain_with(&self, options: &Options) -> Result<Explanation, SolveError> {
        self.explain_from(&Start::default(), options)
    }

    /// Like [`explain_with`](Self::explain_with), from a basis or vertex of your choice.
    ///
    /// # Errors
    /// Also, with the reason, if the method cannot start there.
    pub fn explain_from(&self, start: &Start, options: &Options) -> Result<Explanation, SolveError> {
        Course::new().explain(self, start, options)
    }
}

impl Course {
    /// As [`Model::explain_from`].
    ///
    /// # Errors
    /// Also for Bland's rule with ties other than its own.
    pub fn explain(self, written: &Model, start: &Start, options: &Options) -> Result<Explanation, SolveError> {
        if options.rule == PivotRule::Bland && self.ties != Ties::First {
            return Err(
                Refusal::new("Bland's rule gives a tie to the first variable; other ties need Dantzig's").into()
            );
        } else if options.method == Method::Sparse {
            return Err(Refusal::new("the `sparse` method has no steps to show; `revised` is its textbook form").into());
        } else if options.method == Method::InteriorPoint {
            return Err(Refusal::new("the `interior-point` method has no steps to show").into());
        }
        let method = textbook(options.method);
        let model = showable(written, method)?;
        let room = MOST_PIVOTS.min(MOST_RECORDED / size(&model, method)) as u64;
        let limited = options.clone().iteration_limit(options.iteration_limit.map_or(room, |limit| limit.min(room)));
        let (mut monitor, mut log) = (Monitor::new(&limited), Log::recording());
        monitor.set_method(method);
        let form = start.form(&model, orientation(method), self);
        let inequalities: Arc<[FormRow]> = inequalities(&model).into();
        let verdict = if method == Method::ActiveSet {
            let mut active_set = ActiveSet::new(&model, &inequalities, &mut monitor, &mut log)?;
            active_set.ties = self.ties;
            active_set.start_at(start, &form)?;
            active_set.solve()
        } else {
            let mut simplex = Simplex::new(&model, form.layout(), method, &mut monitor, &mut log)?;
            simplex.start_at(start, &form)?;
            simplex.solve()
        };
        monitor.enter(Phase::Check);
        let outcome = verdict.and_then(|verdict| verdict.prove(&model, || monitor.statistics()));
        if let Err(SolveError::Unproven(rejection)) = outcome {
            return Err(rejection.into());
        }
        let steps = log.entries.into_iter().map(|entry| Step::new(entry, &form, &inequalities)).collect();
        let (options, start_given) = (options.clone(), start.is_given());
        Ok(Explanation { model: written.clone(), form, inequalities, method, steps, outcome, options, start_given })
    }
}

impl Explanation {
    /// The model as written.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The method that ran.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The form that the tableaus are of.
    pub fn standard_form(&self) -> &StandardForm {
        &self.form
    }

    /// The form that the active-set method works on: the bounds, then the rows.
    pub fn inequalities(&self) -> &[FormRow] {
        &self.inequalities
    }

    /// Each state that the method passed through, with what it did there.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The pivots of all steps.
    pub fn pivots(&self) -> Vec<Pivot> {
        self.steps.iter().filter_map(Step::pivot).collect()
    }

    /// The checked optimum.
    ///
    /// # Errors
    /// The proof that there is none, or the limit at which the steps break off.
    pub fn outcome(&self) -> Result<&Solution, &SolveError> {
        self.outcome.as_ref()
    }
}
