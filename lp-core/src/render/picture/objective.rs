//! The objective in either picture: its direction, its levels, its optimum or its ray.

use super::canvas::SAMPLE;
use super::geometry::{HalfSpace, Point, point};
use super::scene::{IntegerVerdict, Mark, Scene};
use super::view::{multiples, round_step};
use crate::model::Sense;
use crate::number::{Rational, Sorting};
use crate::proof::{Solution, SolveError};
use crate::render::document::drawing::{Color, INK, PAPER, Pen, Shape};
use crate::render::document::pixel::Pixel;
use crate::render::document::{Text, math, name, text};
use crate::render::work::{linear, objective_name};

pub(super) const BEST: Color = Color("b45309", "f7b955");
pub(super) const BEST_FILL: Color = Color("f59e0b", "d98a06");
/// The level that the reader has chosen.
pub(super) const CHOSEN: Pen = Pen::solid(Color("c2185b", "ff8ab5"), 3.0);
const DIRECTION: Pen = Pen::solid(Color("3d4654", "c3cad4"), 2.0);
/// About how many values a reader can move the level to.
const LEVELS: i64 = 150;

impl<const N: usize> Scene<'_, N> {
    pub fn title(&self) -> String {
        let (model, verb) = (self.model, if self.model.sense() == Sense::Maximize { "maximize" } else { "minimize" });
        let verdict = match (&self.integer, self.corners.outcome()) {
            _ if self.plot.hides_answer => "",
            (Some(IntegerVerdict::Infeasible), _) | (None, Err(SolveError::Infeasible(_))) => " (infeasible)",
            (Some(IntegerVerdict::Unbounded), _) | (None, Err(SolveError::Unbounded(_))) => " (unbounded)",
            _ => "",
        };
        format!("{verb} {}{verdict}", self.level_text(linear(model, model.costs().iter(), model.objective_constant())))
    }

    /// The relaxation's optimum, if it is to be shown.
    pub fn best(&self) -> Option<&Solution> {
        self.corners.outcome().ok().filter(|_| !self.plot.hides_answer)
    }

    pub fn level(&self, value: &Rational) -> HalfSpace<N> {
        HalfSpace::new(self.model.costs().iter(), value - self.model.objective_constant())
    }

    pub fn level_text(&self, value: impl Into<Text>) -> String {
        self.typeset(text![name(objective_name(self.model)), math(" = "), value.into()])
    }

    /// The values of the objective that a reader can choose: those of the corners, and round ones across the view.
    pub fn levels(&self) -> Vec<Rational> {
        let end = |rising: bool| {
            let corner: Point<N> = std::array::from_fn(|axis| {
                let cost = self.model.costs().coefficient(self.model.variable_at(axis));
                if cost.is_positive() == rising { &self.view.high[axis] } else { &self.view.low[axis] }.clone()
            });
            self.model.objective_at(&corner)
        };
        let (low, high) = (end(false), end(true));
        if low == high {
            return Vec::new();
        }
        let step = round_step(&((&high - &low) / LEVELS));
        let mut levels: Vec<_> = self.corners.as_slice().iter().map(|corner| corner.objective().clone()).collect();
        // A round value close to that of a corner would make the corner hard to hit.
        let apart = |value: &Rational| levels.iter().all(|corner| (corner - value).abs() >= step);
        levels.extend(multiples(&step, &low, &high).filter(apart).collect::<Vec<_>>());
        levels.order_by(Ord::cmp);
        levels.dedup();
        levels
    }

    /// Says in the legend how the chosen level stands to the region.
    pub fn explain_chosen(&mut self, sample: Shape, value: &Rational, meets: bool) {
        let standing = match self.best() {
            Some(best) if best.objective() == *value => "the best level that meets",
            _ if meets => "meets",
            _ => "misses",
        };
        self.canvas.explain(sample, format!("{}: {standing} the {}", self.level_text(value), self.region_name()));
    }

    /// An arrow at right angles to the levels. `on_page` turns a normal of the view into a direction.
    pub fn draw_direction(&mut self, center: Pixel, on_page: impl FnOnce([f64; N]) -> Pixel) {
        if self.model.costs().is_empty() {
            return;
        }
        let sign = if self.model.sense() == Sense::Maximize { 1.0 } else { -1.0 };
        let half = on_page(self.view.normal(&self.level(&Rational::ZERO))).unit() * (sign * 22.0);
        self.canvas.shapes.push(DIRECTION.arrow([center - half, center + half]));
        self.canvas.avoid([center - half, center + half], 10.0, 3.0);
        self.canvas.explain(DIRECTION.arrow(SAMPLE), "direction of improvement");
    }

    /// The optimal part of the region if it is more than a point, or the ray along which the objective has no end.
    pub fn draw_optimal_set(&mut self, optimal_part: impl FnOnce(&HalfSpace<N>) -> Vec<Point<N>>) {
        let subject = if self.model.has_integers() { " of the relaxation" } else { "" };
        match self.corners.outcome() {
            _ if self.plot.hides_answer => {}
            Ok(_) if self.model.costs().is_empty() => {
                self.canvas.explain(Shape::NOTHING, "every feasible point is optimal")
            }
            Ok(best) => match self.view.pixels(&optimal_part(&self.level(&best.objective())))[..] {
                [] | [_] => {}
                [from, to] => {
                    let pen = Pen::solid(BEST_FILL, 7.0);
                    self.canvas.line(pen, [from, to], 1.5);
                    self.canvas.explain(pen.line(SAMPLE), format!("optimal edge{subject}"));
                }
                ref face => {
                    self.canvas.shapes.push(Shape::polygon(face, BEST_FILL, 0.5));
                    self.canvas.explain(super::canvas::swatch(BEST_FILL, 0.5), format!("optimal face{subject}"));
                }
            },
            Err(SolveError::Unbounded(proof)) => {
                let (from, pen) = (self.view.pixel(&point(proof.point().as_slice())), Pen::solid(BEST, 3.5));
                let ends = [from, from + self.view.heading(&point(proof.ray().as_slice())) * 56.0];
                self.canvas.shapes.push(pen.arrow(ends));
                self.canvas.avoid(ends, 12.0, 3.0);
                let subject = if self.model.has_integers() { "the relaxation is unbounded" } else { "unbounded" };
                self.canvas
                    .explain(pen.arrow(SAMPLE), format!("{subject}: the objective improves without end this way"));
            }
            Err(_) => {}
        }
    }

    pub fn optima(&mut self) -> Vec<Mark<N>> {
        let optimal = self.corners.as_slice().iter().filter(|corner| corner.is_optimal() && !self.plot.hides_answer);
        let mut relaxed: Vec<Point<N>> = optimal.map(|corner| point(corner.point())).collect();
        relaxed.extend(self.best().filter(|_| relaxed.is_empty()).map(|best| point(best.values().as_slice())));
        let mut whole = Vec::new();
        match &self.integer {
            Some(IntegerVerdict::Optimal(best)) => whole.push(point(best)),
            Some(IntegerVerdict::Infeasible) => {
                self.canvas.explain(Shape::NOTHING, "no point with whole numbers is feasible")
            }
            Some(IntegerVerdict::Unknown(limit)) => {
                self.canvas.explain(Shape::NOTHING, format!("the integer optimum is unknown: {limit}"))
            }
            Some(IntegerVerdict::Unbounded) | None => {}
        }
        relaxed.retain(|point| !whole.contains(point));
        let groups = match self.integer {
            None => vec![(relaxed, "optimum", BEST_FILL, true)],
            Some(_) => {
                vec![(whole, "integer optimum", BEST_FILL, true), (relaxed, "optimum of the relaxation", PAPER, false)]
            }
        };
        let mut marks = Vec::new();
        for (points, meaning, fill, bold) in groups.into_iter().filter(|group| !group.0.is_empty()) {
            let (radius, outline) = if bold { (5.2, INK) } else { (2.8, BEST) };
            self.canvas.explain(Shape::dot(Pixel::ORIGIN, radius, fill, outline), meaning);
            marks.extend(points.into_iter().map(|point| {
                let level = self.level_text(self.model.objective_at(&point));
                Mark {
                    label: format!("{}, {level}", self.typeset(Text::tuple(&point))),
                    point,
                    fill,
                    color: BEST,
                    bold,
                    from: None,
                }
            }));
        }
        marks
    }
}
