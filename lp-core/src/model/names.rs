//! The names of a model's variables or rows, in one buffer.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Built on the first lookup. `None` marks a name that is used twice.
    positions: OnceLock<FxHashMap<Box<str>, Option<usize>>>,
}

impl Names {
    #[inline]
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let position = self.ends.len() - 1;
        if let Some(positions) = self.positions.get_mut() {
            register(positions, name, position);
        }
    }

    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    /// The position of the only entry with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        let positions = self.positions.get_or_init(|| {
            let mut positions = FxHashMap::default();
            (0..self.ends.len()).for_each(|index| register(&mut positions, self.get(index), index));
            positions
        });
        *positions.get(name)?
    }
}

fn register(positions: &mut FxHashMap<Box<str>, Option<usize>>, name: &str, position: usize) {
    if !name.is_empty() {
        positions.entry(name.into()).and_modify(|first| *first = None).or_insert(Some(position));
    }
}

impl Clone for Names {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), ends: self.ends.clone(), positions: OnceLock::new() }
    }
}
