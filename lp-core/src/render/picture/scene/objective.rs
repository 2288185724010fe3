//! The objective in the picture: its level lines, its optimum or its ray.

use super::{Mark, Scene, coordinates, typeset};
use crate::model::{Sense, printable};
use crate::number::Rational;
use crate::proof::SolveError;
use crate::render::document::Text;
use crate::render::picture::canvas::{Canvas, INK, Pen, dot};
use crate::render::picture::pixel::Pixel;
use crate::render::picture::plane::{HalfPlane, Point, point};
use crate::render::picture::view::{multiples, round_step};
use crate::render::work::{linear, objective_name};

const BEST: &str = "#b45309";
const BEST_FILL: &str = "#f59e0b";
const LEVEL: Pen = Pen { color: "#687283", width: 1.0, dashed: true };

impl Scene<'_> {
    pub(super) fn title(&self) -> String {
        let (model, verb) = (self.model, if self.model.sense() == Sense::Maximize { "maximize" } else { "minimize" });
        let sum = typeset(&linear(model, model.costs().iter(), model.objective_constant()));
        let verdict = match self.integer.as_ref().map_or(self.corners.outcome(), Result::as_ref) {
            Err(SolveError::Infeasible(_)) => " (infeasible)",
            Err(SolveError::Unbounded(_)) => " (unbounded)",
            _ => "",
        };
        format!("{verb} {} = {sum}{verdict}", printable(&objective_name(model)))
    }

    fn level(&self, value: &Rational) -> HalfPlane {
        HalfPlane::new(self.model.costs().iter(), value - self.model.objective_constant())
    }

    fn level_text(&self, value: impl Into<Text>) -> String {
        format!("{} = {}", printable(&objective_name(self.model)), typeset(&value.into()))
    }

    /// Returns the lines with their labels, which are placed last.
    pub(super) fn draw_levels(&mut self) -> Vec<([Pixel; 2], String, &'static str)> {
        let shown = if self.region.len() > 2 { self.region.clone() } else { self.within_signs() };
        let values: Vec<_> = shown.iter().map(|point| self.model.objective_at(point)).collect();
        let Some((low, high)) = values.iter().min().zip(values.iter().max()).filter(|(low, high)| low < high) else {
            return Vec::new();
        };
        let (step, best) = (round_step(&((high - low) / 5)), self.corners.outcome().ok().map(|best| best.objective()));
        let apart = |value: &Rational| {
            low < value && value < high && best.as_ref().is_none_or(|best| (best - value).abs() * 2 >= step)
        };
        let others = multiples(&step, low, high).filter(apart).map(|value| (Text::written(&value), value, LEVEL));
        let optimal = best.clone().map(|best| (Text::from(&best), best, Pen { color: BEST, width: 1.5, dashed: true }));
        let mut lines = Vec::new();
        for (digits, value, pen) in optimal.into_iter().chain(others) {
            if let Some(ends) = self.view.edge(&self.level(&value)) {
                self.canvas.yielding_line(pen, ends, 0.4);
                lines.push((ends, self.level_text(digits), pen.color));
            }
        }
        self.canvas.explain(LEVEL.line(Canvas::SAMPLE), "lines of equal objective");
        lines
    }

    /// The edge along which the objective is optimal, or the ray along which it has no end.
    pub(super) fn draw_optimal_edge(&mut self) {
        match self.corners.outcome() {
            Ok(_) if self.model.costs().is_empty() => {
                self.canvas.explain(String::new(), "every feasible point is optimal")
            }
            Ok(best) => {
                let Some(ends) = self.level(&best.objective()).chord(&self.region).filter(|[from, to]| from != to)
                else {
                    return;
                };
                let (pen, subject) =
                    (Pen::solid(BEST_FILL, 7.0), if self.integer.is_some() { " of the relaxation" } else { "" });
                self.canvas.line(pen, ends.map(|end| self.view.pixel(&end)), 1.5);
                self.canvas.explain(pen.line(Canvas::SAMPLE), format!("optimal edge{subject}"));
            }
            Err(SolveError::Unbounded(proof)) => {
                let (from, pen) = (self.view.pixel(&point(proof.point().as_slice())), Pen::solid(BEST, 3.5));
                let ends = [from, from + self.view.heading(&point(proof.ray().as_slice())) * 64.0];
                self.canvas.shapes += &pen.arrow(ends);
                self.canvas.avoid(ends, 12.0, 3.0);
                let subject = if self.integer.is_some() { "the relaxation is unbounded" } else { "unbounded" };
                self.canvas.explain(
                    pen.arrow(Canvas::SAMPLE),
                    format!("{subject}: the objective improves without end this way"),
                );
            }
            Err(_) => {}
        }
    }

    pub(super) fn optima(&mut self) -> Vec<Mark> {
        let mut relaxed: Vec<Point> = self
            .corners
            .as_slice()
            .iter()
            .filter(|corner| corner.is_optimal())
            .map(|corner| point(corner.point()))
            .collect();
        relaxed.extend(
            self.corners.outcome().ok().filter(|_| relaxed.is_empty()).map(|best| point(best.values().as_slice())),
        );
        let groups = match &self.integer {
            None => vec![(relaxed, "optimum", BEST_FILL, true)],
            Some(outcome) => {
                if let Err(SolveError::Infeasible(_)) = outcome {
                    self.canvas.explain(String::new(), "no point with whole numbers is feasible");
                } else if let Err(SolveError::Limit(stopped)) = outcome {
                    self.canvas.explain(String::new(), format!("the integer optimum is unknown: {}", stopped.limit()));
                }
                let whole: Vec<_> = outcome.iter().map(|best| point(best.values().as_slice())).collect();
                relaxed.retain(|point| !whole.contains(point));
                vec![(whole, "integer optimum", BEST_FILL, true), (relaxed, "optimum of the relaxation", "#fff", false)]
            }
        };
        let mut marks = Vec::new();
        for (points, meaning, fill, bold) in groups.into_iter().filter(|group| !group.0.is_empty()) {
            let sample =
                if bold { dot(Pixel::default(), 6.0, fill, INK) } else { dot(Pixel::default(), 3.5, fill, BEST) };
            self.canvas.explain(sample, meaning);
            marks.extend(points.into_iter().map(|point| {
                let label = format!("{}, {}", coordinates(&point), self.level_text(self.model.objective_at(&point)));
                Mark { point, label, fill, color: BEST, bold }
            }));
        }
        marks
    }
}
