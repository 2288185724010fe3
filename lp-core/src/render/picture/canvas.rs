//! The SVG: shapes, labels, axes and the legend.

use super::labels::{FONT_SIZE, NEAR, Room, width};
use super::pixel::{Patch, Pixel, pixel};
use super::plane::HalfPlane;
use super::view::{HEIGHT, LEFT, TOP, View, WIDTH};
use crate::number::Rational;
use crate::render::document::escaped;

pub(super) const INK: &str = "#1c2430";
const PAGE_WIDTH: f64 = LEFT + WIDTH + 36.0;
const LEGEND_LINE: f64 = 21.0;

/// How a line is drawn.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub color: &'static str,
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    pub const fn solid(color: &'static str, width: f64) -> Self {
        Self { color, width, dashed: false }
    }

    pub fn line(self, [from, to]: [Pixel; 2]) -> String {
        let dashes = if self.dashed { " stroke-dasharray=\"6 5\"" } else { "" };
        format!("<path d=\"M{from} L{to}\" stroke=\"{}\" stroke-width=\"{}\"{dashes}/>\n", self.color, self.width)
    }

    pub fn arrow(self, [from, to]: [Pixel; 2]) -> String {
        let back = (from - to).unit() * (4.0 + 3.0 * self.width).min((from - to).length());
        self.line([from, to + back * 0.8])
            + &polygon(&[to, to + back + back.turned() * 0.45, to + back - back.turned() * 0.45], self.color, 1.0)
    }
}

pub(super) fn polygon(corners: &[Pixel], color: &str, opacity: f64) -> String {
    let points: Vec<_> = corners.iter().map(Pixel::to_string).collect();
    format!("<polygon points=\"{}\" fill=\"{color}\" fill-opacity=\"{opacity}\"/>\n", points.join(" "))
}

pub(super) fn dot(Pixel { x, y }: Pixel, radius: f64, fill: &str, outline: &str) -> String {
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"1.5\"/>\n"
    )
}

/// A text whose `anchor` (start, middle or end) lies at `at`, halfway up its letters.
fn text(at: Pixel, along: Pixel, anchor: &str, color: &str, bold: bool, words: &str) -> String {
    let (angle, weight) = (along.y.atan2(along.x).to_degrees(), if bold { " font-weight=\"bold\"" } else { "" });
    let turn = if angle.abs() < 0.05 { String::new() } else { format!(" rotate({angle:.1})") };
    format!(
        "<text transform=\"translate({at}){turn}\" y=\"4.5\" text-anchor=\"{anchor}\" fill=\"{color}\"{weight}>{}</text>\n",
        escaped(words)
    )
}

const LEVEL: Pixel = pixel(1.0, 0.0);

/// Breaks a text into lines no wider than `most`, at spaces where it can.
fn wrapped(words: &str, most: f64, bold: bool) -> Vec<String> {
    let mut lines = vec![String::new()];
    for character in words.chars() {
        let last = lines.len() - 1;
        lines[last].push(character);
        if width(&lines[last], bold) > most {
            let cut = lines[last].rfind(' ').map_or(lines[last].len() - character.len_utf8(), |space| space + 1);
            let rest = lines[last].split_off(cut);
            lines.push(rest);
        }
    }
    lines
}

fn shortened(words: &str, most: f64, bold: bool) -> String {
    let lines = wrapped(words, most - FONT_SIZE, bold);
    lines[0].clone() + if lines.len() > 1 { "…" } else { "" }
}

#[derive(Default)]
pub(super) struct Canvas {
    pub shapes: String,
    pub room: Room,
    /// Lines that break where a label lies on them, each with its place in `shapes`.
    yielding: Vec<(usize, Pen, [Pixel; 2])>,
    labels: String,
    /// Each sample is drawn around the origin.
    legend: Vec<(String, String)>,
}

impl Canvas {
    pub const SAMPLE: [Pixel; 2] = [pixel(-12.0, 0.0), pixel(12.0, 0.0)];

    /// Draws a line that labels should keep off.
    pub fn line(&mut self, pen: Pen, ends: [Pixel; 2], importance: f64) {
        self.shapes += &pen.line(ends);
        self.avoid(ends, pen.width + 1.0, importance);
    }

    /// Draws a line that labels should keep off, and that leaves a gap for those that cannot.
    pub fn yielding_line(&mut self, pen: Pen, ends: [Pixel; 2], importance: f64) {
        self.yielding.push((self.shapes.len(), pen, ends));
        self.avoid(ends, pen.width + 1.0, importance);
    }

    pub fn avoid(&mut self, [from, to]: [Pixel; 2], thickness: f64, importance: f64) {
        self.room.lines.push((Patch::stroke(from, to, thickness), importance));
    }

    pub fn mark(&mut self, at: Pixel, radius: f64, fill: &str, outline: &str) {
        self.shapes += &dot(at, radius, fill, outline);
        self.room.marks.push(Patch::upright(at, 2.0 * radius + 1.0, 2.0 * radius + 1.0));
    }

    pub fn explain(&mut self, sample: String, meaning: impl Into<String>) {
        self.legend.push((sample, meaning.into()));
    }

    /// Returns whether there was room.
    pub fn label_point(&mut self, at: Pixel, words: &str, color: &'static str, bold: bool) -> bool {
        let Some(patch) = self.room.beside(at, width(words, bold)) else { return false };
        let (half, offset) = (pixel(patch.width, patch.height) * 0.5, at - patch.center);
        let nearest = patch.center + pixel(offset.x.clamp(-half.x, half.x), offset.y.clamp(-half.y, half.y));
        if (nearest - at).length() > NEAR {
            self.line(Pen::solid(color, 0.7), [at, nearest], 1.0);
        }
        // Anchored at the end near its point, the text stays close in a narrower font.
        let (anchor, side) = if offset.x.abs() < 1.0 {
            ("middle", 0.0)
        } else if offset.x < 0.0 {
            ("start", -1.0)
        } else {
            ("end", 1.0)
        };
        self.labels += &text(patch.center + LEVEL * (side * (half.x - 2.0)), LEVEL, anchor, color, bold, words);
        true
    }

    /// Returns whether there was room.
    pub fn label_line(&mut self, ends: [Pixel; 2], words: &str, color: &str) -> bool {
        let patch = self.room.along(ends, width(words, false));
        self.labels.extend(patch.map(|patch| text(patch.center, patch.along, "middle", color, false, words)));
        patch.is_some()
    }

    /// The grid, the numbers along the frame, and the names of the variables.
    pub fn axes(&mut self, view: &View, names: [String; 2]) {
        const TICK_WIDTH: f64 = 59.0;
        let mut widest: f64 = 0.0;
        for axis in [0, 1] {
            for value in view.ticks(axis, 9) {
                let Some(ends) = view.edge(&HalfPlane::across(axis, value.clone())) else { continue };
                self.shapes += &Pen::solid("#edf0f4", 1.0).line(ends);
                let (at, anchor) = if axis == 0 {
                    (pixel(ends[0].x, TOP + HEIGHT + 13.0), "middle")
                } else {
                    (pixel(LEFT - 6.0, ends[0].y), "end")
                };
                let digits = tick_text(&value).filter(|digits| width(digits, false) <= TICK_WIDTH);
                widest = widest.max(digits.as_ref().filter(|_| axis == 1).map_or(0.0, |digits| width(digits, false)));
                self.shapes.extend(digits.map(|digits| text(at, LEVEL, anchor, "#5b6573", false, &digits)));
            }
        }
        self.shapes += &format!(
            "<rect x=\"{LEFT}\" y=\"{TOP}\" width=\"{WIDTH}\" height=\"{HEIGHT}\" fill=\"none\" stroke=\"#b8c0cb\"/>\n"
        );
        for ends in (0..2).filter_map(|axis| view.edge(&HalfPlane::across(axis, Rational::ZERO))) {
            self.line(Pen::solid("#5b6573", 1.2), ends, 1.0);
        }
        let places = [
            (pixel(LEFT + WIDTH / 2.0, TOP + HEIGHT + 33.0), LEVEL),
            (pixel(LEFT - 18.0 - widest, TOP + HEIGHT / 2.0), pixel(0.0, -1.0)),
        ];
        for ((at, along), name) in places.into_iter().zip(names) {
            self.shapes += &text(at, along, "middle", INK, true, &shortened(&name, HEIGHT, true));
        }
    }

    pub fn finish(mut self, title: &str) -> String {
        const COLUMN: f64 = WIDTH / 2.0;
        for &(place, pen, ends) in self.yielding.iter().rev() {
            self.shapes.insert_str(
                place,
                &self.room.clear_parts(ends).into_iter().map(|part| pen.line(part)).collect::<String>(),
            );
        }
        let (mut legend, mut y, mut column) = (String::new(), TOP + HEIGHT + 60.0 - LEGEND_LINE, 0.0);
        for (sample, meaning) in &self.legend {
            let narrow = width(meaning, false) <= COLUMN - 40.0;
            let x = if narrow { LEFT + column } else { LEFT };
            y += if x == LEFT { LEGEND_LINE } else { 0.0 };
            legend += &format!("<g transform=\"translate({})\">{}</g>\n", pixel(x + 12.0, y), sample.trim_end());
            for (number, line) in wrapped(meaning, WIDTH, false).iter().enumerate() {
                y += if number > 0 { LEGEND_LINE } else { 0.0 };
                legend += &text(pixel(x + 32.0, y), LEVEL, "start", INK, false, line);
            }
            column = if narrow && x == LEFT { COLUMN } else { 0.0 };
        }
        let height = y + LEGEND_LINE;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{PAGE_WIDTH}\" height=\"{height}\" viewBox=\"0 0 {PAGE_WIDTH} {height}\" \
             role=\"img\" font-family=\"Helvetica, Arial, 'DejaVu Sans', sans-serif\" font-size=\"{FONT_SIZE}\">\n<title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}{}\
             <g stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n{}</g>\n{legend}</svg>\n",
            escaped(title),
            text(
                pixel(LEFT + WIDTH / 2.0, TOP / 2.0),
                LEVEL,
                "middle",
                INK,
                true,
                &shortened(title, WIDTH + 40.0, true)
            ),
            self.shapes,
            self.labels,
        )
    }
}

/// A round number in few characters, if that can be done exactly.
fn tick_text(value: &Rational) -> Option<String> {
    let exact = |digits: &String| digits.parse::<Rational>().is_ok_and(|shown| shown == *value);
    [7, 3].into_iter().map(|digits| value.to_significant(digits)).find(exact).map(|digits| digits.replace('-', "−"))
}
