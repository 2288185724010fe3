//! Rows or columns grouped by their number of nonzeros.

/// Circular doubly linked lists. The nodes from `items` on are the heads, one for each count.
#[derive(Clone, Default)]
pub(super) struct Buckets {
    items: usize,
    /// The previous and the next node.
    links: Vec<(u32, u32)>,
}

impl Buckets {
    pub fn reset(&mut self, items: usize) {
        self.items = items;
        self.links.clear();
        self.links.extend((0..=2 * items as u32).map(|node| (node, node)));
    }

    /// Takes the item out of its bucket, if it is in one.
    #[inline]
    pub fn remove(&mut self, item: usize) {
        let (previous, next) = std::mem::replace(&mut self.links[item], (item as u32, item as u32));
        self.links[previous as usize].1 = next;
        self.links[next as usize].0 = previous;
    }

    #[inline]
    pub fn place(&mut self, item: usize, count: usize) {
        self.remove(item);
        let head = self.items + count;
        let first = std::mem::replace(&mut self.links[head].1, item as u32);
        self.links[first as usize].0 = item as u32;
        self.links[item] = (head as u32, first);
    }

    #[inline]
    pub fn with_count(&self, count: usize) -> impl Iterator<Item = usize> {
        let mut node = self.items + count;
        std::iter::from_fn(move || {
            node = self.links[node].1 as usize;
            (node < self.items).then_some(node)
        })
    }
}
