//! Variable bounds: limits on one variable that are linear in an integer one, such as `flow <= 40 * open`.

use super::sum::Sum;
use super::{NEGLIGIBLE, Round};
use crate::control::Monitor;
use crate::integer::domain::Bounds;
use crate::integer::probing::Implications;
use crate::integer::safe::{Cut, Interval, Rounded};
use crate::number::Sorting;
use crate::proof::Limit;

/// A steeper link is too badly scaled to serve as a cut.
const STEEPEST: f64 = 1e6;

/// The limit `offset + slope * control`, with exactly these numbers.
#[derive(Clone, Copy)]
pub(super) struct VariableBound {
    pub control: usize,
    pub slope: f64,
    pub offset: f64,
    /// The row that says so, which of its sides does, and the factor that it takes. Without one, probing has found it.
    pub row: Option<(usize, bool, f64)>,
}

/// For each variable, the lower and the upper link that are tightest at a point.
pub(super) struct VariableBounds(Vec<[Option<VariableBound>; 2]>);

/// Implied bound cuts: the variable bounds that the point violates.
pub(super) fn separate(round: &Round<'_>, _: &mut Sum, cuts: &mut Vec<Cut>, _: &mut Monitor<'_>) -> Result<(), Limit> {
    for (variable, upper) in
        (0..round.program.variable_count()).flat_map(|variable| [(variable, false), (variable, true)])
    {
        let is_useful = |bound: &VariableBound| {
            let excess = (round.values[variable] - bound.at(round.values)) * if upper { 1.0 } else { -1.0 };
            excess > NEGLIGIBLE && (1.0 / STEEPEST..STEEPEST).contains(&bound.slope.abs())
        };
        cuts.extend(
            round.variable_bounds.of(variable, upper).filter(is_useful).map(|bound| bound.to_cut(variable, upper)),
        );
    }
    Ok(())
}

impl VariableBound {
    pub fn at(self, values: &[f64]) -> f64 {
        self.offset + self.slope * values[self.control]
    }

    pub fn to_cut(self, variable: usize, upper: bool) -> Cut {
        let sign = if upper { 1.0 } else { -1.0 };
        let mut terms = vec![(variable, sign), (self.control, -sign * self.slope)];
        terms.order_by_key(|term| term.0);
        Cut::new(terms, sign * self.offset)
    }
}

impl VariableBounds {
    pub fn tightest(program: &Rounded, bounds: &Bounds, implications: &Implications, values: &[f64]) -> Self {
        let mut links = Self(vec![[None; 2]; program.variable_count()]);
        for row in 0..program.first_cut() {
            if let [first, second] = program.problem.rows.line(row) {
                let mut pair = [first.get(), second.get()];
                if program.is_integer[pair[0].0] && !program.is_integer[pair[1].0] {
                    pair.swap(0, 1);
                }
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
                        links.offer(variable, upper, VariableBound { control, slope, offset, row: None }, values);
                    }
                }
            }
        }
        links
    }

    pub fn of(&self, variable: usize, upper: bool) -> Option<VariableBound> {
        self.0[variable][usize::from(upper)]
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
            let row = Some((row, side_is_upper, 1.0 / weight.abs()));
            self.offer(variable, upper, VariableBound { control, slope, offset, row }, values);
        }
    }

    fn offer(&mut self, variable: usize, upper: bool, link: VariableBound, values: &[f64]) {
        let (best, sign) = (&mut self.0[variable][usize::from(upper)], if upper { 1.0 } else { -1.0 });
        if (link.slope + link.offset).is_finite()
            && best.is_none_or(|best| sign * (best.at(values) - link.at(values)) > 1e-9)
        {
            *best = Some(link);
        }
    }
}
