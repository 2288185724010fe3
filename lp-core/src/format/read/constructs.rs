//! What a draft holds beyond plain rows: functions, conditions and objectives by priority.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Column, Draft};
use super::general::Curve;
use super::problem::{Parsed, Problem};
use crate::format::diagnostic::quoted;
use crate::model::{FunctionKind, Sense};
use crate::number::{Rational, Sorting};

const DEEPEST_CALL: usize = 64;
const LARGEST_CALL: usize = 1_000_000;

/// The lower and the upper side of a row.
pub(in crate::format) type Limits = (Option<Rational>, Option<Rational>);

/// A sum of columns that is no row of the draft.
#[derive(Clone, Default)]
pub(in crate::format) struct Linear {
    pub terms: Vec<(u32, Rational)>,
    pub constant: Rational,
}

#[derive(Clone)]
pub(in crate::format) enum Condition<'a> {
    /// The entries and sides of the row that the condition is for.
    Own,
    Row(Linear, Limits),
    /// `then` holds if the binary `column` has this value.
    If {
        column: u32,
        value: bool,
        place: &'a str,
        then: Box<Self>,
    },
    Either(Vec<Self>),
    Sos {
        width: usize,
        members: Vec<u32>,
    },
}

/// A function's value, for which a column stands in sums.
pub(super) struct Call {
    pub column: u32,
    pub kind: FunctionKind,
    pub arguments: Vec<Linear>,
    depth: usize,
    /// How many terms it has when written out. Through `let`s that can be many more than the text has.
    size: usize,
}

/// One of several objectives.
pub(in crate::format) struct Goal<'a> {
    pub sense: Sense,
    pub name: Cow<'a, str>,
    pub sum: Linear,
}

#[derive(Default)]
pub(in crate::format) struct Constructs<'a> {
    /// By row, what it says in place of its own entries and sides.
    pub conditions: FxHashMap<u32, Condition<'a>>,
    /// Each comes after those among its arguments.
    pub(super) calls: Vec<Call>,
    /// If there are any, they replace the draft's one objective. The most important comes first.
    pub goals: Vec<Goal<'a>>,
    /// The columns that stand alone in logic, and where.
    pub switches: Vec<(u32, &'a str)>,
    /// These two wait for the bounds.
    pub(super) curves: Vec<Curve<'a>>,
    pub(super) made_binary: Vec<u32>,
}

impl Linear {
    pub fn of_column(column: u32) -> Self {
        Self { terms: vec![(column, Rational::ONE)], constant: Rational::ZERO }
    }

    pub fn add_scaled(&mut self, other: &Self, factor: &Rational) {
        self.terms.extend(other.terms.iter().map(|(column, value)| (*column, value * factor)));
        self.constant += &other.constant * factor;
    }
}

impl<'a> Condition<'a> {
    /// The members stand in the order of their weights. Each has its place.
    pub fn sos(width: usize, mut members: Vec<(Rational, u32, &'a str)>) -> Parsed<'a, Self> {
        let mut seen = FxHashSet::default();
        if let Some(&(_, _, place)) = members.iter().find(|member| !seen.insert(member.1)) {
            return Err(Problem::new(place, format_args!("{} is in this set twice", quoted(place))));
        }
        members.order_by(|left, right| left.0.cmp(&right.0));
        if let Some(pair) = members.windows(2).find(|pair| width > 1 && pair[0].0 == pair[1].0) {
            let cause =
                format_args!("{} has the weight of {}, so their order is open", quoted(pair[1].2), quoted(pair[0].2));
            return Err(Problem::new(pair[1].2, cause));
        }
        Ok(Self::Sos { width, members: members.into_iter().map(|member| member.1).collect() })
    }

    fn visit<'s>(&'s self, visit: &mut dyn FnMut(&'s Self)) {
        visit(self);
        match self {
            Self::If { then, .. } => then.visit(visit),
            Self::Either(parts) => parts.iter().for_each(|part| part.visit(visit)),
            Self::Own | Self::Row(..) | Self::Sos { .. } => {}
        }
    }
}

impl Constructs<'_> {
    /// Visits each use of a column, and says whether that is in an objective.
    pub fn for_each_column(&self, visit: &mut dyn FnMut(u32, bool)) {
        for condition in self.conditions.values() {
            condition.visit(&mut |part| match part {
                Condition::Row(sum, _) => sum.terms.iter().for_each(|term| visit(term.0, false)),
                Condition::If { column, .. } => visit(*column, false),
                Condition::Sos { members, .. } => members.iter().for_each(|&member| visit(member, false)),
                Condition::Own | Condition::Either(_) => {}
            });
        }
        self.calls
            .iter()
            .flat_map(|call| &call.arguments)
            .flat_map(|sum| &sum.terms)
            .for_each(|term| visit(term.0, false));
        self.goals.iter().flat_map(|goal| &goal.sum.terms).for_each(|term| visit(term.0, true));
    }
}

impl<'a> Draft<'a> {
    /// Removes the entries from `first` on, and gives them as a sum.
    pub fn take_sum(&mut self, first: usize, constant: Rational) -> Linear {
        Linear { terms: self.entries.drain(first..).map(|entry| (entry.column, entry.value)).collect(), constant }
    }

    /// The column that stands for a function's value.
    pub fn add_call(&mut self, place: &'a str, kind: FunctionKind, arguments: Vec<Linear>) -> Parsed<'a, u32> {
        let (calls, column) = (&mut self.constructs.calls, self.columns.len() as u32);
        let (mut depth, mut size) = (1, 1_usize);
        for term in arguments.iter().flat_map(|argument| &argument.terms) {
            let inner = calls
                .binary_search_by_key(&term.0, |call| call.column)
                .map_or((0, 1), |at| (calls[at].depth, calls[at].size));
            (depth, size) = (depth.max(inner.0 + 1), size.saturating_add(inner.1));
        }
        if depth > DEEPEST_CALL || size > LARGEST_CALL {
            return Err(Problem::new(place, "functions are nested beyond the limit of 64 deep and a million terms"));
        }
        self.columns.push(Column { is_call: true, ..Column::new(kind.name().into(), place) });
        calls.push(Call { column, kind, arguments, depth, size });
        Ok(column)
    }

    pub fn add_condition(&mut self, name: impl Into<Cow<'a, str>>, place: &'a str, condition: Condition<'a>) {
        self.constructs.conditions.insert(self.next_row(), condition);
        self.add_row(name, place, (None, None));
    }

    pub fn add_set(
        &mut self,
        name: &'a str,
        place: &'a str,
        width: usize,
        members: Vec<(Rational, u32, &'a str)>,
    ) -> Parsed<'a> {
        Condition::sos(width, members).map(|set| self.add_condition(name, place, set))
    }

    /// Lets the row hold only if the binary `column` has this value.
    pub fn add_indicator(&mut self, row: u32, column: u32, value: bool, place: &'a str) {
        let then = Box::new(self.constructs.conditions.remove(&row).unwrap_or(Condition::Own));
        self.constructs.conditions.insert(row, Condition::If { column, value, place, then });
    }

    /// A variable's kind may be given anywhere, so this waits for the end of the file.
    pub fn check_indicators(&self) -> Parsed<'a> {
        let mut switches = self.constructs.switches.clone();
        for condition in self.constructs.conditions.values() {
            condition.visit(&mut |part| {
                if let Condition::If { column, place, .. } = part {
                    switches.push((*column, place));
                }
            });
        }
        switches.retain(|switch| !self.columns[switch.0 as usize].is_zero_or_one());
        switches.into_iter().min_by_key(|switch| switch.1.as_ptr()).map_or(Ok(()), |(column, place)| {
            let name = quoted(&self.columns[column as usize].name);
            Err(Problem::new(
                place,
                format_args!("{name} is a condition here, so it must be declared binary; to compare it, write `>=`"),
            ))
        })
    }
}
