//! The sparse revised simplex and the interior-point method, in floating point. Their product is a basis; nothing here is proven.

mod activity;
#[cfg(feature = "interior-point")]
mod interior;
mod lu;
mod parts;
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
pub(crate) use sparse::{DisjointSets, Entry, Matrix};

#[cfg(feature = "interior-point")]
use self::interior::solve_cold;
use self::parts::Parts;
use self::scaling::Scaled;
use crate::control::Monitor;
use crate::proof::{Basis, Limit, Phase};

/// Solves a problem, from a basis if one is given. The simplex that is returned holds the problem as it was given.
pub(crate) fn solve(
    problem: &Problem,
    start: Option<&Basis>,
    monitor: &mut Monitor<'_>,
) -> Result<(Simplex, Outcome), Limit> {
    let found = if start.is_none() { basis_by_parts(problem, monitor)? } else { None };
    monitor.enter(Phase::Simplex);
    let Some(basis) = start.or(found.as_ref()) else { return solve_cold(Scaled::new(problem), monitor) };
    let mut simplex = Simplex::new(problem);
    simplex.set_basis(&basis.statuses);
    let outcome = simplex.solve_warm(monitor)?;
    Ok((simplex, outcome))
}

/// Solves what presolve leaves, part by part, and carries the basis back; `None` if that is the problem as it stands.
fn basis_by_parts(problem: &Problem, monitor: &mut Monitor<'_>) -> Result<Option<Basis>, Limit> {
    monitor.enter(Phase::Presolve);
    let presolved = presolve::reduce(problem, monitor)?;
    let reduced = presolved.as_ref().map_or(problem, |presolved| &presolved.0);
    let parts = Parts::of(reduced);
    if presolved.is_none() && parts.count() == 1 {
        return Ok(None);
    }
    monitor.enter(Phase::Simplex);
    let (basis, rates) = parts.solve(reduced, |part| {
        let (mut simplex, _) = solve_cold(Scaled::new(part), monitor)?;
        Ok((simplex.basis(), simplex.reduced_costs()))
    })?;
    Ok(Some(presolved.map_or_else(|| basis.clone(), |(_, postsolve)| postsolve.restore(&basis, &rates))))
}

#[cfg(not(feature = "interior-point"))]
fn solve_cold(problem: Scaled, monitor: &mut Monitor<'_>) -> Result<(Simplex, Outcome), Limit> {
    let mut simplex = Simplex::from_scaled(problem);
    let outcome = simplex.solve_cold(&mut simplex::Alone, monitor)?;
    Ok((simplex, outcome))
}
