//! Geometry on the page.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Pixel {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn pixel(x: f64, y: f64) -> Pixel {
    Pixel { x, y }
}

impl Pixel {
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Of length 1; to the right, if this has no direction.
    pub fn unit(self) -> Self {
        if self.length() > 0.0 { self * self.length().recip() } else { pixel(1.0, 0.0) }
    }

    /// A quarter turn.
    pub fn turned(self) -> Self {
        pixel(-self.y, self.x)
    }
}

impl Add for Pixel {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        pixel(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Pixel {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        pixel(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Pixel {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        pixel(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub center: Pixel,
    /// The direction of its width, of length 1.
    pub along: Pixel,
    pub width: f64,
    pub height: f64,
}

impl Patch {
    pub const fn upright(center: Pixel, width: f64, height: f64) -> Self {
        Self { center, along: pixel(1.0, 0.0), width, height }
    }

    pub fn stroke(from: Pixel, to: Pixel, thickness: f64) -> Self {
        Self { center: (from + to) * 0.5, along: (to - from).unit(), width: (to - from).length(), height: thickness }
    }

    /// How far it reaches from its centre in a direction.
    pub fn reach(&self, direction: Pixel) -> f64 {
        (self.width * self.along.dot(direction).abs() + self.height * self.along.turned().dot(direction).abs()) / 2.0
    }

    /// Two rectangles are apart exactly if a side of one separates them.
    pub fn overlaps(&self, other: &Self) -> bool {
        let axes = [self.along, self.along.turned(), other.along, other.along.turned()];
        axes.into_iter().all(|axis| (self.center - other.center).dot(axis).abs() < self.reach(axis) + other.reach(axis))
    }

    pub fn contains(&self, other: &Self) -> bool {
        [self.along, self.along.turned()]
            .into_iter()
            .all(|axis| (self.center - other.center).dot(axis).abs() + other.reach(axis) <= self.reach(axis))
    }
}
