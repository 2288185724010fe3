//! Sums of the program's rows in which continuous variables that lie between their limits cancel.

use super::knapsack::Anchor;
use super::sum::Sum;
use super::{NEGLIGIBLE, Round, added};
use crate::control::Monitor;
use crate::integer::safe::Cut;
use crate::number::Sorting;
use crate::proof::Limit;
use crate::revised::Matrix;

const MOST_ROWS: usize = 7;
/// A round reads at most this many coefficients, and the matrix a few times more.
const WORK: usize = 100_000;
/// The factors of a sum lie within this ratio of 1.
const LARGEST_FACTOR: f64 = 1e5;
/// A row whose slack exceeds this share of its largest coefficient starts no sum.
const LOOSE: f64 = 0.5;

struct Paths<'a> {
    round: &'a Round<'a>,
    anchors: Vec<Anchor>,
    /// The coefficients of the continuous variables that lie away from their limits, by row and by variable.
    inside: Matrix,
    rows_of: Matrix,
    /// Whether a row has a fractional variable, perhaps in a link. A sum without one gives no violated cut.
    has_fraction: Vec<bool>,
}

pub(super) fn separate(
    round: &Round<'_>,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let (program, paths) = (round.program, Paths::new(round));
    let end = sum.work + WORK + 10 * program.problem.rows.nonzeros();
    for start in round.rows() {
        monitor.poll()?;
        if sum.work > end {
            break;
        }
        let (is_upper, slack) = round.nearer_side(start);
        if slack <= LOOSE * program.problem.rows.pairs(start).map(|term| term.1.abs()).fold(0.0, f64::max) {
            let sign = if is_upper { 1.0 } else { -1.0 };
            paths.follow(start, sign, sum, cuts);
            if slack < NEGLIGIBLE && program.side(start, false) == program.side(start, true) {
                paths.follow(start, -sign, sum, cuts);
            }
        }
    }
    Ok(())
}

impl<'a> Paths<'a> {
    fn new(round: &'a Round<'a>) -> Self {
        let (program, variables) = (round.program, 0..round.program.variable_count());
        let anchors: Vec<_> = variables.clone().map(|variable| round.anchor(variable, 1.0)).collect();
        let is_fractional = |variable: usize| program.is_integer[variable] && round.fraction(variable) > NEGLIGIBLE;
        let matters: Vec<_> =
            variables.map(|variable| is_fractional(variable) || round.has_fractional_control(variable)).collect();
        let (mut inside, mut has_fraction) = (Matrix::default(), Vec::new());
        for mut terms in (0..program.first_cut()).map(|row| program.problem.rows.pairs(row)) {
            inside.push_line(
                terms.clone().filter(|term| !program.is_integer[term.0] && anchors[term.0].distance > NEGLIGIBLE),
            );
            has_fraction.push(terms.any(|term| matters[term.0]));
        }
        Self { round, rows_of: inside.transposed(anchors.len()), anchors, inside, has_fraction }
    }

    /// Adds rows to a multiple of one, until the sum gives a cut.
    fn follow(&self, start: usize, sign: f64, sum: &mut Sum, cuts: &mut Vec<Cut>) {
        let mut path = vec![(start, sign)];
        loop {
            if path.iter().any(|&(row, _)| self.has_fraction[row])
                && let Some(cut) = self.round.cut_from(&path, sum)
            {
                return cuts.push(cut);
            }
            if path.len() == MOST_ROWS {
                return;
            }
            let Some(next) = self.extension(&path) else { return };
            path.push(next);
        }
    }

    /// The multiple of a tight row that cancels the variable farthest from its limits, first of those that a cut would keep.
    fn extension(&self, path: &[(usize, f64)]) -> Option<(usize, f64)> {
        let mut remaining =
            path.iter().fold(Vec::new(), |sum, &(row, factor)| added(&sum, self.inside.pairs(row), factor));
        let is_kept = |&(variable, coefficient): &(usize, f64)| (coefficient > 0.0) == self.anchors[variable].is_upper;
        remaining.order_by(|left, right| {
            is_kept(right)
                .cmp(&is_kept(left))
                .then(self.anchors[right.0].distance.total_cmp(&self.anchors[left.0].distance))
        });
        remaining.into_iter().find_map(|(variable, coefficient)| {
            let usable = self.rows_of.pairs(variable).map(|(row, value)| (row, -coefficient / value)).filter(
                |&(row, factor)| {
                    (1.0 / LARGEST_FACTOR..LARGEST_FACTOR).contains(&factor.abs())
                        && self.round.nearer_side(row).1 < NEGLIGIBLE
                        && path.iter().all(|used| used.0 != row)
                },
            );
            let rows = &self.round.program.problem.rows;
            usable.min_by_key(|&(row, _)| (self.inside.line(row).len(), rows.line(row).len()))
        })
    }
}
