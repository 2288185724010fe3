//! Union-find, for the parts of a matrix that nothing links.

pub(crate) struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    pub fn new(items: usize) -> Self {
        Self { parents: (0..items).collect() }
    }

    /// The lowest item in the set of this one.
    #[inline]
    pub fn leader(&mut self, mut item: usize) -> usize {
        let parents = &mut self.parents;
        while parents[item] != item {
            (parents[item], item) = (parents[parents[item]], parents[item]);
        }
        item
    }

    #[inline]
    pub fn join(&mut self, left: usize, right: usize) {
        let (left, right) = (self.leader(left), self.leader(right));
        self.parents[left.max(right)] = left.min(right);
    }
}
