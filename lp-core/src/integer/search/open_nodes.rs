//! The nodes that wait to be searched, with the most promising first.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::history::Step;
use crate::integer::safe::Change;
use crate::proof::Status;

pub(super) struct Node {
    /// What sets this node apart from the root.
    pub path: Vec<Change>,
    /// The branch that made it, until the history has learnt from it.
    pub step: Option<Step>,
    /// No wanted point in it has a smaller objective.
    pub bound: f64,
    /// What its relaxation's objective is thought to be.
    pub estimate: f64,
}

struct Waiting {
    node: Node,
    basis: Rc<[Status]>,
    serial: u64,
}

#[derive(Default)]
pub(super) struct OpenNodes {
    heap: BinaryHeap<Waiting>,
    pushed: u64,
    bytes: usize,
}

impl OpenNodes {
    pub fn push(&mut self, node: Node, basis: Rc<[Status]>) {
        let waiting = Waiting { node, basis, serial: self.pushed };
        (self.pushed, self.bytes) = (self.pushed + 1, self.bytes + waiting.bytes());
        self.heap.push(waiting);
    }

    /// The node with the least estimate, and its parent's basis.
    pub fn pop(&mut self) -> Option<(Node, Rc<[Status]>)> {
        let waiting = self.heap.pop()?;
        self.bytes -= waiting.bytes();
        Some((waiting.node, waiting.basis))
    }

    pub fn drop_above(&mut self, cutoff: f64) {
        self.heap.retain(|waiting| waiting.node.bound <= cutoff);
        self.bytes = self.heap.iter().map(Waiting::bytes).sum();
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn least_estimate(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |waiting| waiting.node.estimate)
    }

    /// Reads every node.
    pub fn least_bound(&self) -> f64 {
        self.heap.iter().map(|waiting| waiting.node.bound).fold(f64::INFINITY, f64::min)
    }
}

impl Waiting {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.node.path.capacity() * size_of::<Change>() + size_of_val(&*self.basis)
    }
}

/// The greatest is searched first. Among estimates that differ only by rounding noise, that is the newest.
impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        let coarse = |waiting: &Self| f64::from_bits((waiting.node.estimate.to_bits() + (1 << 19)) >> 20 << 20);
        coarse(other).total_cmp(&coarse(self)).then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Waiting {}
