//! The simplex method in exact arithmetic, from any basis. It is slow, and it always ends with the right verdict.
//!
//! The dual simplex, with costs shifted to make the start dual feasible, reaches a feasible basis; the primal simplex
//! then reaches the optimum. After a pivot that makes no progress, Bland's rule chooses, so no basis repeats.

use super::BasisSystem;
use super::view::{borrowed, improves, levels, limits, minimised_costs, orient, reduced_costs, scale_of};
use crate::control::{Monitor, Work};
use crate::model::Model;
use crate::number::{Fractions, Rational, ScaledVector};
use crate::proof::{Basis, Limit, Status, Verdict};

/// Degenerate pivots are common and cycles rare, so the slower rule waits for this many in a row.
const STALL: usize = 10;

struct ExactSimplex<'a> {
    model: &'a Model,
    system: BasisSystem<'a>,
    degenerate_streak: usize,
}

/// A step length `distance / rate`, compared without dividing. Both parts are magnitudes.
struct Step {
    index: usize,
    distance: Rational,
    rate: Rational,
}

/// No variable's bounds and no row's sides may cross.
pub(super) fn optimize<'a>(
    model: &'a Model,
    system: BasisSystem<'a>,
    monitor: &mut Monitor<'_>,
) -> Result<Verdict, Limit> {
    let mut simplex = ExactSimplex { model, system, degenerate_streak: 0 };
    match simplex.reach_feasibility(monitor)? {
        Some(multipliers) => Ok(Verdict::Infeasible { multipliers }),
        None => simplex.reach_optimum(monitor),
    }
}

/// The multipliers that show that a basic variable or row cannot reach the limit that it violates, if it cannot.
pub(super) fn obstruction(
    system: &mut BasisSystem<'_>,
    index: usize,
    too_low: bool,
    monitor: &mut Monitor<'_>,
) -> Result<Fractions, Limit> {
    system.multipliers(&[(index, &Rational::from(if too_low { -1 } else { 1 }))], monitor)
}

impl ExactSimplex<'_> {
    /// Returns Farkas multipliers if there is no feasible basis.
    fn reach_feasibility(&mut self, monitor: &mut Monitor<'_>) -> Result<Option<Fractions>, Limit> {
        let mut costs = minimised_costs(self.model);
        loop {
            let point = self.system.point(monitor)?;
            let Some((leaving, too_low)) = self.violated(&point.to_scaled()) else { return Ok(None) };
            let multipliers = self.system.multipliers(&borrowed(&costs), monitor)?.to_scaled();
            let mut reduced = reduced_costs(self.model, &borrowed(&costs), &multipliers);
            for index in self.improving(&reduced).collect::<Vec<_>>() {
                costs.push((index, -std::mem::take(&mut reduced[index]) / scale_of(&multipliers)));
            }
            let multipliers = obstruction(&mut self.system, leaving, too_low, monitor)?;
            let row = reduced_costs(self.model, &[], &multipliers.to_scaled());
            let steps = self.improving(&row).map(|index| Step {
                index,
                distance: reduced[index].abs(),
                rate: row[index].abs(),
            });
            let Some(step) = self.shortest(steps) else { return Ok(Some(multipliers)) };
            self.pivot(step.index, leaving, !too_low, step.distance.is_zero(), monitor)?;
        }
    }

    fn reach_optimum(&mut self, monitor: &mut Monitor<'_>) -> Result<Verdict, Limit> {
        let costs = minimised_costs(self.model);
        self.degenerate_streak = 0;
        loop {
            let point = self.system.point(monitor)?;
            let multipliers = self.system.multipliers(&borrowed(&costs), monitor)?;
            let reduced = reduced_costs(self.model, &borrowed(&costs), &multipliers.to_scaled());
            let Some(entering) = self.choose(self.improving(&reduced).map(|index| (index, reduced[index].abs())))
            else {
                return Ok(Verdict::Optimal {
                    point,
                    duals: orient(self.model, multipliers),
                    basis: self.system.basis().clone(),
                });
            };
            let ray = self.system.edge(entering, reduced[entering].is_negative(), monitor)?;
            let (scaled, changes) = (point.to_scaled(), levels(self.model, &ray.to_scaled()));
            let (values, scale) = (levels(self.model, &scaled), scale_of(&scaled));
            let steps =
                changes.iter().enumerate().filter(|(_, change)| !change.is_zero()).filter_map(|(index, change)| {
                    let (lower, upper) = limits(self.model, index);
                    let limit = if change.is_positive() { upper } else { lower }?;
                    Some(Step { index, distance: (limit * &scale - &values[index]).abs(), rate: change.abs() })
                });
            let Some(step) = self.shortest(steps) else { return Ok(Verdict::Unbounded { point, ray }) };
            self.pivot(entering, step.index, changes[step.index].is_positive(), step.distance.is_zero(), monitor)?;
        }
    }

    /// A variable or row outside its limits, and whether it is too low.
    fn violated(&self, point: &ScaledVector) -> Option<(usize, bool)> {
        let (values, scale) = (levels(self.model, point), scale_of(point));
        let shortfall = |index: usize| {
            limits(self.model, index).0.map(|lower| lower * &scale - &values[index]).filter(Rational::is_positive)
        };
        let excess = |index: usize| {
            limits(self.model, index).1.map(|upper| &values[index] - upper * &scale).filter(Rational::is_positive)
        };
        let index = self
            .choose((0..values.len()).filter_map(|index| Some((index, shortfall(index).or_else(|| excess(index))?))))?;
        Some((index, shortfall(index).is_some()))
    }

    fn improving(&self, reduced: &[Rational]) -> impl Iterator<Item = usize> {
        (0..reduced.len())
            .filter(|&index| improves(self.model, index, self.system.basis().statuses[index], &reduced[index]))
    }

    /// The candidate with the largest size or, under Bland's rule, the first.
    fn choose(&self, mut candidates: impl Iterator<Item = (usize, Rational)>) -> Option<usize> {
        let chosen = if self.degenerate_streak >= STALL {
            candidates.next()
        } else {
            candidates.max_by(|left, right| left.1.cmp(&right.1))
        };
        Some(chosen?.0)
    }

    /// Ties go to the larger rate or, under Bland's rule, to the first.
    fn shortest(&self, steps: impl Iterator<Item = Step>) -> Option<Step> {
        steps.min_by(|left, right| {
            let by_length = (&left.distance * &right.rate).cmp(&(&right.distance * &left.rate));
            if self.degenerate_streak >= STALL { by_length } else { by_length.then_with(|| right.rate.cmp(&left.rate)) }
        })
    }

    /// `leaving` may be `entering` itself, which then moves to its other limit.
    fn pivot(
        &mut self,
        entering: usize,
        leaving: usize,
        at_upper: bool,
        degenerate: bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Limit> {
        monitor.charge(Work::ExactPivots, 1);
        monitor.count_pivot()?;
        let mut basis: Basis = self.system.basis().clone();
        basis.statuses[entering] = Status::Basic;
        basis.statuses[leaving] = if at_upper { Status::AtUpper } else { Status::AtLower };
        self.degenerate_streak = if degenerate { self.degenerate_streak + 1 } else { 0 };
        self.system = BasisSystem::of_regular(self.model, &basis, monitor)?;
        Ok(())
    }
}
