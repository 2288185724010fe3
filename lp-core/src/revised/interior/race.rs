//! Choosing between the simplex and the interior-point method, by counted work.
//!
//! What the simplex will take shows only as it runs, while the other's work follows from the pattern of the matrix.
//! So the simplex starts, and gives way once it seems to have more left to do. If the interior-point method then
//! fails, as it does where there is no optimum, the simplex goes on from where it stood.

use super::InteriorPoint;
use crate::control::Monitor;
use crate::proof::{Limit, Method};
use crate::revised::scaling::Scaled;
use crate::revised::simplex::{Alone, Outcome, Rival, Simplex, Standing};

/// What a pivot takes besides its solves and its row, in their operations.
const PER_PIVOT: f64 = 2400.0;
/// Pivots cause new violations, so it takes between these many to remove one.
const PIVOTS_PER_VIOLATION: [f64; 2] = [1.0, 5.0];
/// However few violations a run shows, this share of its work so far is taken to be still ahead.
const LEAST_SHARE_LEFT: f64 = 0.25;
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

/// What a simplex had done when it was last looked at.
#[derive(Clone, Copy, Default)]
struct Reading {
    pivots: f64,
    work: f64,
    violations: f64,
}

impl Reading {
    fn of(standing: &Standing<'_>, pivots: u64) -> Self {
        let pivots = pivots as f64;
        Self { pivots, work: standing.work + PER_PIVOT * pivots, violations: standing.violations as f64 }
    }

    /// About the work that is left, at the pace since an earlier reading.
    fn forecast(self, earlier: Self) -> f64 {
        let ([fewest, most], pivots) = (PIVOTS_PER_VIOLATION, (self.pivots - earlier.pivots).max(1.0));
        let removed = earlier.violations - self.violations;
        let per_violation = if removed > 0.0 { (pivots / removed).clamp(fewest, most) } else { most };
        self.violations * per_violation * (self.work - earlier.work) / pivots + LEAST_SHARE_LEFT * self.work
    }
}

struct Challenger {
    first_pivot: u64,
    last: Reading,
    ready: Option<InteriorPoint>,
    /// The work that the simplex must seem to have left before the next analysis. It is infinite after a run.
    next_analysis: f64,
    winner: Option<Simplex>,
}

impl Challenger {
    fn new(monitor: &Monitor<'_>) -> Self {
        Self {
            first_pivot: monitor.progress.iterations,
            last: Reading::default(),
            ready: None,
            next_analysis: 0.0,
            winner: None,
        }
    }

    fn run(&mut self, method: Option<InteriorPoint>, problem: &Scaled, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        self.next_analysis = f64::INFINITY;
        let Some(method) = method else { return Ok(()) };
        let expected = method.expected_work();
        let Some(near) = method.solve(problem, monitor)? else { return Ok(()) };
        let mut simplex = Simplex::from_scaled(problem.clone());
        simplex.cross_over(near, monitor)?;
        let before = expected + self.last.work + simplex.standing().work;
        let mut allowance =
            Allowance { first_pivot: monitor.progress.iterations, most_work: CLEANUP_ALLOWANCE * before };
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
        let (problem, reading) =
            (standing.problem, Reading::of(&standing, monitor.progress.iterations - self.first_pivot));
        if reading.work == self.last.work {
            return Ok(false);
        }
        let left = reading.forecast(std::mem::replace(&mut self.last, reading));
        if self.ready.is_none() && left > InteriorPoint::least_work(problem).max(self.next_analysis) {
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
    first_pivot: u64,
    most_work: f64,
}

impl Rival for Allowance {
    fn has_won(&mut self, simplex: &Simplex, monitor: &mut Monitor<'_>) -> Result<bool, Limit> {
        Ok(Reading::of(&simplex.standing(), monitor.progress.iterations - self.first_pivot).work > self.most_work)
    }
}
