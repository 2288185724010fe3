//! Seeded random models for the tests of the sparse path.

use super::Random;
use crate::model::{Domain, Model, Row};
use crate::number::Rational;
use crate::proof::Basis;

#[derive(Default)]
pub(crate) struct Dice(Random);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.bits() as usize % count
    }

    /// A small whole number times a power of ten within `spread` either way.
    fn number(&mut self, spread: usize) -> Rational {
        let exponent = self.below(2 * spread + 1) as i64 - spread as i64;
        format!("{}e{exponent}", self.below(9) as i64 - 4).parse().unwrap()
    }

    /// Limits around `centre`, which now and then miss it.
    fn limits(&mut self, centre: Rational, spread: usize) -> (Option<Rational>, Option<Rational>) {
        let centre = if self.below(40) == 0 { centre + self.number(spread) } else { centre };
        let (lower, upper) = (&centre - self.number(spread).abs(), &centre + self.number(spread).abs());
        match self.below(8) {
            0 => (None, None),
            1 | 2 => (Some(centre.clone()), Some(centre)),
            3 | 4 => (Some(lower), None),
            5 => (None, Some(upper)),
            _ => (Some(lower), Some(upper)),
        }
    }

    pub fn model(&mut self, size: usize, spread: usize) -> Model {
        let mut model = Model::new();
        let point: Vec<_> = (0..=self.below(size)).map(|_| self.number(spread)).collect();
        for value in &point {
            let (lower, upper) = self.limits(value.clone(), spread);
            model.add_variable("", Domain::from_parts(lower, upper, false));
        }
        for _ in 0..self.below(size) {
            let terms: Vec<_> =
                (0..self.below(6)).map(|_| (model.variable_at(self.below(point.len())), self.number(spread))).collect();
            let (lower, upper) =
                self.limits(terms.iter().map(|(variable, value)| value * &point[variable.index()]).sum(), spread);
            model.add_constraint("", Row::from_parts(terms, lower, upper));
        }
        let objective: crate::Expr = model.variables().map(|variable| variable * self.number(spread)).sum();
        if self.below(2) == 0 {
            model.minimize(objective)
        } else {
            model.maximize(objective)
        }
        model
    }

    /// Any choice of basic variables and rows, singular or not.
    pub fn basis(&mut self, model: &Model) -> Basis {
        let mut basis = Basis::of_slacks(model);
        for index in 0..basis.statuses.len() {
            basis.statuses.swap(index, self.below(index + 1));
        }
        basis.carried_to(model).unwrap()
    }
}
