//! Iterative refinement (Gleixner, Steffy and Wolter, 2016): letting floating point see violations below its tolerances.
//!
//! The [`Residuals`] of a point and its duals are magnified until the largest violation is about 1, and the simplex
//! goes on from the same basis. Its solution is a step to a better point. Residuals of twice the precision of `f64`
//! allow several such rounds without an exact solve, and an exact solve that the checker rejects gives fresh ones.
//!
//! What the magnification makes huge would drown the rest in rounding errors, so it is hidden: a far bound is dropped,
//! and a dear variable is fixed. If the simplex then finds no optimum, that side is magnified less.

use super::residuals::Residuals;
use super::view::{is_fixed, limits};
use super::{BasisSystem, dependence, last_basis};
use crate::control::{Monitor, Work};
use crate::model::Model;
use crate::number::Fractions;
use crate::proof::{Basis, Limit, Phase, Status};
use crate::revised::{self, Outcome, Problem, Simplex};

/// A magnified number beyond this is hidden.
const HORIZON: f64 = 1e8;
/// The size that a smaller magnification gives the least of the hidden numbers.
const IN_SIGHT: f64 = 100.0;
const MOST_MAGNIFICATIONS: usize = 8;
const MOST_ROUNDS: usize = 8;
/// A fresh start may take this many times the work done so far, and at least this much.
const FRESH_START: (u64, u64) = (8, 100_000_000);
/// A violation of this share of the largest is no rounding error.
const MARKED: f64 = 1e-3;
/// Below this share of the largest step so far, a unit would bring the rounding errors of the residuals into sight.
const FINEST_UNIT: f64 = 1e-16;

pub(super) struct Refinement<'a> {
    model: &'a Model,
    problem: &'a Problem,
    /// It holds the model's matrix, with the costs and bounds of the last round.
    simplex: Simplex,
    /// The exponents of the units of the last exact residuals, for values and for costs.
    exponents: [i64; 2],
    has_conditioned: bool,
}

/// How one side, the values or the costs, is shown to the simplex. All sizes are in the simplex's own units.
#[derive(Clone, Copy)]
struct Magnification {
    /// A power of two.
    unit: f64,
    largest_step: f64,
    least_hidden: f64,
}

impl<'a> Refinement<'a> {
    pub fn new(model: &'a Model, problem: &'a Problem, simplex: Simplex) -> Self {
        Self { model, problem, simplex, exponents: [0; 2], has_conditioned: false }
    }

    /// From the optimum at which the simplex stands to a basis that is optimal to twice as many digits.
    pub fn sharpen(mut self, monitor: &mut Monitor<'_>) -> Result<Basis, Limit> {
        let basis = self.simplex.basis();
        let (mut residuals, mut sides) = (Residuals::at_origin(self.model), [Magnification::NONE; 2]);
        self.take_step(&mut residuals, &mut sides);
        // Only an exact solve can tell whether the simplex has any chance with these.
        if !self.suspects(&residuals, &basis, monitor)?.is_empty() {
            return Ok(basis);
        }
        let (sharper, outcome) = self.refine(residuals, sides, basis.clone(), monitor)?;
        // Any other outcome most likely means that floating point has lost its way.
        Ok(if outcome == Outcome::Optimal { sharper } else { basis })
    }

    /// A better basis than one with this exact solution. `multipliers` belong to the objective that is minimised.
    pub fn improve(
        &mut self,
        system: &mut BasisSystem<'_>,
        point: &Fractions,
        multipliers: &Fractions,
        monitor: &mut Monitor<'_>,
    ) -> Result<(Basis, Outcome), Limit> {
        let basis = system.basis().clone();
        let residuals =
            Residuals::at_basic_solution(self.model, &basis, (point, multipliers), &mut self.exponents, monitor)?;
        if !self.has_conditioned
            && let suspects = self.suspects(&residuals, &basis, monitor)?
            && !suspects.is_empty()
            && let Some(conditioned) = dependence::conditioned(self.model, self.problem, system, &suspects, monitor)?
        {
            self.has_conditioned = true;
            if let Some(found) = solve_afresh(&conditioned, monitor)? {
                return Ok(found);
            }
        }
        self.refine(residuals, [Magnification::NONE; 2], basis, monitor)
    }

    fn refine(
        &mut self,
        mut residuals: Residuals,
        mut sides: [Magnification; 2],
        mut basis: Basis,
        monitor: &mut Monitor<'_>,
    ) -> Result<(Basis, Outcome), Limit> {
        let mut outcome = Outcome::Optimal;
        for _ in 0..MOST_ROUNDS {
            let violations = largest(self.violations(&residuals, &basis));
            sides.iter_mut().zip(violations).for_each(|(side, violation)| side.focus_on(violation));
            let before = basis.statuses.clone();
            outcome = self.solve_magnified(&residuals, &mut sides, &mut basis, monitor)?;
            if outcome != Outcome::Optimal || basis.statuses == before {
                break;
            }
            self.take_step(&mut residuals, &mut sides);
        }
        Ok((basis, outcome))
    }

    /// For each variable and row, how far its value and its cost are from those of an optimum with this basis.
    fn violations(&self, residuals: &Residuals, basis: &Basis) -> impl Iterator<Item = [f64; 2]> {
        residuals.gaps.iter().zip(&residuals.costs).enumerate().map(|(index, (gaps, cost))| {
            let ([lower, upper], cost) = (open_ended(gaps.map(|gap| Some(gap?.high))), cost.high);
            let violations = match basis.statuses[index] {
                Status::Basic => [lower.max(-upper), cost.abs()],
                _ if is_fixed(self.model, index) => [lower.abs(), 0.0],
                Status::AtLower => [lower.abs(), -cost],
                Status::AtUpper => [upper.abs(), cost],
                Status::Free => [0.0, cost.abs()],
            };
            let units = self.simplex.units(index);
            [0, 1].map(|side| violations[side] / units[side])
        })
    }

    /// What has a marked violation and seems to be dependent but for last digits.
    fn suspects(
        &mut self,
        residuals: &Residuals,
        basis: &Basis,
        monitor: &mut Monitor<'_>,
    ) -> Result<Vec<usize>, Limit> {
        let worst = largest(self.violations(residuals, basis));
        let is_marked = |&(index, violations): &(usize, [f64; 2])| {
            let side = usize::from(basis.statuses[index] != Status::Basic);
            violations[side] > MARKED * worst[side]
        };
        let marked: Vec<_> =
            self.violations(residuals, basis).enumerate().filter(is_marked).map(|(index, _)| index).collect();
        dependence::suspects(self.model, basis, &marked, &mut self.simplex, monitor)
    }

    fn solve_magnified(
        &mut self,
        residuals: &Residuals,
        [of_values, of_costs]: &mut [Magnification; 2],
        basis: &mut Basis,
        monitor: &mut Monitor<'_>,
    ) -> Result<Outcome, Limit> {
        let (mut costs, mut bounds) = (vec![0.0; basis.statuses.len()], vec![[0.0; 2]; basis.statuses.len()]);
        for _ in 0..MOST_MAGNIFICATIONS {
            monitor.poll()?;
            (of_values.least_hidden, of_costs.least_hidden) = (f64::INFINITY, f64::INFINITY);
            for (index, (gaps, cost)) in residuals.gaps.iter().zip(&residuals.costs).enumerate() {
                let (status, [value_unit, cost_unit]) = (basis.statuses[index], self.simplex.units(index));
                let [lower, upper] = open_ended(gaps.map(|gap| of_values.show(gap?.high, value_unit)));
                let stays = status != Status::Basic && is_fixed(self.model, index);
                let cost = if stays { Some(0.0) } else { of_costs.show(cost.high, cost_unit) };
                let here = Some(if status == Status::AtUpper { upper } else { lower }).filter(|gap| gap.is_finite());
                bounds[index] = if cost.is_some() { [lower, upper] } else { [here.unwrap_or(0.0); 2] };
                costs[index] = cost.unwrap_or(0.0);
            }
            let outcome = self.solve(&costs, &bounds, basis, monitor)?;
            for (index, (status, found)) in basis.statuses.iter_mut().zip(self.simplex.statuses()).enumerate() {
                let (lower, upper) = limits(self.model, index);
                *status = found.fitted(lower.is_some(), upper.is_some());
            }
            let is_widened = match outcome {
                Outcome::Infeasible { .. } => of_costs.widen(),
                Outcome::Unbounded { .. } => of_values.widen(),
                _ => false,
            };
            if !is_widened {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Unfinished)
    }

    /// Goes on from a basis. Violations that take long to mend are a problem of their own, which is solved afresh.
    fn solve(
        &mut self,
        costs: &[f64],
        bounds: &[[f64; 2]],
        basis: &Basis,
        monitor: &mut Monitor<'_>,
    ) -> Result<Outcome, Limit> {
        for (index, (&cost, &[lower, upper])) in costs.iter().zip(bounds).enumerate() {
            self.simplex.set_bounds(index, lower, upper);
            self.simplex.set_cost(index, cost);
        }
        self.simplex.set_basis(&basis.statuses);
        let pivot_limit = (100 + self.model.row_count() / 10).max(monitor.progress.iterations as usize / 8);
        let outcome = self.simplex.solve_within(pivot_limit, f64::INFINITY, monitor)?;
        if outcome != Outcome::Unfinished {
            return Ok(outcome);
        }
        let (lower, upper) = bounds.iter().map(|&[lower, upper]| (lower, upper)).unzip();
        let magnified = Problem { rows: self.problem.rows.clone(), costs: costs.to_vec(), lower, upper };
        if let Some((found, Outcome::Optimal)) = solve_afresh(&magnified, monitor)? {
            // A hidden variable is fixed, and would forget at which of its limits.
            let keep = |(index, found): (usize, &Status)| match (basis.statuses[index], *found) {
                (before @ (Status::AtLower | Status::AtUpper), found)
                    if found != Status::Basic && bounds[index][0] == bounds[index][1] =>
                {
                    before
                }
                (_, found) => found,
            };
            self.simplex.set_basis(&found.statuses.iter().enumerate().map(keep).collect::<Vec<_>>());
        }
        self.simplex.solve_warm(monitor)
    }

    /// Moves to the solution that the simplex has found.
    fn take_step(&mut self, residuals: &mut Residuals, [of_values, of_costs]: &mut [Magnification; 2]) {
        let count = self.model.variable_count();
        let mut step = self.simplex.values();
        for (index, change) in step.iter_mut().enumerate() {
            *change = of_values.step(*change, self.simplex.units(index)[0]);
        }
        let mut dual_step = vec![0.0; self.model.row_count()];
        for (row, change) in self.simplex.row_duals() {
            dual_step[row] = of_costs.step(change, self.simplex.units(count + row)[1]);
        }
        residuals.advance(self.model, &step[..count], &dual_step);
    }
}

impl Magnification {
    const NONE: Self = Self { unit: 1.0, largest_step: 0.0, least_hidden: f64::INFINITY };

    /// A side without a violation keeps its magnification, or mending the other side would undo it.
    fn focus_on(&mut self, violation: f64) {
        let size = violation.max(FINEST_UNIT * self.largest_step);
        if size.is_normal() {
            self.unit = size.log2().ceil().exp2();
        }
    }

    fn show(&mut self, number: f64, unit: f64) -> Option<f64> {
        let size = number.abs() / unit;
        if size <= HORIZON * self.unit {
            return Some(number / self.unit);
        }
        self.least_hidden = self.least_hidden.min(size);
        None
    }

    /// The true size of a magnified change.
    fn step(&mut self, magnified: f64, unit: f64) -> f64 {
        let change = if magnified.is_finite() { magnified * self.unit } else { 0.0 };
        self.largest_step = self.largest_step.max(change.abs() / unit);
        change
    }

    /// Brings some of what was hidden into sight. False if nothing was.
    fn widen(&mut self) -> bool {
        self.focus_on(self.least_hidden / IN_SIGHT);
        self.least_hidden.is_finite()
    }
}

/// `None` if that takes far longer than the first solve did.
fn solve_afresh(problem: &Problem, monitor: &mut Monitor<'_>) -> Result<Option<(Basis, Outcome)>, Limit> {
    let allowance = (FRESH_START.0 * monitor.spent(Work::Operations)).max(FRESH_START.1);
    let found = monitor.within(Work::Operations, allowance, |monitor| {
        let (simplex, outcome) = revised::solve(problem, None, monitor)?;
        Ok((last_basis(simplex, outcome, monitor)?, outcome))
    });
    monitor.enter(Phase::Exact);
    found.transpose()
}

fn largest(violations: impl Iterator<Item = [f64; 2]>) -> [f64; 2] {
    violations.fold([0.0; 2], |largest, next| [0, 1].map(|side| largest[side].max(next[side])))
}

fn open_ended([lower, upper]: [Option<f64>; 2]) -> [f64; 2] {
    [lower.unwrap_or(f64::NEG_INFINITY), upper.unwrap_or(f64::INFINITY)]
}
