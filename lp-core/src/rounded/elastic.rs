//! The least moves of limits that change the answer, by elastic programming.
//!
//! Each limit with an allowance gets a variable that moves it, at a price. As a limit moves, the optimum first leaps,
//! where a last digit was in the way, and then creeps at the limit's ordinary dual. The price lies between the two
//! rates, so that the limit stops where the leap ends. One that uses up its allowance was creeping, and gets dearer.

use super::evidence::{self, MILLIONTH};
use super::nearby::Nearby;
use super::snapping;
use super::tolerance::{Magnitudes, Tolerance, all_limits, covering, is_long, short};
use crate::control::Monitor;
use crate::exact::{self, Failure, view};
use crate::model::{Domain, Model, Row, Sense, Terms};
use crate::number::{Fractions, Rational, Sorting};
use crate::proof::{Basis, Status, Verdict};
use crate::revised::Problem;

const MOST_ROUNDS: usize = 8;
const PRICE_RISE: f64 = 256.0;
const MOST_RISES: u32 = 3;
/// A limit whose dual reaches this share of its price has a part in a leap.
const INVOLVED: f64 = 1e-2;

/// A nearby model with an optimum.
pub(super) struct Relaxed {
    pub nearby: Nearby,
    pub objective: f64,
    pub point: Fractions,
    /// A start for solving it.
    pub basis: Basis,
}

/// A limit that may move.
struct Spring {
    index: usize,
    upper: bool,
    allowance: f64,
    price: f64,
    rises: u32,
}

/// The optimum of the elastic program. Its point has the model's variables, with their moves added, then the moves.
struct Stretched {
    point: Fractions,
    duals: Fractions,
    basis: Basis,
}

/// `None` if no model within the tolerance has an optimum, or the prices do not settle. An integer model needs the
/// values of its integer variables.
pub(super) fn relax(
    mut nearby: Nearby,
    whole: Option<&[Rational]>,
    tolerance: Tolerance,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Relaxed>, Failure> {
    if !mend_bounds(&mut nearby, whole, tolerance) {
        return Ok(None);
    }
    let model = nearby.model().clone();
    let plain = fixed(&model, whole);
    let mut magnitudes = Magnitudes::at_optimum(&model, &Problem::from_model(&plain), whole, tolerance, monitor)?;
    let (mut springs, mut start) = (springs(&model, &magnitudes, whole, tolerance), None);
    for _ in 0..MOST_ROUNDS {
        let Some(stretched) = stretch(&plain, &springs, start.as_ref(), monitor)? else { return Ok(None) };
        magnitudes.of = (0..model.variable_count()).map(|index| stretched.point[index].to_f64().abs()).collect();
        let mut is_settled = true;
        for (position, spring) in springs.iter_mut().enumerate() {
            let moved = stretched.point[model.variable_count() + position].to_f64();
            if moved > 0.0 {
                let earned = tolerance.allowance(&model, (spring.index, spring.upper), &magnitudes, whole);
                is_settled &= spring.accepts(moved, earned);
            }
        }
        if is_settled {
            let moved = stretched.result(nearby.clone(), &springs);
            if moved.nearby.adjustments().len() > nearby.adjustments().len() {
                let involved = stretched.involved(&model, &springs);
                if let Some(snapped) = snapping::snapped(nearby, &involved, &magnitudes, tolerance)
                    && let Some(other) = stretch(&fixed(snapped.model(), whole), &springs, start.as_ref(), monitor)?
                    && other.point[model.variable_count()..].iter().all(|moved| moved.is_zero())
                    && let simpler = other.result(snapped, &springs)
                    && !evidence::differ(&model, simpler.objective, moved.objective)
                {
                    return Ok(Some(simpler));
                }
            }
            return Ok(Some(moved));
        }
        start = Some(stretched.basis);
    }
    Ok(None)
}

fn fixed(model: &Model, whole: Option<&[Rational]>) -> Model {
    whole.map_or_else(|| model.clone(), |whole| model.with_integers_at(|index| whole[index].clone()))
}

/// Moves limits that cross, and bounds that a chosen whole value lies beyond. False if one would go too far.
fn mend_bounds(nearby: &mut Nearby, whole: Option<&[Rational]>, tolerance: Tolerance) -> bool {
    let model = nearby.model().clone();
    let magnitudes = Magnitudes::generous(&model);
    let mut reach = |limit: (usize, bool), from: &Rational, to: &Rational| {
        let is_near = (to - from).abs() <= covering(tolerance.allowance(&model, limit, &magnitudes, whole));
        is_near.then(|| nearby.move_limit(limit.0, limit.1, to.clone())).is_some()
    };
    (0..model.variable_count() + model.row_count()).all(|index| {
        let is_integer = index < model.variable_count() && model.domain_at(index).is_integer();
        match (view::limits(&model, index), whole.filter(|_| is_integer).map(|whole| &whole[index])) {
            ((Some(lower), _), Some(value)) if value < lower => reach((index, false), lower, value),
            ((_, Some(upper)), Some(value)) if value > upper => reach((index, true), upper, value),
            ((Some(lower), Some(upper)), None) if lower > upper => {
                let mut ways = [(false, lower, upper), (true, upper, lower)];
                ways.order_by_key(|way| !is_long(way.1));
                ways.into_iter().any(|(upper, from, to)| reach((index, upper), from, to))
            }
            _ => true,
        }
    })
}

fn springs(model: &Model, magnitudes: &Magnitudes, whole: Option<&[Rational]>, tolerance: Tolerance) -> Vec<Spring> {
    /// Where every limit has a tolerance, those with short numbers are probably meant, and cost this much more.
    const SHORT_NUMBERS: f64 = 16.0;
    let worth: f64 = model.costs().iter().map(|(index, cost)| cost.to_f64().abs() * magnitudes.of[index]).sum();
    // A whole allowance costs a millionth of the objective; more if ordinary duals would pay that.
    let budget = if worth.is_normal() { worth } else { 1.0 } * MILLIONTH.max(tolerance.largest(model).sqrt() / 32.0);
    let spring = |(index, upper): (usize, bool)| {
        let row = index.checked_sub(model.variable_count()).map(|row| &model.rows()[row]);
        let allowance = tolerance.allowance(model, (index, upper), magnitudes, whole);
        if !allowance.is_normal() || (row.is_none() && model.domain_at(index).is_integer()) {
            return None;
        }
        let (limits, terms) = (view::limits(model, index), row.into_iter().flat_map(|row| row.terms.iter()));
        let is_suspect = terms.map(|term| term.1).chain(limits.0).chain(limits.1).any(is_long);
        let price = budget / allowance * if is_suspect { 1.0 } else { SHORT_NUMBERS };
        price.is_normal().then_some(Spring { index, upper, allowance, price, rises: 0 })
    };
    all_limits(model).filter_map(spring).collect()
}

impl Spring {
    /// Whether this move stands, given the allowance at the point that it led to. If not, the spring is made stiffer.
    fn accepts(&mut self, moved: f64, earned: f64) -> bool {
        /// An allowance that shrinks by more than this was earned by the move itself, as in a big-M row that leaks.
        const SELF_MADE: f64 = 1e-3;
        if moved > covering(earned).to_f64() {
            self.allowance = if earned < SELF_MADE * moved { 0.0 } else { earned };
        } else if moved >= covering(self.allowance).to_f64() && self.rises < MOST_RISES {
            (self.price, self.rises) = (self.price * PRICE_RISE, self.rises + 1);
        } else {
            return true;
        }
        false
    }

    fn direction(&self) -> Rational {
        Rational::from(if self.upper { 1 } else { -1 })
    }
}

fn stretch(
    plain: &Model,
    springs: &[Spring],
    start: Option<&Basis>,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Stretched>, Failure> {
    let (count, mut elastic) = (plain.variable_count(), Model::new());
    let reaches = springs.iter().map(|spring| Domain::between(0, covering(spring.allowance)));
    let variables: Vec<_> =
        plain.domains().cloned().chain(reaches).map(|domain| elastic.add_variable("", domain)).collect();
    // The move of a bound stands wherever its variable does, and that of a side in its row alone.
    let mut moves = vec![Vec::new(); count + plain.row_count()];
    springs
        .iter()
        .zip(&variables[count..])
        .for_each(|(spring, &moved)| moves[spring.index].push((moved, spring.direction())));
    let with_moves = |terms: &mut dyn Iterator<Item = (usize, &Rational)>| {
        let mut all = Vec::new();
        for (index, value) in terms {
            all.push((variables[index], value.clone()));
            all.extend(moves[index].iter().map(|(moved, direction)| (*moved, value * direction)));
        }
        all
    };
    for (row, own) in plain.rows().iter().zip(&moves[count..]) {
        let mut terms = with_moves(&mut row.terms.iter());
        terms.extend(own.iter().map(|(moved, direction)| (*moved, -direction)));
        elastic.add_constraint("", Row::from_parts(terms, row.lower().cloned(), row.upper().cloned()));
    }
    let mut costs = with_moves(&mut view::borrowed(&view::minimised_costs(plain)).into_iter());
    costs.extend(springs.iter().zip(&variables[count..]).map(|(spring, &moved)| (moved, short(spring.price))));
    elastic.set_costs(Sense::Minimize, Terms(costs));
    let Verdict::Optimal { mut point, duals, basis } = exact::solve(&elastic, start, monitor)?.into_verdict() else {
        return Ok(None);
    };
    for (position, spring) in springs.iter().enumerate().filter(|(_, spring)| spring.index < count) {
        point[spring.index] = point.dot([(spring.index, &Rational::ONE), (count + position, &spring.direction())]);
    }
    Ok(Some(Stretched { point, duals, basis }))
}

impl Stretched {
    fn result(&self, mut nearby: Nearby, springs: &[Spring]) -> Relaxed {
        let count = nearby.model().variable_count();
        let mut statuses = self.basis.statuses.clone();
        let of_moves: Vec<_> = statuses.drain(count..count + springs.len()).collect();
        for (position, spring) in springs.iter().enumerate() {
            if !self.point[count + position].is_zero() {
                let (lower, upper) = view::limits(nearby.model(), spring.index);
                let limit = if spring.upper { upper } else { lower }.expect("only a finite limit has a spring");
                let to = limit + self.point[count + position].to_rational() * spring.direction();
                nearby.move_limit(spring.index, spring.upper, to);
            }
            // A move's column is that of its variable or row, which can take its place in the basis.
            if of_moves[position] == Status::Basic {
                statuses[spring.index] = Status::Basic;
            }
        }
        let point = self.point.truncated(count);
        let model = nearby.model();
        let objective = point.dot(model.costs().iter()).to_rational() + model.objective_constant();
        Relaxed { objective: objective.to_f64(), point, basis: Basis { variables: count, statuses }, nearby }
    }

    /// The variables and rows whose limits have a part in a leap.
    fn involved(&self, model: &Model, springs: &[Spring]) -> Vec<usize> {
        let count = model.variable_count();
        let mut rates = vec![0.0; count];
        for (position, row) in model.rows().iter().enumerate() {
            let dual = self.duals[position].to_f64();
            row.terms.iter().for_each(|(index, value)| rates[index] -= dual * value.to_f64());
            rates.push(dual);
        }
        let has_a_part = |spring: &&Spring| rates[spring.index].abs() >= INVOLVED * spring.price;
        let mut involved: Vec<_> = springs.iter().filter(has_a_part).map(|spring| spring.index).collect();
        involved.dedup();
        involved
    }
}
