//! The ratio test: how far a vector can move along a direction before an entry meets a limit.

use super::Interval;
use crate::exact::view::{is_fixed, levels, limits, scale_of};
use crate::model::Model;
use crate::number::{Fractions, Rational};
use crate::proof::{Solution, Status};

/// For each variable and row, the changes that keep some quantity of it within its limits.
///
/// They are left multiplied by `scale`, which spares a long gcd for each.
pub(super) struct Slacks {
    changes: Vec<Interval>,
    scale: Rational,
}

/// A change of that quantity for each variable and row, times `scale`.
pub(super) struct Direction {
    pub rates: Vec<Rational>,
    pub scale: Rational,
}

impl Direction {
    /// How the variables and the rows' activities change along a direction of the variables.
    pub fn of_edge(model: &Model, edge: &Fractions) -> Self {
        let edge = edge.to_scaled();
        Self { rates: levels(model, &edge), scale: scale_of(&edge) }
    }
}

impl Slacks {
    /// What the values and activities at a feasible point may do.
    pub fn of_point(model: &Model, point: &Fractions) -> Self {
        let point = &point.to_scaled();
        let scale = scale_of(point);
        let changes = levels(model, point).into_iter().enumerate().map(|(index, level)| {
            let (lower, upper) = limits(model, index);
            let [lower, upper] = [lower, upper].map(|limit| Some(limit? * &scale - &level));
            Interval { lower, upper }
        });
        Self { changes: changes.collect(), scale }
    }

    /// What the reduced costs of the minimised objective may do while the solution's basis stays optimal.
    pub fn of_reduced_costs(solution: &Solution) -> Self {
        let statuses = &solution.basis().statuses;
        let (costs, scale) = super::derived::reduced_costs(solution);
        let changes = costs.into_iter().enumerate().map(|(index, cost)| {
            let status = if is_fixed(solution.model(), index) { Status::Basic } else { statuses[index] };
            let stops_at_zero = |side: Status| (status == side || status == Status::Free).then(|| -&cost);
            Interval { lower: stops_at_zero(Status::AtLower), upper: stops_at_zero(Status::AtUpper) }
        });
        Self { changes: changes.collect(), scale }
    }

    /// The changes open to one entry alone.
    pub fn of(&self, index: usize) -> Interval {
        self.changes[index].clone().divided_by(&self.scale)
    }

    /// Whether an entry is on its lower limit, and whether on its upper one.
    pub fn contact(&self, index: usize) -> [bool; 2] {
        let changes = &self.changes[index];
        [changes.lower(), changes.upper()].map(|end| end.is_some_and(Rational::is_zero))
    }

    pub fn is_on_limit(&self, index: usize) -> bool {
        self.contact(index).contains(&true)
    }

    /// The first entry to meet a limit, going forward or backward, and the length of the step. Ties go to the lowest index.
    pub fn first_block(&self, direction: &Direction, forward: bool) -> Option<(usize, Rational)> {
        let mut nearest: Option<(usize, Rational, Rational)> = None;
        for (index, rate) in direction.rates.iter().enumerate().filter(|(_, rate)| !rate.is_zero()) {
            let changes = &self.changes[index];
            let Some(distance) = (if rate.is_positive() == forward { changes.upper() } else { changes.lower() }) else {
                continue;
            };
            if distance.is_zero() {
                return Some((index, Rational::ZERO));
            }
            let (distance, rate) = (distance.abs(), rate.abs());
            if nearest.as_ref().is_none_or(|(_, least, its_rate)| &distance * its_rate < least * &rate) {
                nearest = Some((index, distance, rate));
            }
        }
        nearest.map(|(index, distance, rate)| (index, distance * &direction.scale / (rate * &self.scale)))
    }

    /// The steps along a direction that keep every entry within its limits.
    pub fn steps(&self, direction: &Direction) -> Interval {
        let [backward, forward] = [false, true].map(|forward| Some(self.first_block(direction, forward)?.1));
        Interval { lower: backward.map(|step| -step), upper: forward }
    }
}
