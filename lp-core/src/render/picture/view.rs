//! The part of the plane or of space that is shown, and where it lies on the page.

use std::array::from_fn;

use super::geometry::{HalfSpace, Point, origin};
use crate::number::{Rational, Sorting};
use crate::render::document::pixel::Pixel;

#[derive(Clone, Debug)]
pub(super) struct View<const N: usize> {
    pub low: Point<N>,
    pub high: Point<N>,
    /// Where `low` is drawn.
    pub corner: Pixel,
    /// The way on the page from `low` to `high` along each axis.
    pub edges: [Pixel; N],
}

impl<const N: usize> View<N> {
    /// Not yet placed on a page.
    pub fn new(low: Point<N>, high: Point<N>) -> Self {
        Self { low, high, corner: Pixel::ORIGIN, edges: [Pixel::ORIGIN; N] }
    }

    /// Shows all of `needed`, and those of `wanted` that do not make it much smaller. The margin is in percent.
    pub fn around(needed: &[Point<N>], wanted: &[Point<N>], margin: i64) -> Self {
        let (mut low, mut high) = (origin(), origin());
        let near = nearby(needed, wanted, &Rational::new(3, 4));
        for axis in 0..N {
            let (mut from, mut to) = extent(needed.iter().chain(&near), axis);
            if from == to || from.abs().min(to.abs()) <= (&to - &from) * 2 {
                (from, to) = (from.min(Rational::ZERO), to.max(Rational::ZERO));
            }
            let span = if from == to { Rational::from(4) } else { &to - &from };
            let margin = &span * Rational::new(margin, 100);
            low[axis] = if from.is_zero() { (&span + &margin) * Rational::new(-1, 8) } else { &from - &margin };
            high[axis] = from + span + margin;
        }
        Self::new(low, high)
    }

    pub fn span(&self, axis: usize) -> Rational {
        &self.high[axis] - &self.low[axis]
    }

    /// How far a point lies from `low` to `high` along each axis.
    pub fn shares(&self, point: &Point<N>) -> [f64; N] {
        from_fn(|axis| ((&point[axis] - &self.low[axis]) / self.span(axis)).to_f64())
    }

    pub fn pixel(&self, point: &Point<N>) -> Pixel {
        self.corner + self.offset(self.shares(point))
    }

    pub fn pixels(&self, points: &[Point<N>]) -> Vec<Pixel> {
        points.iter().map(|point| self.pixel(point)).collect()
    }

    pub fn offset(&self, shares: [f64; N]) -> Pixel {
        self.edges.iter().zip(shares).fold(Pixel::ORIGIN, |sum, (&edge, share)| sum + edge * share)
    }

    /// The direction on the page of a direction of the model.
    pub fn heading(&self, direction: &Point<N>) -> Pixel {
        self.offset(scaled_to_one(from_fn(|axis| &direction[axis] / self.span(axis)))).unit()
    }

    /// A normal as it is when each axis of the view has length 1.
    pub fn normal(&self, half: &HalfSpace<N>) -> [f64; N] {
        scaled_to_one(from_fn(|axis| &half.normal[axis] * self.span(axis)))
    }

    pub fn walls(&self) -> impl Iterator<Item = HalfSpace<N>> {
        let wall = |ends: &Point<N>, axis: usize| HalfSpace::across(axis, ends[axis].clone());
        (0..N).flat_map(move |axis| [wall(&self.high, axis), wall(&self.low, axis).opposite()])
    }

    /// The visible part of a segment, in the same direction.
    pub fn segment(&self, ends: &[Point<N>]) -> Option<[Pixel; 2]> {
        let mut part = self.walls().fold(ends.to_vec(), |part, wall| wall.clip(&part));
        part.order_by(|left, right| if ends[0] < ends[1] { left.cmp(right) } else { right.cmp(left) });
        Some([self.pixel(part.first()?), self.pixel(part.last()?)])
    }

    pub fn shows(&self, point: &Point<N>) -> bool {
        (0..N).all(|axis| (&self.low[axis]..=&self.high[axis]).contains(&&point[axis]))
    }

    /// Round values along an axis, at most `most` of them.
    pub fn ticks(&self, axis: usize, most: i64) -> Vec<Rational> {
        multiples(&round_step(&(self.span(axis) / most)), &self.low[axis], &self.high[axis]).collect()
    }
}

impl View<2> {
    pub fn polygon(&self) -> Vec<Point<2>> {
        let ([left, bottom], [right, top]) = (&self.low, &self.high);
        [[left, bottom], [right, bottom], [right, top], [left, top]].map(|corner| corner.map(Rational::clone)).into()
    }

    /// The visible part of a half-plane's edge.
    pub fn edge(&self, half: &HalfSpace<2>) -> Option<[Pixel; 2]> {
        half.chord(&self.polygon()).filter(|[from, to]| from != to).map(|ends| ends.map(|end| self.pixel(&end)))
    }

    /// The point that is drawn at a pixel; `None` for one that is not finite.
    pub fn point_at(&self, pixel: Pixel) -> Option<Point<2>> {
        let [x, y] = [0, 1].map(|axis| {
            let share = (pixel - self.corner).dot(self.edges[axis]) / self.edges[axis].dot(self.edges[axis]);
            Some(&self.low[axis] + self.span(axis) * Rational::from_f64(share)?)
        });
        Some([x?, y?])
    }
}

/// Floats in the same proportion, so that numbers beyond their range do no harm.
fn scaled_to_one<const N: usize>(parts: Point<N>) -> [f64; N] {
    let longest = parts.iter().map(Rational::abs).max().unwrap_or_default();
    parts.map(|part| part.checked_div(&longest).unwrap_or_default().to_f64())
}

/// Those of `others` that lie within `reach` times the extent of `points`. Where that is 0, any distance will do.
pub(super) fn nearby<const N: usize>(points: &[Point<N>], others: &[Point<N>], reach: &Rational) -> Vec<Point<N>> {
    let extents: [_; N] = from_fn(|axis| extent(points.iter(), axis));
    let within = |((low, high), value): (&(Rational, Rational), &Rational)| {
        low == high || (low - value).max(value - high) <= (high - low) * reach
    };
    others.iter().filter(|point| extents.iter().zip(*point).all(within)).cloned().collect()
}

fn extent<'a, const N: usize>(points: impl Iterator<Item = &'a Point<N>> + Clone, axis: usize) -> (Rational, Rational) {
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
