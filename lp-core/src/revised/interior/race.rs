//! Choosing between the simplex and the interior-point method, by counted work.
//!
//! What the simplex will take shows only as it runs, while the other's work follows from the pattern of the matrix.
//! So the simplex starts, and gives way once it seems to have more left to do. If the interior-point method then
//! fails, as it does where there is no optimum, the simplex goes on from where it stood.

use super::InteriorPoint;
use crate::control::Monitor;
use crate::proof::{Limit, Method};
use crate::revised::scaling::Scaled;
use crate::revised::simplex::{Alone, Outcome, Rival, Simplex};

/// What a pivot takes besides its solves and its row, in their operations.
const PER_PIVOT: f64 = 1900.0;
/// Each violation takes about this many more pivots, since pivots cause new ones.
const PIVOTS_PER_VIOLATION: f64 = 4.0;
/// The interior-point method seldom takes less for each nonzero and variable, so less is not worth an analysis.
const LEAST_WORK: f64 = 1200.0;
/// An operation of the simplex takes this many of the interior-point method's.
const EXCHANGE_RATE: f64 = 1.2;
/// A simplex that has not mended the basis from crossover within this multiple of the work before it has gone astray.
const CLEANUP_ALLOWANCE: f64 = 2.0;

/// Solves from no basis, by the method that the options ask for.
pub(in crate::revised) fn solve_cold(problem: Scaled, monitor: &mut Monitor<'_>) -> Result<(Simplex, Outcome), Limit> {
    let (mut challenger, method) = (Challenger::new(monitor), monitor.options().method);
    if method == Method::InteriorPoint && !monitor.is_searching() {
        challenger.run(InteriorPoint::new(&problem, f64::INFINITY), &problem, monitor)?;
    }
    if let Some(winner) = challenger.winner {
        return Ok((winner, Outcome::Optimal));
    }
    let mut simplex = Simplex::from_scaled(problem);
    let may_race = matches!(method, Method::Auto | Method::InteriorPoint) && monitor.options().uses("interior-point");
    let rival: &mut dyn Rival = if may_race { &mut challenger } else { &mut Alone };
    let outcome = simplex.solve_cold(rival, monitor)?;
    Ok(challenger.winner.map_or((simplex, outcome), |winner| (winner, Outcome::Optimal)))
}

/// Counts the work of one simplex.
struct Meter {
    first_pivot: u64,
    pivots: f64,
    work: f64,
}

impl Meter {
    fn new(monitor: &Monitor<'_>) -> Self {
        Self { first_pivot: monitor.progress.iterations, pivots: 0.0, work: 0.0 }
    }

    /// Catches up with the simplex, and returns what a pivot has cost since the last reading.
    fn read(&mut self, counted_work: f64, monitor: &Monitor<'_>) -> f64 {
        let pivots = (monitor.progress.iterations - self.first_pivot) as f64;
        let work = EXCHANGE_RATE * (counted_work + PER_PIVOT * pivots);
        (work - std::mem::replace(&mut self.work, work))
            / (pivots - std::mem::replace(&mut self.pivots, pivots)).max(1.0)
    }
}

struct Challenger {
    meter: Meter,
    ready: Option<InteriorPoint>,
    /// The work that the simplex must seem to have left before the next analysis. It is infinite after a run.
    next_analysis: f64,
    winner: Option<Simplex>,
}

impl Challenger {
    fn new(monitor: &Monitor<'_>) -> Self {
        Self { meter: Meter::new(monitor), ready: None, next_analysis: 0.0, winner: None }
    }

    fn run(&mut self, method: Option<InteriorPoint>, problem: &Scaled, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.next_analysis = f64::INFINITY;
        let Some(method) = method else { return Ok(()) };
        let expected = method.expected_work();
        let Some(near) = method.solve(problem, monitor)? else { return Ok(()) };
        let mut simplex = Simplex::from_scaled(problem.clone());
        simplex.cross_over(near, monitor)?;
        let before = expected + self.meter.work + simplex.standing().work;
        let mut allowance = Allowance { meter: Meter::new(monitor), most_work: CLEANUP_ALLOWANCE * before };
        if simplex.solve_against(&mut allowance, monitor)? == Outcome::Optimal {
            self.winner = Some(simplex);
            if !monitor.is_searching() {
                monitor.set_method(Method::InteriorPoint);
            }
        }
        Ok(())
    }
}

impl Rival for Challenger {
    fn has_won(&mut self, simplex: &Simplex, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        let standing = simplex.standing();
        let (problem, per_pivot) = (standing.problem, self.meter.read(standing.work, monitor));
        // A run that has been long will stay so, however few violations it shows.
        let left = PIVOTS_PER_VIOLATION * standing.violations as f64 * per_pivot + self.meter.work;
        let least = LEAST_WORK * (problem.columns.nonzeros() + problem.width()) as f64;
        if self.ready.is_none() && left > least.max(self.next_analysis) {
            (self.ready, self.next_analysis) = (InteriorPoint::new(problem, left), 4.0 * left);
        }
        if let Some(method) = self.ready.take_if(|method| method.expected_work() < left) {
            self.run(Some(method), problem, monitor)?;
        }
        Ok(self.winner.is_some())
    }
}

/// Stops a simplex after so much work.
struct Allowance {
    meter: Meter,
    most_work: f64,
}

impl Rival for Allowance {
    fn has_won(&mut self, simplex: &Simplex, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        self.meter.read(simplex.standing().work, monitor);
        Ok(self.meter.work > self.most_work)
    }
}
