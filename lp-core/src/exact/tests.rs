use super::*;
use crate::control::Options;
use crate::model::{Domain, Row};
use crate::number::Rational;
use crate::proof::Solution;
use crate::revised::Random;

struct Dice(Random);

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

    fn model(&mut self, size: usize, spread: usize) -> Model {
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
    fn basis(&mut self, model: &Model) -> Basis {
        let mut basis = Basis::of_slacks(model);
        for index in 0..basis.statuses.len() {
            basis.statuses.swap(index, self.below(index + 1));
        }
        basis.carried_to(model).unwrap()
    }
}

fn summary(model: &Model, run: impl FnOnce(&mut Monitor<'_>) -> Result<Proven, Failure>) -> String {
    let options = Options::new();
    let mut monitor = Monitor::new(&options);
    let proven = run(&mut monitor)
        .map_err(|failure| failure.into_error(&mut monitor))
        .unwrap_or_else(|error| panic!("{error}\n{model}"));
    format!("{:?}", proven.into_result(model, monitor.statistics()).as_ref().map(Solution::objective))
}

#[test]
fn the_repair_reaches_the_verdict_from_a_wrong_basis() {
    let mut dice = Dice(Random::default());
    let mut optimal = 0;
    for case in 0..1500 {
        let model = dice.model([4, 8, 14][case % 3], [0, 0, 3, 12, 400][case % 5]);
        let expected = summary(&model, |monitor| solve(&model, None, monitor));
        let (problem, wrong) = (Problem::from_model(&model), dice.basis(&model));
        assert_eq!(
            summary(&model, |monitor| finish(&model, &problem, wrong.clone(), Outcome::Optimal, monitor)),
            expected,
            "{model}"
        );
        assert_eq!(summary(&model, |monitor| solve(&model, Some(&wrong), monitor)), expected, "{model}");
        let by_exact_pivots = summary(&model, |monitor| {
            let system = BasisSystem::new(&model, wrong, monitor)?;
            final_check(pivoting::optimize(&model, system, monitor)?, &model, monitor)
        });
        assert_eq!(by_exact_pivots, expected, "{model}");
        optimal += usize::from(expected.starts_with("Ok"));
    }
    assert!((400..1300).contains(&optimal), "{optimal} optimal cases leave a verdict untested");
}

#[test]
fn a_determinant_that_the_first_primes_divide_is_not_singular() {
    let primes = std::iter::successors(Some(prime::Prime::FIRST), |prime| Some(prime.next()));
    let product: Rational = primes.take(4).map(|prime| Rational::from(prime.get())).product();
    let model = crate::Matrices::maximize([1]).at_most([[&product]], [1]).into_model();
    assert_eq!(summary(&model, |monitor| solve(&model, None, monitor)), format!("Ok({})", 1 / product));
}

#[test]
fn a_hilbert_system_is_solved_beyond_floating_point() {
    let size = 24;
    let rows: Vec<Vec<_>> =
        (1..=size).map(|row| (0..size).map(|column| Rational::new(1, row + column)).collect()).collect();
    let ones = vec![1; size as usize];
    let model = crate::Matrices::minimize(&ones).equal_to(&rows, &ones).bounds([Domain::free()]).into_model();
    // The entries of the inverse Hilbert matrix add up to the square of its size.
    assert_eq!(summary(&model, |monitor| solve(&model, None, monitor)), format!("Ok({})", size * size));
}
