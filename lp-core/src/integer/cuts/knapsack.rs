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

/// The limit of a continuous variable that lies nearest to the point.
pub(super) struct Anchor {
    pub distance: f64,
    is_upper: bool,
    link: Option<Link>,
}

impl Scene<'_> {
    /// Ties go to a link, and then to the limit that lets a term with this coefficient be dropped.
    pub(super) fn anchor(&self, variable: usize, coefficient: f64) -> Anchor {
        let [lower, upper] = [(false, 1.0), (true, -1.0)].map(|(is_upper, sign)| {
            let from = |limit: f64| (sign * (self.values[variable] - limit)).max(0.0);
            let plain = from(self.bounds.of(variable)[usize::from(is_upper)]);
            let link =
                self.links.of(variable, is_upper).filter(|link| from(link.at(self.values)) <= plain + NEGLIGIBLE);
            Anchor { distance: link.map_or(plain, |link| from(link.at(self.values))), is_upper, link }
        });
        let prefers_upper = match (upper.distance - lower.distance, lower.link.is_some(), upper.link.is_some()) {
            (difference, ..) if difference.abs() > NEGLIGIBLE => difference < 0.0,
            (_, lower_is_link, upper_is_link) if lower_is_link != upper_is_link => upper_is_link,
            _ => coefficient < 0.0,
        };
        if prefers_upper { upper } else { lower }
    }
}

impl Knapsack {
    /// `None` if a variable has no bound, or if no integer item lies away from its bound.
    pub fn of(rows: &[(usize, f64)], scene: &Scene<'_>, sum: &mut Sum) -> Option<Self> {
        let (program, mut knapsack) = (scene.program, Self::default());
        sum.clear();
        for &(row, factor) in rows {
            let (is_from_upper, value) = scene.nearer_side(row);
            sum.add_row(program, row, is_from_upper, factor);
            // Sides that only round to the same number leave a distance, but then the row holds with either of them.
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
                knapsack.take_continuous(variable, scene, sum)?;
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
        (is_sound && knapsack.integers.iter().any(|item| item.value > NEGLIGIBLE)).then_some(knapsack)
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
        sum.to_cut(scene.bounds, scene.values)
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

    fn take_continuous(&mut self, variable: usize, scene: &Scene<'_>, sum: &mut Sum) -> Option<()> {
        let coefficient = sum.coefficient(variable);
        let Anchor { distance, is_upper, link } = scene.anchor(variable, coefficient.low);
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
