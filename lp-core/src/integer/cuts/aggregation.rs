//! Sums of the program's rows in which continuous variables that lie between their limits cancel.

use super::sum::Sum;
use super::{NEGLIGIBLE, Scene};
use crate::control::Monitor;
use crate::integer::safe::Cut;
use crate::proof::Limit;
use crate::revised::Matrix;

const MOST_ROWS: usize = 7;
/// The factors of a sum lie within this ratio of 1.
const LARGEST_FACTOR: f64 = 1e5;
/// A row whose slack exceeds this share of its largest coefficient starts no sum.
const LOOSE: f64 = 0.5;

pub(super) fn separate(
    scene: &Scene<'_>,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let (program, rows) = (scene.program, &scene.program.problem.rows);
    let distance =
        |variable: usize| if program.is_integer[variable] { 0.0 } else { scene.anchor(variable, 1.0).distance };
    let distances: Vec<_> = (0..program.variable_count()).map(distance).collect();
    let mut inside = Matrix::default();
    (0..program.first_cut())
        .for_each(|row| inside.push_line(rows.pairs(row).filter(|term| distances[term.0] > NEGLIGIBLE)));
    let paths = Paths { scene, rows_of: inside.transposed(distances.len()), inside, distances };
    for start in 0..program.first_cut() {
        monitor.poll()?;
        let (is_upper, slack) = scene.nearer_side(start);
        if slack > LOOSE * rows.pairs(start).map(|term| term.1.abs()).fold(0.0, f64::max) {
            continue;
        }
        let mut path = vec![(start, if is_upper { 1.0 } else { -1.0 })];
        loop {
            let known = cuts.len();
            cuts.extend(scene.cut_from(&path, sum));
            if path.len() > 1 || program.side(start, false) == program.side(start, true) {
                let negated: Vec<_> = path.iter().map(|&(row, factor)| (row, -factor)).collect();
                cuts.extend(scene.cut_from(&negated, sum));
            }
            if cuts.len() > known || path.len() == MOST_ROWS {
                break;
            }
            let Some(next) = paths.extension(&path) else { break };
            path.push(next);
        }
    }
    Ok(())
}

struct Paths<'a> {
    scene: &'a Scene<'a>,
    /// How far each continuous variable lies from its nearest limit.
    distances: Vec<f64>,
    /// The coefficients of those that lie away from it, by row and by variable.
    inside: Matrix,
    rows_of: Matrix,
}

impl Paths<'_> {
    /// The multiple of a tight row that cancels the variable farthest from its limits.
    fn extension(&self, path: &[(usize, f64)]) -> Option<(usize, f64)> {
        let scaled =
            path.iter().flat_map(|&(row, factor)| self.inside.pairs(row).map(move |term| (term.0, factor * term.1)));
        let mut terms: Vec<_> = scaled.collect();
        terms.sort_by_key(|term| term.0);
        let merged = terms
            .chunk_by(|left, right| left.0 == right.0)
            .map(|same| (same[0].0, same.iter().map(|term| term.1).sum()));
        let mut remaining: Vec<(usize, f64)> = merged.filter(|term: &(usize, f64)| term.1.abs() > 1e-9).collect();
        remaining.sort_by(|left, right| self.distances[right.0].total_cmp(&self.distances[left.0]));
        remaining.into_iter().find_map(|(variable, coefficient)| {
            let usable = self.rows_of.pairs(variable).map(|(row, value)| (row, -coefficient / value)).filter(
                |&(row, factor)| {
                    (1.0 / LARGEST_FACTOR..LARGEST_FACTOR).contains(&factor.abs())
                        && self.scene.nearer_side(row).1 < NEGLIGIBLE
                        && path.iter().all(|used| used.0 != row)
                },
            );
            usable
                .min_by_key(|&(row, _)| (self.inside.line(row).len(), self.scene.program.problem.rows.line(row).len()))
        })
    }
}
