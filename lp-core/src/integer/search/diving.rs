//! Diving: rounding one variable at a time and solving again, in the hope of reaching a point. It proves nothing.

use super::Search;
use super::history::Step;
use super::node::Relaxed;
use crate::integer::safe::Change;
use crate::integer::task::Halt;
use crate::revised::Outcome;

/// A dive may take this many pivots, and a few more for each row.
const PIVOTS: (u64, u64) = (1000, 4);

/// How to pick the next variable and the way to round it.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// The way that the fewest rows resist.
    Locks,
    /// Upwards, the one that is nearest to the next whole number.
    Largest,
    /// The way whose pseudocost is least, compared with the other way's.
    Pseudocost,
    /// Against the objective, at the least cost for each row that the variable stands in.
    CostPerRow,
    /// Towards the best point, or else to the nearest whole number.
    Guided,
}

impl Rule {
    pub const ALL: [Self; 5] = [Self::Locks, Self::Largest, Self::CostPerRow, Self::Pseudocost, Self::Guided];
}

impl Search<'_, '_> {
    pub(super) fn dive(&mut self, rule: Rule, from: &Relaxed) -> Result<(), Halt> {
        self.relaxation.follow(&self.bounds);
        let (mark, snapshot, start) = (self.bounds.mark(), self.relaxation.simplex.snapshot(), self.pivots());
        let last_pivot = start + PIVOTS.0 + PIVOTS.1 * self.relaxation.rounded.problem.row_count() as u64;
        let (mut values, mut objective) = (from.values.clone(), from.objective);
        // A step that takes no pivot must count too, for a variable without bounds can take any number of them.
        for _ in start..last_pivot {
            let fractional = self.fractional(&values);
            self.try_rounding(&values, objective, &fractional)?;
            let rated =
                fractional.iter().map(|&variable| self.rate(rule, Step::both(variable, values[variable], objective)));
            let Some((_, change)) = rated.min_by(|left, right| left.0.total_cmp(&right.0)) else { break };
            if self.pivots() > last_pivot || !(self.descend(change)? || self.descend(change.opposite())?) {
                break;
            }
            (values, objective) = (self.relaxation.values(), self.relaxation.simplex.objective_value());
        }
        self.bounds.undo_to(mark);
        self.relaxation.return_to(&snapshot, &self.bounds);
        self.effort.diving += self.pivots() - start;
        self.effort.dives += 1;
        Ok(())
    }

    /// Takes a step if the relaxation then still seems to have a wanted point.
    fn descend(&mut self, change: Change) -> Result<bool, Halt> {
        let (mark, pivots) = (self.bounds.mark(), self.relaxation.ample_pivots());
        self.bounds.impose(change);
        let is_open = self.bounds.propagate()
            && self.relaxation.solve(&self.bounds, pivots, self.cutoff.decisive, self.monitor)? == Outcome::Optimal
            && self.relaxation.simplex.objective_value() <= self.cutoff.likely;
        if !is_open {
            self.bounds.undo_to(mark);
        }
        Ok(is_open)
    }

    /// The step that the rule would take for one variable, with a rank: the least is taken.
    fn rate(&self, rule: Rule, [down, up]: [Step; 2]) -> (f64, Change) {
        let (variable, program) = (down.change.variable(), &self.relaxation.rounded);
        let lesser =
            |of_down: f64, of_up: f64| if of_down < of_up { (of_down, down.change) } else { (of_up, up.change) };
        match rule {
            Rule::Locks => {
                let locks = [false, true].map(|upwards| self.bounds.locks(variable, upwards) as f64);
                // A variable that can be rounded freely is left for the end.
                let delay = if locks.contains(&0.0) { 1e9 } else { 0.0 };
                lesser(delay + locks[0] + down.distance, delay + locks[1] + up.distance)
            }
            Rule::Largest => (up.distance, up.change),
            Rule::Pseudocost => {
                let [of_down, of_up] = [down, up].map(|step| self.history.expected_gain(step) + 1e-9 * step.distance);
                lesser(of_down / of_up, of_up / of_down)
            }
            Rule::CostPerRow => {
                let cost = program.costs()[variable];
                let step = if cost < 0.0 { down } else { up };
                (step.distance * (cost.abs() + 1e-9) / f64::from(program.column_lengths[variable] + 1), step.change)
            }
            Rule::Guided => match &self.incumbent {
                Some(best) if best[variable] > down.change.value => (up.distance, up.change),
                Some(_) => (down.distance, down.change),
                None => lesser(down.distance, up.distance),
            },
        }
    }
}
