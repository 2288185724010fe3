//! The exact record of one search: its best point, its proven bound, and the limits on both.

use super::program::{Point, Program, oriented};
use super::task::{Findings, Halt, Purpose, Task};
use crate::control::Monitor;
use crate::number::Rational;
use crate::proof::Limit;

const DEFAULT_MEMORY_LIMIT: usize = 1 << 30;
/// Each restart repeats the work at the root.
const MOST_RESTARTS: u32 = 8;

pub(super) struct Ledger {
    /// Its objective to beat and its bound follow the search.
    task: Task,
    best: Option<Point>,
    /// The best objective for any choice of the integer variables is the constant plus a multiple of the step.
    step: Option<Rational>,
    constant: Rational,
    nodes: u64,
}

impl Ledger {
    pub fn new(program: &Program, task: &Task) -> Self {
        let step = super::objective_step::of(program);
        Self { task: task.clone(), best: None, step, constant: program.constant.clone(), nodes: 0 }
    }

    pub fn is_guess(&self) -> bool {
        self.task.purpose == Purpose::Guess
    }

    pub fn may_restart(&self) -> bool {
        self.task.restarts < MOST_RESTARTS
    }

    /// The nodes since the last restart.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The task of a short search for a better point.
    pub fn guess(&self, nodes: u64) -> Task {
        Task { to_beat: self.task.to_beat.clone(), patience: Some(nodes), ..Task::new(Purpose::Guess) }
    }

    /// A value that no wanted point's objective exceeds, without the constant, and the step.
    pub fn most_wanted(&self) -> Option<(Rational, Option<&Rational>)> {
        let most = self.rounded_up(self.task.to_beat.as_ref()?) - &self.constant;
        Some((most - self.step.as_ref().unwrap_or(&Rational::ZERO), self.step.as_ref()))
    }

    /// Whether a point that is wanted could lie in a region with this bound.
    pub fn admits(&self, bound: &Rational) -> bool {
        self.task.to_beat.as_ref().is_none_or(|to_beat| self.rounded_up(bound) < *to_beat)
    }

    /// Keeps an exactly feasible point if it is the best so far, and says whether it is.
    pub fn offer(&mut self, point: Point) -> bool {
        let is_better = self.admits(&point.objective);
        if is_better {
            self.task.to_beat = Some(point.objective.clone());
            self.best = Some(point);
        }
        is_better
    }

    /// Takes note that no wanted point has a smaller objective.
    pub fn raise_bound(&mut self, bound: &Rational) {
        self.task.bound = self.task.bound.take().max(Some(self.rounded_up(bound)));
    }

    /// Whether the bound has reached the objective to beat.
    pub fn is_settled(&self) -> bool {
        self.task.bound.as_ref().is_some_and(|bound| !self.admits(bound))
    }

    /// To be called before each node, with the bytes that the open nodes take.
    pub fn count_node(&mut self, memory: usize, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
        let is_guess = self.is_guess();
        if self.task.patience.is_some_and(|most| self.nodes >= most) && (is_guess || self.task.to_beat.is_none()) {
            return Err(Halt::OutOfPatience);
        }
        self.report(monitor)?;
        self.nodes += 1;
        if !is_guess {
            let options = monitor.options();
            if options.node_limit.is_some_and(|limit| monitor.progress.nodes >= limit) {
                return Err(Limit::Nodes.into());
            }
            if memory > options.memory_limit.unwrap_or(DEFAULT_MEMORY_LIMIT) {
                return Err(Limit::Memory.into());
            }
            monitor.progress.nodes += 1;
        }
        Ok(())
    }

    /// Shows the best objective and the bound, and stops at the gap limit.
    pub fn report(&self, monitor: &mut Monitor<'_>) -> Result<(), Limit> {
        if let Purpose::Optimum(sense) = self.task.purpose {
            let bound = self.bound();
            let shown = |value: &Rational| oriented(sense, value.clone()).to_f64();
            monitor.progress.incumbent = self.task.to_beat.as_ref().map(shown);
            monitor.progress.bound = bound.map(shown);
            if let (Some(gap), Some(best), Some(bound)) = (monitor.options().gap_limit, &self.task.to_beat, bound)
                && bound < best
                && Rational::from_f64(gap).is_some_and(|gap| best - bound <= gap * best.abs())
            {
                return Err(Limit::Gap);
            }
        }
        monitor.poll()
    }

    pub fn close(self, ending: Result<(), Halt>) -> Findings {
        Findings { bound: self.bound().cloned(), best: self.best, ending }
    }

    /// Leaves the rest to another search, over the same variables.
    pub fn hand_over(self, search: impl FnOnce(&Task) -> Findings) -> Findings {
        let patience = self.task.patience.map(|most| most.saturating_sub(self.nodes));
        Task { restarts: self.task.restarts + 1, patience, ..self.task }.improving(self.best, search)
    }

    /// The bound on all points, wanted or not.
    fn bound(&self) -> Option<&Rational> {
        let bound = self.task.bound.as_ref()?;
        Some(self.task.to_beat.as_ref().map_or(bound, |to_beat| bound.min(to_beat)))
    }

    /// The least objective that a point can have, from `bound` up.
    fn rounded_up(&self, bound: &Rational) -> Rational {
        self.step
            .as_ref()
            .map_or_else(|| bound.clone(), |step| ((bound - &self.constant) / step).ceil() * step + &self.constant)
    }
}
