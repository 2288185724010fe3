//! The sparse revised simplex in floating point. Its product is a basis; nothing here is proven.

mod activity;
mod lu;
mod presolve;
mod problem;
mod random;
#[cfg(test)]
pub(crate) mod samples;
mod scaling;
mod simplex;
mod sparse;

pub(crate) use lu::{Elimination, Factors, Field};
pub(crate) use problem::Problem;
pub(crate) use random::Random;
pub(crate) use simplex::{Outcome, Simplex, Snapshot};
pub(crate) use sparse::{Entry, Matrix};

use crate::control::Monitor;
use crate::proof::{Basis, Limit, Phase};

/// Solves a problem, from a basis if one is given. The simplex that is returned holds the problem as it was given.
pub(crate) fn solve(
    problem: &Problem,
    start: Option<&Basis>,
    monitor: &mut Monitor<'_>,
) -> Result<(Simplex, Outcome), Limit> {
    let found = if start.is_none() { basis_by_presolve(problem, monitor)? } else { None };
    monitor.enter(Phase::Simplex);
    let mut simplex = Simplex::new(problem);
    let outcome = match start.or(found.as_ref()) {
        Some(basis) => {
            simplex.set_basis(&basis.statuses);
            simplex.solve_warm(monitor)?
        }
        None => simplex.solve_cold(monitor)?,
    };
    Ok((simplex, outcome))
}

/// Solves the presolved problem and carries its basis back; `None` if presolve finds nothing to remove.
fn basis_by_presolve(problem: &Problem, monitor: &mut Monitor<'_>) -> Result<Option<Basis>, Limit> {
    monitor.enter(Phase::Presolve);
    let Some((reduced, postsolve)) = presolve::reduce(problem, monitor)? else { return Ok(None) };
    monitor.enter(Phase::Simplex);
    let mut simplex = Simplex::new(&reduced);
    simplex.solve_cold(monitor)?;
    Ok(Some(postsolve.restore(&simplex.basis(), &simplex.reduced_costs())))
}
