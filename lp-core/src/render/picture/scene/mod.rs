//! What the picture shows, from the back to the front.

mod lattice;
mod objective;

use super::canvas::{Canvas, INK, Pen, dot, polygon};
use super::pixel::{Pixel, pixel};
use super::plane::{HalfPlane, Point, point};
use super::view::{View, nearby};
use crate::model::{Model, printable};
use crate::number::Rational;
use crate::proof::{Solution, SolveError};
use crate::render::document::{Span, Text};
use crate::render::work::source_text;
use crate::tableau::{Corners, Source, Step, inequalities};

const LINE_COLORS: [&str; 6] = ["#1d63b8", "#14804a", "#8b3fb0", "#0e7f8c", "#8a6508", "#b8337a"];
const REGION: &str = "#4a90d9";
const PATH: Pen = Pen::solid("#d42a2a", 2.5);

struct Boundary {
    half: HalfPlane,
    label: String,
    /// What fits beside the line when the label does not.
    name: Option<String>,
    color: &'static str,
    /// A sign condition, whose line is an axis.
    on_axis: bool,
    /// One half of an equation, and whether the second.
    equation: Option<bool>,
}

pub(super) struct Scene<'a> {
    model: &'a Model,
    corners: &'a Corners,
    integer: Option<Result<Solution, SolveError>>,
    boundaries: Vec<Boundary>,
    path: Vec<Point>,
    view: View,
    /// The visible part of the feasible region.
    region: Vec<Point>,
    canvas: Canvas,
}

/// A text with the signs of print.
fn typeset(text: &Text) -> String {
    let spans = text.0.iter().map(|span| match (span, Text(vec![span.clone()]).plain()) {
        (Span::Math(_) | Span::Number(_), math) => math.replace("<=", "≤").replace(">=", "≥").replace('-', "−"),
        (_, words) => words,
    });
    spans.collect()
}

fn coordinates(point: &Point) -> String {
    typeset(&Text::tuple(point))
}

fn boundaries(model: &Model) -> Vec<Boundary> {
    let (all, mut boundaries) = (inequalities(model), Vec::new());
    let mut drawn = 0;
    for (index, inequality) in all.iter().enumerate() {
        let half = HalfPlane::new(
            inequality.terms().iter().map(|(axis, entry)| (*axis, entry)),
            inequality.right_side().clone(),
        );
        let second = index > 0 && inequality.mirrors(&all[index - 1]);
        let equation = (second || all.get(index + 1).is_some_and(|next| next.mirrors(inequality))).then_some(second);
        let on_axis = matches!(inequality.source(), Source::LowerBound(_)) && half.side.is_zero() && equation.is_none();
        drawn += usize::from(!on_axis && !second);
        let color = LINE_COLORS[drawn.saturating_sub(1) % LINE_COLORS.len()];
        let name = inequality
            .source()
            .row()
            .map(|row| printable(model.row_label_at(row)).into_owned())
            .filter(|name| !name.is_empty());
        boundaries.push(Boundary {
            half,
            label: typeset(&source_text(model, inequality.source())),
            name,
            color,
            on_axis,
            equation,
        });
    }
    boundaries
}

impl<'a> Scene<'a> {
    pub fn new(corners: &'a Corners, steps: &[Step], integer: Option<Result<Solution, SolveError>>) -> Self {
        let (model, path) = (corners.model(), steps.iter().map(|step| point(&step.point())).collect::<Vec<_>>());
        let boundaries = boundaries(model);
        let halves = || boundaries.iter().map(|boundary| &boundary.half);
        let mut needed: Vec<Point> = corners.as_slice().iter().map(|corner| point(corner.point())).collect();
        let axes = [0, 1].map(|axis| HalfPlane::across(axis, Rational::ZERO));
        let has_right_signs =
            |point: &Point| boundaries.iter().all(|line| !line.on_axis || !line.half.slack(point).is_negative());
        let intercepts = |half: &HalfPlane| {
            axes.iter().filter_map(|axis| half.crossing(axis)).filter(has_right_signs).collect::<Vec<_>>()
        };
        let wanted: Vec<Point> = halves().flat_map(intercepts).collect();
        if needed.len() < 2 {
            // With no shape to go by, every line has to be seen.
            needed.extend(halves().filter(|half| intercepts(half).is_empty()).filter_map(HalfPlane::foot));
            needed.extend(wanted.iter().cloned());
        }
        // A path from very far away would shrink the region to a speck.
        needed.extend(nearby(&needed, &path, &8.into()));
        for outcome in [corners.outcome()].into_iter().chain(integer.as_ref().map(Result::as_ref)) {
            match outcome {
                Ok(best) => needed.push(point(best.values().as_slice())),
                Err(SolveError::Unbounded(proof)) => needed.push(point(proof.point().as_slice())),
                Err(_) => {}
            }
        }
        let visible = |view: &View| halves().fold(view.polygon(), |region, half| half.clip(&region));
        let mut view = View::around(&needed, &wanted, if corners.as_slice().is_empty() { 70 } else { 20 });
        if visible(&view).iter().any(|point| !needed.contains(point)) {
            // An open region needs room to look open.
            view = View::around(&needed, &wanted, 40);
        }
        let region = visible(&view);
        Self { model, corners, integer, boundaries, path, view, region, canvas: Canvas::default() }
    }

    pub fn draw(mut self) -> String {
        self.canvas.axes(&self.view, [0, 1].map(|axis| printable(&self.model.variable_name_at(axis)).into_owned()));
        self.draw_region();
        self.draw_lattice();
        let levels = self.draw_levels();
        self.draw_boundaries();
        self.draw_optimal_edge();
        self.draw_path();
        self.draw_points();
        self.label_boundaries();
        for (ends, label, color) in levels {
            self.canvas.label_line(ends, &label, color);
        }
        let title = self.title();
        self.canvas.finish(&title)
    }

    fn pixels(&self, points: &[Point]) -> Vec<Pixel> {
        points.iter().map(|point| self.view.pixel(point)).collect()
    }

    /// The part of the view that the sign conditions allow.
    fn within_signs(&self) -> Vec<Point> {
        self.boundaries.iter().filter(|line| line.on_axis).fold(self.view.polygon(), |part, line| line.half.clip(&part))
    }

    fn draw_region(&mut self) {
        let swatch = |color, opacity| {
            polygon(&[pixel(-12.0, -7.0), pixel(12.0, -7.0), pixel(12.0, 7.0), pixel(-12.0, 7.0)], color, opacity)
        };
        let is_corner = |visible: &Point| self.corners.as_slice().iter().any(|corner| corner.point() == visible);
        let open = if self.region.iter().all(is_corner) { "" } else { ", open" };
        let subject = if self.integer.is_some() { "region of the relaxation" } else { "feasible region" };
        let thick = Pen::solid("#a9cbee", 11.0);
        match self.pixels(&self.region)[..] {
            [] => {
                let signs = self.within_signs();
                for line in self.boundaries.iter().filter(|line| !line.on_axis && line.equation.is_none()) {
                    self.canvas.shapes += &polygon(&self.pixels(&line.half.clip(&signs)), line.color, 0.13);
                }
                self.canvas.explain(
                    swatch(INK, 0.13),
                    "the side that a constraint allows, in its color; no point is on all of them",
                );
            }
            [only] => {
                self.canvas.shapes += &dot(only, 11.0, thick.color, "none");
                self.canvas.explain(dot(Pixel::default(), 7.0, thick.color, "none"), format!("{subject}: one point"));
            }
            [from, to] => {
                self.canvas.line(thick, [from, to], 1.0);
                self.canvas.explain(thick.line(Canvas::SAMPLE), format!("{subject}: a segment{open}"));
            }
            ref corners => {
                self.canvas.shapes += &polygon(corners, REGION, 0.22);
                self.canvas.explain(swatch(REGION, 0.22), format!("{subject}{open}"));
            }
        }
    }

    fn draw_boundaries(&mut self) {
        for line in self.boundaries.iter().filter(|line| !line.on_axis && line.equation != Some(true)) {
            if let Some(ends) = self.view.edge(&line.half) {
                self.canvas.yielding_line(Pen::solid(line.color, 2.0), ends, 1.5);
            }
        }
    }

    /// A label that finds no room by its line goes to the legend.
    fn label_boundaries(&mut self) {
        for line in self.boundaries.iter().filter(|line| !line.on_axis && line.equation != Some(true)) {
            let edge = self.view.edge(&line.half);
            if !edge.is_some_and(|ends| self.canvas.label_line(ends, &line.label, line.color)) {
                if let Some((ends, name)) = edge.zip(line.name.as_ref()) {
                    self.canvas.label_line(ends, name, line.color);
                }
                let remark = if edge.is_none() && line.half.has_edge() { " (outside the picture)" } else { "" };
                self.canvas
                    .explain(Pen::solid(line.color, 2.0).line(Canvas::SAMPLE), format!("{}{remark}", line.label));
            }
        }
    }

    /// The arrows, and for each step a hidden ring that the page shows in turn.
    fn draw_path(&mut self) {
        let moves =
            self.path.windows(2).enumerate().filter_map(|(step, ends)| Some((step + 1, self.view.segment(ends)?)));
        let moves: Vec<_> = moves.filter(|(_, [from, to])| from != to).collect();
        for &(step, [from, to]) in &moves {
            let tip = to - (to - from).unit() * ((to - from).length() / 2.0).min(7.0);
            self.canvas.shapes += &format!("<g data-arrives=\"{step}\">\n{}</g>\n", PATH.arrow([from, tip]));
            self.canvas.avoid([from, to], 6.0, 2.0);
        }
        for (step, stop) in self.path.iter().enumerate().filter(|(_, stop)| self.view.shows(stop)) {
            let ring = dot(self.view.pixel(stop), 11.0, "#ffe3a3", PATH.color);
            self.canvas.shapes += &format!("<g data-step=\"{step}\" visibility=\"hidden\">{}</g>\n", ring.trim_end());
        }
        if !moves.is_empty() {
            self.canvas.explain(PATH.arrow(Canvas::SAMPLE), "path of the simplex method");
        }
    }

    /// The optima, then the other corners, then where the path runs outside the region.
    fn draw_points(&mut self) {
        let mut points = self.optima();
        let corners = self.corners.as_slice().iter().map(|corner| (point(corner.point()), INK));
        for (point, fill) in corners.chain(self.path.iter().map(|stop| (stop.clone(), "#fff"))) {
            if self.view.shows(&point) && !points.iter().any(|known| known.point == point) {
                points.push(Mark { label: coordinates(&point), point, fill, color: INK, bold: false });
            }
        }
        for mark in points.iter().rev() {
            let (radius, outline) = if mark.bold { (6.0, INK) } else { (3.5, mark.color) };
            self.canvas.mark(self.view.pixel(&mark.point), radius, mark.fill, outline);
        }
        for mark in &points {
            if !self.canvas.label_point(self.view.pixel(&mark.point), &mark.label, mark.color, mark.bold) {
                self.canvas.explain(dot(Pixel::default(), 3.5, mark.fill, mark.color), &mark.label);
            }
        }
    }
}

struct Mark {
    point: Point,
    label: String,
    fill: &'static str,
    color: &'static str,
    bold: bool,
}
