//! The five textbook methods.

mod active_set;
mod anti_cycling;
mod dual;
mod primal;
mod ratio_test;
mod simplex;
mod start;

pub(super) use active_set::{ActiveSet, Iterate};
pub(super) use primal::Pricing;
pub(super) use simplex::Simplex;
pub use start::Start;

use super::form::{Course, Layout, Orientation, cells, inequalities};
use super::record::Log;
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{Fractions, Rational};
use crate::proof::{Limit, Method, Refusal, SolveError, Stopped, Values, Verdict, check};

/// Beyond this many entries, a dense method takes minutes where the sparse one takes moments.
const MOST_CELLS: usize = 500_000;

/// Runs a textbook method; Big-M, if `method` is none of them. Integrality is ignored.
pub(crate) fn solve(model: &Model, method: Method, monitor: &mut Monitor<'_>) -> Result<Verdict, SolveError> {
    let (is_chosen, method) = (method != Method::Auto, textbook(method));
    if size(model, method) > MOST_CELLS {
        return Err(Refusal::new(format_args!(
            "the `{method}` method would keep a table of about {} entries, and its limit is {MOST_CELLS}; use the `sparse` method",
            size(model, method)
        ))
        .into());
    }
    monitor.set_method(method);
    let mut log = Log::default();
    if method == Method::ActiveSet {
        let inequalities = inequalities(model);
        return ActiveSet::new(model, &inequalities, monitor, &mut log)?.solve();
    }
    let layout = Layout::new(model, orientation(method), Course::new());
    // A method that was asked for by name takes the pivots that its explanation shows.
    let layout = if is_chosen { layout.in_natural_order(model) } else { layout };
    Simplex::new(model, &layout, method, monitor, &mut log)?.solve()
}

pub(super) fn textbook(method: Method) -> Method {
    if method == Method::Auto || method.is_sparse() { Method::BigM } else { method }
}

pub(super) fn orientation(method: Method) -> Orientation {
    if method == Method::Dual { Orientation::SlackBasis } else { Orientation::NonNegativeSides }
}

/// The entries that a method keeps, roughly.
pub(super) fn size(model: &Model, method: Method) -> usize {
    let directions = if method == Method::ActiveSet { model.variable_count().saturating_pow(2) } else { 0 };
    cells(model).max(directions)
}

/// The error for a stop at `point`, which is kept if it is feasible.
fn stopped_at(model: &Model, point: Option<&[Rational]>, limit: Limit, monitor: &mut Monitor<'_>) -> SolveError {
    let best = point.map(Fractions::from_rationals).filter(|point| check::feasible_point(model, point).is_ok());
    SolveError::Limit(Stopped::new(limit, best.map(|point| Values::new(model, point)), None, monitor.statistics()))
}
