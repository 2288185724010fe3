//! Following the central path until the iterate is near an optimum, or stops getting nearer.

use super::iterate::{Iterate, Residuals, dot, largest};
use super::newton::Newton;
use super::reduction::Prices;
use super::start::starting_point;
use super::step::Stepper;
use crate::control::{Monitor, Work};
use crate::proof::Limit;
use crate::revised::scaling::Scaled;

const MOST_ITERATIONS: usize = 200;
/// Relative errors. At the first, crossover seldom leaves the simplex anything to do. From the second on, a stall
/// means that rounding errors have taken over. Above the third, the point does not show the optimal face.
const ACCURATE: f64 = 1e-9;
const FAIR: f64 = 1e-6;
const USABLE: f64 = 1e-4;
/// Iterations without progress that end a run, when its error is fair and when it is not.
const STALL: [usize; 2] = [2, 8];
/// A step whose errors exceed their tolerance this many times is computed again, with more care.
const SPOILED: f64 = 1e3;

/// The point nearest to an optimum; `None` if none came near, as when there is no optimum.
pub(super) fn follow(
    newton: &mut Newton<'_>,
    prices: Prices,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Iterate>, Limit> {
    let (problem, bounds) = (newton.problem, newton.bounds);
    let Some(mut iterate) = starting_point(newton) else { return Ok(None) };
    let (mut stepper, mut record) = (Stepper::new(&iterate, prices), Record::new());
    for _ in 0..MOST_ITERATIONS {
        let residuals = iterate.residuals(problem, bounds);
        let Some(errors) = Errors::of(problem, &iterate, &residuals) else { break };
        if !record.goes_on(&iterate, &errors) {
            break;
        }
        monitor.count_pivot()?;
        let mean_product = errors.sizes[2] / bounds.len().max(1) as f64;
        let mean_square = dot(&iterate.values, &iterate.values) / problem.width() as f64;
        let pull = |variable: usize| mean_product / (1.0 + mean_square + iterate.values[variable].powi(2));
        if !newton.factor(&iterate, |variable, weight| with_proximal_term(weight, pull(variable))) {
            break;
        }
        let step = stepper.choose(newton, &iterate, &residuals, errors.step_tolerances(), monitor)?;
        monitor.charge(Work::Operations, (prices.factor + step.solves as f64 * prices.solve) as usize);
        if step.excess < SPOILED || !newton.take_more_care() {
            iterate.advance(step.direction, step.lengths);
        }
    }
    Ok(record.best)
}

/// A free variable has no weight from a bound. It gets a small share of `pull`, the weight on the path of a bound as far
/// away as the values are large. That shortens its steps but does not move the optimum.
fn with_proximal_term(weight: f64, pull: f64) -> f64 {
    const SHARE: f64 = 0.01;
    const LEAST_FOR_FREE: f64 = 1e-10;
    const LEAST: f64 = 1e-14;
    if weight > 0.0 { weight + LEAST } else { (SHARE * pull).max(LEAST_FOR_FREE) }
}

/// The primal residual, the dual residual and the gap, each with the size that it is measured against.
struct Errors {
    sizes: [f64; 3],
    scales: [f64; 3],
}

impl Errors {
    /// `None` if the iterate has overflowed.
    fn of(problem: &Scaled, iterate: &Iterate, residuals: &Residuals) -> Option<Self> {
        /// A few huge values or costs must not excuse errors in all the others.
        const LARGEST_SCALE: f64 = 1e4;
        let (objective, gap) = (dot(&problem.costs, &iterate.values), iterate.complementarity());
        let [values, costs] = [&iterate.values, &problem.costs].map(|numbers| largest(numbers).min(LARGEST_SCALE));
        (objective + gap + iterate.row_duals.iter().sum::<f64>()).is_finite().then(|| Self {
            sizes: [largest(&residuals.rows).max(largest(&residuals.bounds)), largest(&residuals.costs), gap],
            scales: [1.0 + values, 1.0 + costs, 1.0 + objective.abs()],
        })
    }

    fn relative(&self, kind: usize) -> f64 {
        self.sizes[kind] / self.scales[kind]
    }

    fn worst(&self) -> f64 {
        (0..3).map(|kind| self.relative(kind)).fold(0.0, f64::max)
    }

    /// A step may leave a tenth of each residual, or one that is far from being the worst error.
    fn step_tolerances(&self) -> [f64; 2] {
        [0, 1].map(|kind| (0.1 * self.sizes[kind]).max(0.01 * self.worst().min(FAIR) * self.scales[kind]))
    }
}

/// The best iterate so far, and how long ago progress was made.
struct Record {
    best: Option<Iterate>,
    least_error: f64,
    least_sizes: [f64; 3],
    fruitless: usize,
}

impl Record {
    fn new() -> Self {
        Self { best: None, least_error: f64::INFINITY, least_sizes: [f64::INFINITY; 3], fruitless: 0 }
    }

    fn goes_on(&mut self, iterate: &Iterate, errors: &Errors) -> bool {
        let error = errors.worst();
        let has_fallen = |kind: usize| errors.sizes[kind] < 0.9 * self.least_sizes[kind];
        // A gap that closes while a residual stays is the mark of a problem without an optimum.
        let least_of_note = [FAIR, FAIR, f64::INFINITY].map(|size| size.min(0.01 * error));
        let has_gained = (0..3).any(|kind| has_fallen(kind) && errors.relative(kind) > least_of_note[kind]);
        self.fruitless = if has_gained { 0 } else { self.fruitless + 1 };
        self.least_sizes = std::array::from_fn(|kind| self.least_sizes[kind].min(errors.sizes[kind]));
        if error < self.least_error {
            self.least_error = error;
            self.best = (error < USABLE).then(|| iterate.clone());
        }
        error >= ACCURATE && self.fruitless < STALL[usize::from(self.least_error >= FAIR)]
    }
}
