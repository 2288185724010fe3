//! The order of the nodes: the best bound first, and from each a dive for as long as its bound stays good.

use super::node::Fate;
use super::open_nodes::{Node, OpenNodes};
use super::{Search, Sequel, fixed_share};
use crate::integer::relaxation::within;
use crate::integer::task::Halt;
use crate::number::Rational;

/// A dive ends once it has used up this share of the gap between the best bound and the cutoff.
const DIVE_SHARE: f64 = 0.5;
/// The search starts again once this share of the integer variables is fixed at the root, unless it has come far.
const RESTART_SHARE: f64 = 0.2;
const YOUNG_TREE: u64 = 1000;
const LATE_RESTART_SHARE: f64 = 0.6;
/// Finding the least bound reads every open node, so each node that is searched pays for reading this many.
const READS_PER_NODE: usize = 64;

impl Search<'_, '_> {
    pub(super) fn explore(&mut self) -> Result<Sequel, Halt> {
        let mut open = OpenNodes::default();
        let mut node = Node { path: Vec::new(), step: None, bound: f64::NEG_INFINITY, estimate: f64::NEG_INFINITY };
        let sequel = self.search_from(&mut node, &mut open);
        self.publish_bound(open.least_bound().min(node.bound));
        sequel
    }

    /// Tells the ledger that no wanted point has a smaller objective.
    pub(super) fn publish_bound(&mut self, bound: f64) {
        if let Some(bound) = Rational::from_f64_bits(bound) {
            self.ledger.raise_bound(&(bound + &self.program.constant));
        }
    }

    /// At every return, `node` and `open` hold all points that are still wanted.
    fn search_from(&mut self, node: &mut Node, open: &mut OpenNodes) -> Result<Sequel, Halt> {
        let (mut root_cutoff, mut reads) = (self.cutoff.safe, 0);
        if let Some(restart) = self.restart() {
            return Ok(restart);
        }
        loop {
            let next = match self.process(node)? {
                Fate::Closed => None,
                Fate::BeyondFloatingPoint => return Ok(Sequel::ExactSearch),
                Fate::Split([first, second]) => {
                    let basis: std::rc::Rc<[_]> = self.relaxation.simplex.statuses().into();
                    open.push(second, basis.clone());
                    let best = open.least_estimate();
                    if first.estimate > best + DIVE_SHARE * (self.cutoff.safe - best).max(0.0) {
                        open.push(first, basis);
                        None
                    } else {
                        Some(first)
                    }
                }
            };
            if let Some(child) = next {
                *node = child;
                node.path.last().inspect(|&&change| self.bounds.impose(change));
            } else {
                self.bounds.undo_to(0);
                if root_cutoff != self.cutoff.safe {
                    root_cutoff = self.cutoff.safe;
                    open.drop_above(root_cutoff);
                    if !self.narrow_root() {
                        return Ok(Sequel::Nothing);
                    }
                    if let Some(restart) = self.restart().filter(|_| open.len() > 0) {
                        return Ok(restart);
                    }
                }
                if open.len() > 0 && !self.bound_by_solving()? {
                    return Ok(Sequel::Nothing);
                }
                let Some((popped, basis)) = open.pop() else { return Ok(Sequel::Nothing) };
                *node = popped;
                node.path.iter().for_each(|&change| self.bounds.impose(change));
                self.relaxation.follow(&self.bounds);
                self.relaxation.simplex.set_basis(&basis);
            }
            reads += READS_PER_NODE;
            if reads >= open.len() {
                reads = 0;
                self.publish_bound(open.least_bound().min(node.bound));
            }
            if self.ledger.is_settled() {
                return Ok(Sequel::Nothing);
            }
            self.ledger.count_node(open.bytes(), self.monitor)?;
        }
    }

    /// The bounds must be the root's.
    fn restart(&self) -> Option<Sequel> {
        let least = if self.ledger.nodes() < YOUNG_TREE { RESTART_SHARE } else { LATE_RESTART_SHARE };
        (self.ledger.may_restart() && fixed_share(self.program, &self.bounds, 0) >= least)
            .then(|| Sequel::Restart(within(self.program, &self.bounds)))
    }
}
