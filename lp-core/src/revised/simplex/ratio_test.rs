//! The dual ratio test, with bound flipping and Harris's tolerance (Koberstein, 2005).
//!
//! As the dual step grows, reduced costs reach zero one by one. A boxed variable may be passed by flipping it to its
//! other bound, which lowers the slope of the dual objective; the step ends where the slope turns negative.
//! Breakpoints within the tolerance of each other form a group, from which the largest pivot is taken.

use super::point::Point;
use crate::proof::Status;
use crate::revised::sparse::Entry;

/// An earlier group is preferred to a pivot below this share of the largest one passed.
const STABLE_SHARE: f64 = 0.1;
/// Up to this many breakpoints are sorted at once.
const FEW: usize = 12;

#[derive(Clone, Copy, Default)]
struct Breakpoint {
    variable: u32,
    /// The step at which the reduced cost is zero.
    ratio: f64,
    /// The magnitude of the pivot.
    size: f64,
    /// The least step at which this or a later breakpoint is passed by more than the tolerance.
    limit: f64,
}

#[derive(Clone, Default)]
pub(super) struct BoundFlipping {
    eligible: Vec<Entry>,
    breakpoints: Vec<Breakpoint>,
    /// The end of each group, and its largest pivot.
    groups: Vec<(usize, Breakpoint)>,
    passed: usize,
}

/// What the ratio test needs to know of the leaving variable.
#[derive(Clone, Copy)]
pub(super) struct Leaving {
    /// 1 if it is above its upper bound, -1 if it is below its lower one.
    pub sign: f64,
    pub violation: f64,
    pub least_pivot: f64,
}

impl BoundFlipping {
    /// The entering variable and its entry in the row; `None` if the dual step has no limit.
    pub fn choose(
        &mut self,
        row: &[Entry],
        leaving: Leaving,
        point: &Point,
        reduced: &[f64],
        tolerance: f64,
    ) -> Option<(usize, f64)> {
        self.collect(row, leaving, point, reduced, tolerance);
        self.keep_reachable(leaving.violation, point, tolerance);
        self.group(leaving.violation, point);
        let largest = self.groups.iter().map(|group| group.1.size).fold(0.0, f64::max);
        let chosen = self.groups.iter().rposition(|group| group.1.size >= (STABLE_SHARE * largest).min(1.0))?;
        self.passed = chosen.checked_sub(1).map_or(0, |before| self.groups[before].0);
        let variable = self.groups[chosen].1.variable as usize;
        let entry = match point.directions[variable] {
            0 => row.iter().find(|entry| entry.index as usize == variable)?.value,
            direction => self.groups[chosen].1.size * leaving.sign * f64::from(direction),
        };
        Some((variable, entry))
    }

    /// The variables that the chosen step passes, which must flip.
    pub fn flips(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.breakpoints[..self.passed].iter().map(|breakpoint| breakpoint.variable as usize)
    }

    /// Lists the breakpoints that come before the first one that cannot be passed.
    fn collect(&mut self, row: &[Entry], leaving: Leaving, point: &Point, reduced: &[f64], tolerance: f64) {
        if self.eligible.len() < row.len() {
            self.eligible.resize(row.len(), Entry::default());
        }
        let mut count = 0;
        for &entry in row {
            self.eligible[count] = entry;
            count += usize::from(
                entry.value * leaving.sign * f64::from(point.directions[entry.index as usize]) > leaving.least_pivot,
            );
        }
        if point.free_count > 0 {
            for &entry in row.iter().filter(|entry| point.statuses[entry.index as usize] == Status::Free) {
                self.eligible[count] = entry;
                count += usize::from(entry.get().1.abs() > leaving.least_pivot);
            }
        }
        self.breakpoints.clear();
        let mut wall = f64::INFINITY;
        for (variable, entry) in self.eligible[..count].iter().map(|entry| entry.get()) {
            let (size, slack) = (entry.abs(), reduced[variable] * (entry * leaving.sign).signum());
            if slack <= wall * size {
                let limit = (slack + tolerance) / size;
                self.breakpoints.push(Breakpoint { variable: variable as u32, ratio: slack / size, size, limit });
                if limit < wall && size * point.range(variable) >= leaving.violation {
                    wall = limit.max(0.0);
                }
            }
        }
        self.breakpoints.retain(|breakpoint| breakpoint.ratio <= wall);
    }

    /// Drops most of the breakpoints beyond the turn of the slope, by bisection, so that few need sorting.
    fn keep_reachable(&mut self, mut slope: f64, point: &Point, tolerance: f64) {
        let mut settled = 0;
        let mut end = self.breakpoints.len();
        while end - settled > FEW {
            let open = &mut self.breakpoints[settled..end];
            let middle = open.len() / 4;
            open.select_nth_unstable_by(middle, |left, right| left.ratio.total_cmp(&right.ratio));
            let drop: f64 =
                open[..=middle].iter().map(|passed| passed.size * point.range(passed.variable as usize)).sum();
            if drop >= slope {
                end = settled + middle + 1;
            } else {
                slope -= drop;
                settled += middle + 1;
            }
        }
        if end < self.breakpoints.len() {
            let reach = self.breakpoints[settled..end]
                .iter()
                .map(|open| open.ratio + tolerance / open.size)
                .fold(0.0, f64::max);
            self.breakpoints.retain(|breakpoint| breakpoint.ratio <= reach);
        }
    }

    fn group(&mut self, mut slope: f64, point: &Point) {
        self.breakpoints.sort_unstable_by(|left, right| left.ratio.total_cmp(&right.ratio));
        let mut limit = f64::INFINITY;
        for breakpoint in self.breakpoints.iter_mut().rev() {
            limit = limit.min(breakpoint.limit);
            breakpoint.limit = limit.max(0.0);
        }
        self.groups.clear();
        let mut end = 0;
        while let Some(&first) = self.breakpoints.get(end).filter(|_| slope > 0.0) {
            let mut best = first;
            while let Some(&member) = self
                .breakpoints
                .get(end)
                .filter(|member| member.variable == first.variable || member.ratio <= first.limit)
            {
                slope -= member.size * point.range(member.variable as usize);
                best = if member.size > best.size { member } else { best };
                end += 1;
            }
            self.groups.push((end, best));
        }
    }
}
