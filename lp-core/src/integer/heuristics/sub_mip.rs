//! Large neighbourhood search: a short search of a copy of the program in which most integer variables are fixed.

use crate::control::Work;
use crate::integer::domain::{Change, Domain};
use crate::integer::relaxation::{INTEGRALITY, Relaxed, within};
use crate::integer::search::Context;
use crate::integer::task::Halt;
use crate::number::Sorting;
use crate::revised::Random;

const NODES: u64 = 500;
/// With a smaller share fixed, the copy is about as hard as the program.
const LEAST_RATE: f64 = 0.3;

/// The share of the integer variables to fix. It falls when a neighbourhood was easy, and rises when it was too hard.
pub(super) struct FixingRate {
    rate: f64,
    stride: f64,
}

impl Default for FixingRate {
    fn default() -> Self {
        Self { rate: 0.8, stride: 0.5 }
    }
}

impl FixingRate {
    /// Fixes variables near their values in this order, with propagation, and searches what is left.
    ///
    /// The first `essential` are fixed whatever the rate. While that is soon done and in vain, fewer are.
    pub fn search(
        &mut self,
        context: &mut Context<'_, '_>,
        values: &[(usize, f64)],
        mut essential: usize,
        allowance: u64,
    ) -> Result<(), Halt> {
        let start = context.work();
        while self.search_once(context, values, essential, allowance)? && 2 * (context.work() - start) < allowance {
            if std::mem::take(&mut essential) == 0 && self.rate <= LEAST_RATE {
                break;
            }
        }
        Ok(())
    }

    /// Says whether the neighbourhood was searched to its end and had no better point.
    fn search_once(
        &mut self,
        context: &mut Context<'_, '_>,
        values: &[(usize, f64)],
        essential: usize,
        allowance: u64,
    ) -> Result<bool, Halt> {
        let mut domain = context.domain.clone();
        if !domain.return_to_root() {
            return Ok(false);
        }
        let open = context.relaxation.integers.iter().filter(|&&variable| !domain.is_fixed(variable)).count();
        let mut fixed = 0;
        for (position, &(variable, value)) in values.iter().enumerate() {
            if position >= essential && fixed as f64 >= self.rate * open as f64 {
                break;
            }
            fixed += fix(&mut domain, variable, value);
        }
        context
            .monitor
            .charge(Work::Operations, 2 * (domain.work - context.domain.work) + 20 * context.relaxation.size());
        let (best, is_complete) =
            context.search_copy(within(context.program, &domain), &context.incumbent.sub_mip(NODES), allowance)?;
        let has_won = best.map_or(Ok(false), |best| context.try_exact_point(best.values))?;
        if is_complete && essential == 0 {
            self.rate = (1.0 - (1.0 - self.rate) * (1.0 + self.stride)).max(LEAST_RATE);
        } else if !is_complete && !has_won {
            self.rate = 1.0 - (1.0 - self.rate) / (1.0 + self.stride);
        }
        self.stride = (0.9 * self.stride).max(0.15);
        Ok(!has_won && is_complete)
    }
}

/// Fixes a variable as near to a value as it may go, unless that leaves no point. Returns the integers that this fixes.
fn fix(domain: &mut Domain, variable: usize, value: f64) -> usize {
    let (mark, value) = (domain.mark(), domain.nearest(variable, value));
    [false, true].into_iter().for_each(|upper| domain.decide(Change::new(variable, upper, value)));
    if !domain.propagate() {
        domain.undo_to(mark);
    }
    let is_last_word = |change: &Change| {
        let variable = change.variable();
        let has_both = domain.entry_before(change.slot() ^ 1, domain.mark()).is_some_and(|at| at >= mark);
        domain.is_integer(variable) && domain.is_fixed(variable) && (change.is_upper || !has_both)
    };
    domain.changes_since(mark).filter(is_last_word).count()
}

/// The integer variables with their values in a target. First come those at which the relaxation has the same value, the
/// dearest to move from its lower bound first, then the others by their distance. With it comes the number of the former.
pub(super) fn by_agreement(
    context: &mut Context<'_, '_>,
    relaxed: &Relaxed,
    target: &[f64],
    random: &mut Random,
) -> (Vec<(usize, f64)>, usize) {
    let rates = context.relaxation.simplex.reduced_costs();
    let rank = |&variable: &usize| {
        let (distance, luck) = ((relaxed.values[variable] - target[variable]).abs(), 1.0 + random.unit());
        (
            if distance < INTEGRALITY {
                -luck
                    * (1e-9 + rates[variable].abs())
                    * if target[variable] == context.domain.root().of(variable)[0] { 1.0 } else { 1e-6 }
            } else {
                distance
            },
            (variable, target[variable]),
        )
    };
    let mut ranked: Vec<_> = context.relaxation.integers.iter().map(rank).collect();
    ranked.order_by(|left, right| left.0.total_cmp(&right.0));
    let agreed = ranked.partition_point(|entry| entry.0 < 0.0);
    (ranked.into_iter().map(|entry| entry.1).collect(), agreed)
}
