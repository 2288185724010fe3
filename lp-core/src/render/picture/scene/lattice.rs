//! The feasible points of an integer model.

use super::Scene;
use crate::number::Rational;
use crate::render::picture::canvas::{Canvas, Pen};
use crate::render::picture::pixel::Pixel;
use crate::render::picture::plane::HalfPlane;
use crate::render::picture::view::multiples;

const COLOR: &str = "#34506f";
/// More whole numbers than this along an axis would run together.
const MOST_ACROSS: i64 = 110;

impl Scene<'_> {
    /// Dots if both variables are whole numbers, and lines if one is.
    pub(super) fn draw_lattice(&mut self) {
        let whole: Vec<usize> = (0..2).filter(|&axis| self.model.domain_at(axis).is_integer()).collect();
        let Some(&axis) = whole.first().filter(|_| !self.region.is_empty()) else { return };
        let Some(across) = whole.iter().map(|&axis| self.view.span(axis)).max().filter(|across| *across <= MOST_ACROSS)
        else {
            return self
                .canvas
                .explain(String::new(), "the points with whole numbers lie too close together to be drawn");
        };
        let one = Rational::ONE;
        let chords = multiples(&one, &self.view.low[axis], &self.view.high[axis])
            .filter_map(|value| HalfPlane::across(axis, value).chord(&self.region));
        let chords: Vec<_> = chords.collect();
        let drawn: Vec<_> = chords.iter().map(|ends| ends.each_ref().map(|end| self.view.pixel(end))).collect();
        drawn.iter().for_each(|&ends| self.canvas.avoid(ends, 3.0, 0.25));
        let sample = if whole.len() == 1 {
            let pen = Pen::solid(COLOR, 1.5);
            self.canvas.shapes.extend(drawn.into_iter().map(|ends| pen.line(ends)));
            pen.line(Canvas::SAMPLE)
        } else {
            let size = (130.0 / across.to_f64()).clamp(1.8, 6.0);
            let points = chords.into_iter().flat_map(|[from, to]| {
                multiples(&one, &from[1], &to[1]).map(|y| self.view.pixel(&[from[0].clone(), y])).collect::<Vec<_>>()
            });
            self.canvas.shapes += &dots(points, size);
            dots([-0.7, 0.0, 0.7].into_iter().map(|share| Canvas::SAMPLE[1] * share), size)
        };
        self.canvas.explain(sample, "feasible whole-number points");
    }
}

fn dots(points: impl Iterator<Item = Pixel>, size: f64) -> String {
    let path: String = points.map(|point| format!("M{point}h0")).collect();
    format!("<path d=\"{path}\" stroke=\"{COLOR}\" stroke-width=\"{size:.1}\" stroke-linecap=\"round\"/>\n")
}
