//! Stopping before the exact step.

use crate::control::{Monitor, Options};
use crate::integer;
use crate::model::{Model, Sense};
use crate::proof::{Basis, FloatSolution, Method, Phase, Proof, Refusal, SolveError};
use crate::revised::{self, Outcome, Problem, Simplex};
use crate::rounded::{self, Tolerance};

impl Model {
    /// Solves in floating point and skips the exact step. Integer variables get values that are exactly whole.
    ///
    /// An infeasible or unbounded verdict is still that of [`solve`](Self::solve). So is the answer for a model that
    /// floating point cannot solve; it is then rounded.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and if the answer is beyond the range of `f64`.
    pub fn solve_f64(&self) -> Result<FloatSolution, SolveError> {
        self.solve_f64_with(&Options::new())
    }

    /// Like [`solve_f64`](Self::solve_f64), with limits or a progress callback. A textbook method solves exactly.
    ///
    /// # Errors
    /// As [`solve_with`](Self::solve_with), and if the answer is beyond the range of `f64`.
    pub fn solve_f64_with(&self, options: &Options) -> Result<FloatSolution, SolveError> {
        self.validate()?;
        options.has_its_method()?;
        if !self.is_plain() {
            return super::constructs::solve_f64(self, options);
        }
        let is_sparse = matches!(options.method, Method::Auto | Method::Revised) || options.method.is_sparse();
        let (monitor, mut start) = (&mut Monitor::new(options), super::warm_basis(self, options));
        monitor.set_proof(Proof::Search);
        let rough = match self.has_integers() {
            true => with_whole_values(self, monitor)?,
            false if is_sparse => continuous(self, &mut start, monitor)?,
            false => None,
        };
        let rough = match rough {
            Some(rough) => rough,
            None => FloatSolution::rounded(&rounded::solve(self, start.as_ref(), super::to_the_digit, monitor)?),
        };
        if !rough.is_finite() {
            return Err(
                Refusal::new("the answer is beyond the range of floating point; solve the model exactly").into()
            );
        }
        Ok(rough)
    }
}

/// The variables' values and rows' activities at a simplex's optimum, and their rates in the model's own sense.
pub(super) fn levels_and_rates(model: &Model, simplex: &mut Simplex) -> [Vec<f64>; 2] {
    // Adding zero turns -0 into 0.
    let sign = if model.sense() == Sense::Maximize { -1.0 } else { 1.0 };
    let levels = simplex.values().iter().map(|level| level + 0.0).collect();
    [levels, simplex.reduced_costs().iter().map(|rate| sign * rate + 0.0).collect()]
}

/// The optimum of `solved`, as one of `model`. `start` is left at the last basis.
fn optimum(
    model: &Model,
    solved: &Model,
    start: &mut Option<Basis>,
    monitor: &mut Monitor<'_>,
) -> Result<Option<FloatSolution>, SolveError> {
    let problem = Problem::from_model(solved);
    if solved.crossed_limits().is_some() || problem.is_distorted() {
        return Ok(None);
    }
    monitor.set_method(Method::Sparse);
    let (mut simplex, outcome) =
        revised::solve(&problem, start.as_ref(), monitor).map_err(|limit| monitor.stopped(limit))?;
    *start = Some(simplex.basis());
    let [mut levels, rates] = levels_and_rates(model, &mut simplex);
    // A fixed variable that is basic may be a hair off.
    for index in (0..model.variable_count()).filter(|&index| problem.lower[index] == problem.upper[index]) {
        levels[index] = problem.lower[index];
    }
    Ok((outcome == Outcome::Optimal).then(|| FloatSolution::new(model, levels, rates, monitor.statistics())))
}

fn continuous(
    model: &Model,
    start: &mut Option<Basis>,
    monitor: &mut Monitor<'_>,
) -> Result<Option<FloatSolution>, SolveError> {
    /// An ordinary dual turns a tolerance into up to this many times as much of the objective.
    const CREEP: f64 = 1e3;
    let plain = optimum(model, model, start, monitor)?;
    let tolerance = Tolerance::of(model, monitor.options())?;
    // The simplex's own tolerance covers the last digits of an `f64`.
    let Some(tolerance) =
        tolerance.filter(|tolerance| plain.is_none() || tolerance.largest(model) > Tolerance::USUAL.largest(model))
    else {
        return Ok(plain);
    };
    let wide = rounded::widened(model, tolerance, 1.0, monitor).map_err(|limit| monitor.stopped(limit))?;
    let tolerant = optimum(model, &wide, start, monitor)?;
    let leaps = |tolerant: &FloatSolution| {
        plain.as_ref().is_none_or(|plain| {
            (plain.objective() - tolerant.objective()).abs()
                > CREEP * tolerance.largest(model) * tolerant.objective().abs()
        })
    };
    Ok(tolerant.filter(leaps).or(plain))
}

fn with_whole_values(model: &Model, monitor: &mut Monitor<'_>) -> Result<Option<FloatSolution>, SolveError> {
    let for_long_numbers = monitor.options().tolerance.is_none() && rounded::has_long_numbers(model);
    let wide = match Tolerance::of(model, monitor.options())?.or(for_long_numbers.then_some(Tolerance::USUAL)) {
        Some(tolerance) => rounded::widened(model, tolerance, 1.0, monitor).map_err(|limit| monitor.stopped(limit))?,
        None => model.clone(),
    };
    let Some(whole) = integer::approximate(model, &wide, monitor)? else { return Ok(None) };
    monitor.switch_to(Phase::Simplex);
    for solved in [model, &wide] {
        let fixed = solved.with_integers_at(|index| whole[index].clone());
        if let Some(found) = optimum(model, &fixed, &mut None, monitor)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
