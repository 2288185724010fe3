//! The iterator over a family.

use std::iter::Zip;
use std::slice::Iter;

use super::Key;

/// Each key of a [`Family`](crate::Family) with its member, in the order of declaration.
#[derive(Debug)]
pub struct Members<'a, K, V>(pub(super) Zip<Iter<'a, K>, Iter<'a, V>>);

impl<'a, K: Key, V> Iterator for Members<'a, K, V> {
    type Item = (&'a K::Item, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, member)| (key.item(), member))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K: Key, V> DoubleEndedIterator for Members<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(key, member)| (key.item(), member))
    }
}

impl<K: Key, V> ExactSizeIterator for Members<'_, K, V> {}

impl<K, V> Clone for Members<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
