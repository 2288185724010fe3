//! The part of the plane that is shown.

use super::pixel::{Patch, Pixel, pixel};
use super::plane::{HalfPlane, Point};
use crate::number::Rational;

pub(super) const LEFT: f64 = 90.0;
pub(super) const TOP: f64 = 44.0;
pub(super) const WIDTH: f64 = 560.0;
pub(super) const HEIGHT: f64 = 460.0;
pub(super) const FRAME: Patch = Patch::upright(pixel(LEFT + WIDTH / 2.0, TOP + HEIGHT / 2.0), WIDTH, HEIGHT);

pub(super) struct View {
    pub low: Point,
    pub high: Point,
}

impl View {
    /// Shows all of `needed`, and those of `wanted` that do not make it much smaller. The margin is in percent.
    pub fn around(needed: &[Point], wanted: &[Point], margin: i64) -> Self {
        let (mut low, mut high) = (Point::default(), Point::default());
        let near = nearby(needed, wanted, &Rational::new(3, 4));
        for axis in [0, 1] {
            let (mut from, mut to) = extent(needed.iter().chain(&near), axis);
            if from == to || from.abs().min(to.abs()) <= (&to - &from) * 2 {
                (from, to) = (from.min(Rational::ZERO), to.max(Rational::ZERO));
            }
            let span = if from == to { Rational::from(4) } else { &to - &from };
            let margin = &span * Rational::new(margin, 100);
            low[axis] = if from.is_zero() { (&span + &margin) * Rational::new(-1, 8) } else { &from - &margin };
            high[axis] = from + span + margin;
        }
        Self { low, high }
    }

    pub fn polygon(&self) -> Vec<Point> {
        let ([left, bottom], [right, top]) = (&self.low, &self.high);
        [[left, bottom], [right, bottom], [right, top], [left, top]].map(|corner| corner.map(Rational::clone)).into()
    }

    pub fn span(&self, axis: usize) -> Rational {
        &self.high[axis] - &self.low[axis]
    }

    pub fn pixel(&self, point: &Point) -> Pixel {
        let [x, y] = [0, 1].map(|axis| ((&point[axis] - &self.low[axis]) / self.span(axis)).to_f64());
        pixel(LEFT + x * WIDTH, TOP + (1.0 - y) * HEIGHT)
    }

    /// The direction on the page of a direction in the plane.
    pub fn heading(&self, direction: &Point) -> Pixel {
        let parts = [0, 1].map(|axis| &direction[axis] / self.span(axis));
        let longest = parts[0].abs().max(parts[1].abs());
        let [x, y] = parts.map(|part| part.checked_div(&longest).unwrap_or_default().to_f64());
        pixel(x * WIDTH, -y * HEIGHT).unit()
    }

    /// The visible part of a half-plane's edge.
    pub fn edge(&self, half: &HalfPlane) -> Option<[Pixel; 2]> {
        half.chord(&self.polygon()).filter(|[from, to]| from != to).map(|ends| ends.map(|end| self.pixel(&end)))
    }

    /// The visible part of a segment, in the same direction.
    pub fn segment(&self, ends: &[Point]) -> Option<[Pixel; 2]> {
        let sides = (0..2).flat_map(|axis| {
            [
                HalfPlane::across(axis, self.high[axis].clone()),
                HalfPlane::new([(axis, &-Rational::ONE)].into_iter(), -&self.low[axis]),
            ]
        });
        let mut part = sides.fold(ends.to_vec(), |part, side| side.clip(&part));
        part.sort_by(|left, right| if ends[0] < ends[1] { left.cmp(right) } else { right.cmp(left) });
        Some([self.pixel(part.first()?), self.pixel(part.last()?)])
    }

    pub fn shows(&self, point: &Point) -> bool {
        (0..2).all(|axis| (&self.low[axis]..=&self.high[axis]).contains(&&point[axis]))
    }

    /// Round values along an axis, at most `most` of them.
    pub fn ticks(&self, axis: usize, most: i64) -> Vec<Rational> {
        multiples(&round_step(&(self.span(axis) / most)), &self.low[axis], &self.high[axis]).collect()
    }
}

/// Those of `others` that lie within `reach` times the extent of `points`. Where that is 0, any distance will do.
pub(super) fn nearby(points: &[Point], others: &[Point], reach: &Rational) -> Vec<Point> {
    let extents = [0, 1].map(|axis| extent(points.iter(), axis));
    let within = |((low, high), value): (&(Rational, Rational), &Rational)| {
        low == high || (low - value).max(value - high) <= (high - low) * reach
    };
    others.iter().filter(|point| extents.iter().zip(*point).all(within)).cloned().collect()
}

fn extent<'a>(points: impl Iterator<Item = &'a Point> + Clone, axis: usize) -> (Rational, Rational) {
    let values = points.map(|point| &point[axis]);
    (values.clone().min().cloned().unwrap_or_default(), values.max().cloned().unwrap_or_default())
}

/// The least of 1, 2, 5, 10, ... times a power of ten that is not below `least`, which is positive.
pub(super) fn round_step(least: &Rational) -> Rational {
    let mut power = Rational::ONE;
    while power > *least {
        power /= 10;
    }
    while &power * 10 <= *least {
        power *= 10;
    }
    [1, 2, 5].map(|factor| &power * factor).into_iter().find(|step| step >= least).unwrap_or(power * 10)
}

pub(super) fn multiples<'a>(
    step: &'a Rational,
    from: &Rational,
    to: &'a Rational,
) -> impl Iterator<Item = Rational> + use<'a> {
    std::iter::successors(Some((from / step).ceil() * step), move |value| Some(value + step))
        .take_while(move |value| value <= to)
}
