//! Variable bounds: limits on one variable that are linear in an integer one, such as `flow <= 40 * open`.

use super::NEGLIGIBLE;
use crate::integer::probing::Implications;
use crate::integer::safe::{Bounds, Cut, Interval, Rounded};

/// A steeper link is too badly scaled to serve as a cut.
const STEEPEST: f64 = 1e6;

/// The limit `offset + slope * control`, with exactly these numbers.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub control: usize,
    pub slope: f64,
    pub offset: f64,
}

/// For each variable, the lower and the upper link that are tightest at a point.
pub(super) struct Links(Vec<[Option<Link>; 2]>);

impl Link {
    pub fn at(self, values: &[f64]) -> f64 {
        self.offset + self.slope * values[self.control]
    }
}

impl Links {
    pub fn tightest(program: &Rounded, bounds: &Bounds, implications: &Implications, values: &[f64]) -> Self {
        let mut links = Self(vec![[None; 2]; program.variable_count()]);
        for row in 0..program.first_cut() {
            if let [first, second] = program.problem.rows.line(row) {
                let mut pair = [first.get(), second.get()];
                pair.sort_by_key(|term| program.is_integer[term.0]);
                links.read_row(program, row, pair, bounds, values);
            }
        }
        for control in (0..program.variable_count()).filter(|&control| bounds.is_binary(control)) {
            for is_at_zero in [false, true] {
                for change in implications.of(2 * control + usize::from(is_at_zero)) {
                    let (variable, upper) = (change.variable(), change.is_upper);
                    let otherwise = bounds.of(variable)[usize::from(upper)];
                    if !bounds.is_binary(variable) && (change.value < otherwise) == upper && change.value != otherwise {
                        let (offset, at_one) =
                            if is_at_zero { (change.value, otherwise) } else { (otherwise, change.value) };
                        let slope = (Interval::from(at_one) - offset).end(upper);
                        links.offer(variable, upper, Link { control, slope, offset }, values);
                    }
                }
            }
        }
        links
    }

    pub fn of(&self, variable: usize, upper: bool) -> Option<Link> {
        self.0[variable][usize::from(upper)]
    }

    /// The links that the point violates.
    pub fn violated(&self, values: &[f64]) -> impl Iterator<Item = Cut> {
        let all = (0..self.0.len()).flat_map(|variable| [(variable, false, -1.0), (variable, true, 1.0)]);
        all.filter_map(|(variable, upper, sign)| {
            let link =
                self.of(variable, upper).filter(|link| sign * (values[variable] - link.at(values)) > NEGLIGIBLE)?;
            let mut terms = vec![(variable, sign), (link.control, -sign * link.slope)];
            terms.sort_unstable_by_key(|term| term.0);
            (1.0 / STEEPEST..STEEPEST).contains(&link.slope.abs()).then_some(Cut { terms, side: sign * link.offset })
        })
    }

    fn read_row(&mut self, program: &Rounded, row: usize, pair: [(usize, f64); 2], bounds: &Bounds, values: &[f64]) {
        let [(variable, weight), (control, control_weight)] = pair;
        // Rounding the slope outwards needs the sign of the control.
        if program.is_integer[variable] || !program.is_integer[control] || bounds.of(control)[0] < 0.0 {
            return;
        }
        for side_is_upper in [false, true].into_iter().filter(|&upper| program.side(row, upper).is_finite()) {
            let upper = side_is_upper == (weight > 0.0);
            let divided = |number: f64| (program.enclose(row, number) / program.enclose(row, weight)).end(upper);
            let (slope, offset) = (divided(-control_weight), divided(program.side(row, side_is_upper)));
            self.offer(variable, upper, Link { control, slope, offset }, values);
        }
    }

    fn offer(&mut self, variable: usize, upper: bool, link: Link, values: &[f64]) {
        let (best, sign) = (&mut self.0[variable][usize::from(upper)], if upper { 1.0 } else { -1.0 });
        if (link.slope + link.offset).is_finite()
            && best.is_none_or(|best| sign * (best.at(values) - link.at(values)) > 1e-9)
        {
            *best = Some(link);
        }
    }
}
