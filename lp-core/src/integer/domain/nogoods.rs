//! Sets of bounds on integer variables that no wanted point meets together, propagated by two watches each.

use super::{Change, DeadEnd, Domain, Reason};
use crate::number::Sorting;

/// Half of the nogoods are forgotten when there are this many, which then grows by this many.
const CAPACITY: (usize, usize) = (2000, 200);
/// A nogood over no more decision levels than this is kept for good (Audemard and Simon, 2009).
const GLUE: u32 = 2;

#[derive(Clone)]
struct Nogood {
    /// The first two are watched.
    bounds: Box<[Change]>,
    levels: u32,
    last_use: usize,
}

#[derive(Clone, Copy)]
struct Watch {
    nogood: u32,
    /// Another of its bounds. If that is ruled out, the nogood need not be read.
    blocker: Change,
}

#[derive(Clone)]
pub(super) struct Nogoods {
    all: Vec<Nogood>,
    /// By the slot of the watched bound.
    watches: Vec<Vec<Watch>>,
    /// What holds at the root, and waits to be imposed there.
    units: Vec<Change>,
    /// The trail has been read up to here.
    head: usize,
    size: usize,
    capacity: usize,
    learnt: usize,
}

impl Nogoods {
    pub fn new(variables: usize) -> Self {
        let watches = vec![Vec::new(); 2 * variables];
        Self { all: Vec::new(), watches, units: Vec::new(), head: 0, size: 0, capacity: CAPACITY.0, learnt: 0 }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn rewind(&mut self, mark: usize) {
        self.head = self.head.min(mark);
    }

    /// The bounds of a nogood that has a part in a conflict.
    pub fn consult(&mut self, nogood: u32) -> &[Change] {
        let nogood = &mut self.all[nogood as usize];
        nogood.last_use = self.learnt;
        &nogood.bounds
    }

    /// The bounds that were reached last must come first. Returns the reason for ruling out the very first.
    pub fn add(&mut self, bounds: Vec<Change>, levels: u32) -> Reason {
        self.learnt += 1;
        if let [only] = bounds[..] {
            self.units.push(only.opposite());
            return Reason::Given(0);
        }
        self.insert(Nogood { bounds: bounds.into(), levels, last_use: self.learnt });
        Reason::Nogood(self.all.len() as u32 - 1)
    }

    fn insert(&mut self, nogood: Nogood) {
        for at in 0..2 {
            let watch = Watch { nogood: self.all.len() as u32, blocker: nogood.bounds[1 - at] };
            self.watches[nogood.bounds[at].slot()].push(watch);
        }
        self.size += nogood.bounds.len();
        self.all.push(nogood);
    }
}

impl Domain {
    /// Whether it is time to [return to the root](Self::return_to_root).
    pub fn has_news_for_root(&self) -> bool {
        !self.nogoods.units.is_empty() || self.nogoods.all.len() > self.nogoods.capacity
    }

    /// Takes note of a bound that holds for every wanted point.
    pub fn note_for_root(&mut self, change: Change) {
        self.nogoods.units.extend((!self.root.implies(change)).then_some(change));
    }

    pub(super) fn propagate_nogoods(&mut self) {
        if self.nogoods.all.is_empty() {
            self.nogoods.head = self.trail.len();
        }
        while self.nogoods.head < self.trail.len() && self.dead_end.is_none() {
            let slot = self.trail[self.nogoods.head].change.slot();
            self.nogoods.head += 1;
            let mut watches = std::mem::take(&mut self.nogoods.watches[slot]);
            self.work += 2 * watches.len();
            watches.retain_mut(|watch| {
                self.dead_end.is_some() || self.bounds.excludes(watch.blocker) || self.visit(slot, watch)
            });
            self.nogoods.watches[slot] = watches;
        }
    }

    /// Reads a nogood whose watched bound in this slot may have been reached. False if the watch has moved.
    #[inline]
    fn visit(&mut self, slot: usize, watch: &mut Watch) -> bool {
        let bounds = &mut self.nogoods.all[watch.nogood as usize].bounds;
        if bounds[0].slot() == slot {
            bounds.swap(0, 1);
        }
        self.work += 8;
        watch.blocker = bounds[0];
        if !self.bounds.implies(bounds[1]) || self.bounds.excludes(bounds[0]) {
            return true;
        }
        let open = bounds[2..].iter().position(|&bound| !self.bounds.implies(bound));
        self.work += open.unwrap_or(bounds.len());
        if let Some(at) = open {
            bounds.swap(1, 2 + at);
            self.nogoods.watches[bounds[1].slot()].push(*watch);
        } else if self.bounds.implies(bounds[0]) {
            self.dead_end = Some(DeadEnd::Nogood(watch.nogood));
        } else {
            let last = bounds[0];
            self.impose(last.opposite(), Reason::Nogood(watch.nogood));
        }
        open.is_none()
    }

    /// At the root, where no reason is asked for any more, the nogoods can be thinned out and numbered anew.
    pub(super) fn tidy_nogoods(&mut self) {
        if self.nogoods.all.len() > self.nogoods.capacity {
            let mut all = std::mem::take(&mut self.nogoods.all);
            all.retain(|nogood| !nogood.bounds.iter().any(|&bound| self.bounds.excludes(bound)));
            let now = self.nogoods.learnt;
            let worthlessness = |nogood: &Nogood| nogood.levels as usize * (CAPACITY.0 / 4 + now - nogood.last_use);
            all.order_by_key(|nogood| if nogood.levels <= GLUE { 0 } else { worthlessness(nogood) });
            all.truncate(self.nogoods.capacity / 2);
            self.nogoods.watches.iter_mut().for_each(Vec::clear);
            (self.nogoods.size, self.nogoods.capacity) = (0, self.nogoods.capacity + CAPACITY.1);
            for nogood in all {
                let open: Vec<_> = nogood.bounds.iter().copied().filter(|&bound| !self.bounds.implies(bound)).collect();
                match open[..] {
                    [] => self.nogoods.units.push(nogood.bounds[0].opposite()),
                    [only] => self.nogoods.units.push(only.opposite()),
                    _ => self.nogoods.insert(Nogood { bounds: open.into(), ..nogood }),
                }
            }
        }
        while let Some(unit) = self.nogoods.units.pop() {
            self.impose(unit, Reason::Given(0));
        }
    }
}
