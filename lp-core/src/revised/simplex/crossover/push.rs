//! The dual and the primal pushes. They move the near optimum, and keep only the basis of the simplex current.

use super::NearOptimum;
use crate::control::{Monitor, Work};
use crate::proof::{Limit, Status};
use crate::revised::simplex::Simplex;

/// A smaller entry does not block a push: the simplex mends a small violation more easily than a singular basis.
const LEAST_PIVOT: f64 = 1e-6;

impl Simplex {
    pub(super) fn push_duals(&mut self, near: &mut NearOptimum, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.row.follow_all(&self.problem, &self.point);
        let mut positions: Vec<usize> = (0..self.problem.row_count).collect();
        positions.retain(|&position| near.reduced_costs[self.basis.variables[position]] != 0.0);
        let freedom = |position: usize| near.freedoms[self.basis.variables[position]];
        positions.sort_by(|&left, &right| freedom(left).total_cmp(&freedom(right)));
        for position in positions {
            while !self.push_dual(position, near, monitor)? {
                self.refactor(monitor)?;
            }
        }
        Ok(())
    }

    /// False if the factors must be fresh first.
    fn push_dual(&mut self, position: usize, near: &mut NearOptimum, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        monitor.poll()?;
        if self.basis.is_worn(&self.problem) {
            return Ok(false);
        }
        let pushed = self.basis.variables[position];
        let whole = near.reduced_costs[pushed];
        self.basis.inverse.solve_transposed([(position, 1.0)].into_iter(), &mut self.pricing.inverse_row);
        self.row.compute(&self.pricing.inverse_row);
        // A reduced cost may only take the sign of the bound that its variable is on.
        let blockers = self.row.entries().iter().map(|entry| entry.get()).filter_map(|(variable, entry)| {
            let bounds = if entry * whole > 0.0 { &self.point.upper } else { &self.point.lower };
            let room = (near.reduced_costs[variable] * (entry * whole).signum()).max(0.0);
            (near.values[variable] != bounds[variable]).then_some(Blocker { index: variable, rate: entry, room })
        });
        let blocker = first_blocker(blockers, whole.abs(), self.tolerances.dual);
        if let Some(Blocker { index: entering, rate, .. }) = blocker {
            self.basis.inverse.solve_entering(self.problem.columns.pairs(entering), &mut self.column);
            if !self.is_consistent(rate, self.column.values()[position]) {
                return Ok(self.basis.is_fresh());
            }
        }
        let step = blocker.map_or(whole, |blocker| blocker.length() * whole.signum());
        self.row.entries().iter().for_each(|entry| near.reduced_costs[entry.index as usize] -= step * entry.value);
        near.reduced_costs[pushed] -= step;
        monitor.charge(Work::Operations, self.pivot_operations());
        if let Some(Blocker { index: entering, .. }) = blocker {
            monitor.count_pivot()?;
            near.reduced_costs[entering] = 0.0;
            self.exchange(position, entering, 0.0, self.side_of(pushed, near.values[pushed]));
        }
        Ok(true)
    }

    pub(super) fn push_primals(&mut self, near: &mut NearOptimum, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        let mut superbasic = Vec::new();
        for (variable, &value) in near.values.iter().enumerate() {
            if self.point.statuses[variable] != Status::Basic {
                self.point.place(variable, self.side_of(variable, value));
                superbasic.extend((self.point.nonbasic_values[variable] != value).then_some(variable));
            }
        }
        superbasic.sort_by(|&left, &right| near.freedoms[right].total_cmp(&near.freedoms[left]));
        for variable in superbasic {
            while !self.push_primal(variable, &mut near.values, monitor)? {
                self.refactor(monitor)?;
            }
        }
        Ok(())
    }

    /// False if the factors must be fresh first.
    fn push_primal(&mut self, pushed: usize, values: &mut [f64], monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        monitor.poll()?;
        if self.basis.is_worn(&self.problem) {
            return Ok(false);
        } else if self.point.statuses[pushed] == Status::Basic {
            return Ok(true);
        }
        let whole = self.point.nonbasic_values[pushed] - values[pushed];
        self.basis.inverse.solve_entering(self.problem.columns.pairs(pushed), &mut self.column);
        let blockers = self.column.pairs().map(|(position, entry)| {
            let variable = self.basis.variables[position];
            let room = match entry * whole > 0.0 {
                true => values[variable] - self.point.lower[variable],
                false => self.point.upper[variable] - values[variable],
            };
            Blocker { index: position, rate: entry, room: room.max(0.0) }
        });
        let blocker = first_blocker(blockers, whole.abs(), self.tolerances.primal);
        if let Some(Blocker { index: position, rate, .. }) = blocker {
            self.basis.inverse.solve_transposed([(position, 1.0)].into_iter(), &mut self.pricing.inverse_row);
            if !self.is_consistent(self.problem.columns.dot(pushed, self.pricing.inverse_row.values()), rate) {
                return Ok(self.basis.is_fresh());
            }
        }
        let step = blocker.map_or(whole, |blocker| blocker.length() * whole.signum());
        self.column.pairs().for_each(|(position, entry)| values[self.basis.variables[position]] -= step * entry);
        values[pushed] += step;
        monitor.charge(Work::Operations, self.pivot_operations());
        if let Some(Blocker { index: position, rate, .. }) = blocker {
            monitor.count_pivot()?;
            self.exchange(position, pushed, 0.0, if rate * whole > 0.0 { Status::AtLower } else { Status::AtUpper });
        }
        Ok(true)
    }

    /// The bound that is nearer to a value.
    fn side_of(&self, variable: usize, value: f64) -> Status {
        let is_high = self.point.upper[variable] - value < value - self.point.lower[variable];
        if is_high { Status::AtUpper } else { Status::AtLower }
    }
}

/// A quantity that a push uses up.
#[derive(Clone, Copy)]
struct Blocker {
    index: usize,
    rate: f64,
    room: f64,
}

impl Blocker {
    fn length(self) -> f64 {
        self.room / self.rate.abs()
    }
}

/// Harris's two passes: the longest push that the tolerance allows, then the largest pivot within it.
fn first_blocker(blockers: impl Iterator<Item = Blocker> + Clone, whole: f64, tolerance: f64) -> Option<Blocker> {
    let blockers = blockers.filter(|blocker| blocker.rate.abs() > LEAST_PIVOT);
    let shorten = |reach: f64, blocker: Blocker| {
        let (room, rate) = (blocker.room + tolerance, blocker.rate.abs());
        if room < reach * rate { room / rate } else { reach }
    };
    let reach = Some(blockers.clone().fold(whole, shorten)).filter(|&reach| reach < whole)?;
    blockers
        .filter(|blocker| blocker.room <= reach * blocker.rate.abs())
        .max_by(|left, right| left.rate.abs().total_cmp(&right.rate.abs()))
}
