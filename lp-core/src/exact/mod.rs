//! The exact step: a basis in, a proven verdict out.
//!
//! The basis is solved in exact arithmetic and the result is put to the checker. If that fails, iterative refinement
//! looks for a better basis, and exact pivots finish what it cannot.

mod basis_system;
mod blocks;
mod dependence;
mod expansion;
mod integer_matrix;
mod lifting;
mod modular;
mod pivoting;
mod prime;
mod radix;
mod reconstruction;
mod refinement;
mod residuals;
mod substitution;
mod tearing;
#[cfg(test)]
mod tests;
pub(crate) mod view;

pub(crate) use basis_system::BasisSystem;

use self::basis_system::BasisMatrix;
use self::refinement::Refinement;
use crate::control::{Monitor, Work};
use crate::model::Model;
use crate::number::Fractions;
use crate::proof::check::Rejection;
use crate::proof::{Basis, Limit, Phase, Proven, SolveError, Status, Verdict};
use crate::revised::{self, Outcome, Problem, Simplex};

/// Each round gains many digits, so needing more means that floating point cannot help.
const MOST_REFINEMENTS: usize = 12;
/// An exact solve and its check, if the fractions are short, take about as long as this many passes in floating point.
const OPERATIONS_PER_NONZERO: usize = 200;

/// Beyond this much lifting for each nonzero, a look at twice the precision costs little beside a wasted exact solve.
const LONG_LIFTING: u64 = 30;

/// Why there is no verdict.
pub(crate) enum Failure {
    Stopped(Limit),
    /// The checker rejected the exact simplex's verdict, which would be a bug.
    Unproven(Rejection),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Stopped(limit)
    }
}

impl Failure {
    pub fn into_error(self, monitor: &mut Monitor<'_>) -> SolveError {
        match self {
            Self::Stopped(limit) => monitor.stopped(limit),
            Self::Unproven(rejection) => rejection.into(),
        }
    }
}

/// Solves a continuous model by the sparse simplex and the exact step, from a basis of it if one is given.
pub(crate) fn solve(model: &Model, start: Option<&Basis>, monitor: &mut Monitor<'_>) -> Result<Proven, Failure> {
    solve_showing(model, start, monitor, |_| {})
}

/// Like [`solve`], and shows `on_optimum` a simplex that has reached the optimum in floating point.
pub(crate) fn solve_showing(
    model: &Model,
    start: Option<&Basis>,
    monitor: &mut Monitor<'_>,
    on_optimum: impl FnOnce(&mut Simplex),
) -> Result<Proven, Failure> {
    if let Some(verdict) = contradiction_in_limits(model) {
        return final_check(verdict, model, monitor);
    }
    let problem = Problem::from_model(model);
    let (mut simplex, outcome) = revised::solve(&problem, start, monitor)?;
    if outcome == Outcome::Optimal && !problem.is_distorted() {
        on_optimum(&mut simplex);
    }
    finish(model, &problem, simplex, outcome, monitor)
}

/// Crossed limits are a proof by themselves, and the simplex assumes that there are none.
pub(crate) fn contradiction_in_limits(model: &Model) -> Option<Verdict> {
    model.crossed_limits().map(|_| Verdict::Infeasible { multipliers: Fractions::zeros(model.row_count()) })
}

/// From any state of a simplex to a proven verdict. The model's limits must not cross, and `problem` is its rounded form.
pub(crate) fn finish(
    model: &Model,
    problem: &Problem,
    simplex: Simplex,
    mut outcome: Outcome,
    monitor: &mut Monitor<'_>,
) -> Result<Proven, Failure> {
    monitor.enter(Phase::Exact);
    let size = (problem.rows.nonzeros() + problem.costs.len()) as u64;
    let statuses = simplex.statuses().to_vec();
    let mut matrix = BasisMatrix::new(model, Basis { variables: model.variable_count(), statuses }, monitor)?;
    let basis = match outcome {
        Outcome::Optimal if matrix.lifting_work() > LONG_LIFTING * size && !problem.is_distorted() => {
            Refinement::new(model, problem, simplex).sharpen(monitor)?
        }
        _ => last_basis(simplex, outcome, monitor)?,
    };
    matrix = matrix.moved_to(basis, monitor)?;
    let (mut tried, mut refinement) = (Vec::new(), None);
    loop {
        monitor.charge(Work::Operations, OPERATIONS_PER_NONZERO * size as usize);
        let mut system = matrix.factored(monitor)?;
        if let Some(claim) = claim_of_no_optimum(&mut system, outcome, monitor)?
            && let Ok(proven) = check(claim, model, monitor)?
        {
            return Ok(proven);
        }
        let point = system.point(monitor)?;
        let duals = system.multipliers(&model.costs().iter().collect::<Vec<_>>(), monitor)?;
        let rejected = match check(Verdict::Optimal { point, duals, basis: system.basis().clone() }, model, monitor)? {
            Ok(proven) => return Ok(proven),
            Err(rejected) => rejected.0,
        };
        match rejected {
            Verdict::Optimal { point, duals, basis: current }
                if tried.len() < MOST_REFINEMENTS && !tried.contains(&current) =>
            {
                let refinement =
                    refinement.get_or_insert_with(|| Refinement::new(model, problem, Simplex::new(problem)));
                let better;
                (better, outcome) = refinement.improve(&mut system, &point, &view::orient(model, duals), monitor)?;
                matrix = BasisMatrix::new(model, better, monitor)?;
                tried.push(current);
            }
            _ => return final_check(pivoting::optimize(model, system, monitor)?, model, monitor),
        }
    }
}

/// Ends the simplex, whose memory the exact solve can use.
fn last_basis(mut simplex: Simplex, outcome: Outcome, monitor: &mut Monitor<'_>) -> Result<Basis, Limit> {
    if outcome == Outcome::Optimal { simplex.polished_basis(monitor) } else { Ok(simplex.basis()) }
}

fn claim_of_no_optimum(
    system: &mut BasisSystem<'_>,
    outcome: Outcome,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Verdict>, Limit> {
    let is_basic = |index: usize| system.basis().statuses[index] == Status::Basic;
    Ok(match outcome {
        Outcome::Infeasible { variable, too_low } => {
            Some(Verdict::Infeasible { multipliers: pivoting::obstruction(system, variable, too_low, monitor)? })
        }
        Outcome::Unbounded { variable, rising } if !is_basic(variable) => {
            Some(Verdict::Unbounded { point: system.point(monitor)?, ray: system.edge(variable, rising, monitor)? })
        }
        _ => None,
    })
}

type Checked = Result<Proven, Box<(Verdict, Rejection)>>;

/// Hands a claim back if the checker rejects it.
fn check(claim: Verdict, model: &Model, monitor: &mut Monitor<'_>) -> Result<Checked, Limit> {
    /// Reading the clock takes longer than checking a row of short fractions.
    const ROWS_PER_POLL: usize = 32;
    monitor.enter(Phase::Check);
    let (mut rows, mut polled) = (0, Ok(()));
    let checked = claim.check(model, &mut || {
        rows += 1;
        if rows % ROWS_PER_POLL == 0 {
            polled = monitor.poll();
        }
        polled.is_ok()
    });
    if checked.is_err() {
        monitor.enter(Phase::Exact);
    }
    polled.map(|()| checked)
}

fn final_check(verdict: Verdict, model: &Model, monitor: &mut Monitor<'_>) -> Result<Proven, Failure> {
    check(verdict, model, monitor)?.map_err(|rejected| Failure::Unproven(rejected.1))
}
