//! Seeded random models, and their answers by brute force.

mod brute_force;

use qlp::{Domain, Expr, Model, Rational, Solution, SolveError};

/// A small generator (a 64-bit linear congruence), so that a seed means the same model for good.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    /// A whole number from `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + ((self.0 >> 33) % (high - low + 1) as u64) as i64
    }

    /// Zero is common, which makes for degenerate vertices, empty rows and ties.
    fn small(&mut self, most: i64) -> i64 {
        if self.between(0, 3) == 0 { 0 } else { self.between(-most, most) }
    }

    fn coefficients(&mut self, count: usize) -> Vec<i64> {
        (0..count).map(|_| self.small(3)).collect()
    }

    /// Every kind: one-sided, fixed, two-sided, free, and now and then crossed.
    fn limits(&mut self) -> Limits {
        let (at, width) = (self.small(4), self.between(1, 5));
        match self.between(0, 60) {
            0 => (Some(at), Some(at - width)),
            1..=8 => (None, None),
            9..=18 => (Some(at), Some(at)),
            19..=30 => (Some(at - width), Some(at + 1)),
            31..=43 => (Some(at - 1), None),
            _ => (None, Some(at + 1)),
        }
    }
}

type Limits = (Option<i64>, Option<i64>);

/// A verdict, with the optimum if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Optimal(Rational),
    Infeasible,
    Unbounded,
}

impl Answer {
    /// Panics if the solve reached no verdict.
    #[track_caller]
    pub fn of(result: &Result<Solution, SolveError>) -> Self {
        match result {
            Ok(best) => Self::Optimal(best.objective()),
            Err(SolveError::Infeasible(_)) => Self::Infeasible,
            Err(SolveError::Unbounded(_)) => Self::Unbounded,
            Err(error) => panic!("no verdict: {error}"),
        }
    }
}

/// A random linear program in small whole numbers.
#[derive(Clone, Debug)]
pub struct Problem {
    maximize: bool,
    costs: Vec<i64>,
    constant: i64,
    bounds: Vec<Limits>,
    rows: Vec<(Vec<i64>, Limits)>,
}

impl Problem {
    /// A problem with up to this many variables and rows.
    pub fn random(random: &mut Random, variables: i64, rows: i64) -> Self {
        let count = random.between(0, variables).max(random.between(0, variables)) as usize;
        let bounds =
            (0..count).map(|_| if random.between(0, 1) == 0 { (Some(0), None) } else { random.limits() }).collect();
        let (maximize, constant) = (random.between(0, 1) == 0, random.small(9));
        let mut problem = Self { maximize, costs: random.coefficients(count), constant, bounds, rows: Vec::new() };
        for _ in 0..random.between(0, rows) {
            let row = match problem.rows.last() {
                Some(last) if random.between(0, 7) == 0 => last.clone(),
                _ => (random.coefficients(count), random.limits()),
            };
            problem.rows.push(row);
        }
        problem
    }

    /// The model, with each row multiplied by a positive number from `scale`, which changes no answer.
    pub fn model(&self, mut scale: impl FnMut() -> Rational) -> Model {
        let mut model = Model::new();
        let open = |limit: Option<i64>, end: f64| limit.map_or(end, |limit| limit as f64);
        let domains = self
            .bounds
            .iter()
            .map(|&(lower, upper)| Domain::between(open(lower, -f64::INFINITY), open(upper, f64::INFINITY)));
        let x: Vec<_> =
            domains.zip(1..).map(|(domain, number)| model.add_variable(format!("x{number}"), domain)).collect();
        let dot =
            |coefficients: &[i64]| x.iter().zip(coefficients).map(|(x, coefficient)| x * coefficient).sum::<Expr>();
        for (coefficients, sides) in &self.rows {
            let scale = scale();
            let (terms, side) = (dot(coefficients) * &scale, |side| Rational::from(side) * &scale);
            let row = match *sides {
                (Some(lower), Some(upper)) => terms.between(side(lower), side(upper)),
                (Some(lower), None) => terms.between(side(lower), f64::INFINITY),
                (None, Some(upper)) => terms.between(-f64::INFINITY, side(upper)),
                (None, None) => terms.between(-f64::INFINITY, f64::INFINITY),
            };
            model.add_constraint("", row);
        }
        let objective = dot(&self.costs) + self.constant;
        if self.maximize {
            model.maximize(objective)
        } else {
            model.minimize(objective)
        }
        model
    }
}
