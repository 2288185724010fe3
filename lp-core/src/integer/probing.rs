//! Trying both values of each binary variable, to learn what follows from either and what from both.

use super::domain::{Bounds, Change, Domain, Reason};
use super::program::{Line, Range};
use super::safe::{LARGEST_WHOLE, Rounded};
use crate::control::Monitor;
use crate::number::{Rational, Sorting};
use crate::proof::Limit;

/// Probing may read the matrix this many times, within these totals. It stops sooner while it finds nothing.
const PASSES: usize = 400;
const WORK: [usize; 2] = [200_000, 30_000_000];
const FRUITLESS_SHARE: usize = 4;

/// A binary variable at one of its values: `2 * variable` stands for 1, and the next number for 0.
pub(super) type Literal = usize;

/// The bounds that follow from each literal that has been tried. They hold as long as the root's bounds only narrow.
pub(super) struct Implications {
    following: Vec<Option<Box<[Change]>>>,
    allowance: usize,
    /// Equalities that tie an integer variable to a binary one.
    pub ties: Vec<Line>,
    /// Each bound that probing has narrowed, with the variable whose two values showed it.
    pub deductions: Vec<(usize, Change)>,
}

impl Implications {
    /// Probes, and narrows the bounds by what it learns. It stops at a dead end.
    pub fn probe(
        program: &Rounded,
        bounds: &mut Domain,
        thoroughly: bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<Self, Limit> {
        let count = program.variable_count();
        let allowance =
            (PASSES * program.problem.rows.nonzeros()).clamp(WORK[0], WORK[1]) / if thoroughly { 1 } else { 10 };
        let mut found = Self { following: vec![None; 2 * count], allowance, ties: Vec::new(), deductions: Vec::new() };
        let mut order: Vec<_> = (0..count).collect();
        order.order_by_key(|&variable| std::cmp::Reverse(program.column_lengths[variable]));
        let (start, mut last_success, mut is_tied) = (bounds.work, bounds.work, vec![false; count]);
        for variable in order {
            if bounds.work > (start + allowance).min(last_success + allowance / FRUITLESS_SHARE) {
                break;
            }
            if bounds.is_binary(variable) && !is_tied[variable] {
                monitor.poll()?;
                let before = (bounds.mark(), found.ties.len());
                found.compare_values(variable, program, bounds, &mut is_tied);
                if !bounds.propagate() {
                    break;
                }
                if before != (bounds.mark(), found.ties.len()) {
                    last_success = bounds.work;
                }
            }
        }
        Ok(found)
    }

    /// What is known to follow from a literal, in the order of the bounds' slots.
    pub fn of(&self, literal: Literal) -> &[Change] {
        self.following[literal].as_deref().unwrap_or_default()
    }

    /// The literals that this one makes true. A bound that was learnt when its variable was wider may fix nothing.
    pub fn forced_by(&self, literal: Literal, bounds: &Bounds) -> impl Iterator<Item = Literal> {
        let fixes = |change: &&Change| bounds.is_binary(change.variable()) && is_assumption(change);
        self.of(literal).iter().filter(fixes).map(|change| change.slot())
    }

    /// Whether one literal makes another, of a binary variable, true.
    pub fn forces(&self, literal: Literal, other: Literal) -> bool {
        let following = self.of(literal);
        following.binary_search_by_key(&other, |change| change.slot()).is_ok_and(|at| is_assumption(&following[at]))
    }

    /// Tries the fractional variables that probing did not reach, while the allowance lasts. No decision may be in force.
    pub fn learn_about(&mut self, values: &[f64], bounds: &mut Domain, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        for literal in 0..self.following.len() {
            let is_fractional = bounds.is_binary(literal / 2) && (1e-6..1.0 - 1e-6).contains(&values[literal / 2]);
            if is_fractional && self.following[literal].is_none() && self.allowance > 0 {
                monitor.poll()?;
                let start = bounds.work;
                self.following[literal] = Some(consequences(literal, bounds).unwrap_or_default());
                self.allowance = self.allowance.saturating_sub(bounds.work - start);
            }
        }
        Ok(())
    }

    fn deduce(&mut self, probed: usize, change: Change, bounds: &mut Domain) {
        let mark = bounds.mark();
        bounds.suggest(change, Reason::Given(0));
        self.deductions.extend(bounds.changes_since(mark).map(|change| (probed, change)));
    }

    fn compare_values(&mut self, variable: usize, program: &Rounded, bounds: &mut Domain, is_tied: &mut [bool]) {
        let literals = [2 * variable, 2 * variable + 1];
        let [at_one, at_zero] = match literals.map(|literal| consequences(literal, bounds)) {
            [Some(at_one), Some(at_zero)] => [at_one, at_zero],
            [at_one, _] => return self.deduce(variable, assumption(literals[usize::from(at_one.is_none())]), bounds),
        };
        let at_zero_of =
            |slot: usize| Some(at_zero[at_zero.binary_search_by_key(&slot, |change| change.slot()).ok()?].value);
        for &change in &at_one {
            let (other, ends) = (change.variable(), bounds.of(change.variable()));
            if let Some(value) = at_zero_of(change.slot()) {
                let value = if change.is_upper { value.max(change.value) } else { value.min(change.value) };
                self.deduce(variable, Change::new(other, change.is_upper, value), bounds);
            } else if program.is_integer[other]
                && change.value == ends[usize::from(!change.is_upper)]
                && let Some(value) =
                    at_zero_of(change.slot() ^ 1).filter(|&value| value == ends[usize::from(change.is_upper)])
                && value.abs().max(change.value.abs()) < LARGEST_WHOLE
                && !std::mem::replace(&mut is_tied[other], true)
            {
                let mut terms = vec![(other, Rational::ONE), (variable, ((value - change.value) as i64).into())];
                terms.order_by_key(|term| term.0);
                self.ties.push(Line { terms, range: Range::only((value as i64).into()) });
            }
        }
        (self.following[literals[0]], self.following[literals[1]]) = (Some(at_one), Some(at_zero));
    }
}

fn assumption(literal: Literal) -> Change {
    Change::new(literal / 2, literal % 2 == 1, (1 - literal % 2) as f64)
}

/// Whether this bound makes the literal true that has the number of its slot.
fn is_assumption(change: &Change) -> bool {
    change.value == assumption(change.slot()).value
}

/// `None` if the literal leaves no wanted point.
fn consequences(literal: Literal, bounds: &mut Domain) -> Option<Box<[Change]>> {
    let mark = bounds.mark();
    bounds.decide(assumption(literal));
    let changes = bounds.propagate().then(|| {
        let mut changes: Vec<_> =
            bounds.changes_since(mark).filter(|change| change.variable() != literal / 2).collect();
        changes.order_by_key(|change| change.slot());
        changes.into()
    });
    bounds.undo_to(mark);
    changes
}
