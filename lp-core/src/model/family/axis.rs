//! The distinct values of one part of a key, numbered in the order they were met.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::key::KeyPart;
use super::member_names::write_label;
use crate::model::strings::Strings;

/// Consecutive integers, characters and enum variants are found by subtraction, and all else by hashing.
#[derive(Debug)]
pub struct Axis<T> {
    values: Vec<T>,
    first_ordinal: u32,
    /// The values that do not stand where their ordinal suggests.
    displaced: FxHashMap<T, u32>,
}

impl<T: KeyPart> Axis<T> {
    #[inline]
    pub(super) fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        let guess = ordinal(value).wrapping_sub(self.first_ordinal);
        match self.values.get(guess as usize) {
            Some(found) if found.borrow() == value => Some(guess),
            _ => self.displaced.get(value).copied(),
        }
    }

    #[inline]
    pub(super) fn find_or_add(&mut self, value: &T) -> u32 {
        self.find(value).unwrap_or_else(|| self.add(value))
    }

    fn add(&mut self, value: &T) -> u32 {
        let coordinate = self.values.len() as u32;
        if coordinate == 0 {
            self.first_ordinal = ordinal(value);
        }
        if ordinal(value).wrapping_sub(self.first_ordinal) != coordinate {
            self.displaced.insert(value.clone(), coordinate);
        }
        self.values.push(value.clone());
        coordinate
    }

    pub(super) fn value(&self, coordinate: u32) -> T {
        self.values[coordinate as usize].clone()
    }

    pub(super) fn labels(&self) -> Strings {
        let mut labels = Strings::default();
        self.values.iter().for_each(|value| labels.push_with(|text| write_label(text, value)));
        labels
    }
}

impl<T> Default for Axis<T> {
    fn default() -> Self {
        Self { values: Vec::new(), first_ordinal: 0, displaced: FxHashMap::default() }
    }
}

/// The last integer that the value hashes: the only way to see the number in a type that is merely `Hash`.
#[inline]
fn ordinal(value: &(impl Hash + ?Sized)) -> u32 {
    let mut last = LastInteger(0);
    value.hash(&mut last);
    last.0
}

struct LastInteger(u32);

macro_rules! keep_low_bits {
    ($($write:ident $Integer:ty),*) => {$(
        #[inline]
        fn $write(&mut self, value: $Integer) {
            self.0 = value as u32;
        }
    )*};
}

impl Hasher for LastInteger {
    keep_low_bits!(write_u8 u8, write_u16 u16, write_u32 u32, write_u64 u64, write_u128 u128, write_usize usize);

    #[inline]
    fn write(&mut self, _bytes: &[u8]) {}

    fn finish(&self) -> u64 {
        self.0.into()
    }
}
