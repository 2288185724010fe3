//! From a member's coordinates to its position in the family.

use rustc_hash::FxHashMap;

use super::MemberNames;
use super::key::LONGEST_KEY;

pub(super) enum Layout {
    /// Every combination is a member, and the last coordinate runs fastest. Holds the length of each axis.
    Grid([usize; LONGEST_KEY]),
    Scattered(FxHashMap<[u32; LONGEST_KEY], u32>),
}

impl Layout {
    /// Also gives the position of the first member whose coordinates are a repeat.
    pub fn of(members: &MemberNames) -> (Self, Option<usize>) {
        let mut lengths = [1; LONGEST_KEY];
        lengths.iter_mut().zip(members.axis_lengths()).for_each(|(slot, length)| *slot = length);
        let combinations = lengths.iter().try_fold(1_usize, |product, &length| product.checked_mul(length));
        let in_place = |(position, member)| grid_position(&lengths, member) == position;
        if combinations == Some(members.len()) && members.coordinates().enumerate().all(in_place) {
            return (Self::Grid(lengths), None);
        }
        let mut positions = FxHashMap::with_capacity_and_hasher(members.len(), Default::default());
        let mut repeat = None;
        for (position, member) in members.coordinates().enumerate() {
            if positions.insert(padded(member), position as u32).is_some() {
                repeat.get_or_insert(position);
            }
        }
        (Self::Scattered(positions), repeat)
    }

    #[inline]
    pub fn position(&self, member: &[u32]) -> Option<usize> {
        match self {
            Self::Grid(lengths) => Some(grid_position(lengths, member)),
            Self::Scattered(positions) => positions.get(&padded(member)).map(|&position| position as usize),
        }
    }
}

#[inline]
fn grid_position(lengths: &[usize], member: &[u32]) -> usize {
    member.iter().zip(lengths).fold(0, |position, (&coordinate, length)| position * length + coordinate as usize)
}

#[inline]
fn padded(member: &[u32]) -> [u32; LONGEST_KEY] {
    let mut padded = [0; LONGEST_KEY];
    padded[..member.len()].copy_from_slice(member);
    padded
}
