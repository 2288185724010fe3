//! Choosing a step: Mehrotra's predictor and corrector (1992), and Gondzio's centrality correctors (1996).

use super::iterate::{Iterate, Residuals};
use super::newton::Newton;
use super::reduction::Prices;
use crate::control::Monitor;
use crate::proof::Limit;

/// The share of the way to the boundary that a step takes, when that way is short and when it is whole.
const DAMPING: [f64; 2] = [0.9, 0.9995];
/// A step of this length is not worth correcting.
const LONG: f64 = 0.9;
/// A corrector that lengthens the step by less than this factor is the last.
const WORTHWHILE_GAIN: f64 = 1.02;
/// Products within this factor of their target count as centred.
const CENTRED: f64 = 10.0;

pub(super) struct Step<'a> {
    pub direction: &'a Iterate,
    /// Primal and dual.
    pub lengths: [f64; 2],
    pub solves: usize,
    /// The largest ratio of an error in the direction to its tolerance.
    pub excess: f64,
}

/// A direction with the changes that it aims at, for each product of slack and dual.
#[derive(Clone)]
struct Candidate {
    direction: Iterate,
    targets: Vec<f64>,
    reach: [f64; 2],
}

impl Candidate {
    fn solve(&mut self, newton: &mut Newton<'_>, iterate: &Iterate, residuals: &Residuals) {
        newton.solve(iterate, residuals, &self.targets, &mut self.direction);
        self.reach = iterate.reach(&self.direction);
    }
}

pub(super) struct Stepper {
    best: Candidate,
    trial: Candidate,
    most_correctors: usize,
}

impl Stepper {
    pub fn new(iterate: &Iterate, prices: Prices) -> Self {
        let best = Candidate { direction: iterate.clone(), targets: iterate.slacks.clone(), reach: [0.0; 2] };
        // The dearer a factorisation is beside a solve, the more solves it is worth to save one.
        let most_correctors = (prices.factor / prices.solve).log2().clamp(1.0, 6.0) as usize;
        Self { trial: best.clone(), best, most_correctors }
    }

    /// `tolerances` are for the errors in the rows and in the costs.
    pub fn choose(
        &mut self,
        newton: &mut Newton<'_>,
        iterate: &Iterate,
        residuals: &Residuals,
        tolerances: [f64; 2],
        monitor: &mut Monitor<'_>,
    ) -> Result<Step<'_>, Limit> {
        let centre = self.predict_and_correct(newton, iterate, residuals);
        let mut correctors = 0;
        while correctors < self.most_correctors && self.best.reach.iter().any(|&length| length < LONG) {
            monitor.poll()?;
            correctors += 1;
            if self.correct_centrality(newton, iterate, residuals, centre) < WORTHWHILE_GAIN {
                break;
            }
        }
        let Candidate { direction, targets, .. } = &mut self.best;
        let (refinements, excess) = newton.refine(iterate, residuals, targets, tolerances, direction);
        let reach = iterate.reach(direction);
        let damping = DAMPING[0] + (DAMPING[1] - DAMPING[0]) * reach[0].min(reach[1]);
        Ok(Step {
            direction,
            lengths: reach.map(|length| damping * length),
            solves: 2 + correctors + refinements,
            excess,
        })
    }

    /// Returns the product that the corrector aims at: the less, the further the predictor got.
    fn predict_and_correct(&mut self, newton: &mut Newton<'_>, iterate: &Iterate, residuals: &Residuals) -> f64 {
        let best = &mut self.best;
        best.targets.iter_mut().zip(iterate.products()).for_each(|(target, product)| *target = -product);
        best.solve(newton, iterate, residuals);
        let (gap, predicted) =
            (iterate.complementarity(), iterate.products_after(&best.direction, best.reach).sum::<f64>());
        let centre = (predicted / gap).powi(3).min(0.9) * gap / best.targets.len() as f64;
        best.targets
            .iter_mut()
            .zip(best.direction.products())
            .for_each(|(target, product)| *target += centre - product);
        best.solve(newton, iterate, residuals);
        centre
    }

    /// Aims at a longer step, and pulls in the products that it would leave off centre. Returns the gain in length.
    fn correct_centrality(
        &mut self,
        newton: &mut Newton<'_>,
        iterate: &Iterate,
        residuals: &Residuals,
        centre: f64,
    ) -> f64 {
        let (low, high) = (centre / CENTRED, centre * CENTRED);
        let products =
            iterate.products_after(&self.best.direction, self.best.reach.map(|length| (1.5 * length + 0.1).min(1.0)));
        for ((target, old), product) in self.trial.targets.iter_mut().zip(&self.best.targets).zip(products) {
            *target = old + (product.max(low).min(high) - product).max(-high);
        }
        self.trial.solve(newton, iterate, residuals);
        let gain = self.trial.reach.iter().sum::<f64>() / self.best.reach.iter().sum::<f64>();
        if gain > 1.0 {
            std::mem::swap(&mut self.best, &mut self.trial);
        }
        gain
    }
}
