//! Counts the work of one solve, reports it, and enforces the limits.

use std::time::Duration;

use web_time::Instant;

use super::{Canceller, Options, Progress};
use crate::proof::{Limit, Method, Phase, Proof, SolveError, Statistics, Stopped};

const REPORT_INTERVAL: Duration = Duration::from_millis(100);
/// How long what has been found may take to be put in order after a limit.
const GRACE: Duration = Duration::from_millis(250);

/// What a step may be allowed a certain amount of. It is counted, so that every run decides alike.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// Roughly, the nonzeros read.
    Operations,
    ExactPivots,
    /// Integer points that seemed feasible in floating point, and were not.
    NearMisses,
}

pub(crate) struct Monitor<'a> {
    options: &'a Options,
    start: Instant,
    phase_began: Duration,
    next_report: Duration,
    statistics: Statistics,
    spent: [u64; 3],
    allowed: [u64; 3],
    /// While set, it stands in for all of the user's limits.
    grace_ends: Option<Duration>,
    /// Branch and bound keeps the nodes, the incumbent and the bound up to date here.
    pub progress: Progress,
    /// What floating point took for the optimum in the last sparse solve of a continuous model.
    pub rough_optimum: Option<f64>,
}

impl<'a> Monitor<'a> {
    pub fn new(options: &'a Options) -> Self {
        let zero = Duration::ZERO;
        let progress =
            Progress { phase: Phase::Simplex, elapsed: zero, iterations: 0, nodes: 0, incumbent: None, bound: None };
        Self {
            options,
            start: Instant::now(),
            phase_began: zero,
            next_report: zero,
            statistics: Statistics::default(),
            spent: [0; 3],
            allowed: [u64::MAX; 3],
            grace_ends: None,
            progress,
            rough_optimum: None,
        }
    }

    pub fn options(&self) -> &'a Options {
        self.options
    }

    pub fn set_method(&mut self, method: Method) {
        self.statistics.method = method;
    }

    /// Says what the verdict, or the bound at a limit, rests on.
    pub fn set_proof(&mut self, proof: Proof) {
        self.statistics.proof = proof;
    }

    /// Starts a phase, unless it is only a step of a search.
    pub fn enter(&mut self, phase: Phase) {
        if !self.is_searching() {
            self.switch_to(phase);
        }
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.progress.phase, Phase::Search | Phase::Proof)
    }

    /// Books the time so far to the current phase and starts another.
    pub fn switch_to(&mut self, phase: Phase) {
        self.book_time();
        self.progress.phase = phase;
        self.report(self.phase_began);
    }

    /// To be called before each pivot.
    #[inline]
    pub fn count_pivot(&mut self) -> Result<(), Limit> {
        if self.options.iteration_limit.is_some_and(|limit| self.progress.iterations >= limit)
            && self.grace_ends.is_none()
        {
            return Err(Limit::Iterations);
        }
        self.progress.iterations += 1;
        self.poll()
    }

    /// To be called at least every few milliseconds of work.
    #[inline]
    pub fn poll(&mut self) -> Result<(), Limit> {
        if self.is_overspent() {
            return Err(Limit::Iterations);
        }
        let polled = self.poll_user();
        match self.grace_ends {
            Some(end) if polled.is_err() && self.start.elapsed() < end => Ok(()),
            _ => polled,
        }
    }

    #[inline]
    pub fn charge(&mut self, work: Work, amount: usize) {
        self.spent[work as usize] += amount as u64;
    }

    #[inline]
    pub fn spent(&self, work: Work) -> u64 {
        self.spent[work as usize]
    }

    /// Runs a step that sees a limit once it has used up an allowance. `None` if it did so and failed.
    pub fn within<T, E>(
        &mut self,
        work: Work,
        allowance: u64,
        step: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Option<Result<T, E>> {
        let (outer, end) = (self.allowed[work as usize], self.spent(work).saturating_add(allowance));
        self.allowed[work as usize] = outer.min(end);
        let result = step(self);
        self.allowed[work as usize] = outer;
        (result.is_ok() || self.spent(work) <= end).then_some(result)
    }

    /// Runs a step that saves what has been found. It outlasts a time limit or a cancellation, but only by a moment.
    pub fn with_grace<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.grace_ends, std::mem::replace(&mut self.allowed, [u64::MAX; 3]));
        self.grace_ends.get_or_insert(self.start.elapsed() + GRACE);
        let result = step(self);
        (self.grace_ends, self.allowed) = outer;
        result
    }

    /// Moves time that the checker has taken out of the current phase.
    pub fn book_as_check(&mut self, time: Duration) {
        self.statistics.times[Phase::Check as usize] += time;
        self.phase_began += time;
    }

    /// Tells the user of something that does not stop the solve.
    pub fn warn(&self, message: &str) {
        self.options.warnings.iter().for_each(|listener| listener.call(message));
    }

    pub fn statistics(&mut self) -> Statistics {
        self.book_time();
        Statistics { iterations: self.progress.iterations, nodes: self.progress.nodes, ..self.statistics.clone() }
    }

    /// The error for a stop at which neither a point nor a bound is known.
    pub fn stopped(&mut self, limit: Limit) -> SolveError {
        SolveError::Limit(Stopped::new(limit, None, None, self.statistics()))
    }

    #[inline]
    fn is_overspent(&self) -> bool {
        self.spent.iter().zip(&self.allowed).any(|(spent, allowed)| spent > allowed)
    }

    #[inline]
    fn poll_user(&mut self) -> Result<(), Limit> {
        if self.options.time_limit.is_some() || self.options.callback.is_some() {
            let elapsed = self.start.elapsed();
            if self.options.time_limit.is_some_and(|limit| elapsed >= limit) {
                return Err(Limit::Time);
            }
            if elapsed >= self.next_report {
                self.report(elapsed);
            }
        }
        if self.options.canceller.as_ref().is_some_and(Canceller::is_cancelled) {
            Err(Limit::Cancelled)
        } else {
            Ok(())
        }
    }

    fn book_time(&mut self) {
        let now = self.start.elapsed();
        self.statistics.times[self.progress.phase as usize] += now.saturating_sub(self.phase_began);
        self.phase_began = now;
    }

    fn report(&mut self, elapsed: Duration) {
        self.next_report = elapsed + REPORT_INTERVAL;
        if let Some(callback) = &self.options.callback {
            self.progress.elapsed = elapsed;
            callback.call(&self.progress);
        }
    }
}
