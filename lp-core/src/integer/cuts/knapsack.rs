//! A sum of rows, rewritten over distances from bounds, links and sides, none of which can be negative.

use super::links::Link;
use super::sum::Sum;
use super::{NEGLIGIBLE, Scene};
use crate::integer::safe::{Cut, Interval, LARGEST_WHOLE};

/// What a distance is measured from.
#[derive(Clone, Copy)]
enum Origin {
    Bound { variable: usize },
    Link { variable: usize, link: Link },
    Side { row: usize },
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    origin: Origin,
    is_from_upper: bool,
    pub weight: f64,
    /// The distance at the point to cut off.
    pub value: f64,
    /// The greatest distance of an integer variable, if that is exact; otherwise infinite.
    pub range: f64,
}

/// `sum of weight * distance <= capacity`, with exactly these numbers. Continuous items have negative weights.
#[derive(Clone, Default)]
pub(super) struct Knapsack {
    pub integers: Vec<Item>,
    pub continuous: Vec<Item>,
    pub capacity: f64,
}

/// The limit from which a continuous variable is measured.
pub(super) struct Anchor {
    pub distance: f64,
    pub is_upper: bool,
    link: Option<Link>,
}

impl Scene<'_> {
    pub(super) fn anchor_at(&self, variable: usize, is_upper: bool, link: Option<Link>) -> Anchor {
        let limit = link.map_or(self.bounds.of(variable)[usize::from(is_upper)], |link| link.at(self.values));
        let distance = if is_upper { limit - self.values[variable] } else { self.values[variable] - limit };
        Anchor { distance: distance.max(0.0), is_upper, link }
    }

    /// The nearest limit. Ties go to the limit that lets the term be dropped.
    pub(super) fn anchor(&self, variable: usize, coefficient: f64) -> Anchor {
        let [lower, upper] = [false, true].map(|is_upper| {
            let plain = self.anchor_at(variable, is_upper, None);
            let linked = self.anchor_at(variable, is_upper, self.links.of(variable, is_upper));
            if linked.distance <= plain.distance + NEGLIGIBLE { linked } else { plain }
        });
        let difference = upper.distance - lower.distance;
        let prefers_upper = if difference.abs() > NEGLIGIBLE { difference < 0.0 } else { coefficient < 0.0 };
        if prefers_upper { upper } else { lower }
    }
}

impl Knapsack {
    /// The sum of a cut and multiples of rows. `None` if a variable has no bound.
    pub fn of(
        start: &Cut,
        rows: &[(usize, f64)],
        scene: &Scene<'_>,
        sum: &mut Sum,
        anchor: impl Fn(usize, f64) -> Anchor,
    ) -> Option<Self> {
        let (program, mut knapsack) = (scene.program, Self::default());
        sum.clear();
        sum.side = start.side.into();
        start.terms.iter().for_each(|&(variable, value)| sum.add(variable, value.into()));
        for &(row, factor) in rows {
            let (is_from_upper, value) = scene.nearer_side(row);
            sum.add_row(program, row, is_from_upper, factor);
            // If both sides round to the same number, its interval holds the activity.
            if program.side(row, false) != program.side(row, true) {
                let weight = if is_from_upper { factor } else { -factor };
                let item = Item { origin: Origin::Side { row }, is_from_upper, weight, value, range: f64::INFINITY };
                knapsack.push(item, program.is_integer[program.variable_count() + row]);
            }
        }
        // Links add to the coefficients of integer variables, so those come second.
        for position in 0..sum.variables.len() {
            let variable = sum.variables[position];
            if !program.is_integer[variable] && !sum.coefficient(variable).is_zero() {
                knapsack.take_continuous(variable, anchor(variable, sum.coefficient(variable).low), scene, sum)?;
            }
        }
        for position in 0..sum.variables.len() {
            let variable = sum.variables[position];
            if program.is_integer[variable] && !sum.coefficient(variable).is_zero() {
                knapsack.take_integer(variable, scene, sum)?;
            }
        }
        knapsack.capacity = sum.side.high;
        let is_sound = knapsack.items().map(|item| item.weight).chain([knapsack.capacity]).all(f64::is_finite);
        is_sound.then_some(knapsack)
    }

    /// Measures an integer item, which must have a finite range, from its other bound.
    pub fn complement(&mut self, position: usize) {
        let item = &mut self.integers[position];
        self.capacity = (Interval::from(self.capacity) - Interval::from(item.weight) * item.range).high;
        (item.weight, item.value, item.is_from_upper) = (-item.weight, item.range - item.value, !item.is_from_upper);
    }

    /// The same inequality over the program's variables.
    pub fn to_cut(&self, scene: &Scene<'_>, sum: &mut Sum) -> Option<Cut> {
        sum.clear();
        sum.side = self.capacity.into();
        for item in self.items().filter(|item| item.weight != 0.0) {
            let factor = if item.is_from_upper { -item.weight } else { item.weight };
            let exact = Interval::from(factor);
            match item.origin {
                Origin::Bound { variable } => {
                    sum.add(variable, exact);
                    sum.side += exact * scene.bounds.of(variable)[usize::from(item.is_from_upper)];
                }
                Origin::Link { variable, link } => {
                    sum.add(variable, exact);
                    sum.add(link.control, -exact * link.slope);
                    sum.side += exact * link.offset;
                }
                Origin::Side { row } => sum.add_row(scene.program, row, item.is_from_upper, factor),
            }
        }
        sum.implied_cut(scene.bounds, scene.values)
    }

    /// The left side at the point to cut off.
    pub fn activity(&self) -> f64 {
        self.items().map(|item| item.weight * item.value).sum()
    }

    fn items(&self) -> impl Iterator<Item = &Item> {
        self.integers.iter().chain(&self.continuous)
    }

    fn push(&mut self, item: Item, is_integer: bool) {
        if is_integer {
            self.integers.push(item);
        } else if item.weight < 0.0 || item.weight.is_nan() {
            self.continuous.push(item);
        }
    }

    fn take_continuous(&mut self, variable: usize, anchor: Anchor, scene: &Scene<'_>, sum: &mut Sum) -> Option<()> {
        let coefficient = sum.coefficient(variable);
        let Anchor { distance, is_upper, link } = anchor;
        let (origin, offset) = match link {
            Some(link) => {
                sum.add(link.control, coefficient * link.slope);
                (Origin::Link { variable, link }, link.offset)
            }
            None => (Origin::Bound { variable }, scene.bounds.of(variable)[usize::from(is_upper)]),
        };
        sum.side += -coefficient * offset;
        let weight = if is_upper { -coefficient.high } else { coefficient.low };
        self.push(Item { origin, is_from_upper: is_upper, weight, value: distance, range: f64::INFINITY }, false);
        offset.is_finite().then_some(())
    }

    fn take_integer(&mut self, variable: usize, scene: &Scene<'_>, sum: &mut Sum) -> Option<()> {
        let (coefficient, [lower, upper], value) =
            (sum.coefficient(variable), scene.bounds.of(variable), scene.values[variable]);
        let is_from_upper = upper - value < value - lower;
        let (bound, weight) = if is_from_upper { (upper, -coefficient.high) } else { (lower, coefficient.low) };
        sum.side += -coefficient * bound;
        if lower < upper {
            let range = if upper - lower < LARGEST_WHOLE { upper - lower } else { f64::INFINITY };
            self.push(
                Item { origin: Origin::Bound { variable }, is_from_upper, weight, value: (value - bound).abs(), range },
                true,
            );
        }
        bound.is_finite().then_some(())
    }
}
