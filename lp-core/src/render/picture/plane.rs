//! Exact geometry in the plane.

use crate::number::Rational;

pub(super) type Point = [Rational; 2];

pub(super) fn point(values: &[Rational]) -> Point {
    [values[0].clone(), values[1].clone()]
}

/// `from + step * direction`
pub(super) fn moved(from: &Point, direction: &Point, step: &Rational) -> Point {
    [0, 1].map(|axis| &from[axis] + &direction[axis] * step)
}

/// `normal . x <= side`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct HalfPlane {
    pub normal: Point,
    pub side: Rational,
}

impl HalfPlane {
    pub fn new<'a>(terms: impl Iterator<Item = (usize, &'a Rational)>, side: Rational) -> Self {
        let mut normal = Point::default();
        terms.for_each(|(axis, coefficient)| normal[axis] = coefficient.clone());
        Self { normal, side }
    }

    /// The half-plane whose edge is `x[axis] = value`.
    pub fn across(axis: usize, value: Rational) -> Self {
        Self::new([(axis, &Rational::ONE)].into_iter(), value)
    }

    /// Without a normal, it holds everywhere or nowhere.
    pub fn has_edge(&self) -> bool {
        !self.normal.iter().all(Rational::is_zero)
    }

    pub fn slack(&self, point: &Point) -> Rational {
        &self.side - &self.normal[0] * &point[0] - &self.normal[1] * &point[1]
    }

    /// Where the two edges cross.
    pub fn crossing(&self, other: &Self) -> Option<Point> {
        let ([a, b], [c, d]) = (&self.normal, &other.normal);
        let inverse = Rational::ONE.checked_div(&(a * d - b * c))?;
        Some([(&self.side * d - b * &other.side) * &inverse, (a * &other.side - &self.side * c) * &inverse])
    }

    /// The point of the edge that is nearest to the origin.
    pub fn foot(&self) -> Option<Point> {
        let step = self.side.checked_div(&self.normal.iter().map(|entry| entry * entry).sum())?;
        Some(moved(&Point::default(), &self.normal, &step))
    }

    /// The part of a convex polygon within the half-plane. It may be a segment, a point or nothing.
    pub fn clip(&self, polygon: &[Point]) -> Vec<Point> {
        let mut kept = Vec::new();
        for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (here, there) = (self.slack(from), self.slack(to));
            kept.extend((!here.is_negative()).then(|| from.clone()));
            if (&here * &there).is_negative() {
                kept.push(moved(from, &[0, 1].map(|axis| &to[axis] - &from[axis]), &(&here / (&here - there))));
            }
        }
        kept.dedup();
        if kept.len() > 1 && kept.first() == kept.last() {
            kept.pop();
        }
        kept
    }

    /// The two ends of the edge within a convex polygon; they are equal if it only touches.
    pub fn chord(&self, polygon: &[Point]) -> Option<[Point; 2]> {
        let on_edge = self.clip(polygon).into_iter().filter(|point| self.has_edge() && self.slack(point).is_zero());
        Some([on_edge.clone().min()?, on_edge.max()?])
    }
}
