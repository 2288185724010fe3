//! The primal simplex, with Devex pricing (Harris, 1973): it keeps the point feasible and lowers the objective.
//!
//! A bound that is violated, or that would make a step zero, is moved a little, and the dual tolerance gives way to
//! noise. The driver restores both afterwards.

use super::dual::{SETBACK, TRUSTED_DRIFT};
use super::ranking::Ranking;
use super::{Outcome, Rival, Simplex};
use crate::control::{Monitor, Work};
use crate::proof::{Limit, Status};

/// Smaller entries of the entering column do not block it.
const LEAST_PIVOT: f64 = 1e-9;
/// The reference framework starts anew when a weight's estimate is off by more than this factor.
const WEIGHT_ERROR: f64 = 9.0;

/// Devex weights: estimates of each edge's squared length within a reference set of variables.
struct Devex {
    weights: Vec<f64>,
    is_reference: Vec<bool>,
    ranking: Ranking,
}

/// What ends a primal step.
enum Block {
    OwnBound,
    Basic { position: usize },
    Nothing,
}

impl Simplex {
    pub(super) fn run_primal(&mut self, rival: &mut dyn Rival, monitor: &mut Monitor<'_>) -> Result<Outcome, Limit> {
        self.row.follow_all(&self.problem, &self.point);
        let width = self.problem.width();
        let mut devex =
            Devex { weights: vec![1.0; width], is_reference: vec![false; width], ranking: Ranking::new(width) };
        self.reset_framework(&mut devex);
        loop {
            if self.basis.is_worn(&self.problem) {
                self.refactor(monitor)?;
                self.recompute_for_primal(&mut devex);
            }
            self.yield_to(rival, monitor)?;
            let Some(entering) = devex.ranking.best() else {
                if self.drift <= TRUSTED_DRIFT {
                    return Ok(Outcome::Optimal);
                }
                self.recompute_for_primal(&mut devex);
                continue;
            };
            if !self.spend(1) {
                return Ok(Outcome::Unfinished);
            }
            let direction = -self.costs.reduced[entering].signum();
            self.basis.inverse.solve_entering(self.problem.columns.pairs(entering), &mut self.column);
            let done = match self.blocking_bound(entering, direction) {
                Block::Nothing if self.basis.is_fresh() => {
                    return Ok(Outcome::Unbounded { variable: entering, rising: direction > 0.0 });
                }
                Block::Nothing => false,
                Block::OwnBound => {
                    monitor.count_pivot()?;
                    self.move_basics(direction * self.point.range(entering));
                    self.point.flip(entering);
                    true
                }
                Block::Basic { position } if self.is_noise(entering, position) => {
                    self.tolerances.dual = 2.0 * self.costs.reduced[entering].abs();
                    self.recompute_for_primal(&mut devex);
                    true
                }
                Block::Basic { position } => self.primal_pivot(position, entering, direction, &mut devex, monitor)?,
            };
            devex.ranking.remove(entering);
            if !done && self.spend(SETBACK) && !self.basis.is_fresh() {
                self.refactor(monitor)?;
                self.recompute_for_primal(&mut devex);
            }
        }
    }

    fn recompute_for_primal(&mut self, devex: &mut Devex) {
        self.recompute_costs();
        self.recompute_point();
        (0..self.problem.width()).for_each(|variable| self.rank_column(variable, devex));
    }

    fn reset_framework(&self, devex: &mut Devex) {
        devex.weights.fill(1.0);
        for (variable, status) in self.point.statuses.iter().enumerate() {
            devex.is_reference[variable] = *status != Status::Basic;
            self.rank_column(variable, devex);
        }
    }

    #[inline]
    fn rank_column(&self, variable: usize, devex: &mut Devex) {
        devex.ranking.set(
            variable,
            self.point.gain(variable, self.costs.reduced[variable]),
            devex.weights[variable],
            self.tolerances.dual,
        );
    }

    /// Harris's two passes: the longest step that the widened bounds allow, then the largest pivot within it.
    fn blocking_bound(&self, entering: usize, direction: f64) -> Block {
        let blockers = self
            .column
            .pairs()
            .filter(|(_, entry)| entry.abs() > LEAST_PIVOT)
            .map(|(position, entry)| (position, entry.abs(), self.room(position, entry * direction).max(0.0)));
        let reach = blockers
            .clone()
            .map(|(_, size, room)| (room + self.tolerances.primal) / size)
            .fold(f64::INFINITY, f64::min);
        if self.point.range(entering) <= reach {
            return if self.point.range(entering).is_finite() { Block::OwnBound } else { Block::Nothing };
        }
        let largest =
            blockers.filter(|(_, size, room)| *room <= reach * size).max_by(|left, right| left.1.total_cmp(&right.1));
        largest.map_or(Block::Nothing, |(position, ..)| Block::Basic { position })
    }

    /// Whether the gain is too slight to risk a pivot that would leave the basis all but singular. Both are then most
    /// likely what rounding has left of a dependent column, and the exact step can tell.
    fn is_noise(&self, entering: usize, position: usize) -> bool {
        const SLIGHT_GAIN: f64 = 1e-5;
        const SINGULAR_SHARE: f64 = 1e-8;
        let pivot = self.column.values()[position].abs();
        self.costs.reduced[entering].abs() < SLIGHT_GAIN
            && self.column.pairs().any(|(_, entry)| pivot < SINGULAR_SHARE * entry.abs())
    }

    /// How far a basic variable that falls at this rate is from the bound ahead of it.
    #[inline]
    fn room(&self, position: usize, fall: f64) -> f64 {
        let basic = self.point.basics[position];
        if fall > 0.0 { basic.value - basic.lower } else { basic.upper - basic.value }
    }

    fn move_basics(&mut self, step: f64) {
        self.column.pairs().for_each(|(position, entry)| self.point.basics[position].value -= step * entry);
    }

    /// Returns false, having changed nothing, if the pivot cannot be trusted.
    fn primal_pivot(
        &mut self,
        position: usize,
        entering: usize,
        direction: f64,
        devex: &mut Devex,
        monitor: &mut Monitor<'_>,
    ) -> Result<bool, Limit> {
        let pivot = self.column.values()[position];
        self.basis.inverse.solve_transposed([(position, 1.0)].into_iter(), &mut self.pricing.inverse_row);
        if !self.is_consistent(self.problem.columns.dot(entering, self.pricing.inverse_row.values()), pivot) {
            return monitor.poll().map(|()| false);
        }
        monitor.charge(Work::Operations, self.pivot_operations());
        monitor.count_pivot()?;
        self.row.compute(&self.pricing.inverse_row);
        let in_reference = self.column.pairs().filter(|&(other, _)| devex.is_reference[self.basis.variables[other]]);
        let weight =
            in_reference.map(|(_, entry)| entry * entry).sum::<f64>() + f64::from(devex.is_reference[entering]);
        let estimate_is_off = devex.weights[entering] > WEIGHT_ERROR * weight.max(1.0);

        let (step, status) = self.step_to_bound(position, direction);
        self.move_basics(step);
        let left = self.exchange(position, entering, self.point.nonbasic_values[entering] + step, status);
        self.pricing.reset_weight(position);
        let dual_step = self.costs.reduced[entering] / pivot;
        self.costs.advance(dual_step, self.row.entries());
        (self.costs.reduced[entering], self.costs.reduced[left]) = (0.0, -dual_step);

        let scale = weight / (pivot * pivot);
        for (variable, entry) in self.row.entries().iter().map(|entry| entry.get()) {
            devex.weights[variable] = devex.weights[variable].max(entry * entry * scale);
            self.rank_column(variable, devex);
        }
        devex.weights[left] = scale.max(1.0);
        self.rank_column(left, devex);
        if estimate_is_off {
            self.reset_framework(devex);
        }
        Ok(true)
    }

    /// The change of the entering variable that brings the leaving one to its bound, which gives way if there is no room.
    fn step_to_bound(&mut self, position: usize, direction: f64) -> (f64, Status) {
        /// The share of the tolerance by which a blocking bound gives way, so that no step is zero and no basis repeats.
        const GIVE: f64 = 0.01;
        let (fall, variable) = (self.column.values()[position] * direction, self.basis.variables[position]);
        let mut room = self.room(position, fall);
        if room <= 0.0 && self.point.range(variable) > 0.0 {
            let give = GIVE * self.tolerances.primal * (1.0 + self.costs.random.unit());
            let bound = if fall > 0.0 { &mut self.point.lower[variable] } else { &mut self.point.upper[variable] };
            *bound += fall.signum() * (room - give);
            room = give;
        } else if room < 0.0 {
            let value = self.point.basics[position].value;
            (self.point.lower[variable], self.point.upper[variable], room) = (value, value, 0.0);
        }
        (direction * room / fall.abs(), if fall > 0.0 { Status::AtLower } else { Status::AtUpper })
    }
}
