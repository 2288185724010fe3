//! Gurobi's general constraints and objectives by priority, which LP and MPS files share.

use super::constructs::{Condition, Goal, Linear};
use super::draft::{Draft, Entry};
use super::problem::{Parsed, Problem};
use crate::format::diagnostic::quoted;
use crate::model::{FunctionKind, Sense};
use crate::number::{Rational, Sorting};

/// A piecewise-linear function of one column, which goes on beyond its first and last point.
pub(in crate::format) struct Curve<'a> {
    pub place: &'a str,
    pub argument: u32,
    pub points: Vec<(Rational, Rational)>,
    /// The row that it is subtracted from; `None` if it is the argument's cost.
    pub row: Option<u32>,
}

/// One of several objectives, as a file gives it.
pub(in crate::format) struct Ranked<'a> {
    pub name: &'a str,
    pub priority: Rational,
    pub weight: Rational,
    pub sum: Linear,
}

impl<'a> Ranked<'a> {
    pub fn named(name: &'a str) -> Self {
        Self { name, priority: Rational::ZERO, weight: Rational::ONE, sum: Linear::default() }
    }
}

impl<'a> Draft<'a> {
    /// The function that a word such as `MAX` names. Of binary variables, `AND` is the least and `OR` the greatest.
    pub fn general_function(word: &'a str) -> Parsed<'a, FunctionKind> {
        match word.to_ascii_uppercase().as_str() {
            "ABS" => Ok(FunctionKind::Abs),
            "MIN" | "AND" => Ok(FunctionKind::Min),
            "MAX" | "OR" => Ok(FunctionKind::Max),
            _ => Err(Problem::unsupported(word, &format!("general constraints of the kind {}", quoted(word)))),
        }
    }

    /// Adds the row `result = word(arguments)`.
    pub fn add_general(&mut self, name: &'a str, word: &'a str, result: u32, arguments: Vec<Linear>) -> Parsed<'a> {
        let kind = Self::general_function(word)?;
        if arguments.is_empty() || (kind == FunctionKind::Abs && arguments.len() > 1) {
            return Err(Problem::new(word, "`ABS` takes one variable, and the other functions at least one"));
        }
        if word.eq_ignore_ascii_case("and") || word.eq_ignore_ascii_case("or") {
            let columns = arguments.iter().flat_map(|argument| &argument.terms).map(|term| term.0).chain([result]);
            self.constructs.made_binary.extend(columns);
        }
        let call = self.add_call(word, kind, arguments)?;
        let terms = vec![(result, Rational::ONE), (call, -Rational::ONE)];
        self.add_condition(name, word, Condition::Row(Linear { terms, constant: Rational::ZERO }, equal_to_zero()));
        Ok(())
    }

    /// Adds the row `result = curve`, or with no result makes the curve a cost.
    pub fn add_curve(&mut self, name: &'a str, result: Option<u32>, mut curve: Curve<'a>) -> Parsed<'a> {
        curve.points.dedup();
        if curve.points.len() < 2 || !curve.points.is_sorted_by(|left, right| left.0 < right.0) {
            return Err(Problem::new(
                curve.place,
                "a piecewise-linear function needs two or more points with rising x; jumps are not supported",
            ));
        }
        if let Some(result) = result {
            curve.row = Some(self.next_row());
            self.add_condition(name, curve.place, Condition::Row(Linear::of_column(result), equal_to_zero()));
        }
        self.constructs.curves.push(curve);
        Ok(())
    }

    /// Completes what depends on the variables' bounds, once those are known.
    pub fn finish_general(&mut self) -> Parsed<'a> {
        for column in std::mem::take(&mut self.constructs.made_binary) {
            self.columns[column as usize].make_binary();
        }
        let curves = std::mem::take(&mut self.constructs.curves);
        let mut has_curve = vec![false; self.columns.len()];
        for curve in curves.iter().filter(|curve| curve.row.is_none()) {
            if std::mem::replace(&mut has_curve[curve.argument as usize], true) || !self.constructs.goals.is_empty() {
                return Err(Problem::new(
                    curve.place,
                    "a variable has one piecewise-linear cost, in a model with one objective",
                ));
            }
        }
        if has_curve.contains(&true) {
            // As in Gurobi, the curve replaces the linear cost.
            self.entries.retain(|entry| entry.row != Entry::OBJECTIVE || !has_curve[entry.column as usize]);
        }
        for curve in curves {
            let (row, value) = (curve.row, self.value_of(curve)?);
            if let Some(Condition::Row(sum, _)) = row.and_then(|row| self.constructs.conditions.get_mut(&row)) {
                sum.add_scaled(&value, &-Rational::ONE);
            } else {
                self.constant += value.constant;
                self.entries.extend(value.terms.into_iter().map(|(column, value)| Entry {
                    row: Entry::OBJECTIVE,
                    column,
                    value,
                }));
            }
        }
        Ok(())
    }

    /// `piecewise` holds its argument between the ends, so they move out to the bounds. Without bounds the curve is
    /// its first line plus a hinge at each bend.
    fn value_of(&mut self, Curve { place, argument, mut points, .. }: Curve<'a>) -> Parsed<'a, Linear> {
        let slopes: Vec<Rational> =
            points.windows(2).map(|pair| (&pair[1].1 - &pair[0].1) / (&pair[1].0 - &pair[0].0)).collect();
        let column = &self.columns[argument as usize];
        if let (Some(lower), Some(upper), false) = (&column.lower, &column.upper, column.semi) {
            let last = points.len() - 1;
            for (end, bound, is_beyond) in [(0, lower, *lower < points[0].0), (last, upper, *upper > points[last].0)] {
                if is_beyond {
                    points[end] =
                        (bound.clone(), &points[end].1 + (bound - &points[end].0) * &slopes[end.min(last - 1)]);
                }
            }
            return self
                .add_call(place, FunctionKind::Piecewise(points), vec![Linear::of_column(argument)])
                .map(Linear::of_column);
        }
        let mut value =
            Linear { terms: vec![(argument, slopes[0].clone())], constant: &points[0].1 - &points[0].0 * &slopes[0] };
        for (point, pair) in points[1..].iter().zip(slopes.windows(2)).filter(|(_, pair)| pair[0] != pair[1]) {
            let beyond = Linear { constant: -&point.0, ..Linear::of_column(argument) };
            value
                .terms
                .push((self.add_call(place, FunctionKind::Max, vec![beyond, Linear::default()])?, &pair[1] - &pair[0]));
        }
        Ok(value)
    }

    /// How far a more important objective may fall short. Only Gurobi's default, which is a rounding allowance, passes.
    pub fn vet_tolerance(&mut self, tolerance: &Rational, place: &'a str) -> Parsed<'a> {
        if tolerance.abs() > Rational::new(1, 1_000_000) {
            return Err(Problem::new(
                place,
                "each objective is held at its exact optimum; set this tolerance to 0, or state the allowance as a row",
            ));
        }
        if !tolerance.is_zero() {
            self.warnings.add_about(
                "tolerances",
                place,
                "this tolerance is ignored; each objective is held at its exact optimum",
            );
        }
        Ok(())
    }

    /// The highest priority comes first, and equal ones add up by weight. Alone, a negative weight turns the sense.
    pub fn set_ranked(&mut self, mut objectives: Vec<Ranked<'a>>) {
        objectives.order_by(|left, right| right.priority.cmp(&left.priority));
        for group in objectives.chunk_by(|left, right| left.priority == right.priority) {
            let is_turned = matches!(group, [only] if only.weight.is_negative());
            let mut sum = Linear::default();
            group.iter().for_each(|part| {
                sum.add_scaled(&part.sum, &if is_turned { -&part.weight } else { part.weight.clone() })
            });
            let sense = if (self.sense == Sense::Maximize) == is_turned { Sense::Minimize } else { Sense::Maximize };
            let name = if group.len() == 1 { group[0].name } else { "" };
            self.constructs.goals.push(Goal { sense, name: name.into(), sum });
        }
    }
}

fn equal_to_zero() -> (Option<Rational>, Option<Rational>) {
    (Some(Rational::ZERO), Some(Rational::ZERO))
}
