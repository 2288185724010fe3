//! Which types are keys, and which values find a member.

use std::fmt::Debug;
use std::hash::Hash;

use super::axis::Axis;
use crate::model::strings::Strings;

pub(super) const LONGEST_KEY: usize = 8;

/// A type that one index of a family can have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a family's key",
    label = "every name that the brackets bind is part of the key",
    note = "a key is an integer, a string, a `char`, a tuple, or a type that derives `Clone, PartialEq, Eq, Hash, Debug`",
    note = "to leave a value out of the key, bind it as `_`; to loop over other data, use its positions: `i in 0..data.len()`"
)]
pub trait KeyPart: Clone + Eq + Hash + Debug {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + Hash + Debug> KeyPart for T {}

/// The key of a [`Family`](crate::Family): a tuple of one to eight types that are `Clone + Eq + Hash + Debug`.
pub trait Key {
    /// A key as iteration gives it: the tuple, or its only part.
    type Item: Debug;
    #[doc(hidden)]
    type Axes: Default;
    #[doc(hidden)]
    type Coordinates: AsRef<[u32]>;
    #[doc(hidden)]
    fn item(axes: &Self::Axes, member: &[u32]) -> Self::Item;
    #[doc(hidden)]
    fn labels(axes: &Self::Axes) -> Vec<Strings>;
}

/// A value that finds a member of a [`Family`](crate::Family) with the key `K`.
///
/// Each part may be given by value or by reference, and `&str` and `String` stand in for each other.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a key of this family, whose keys are `{K}`",
    label = "the wrong type of key",
    note = "each index must have the type that the family was declared with, or be a reference to it"
)]
pub trait Lookup<K: Key>: Debug {
    #[doc(hidden)]
    fn coordinates(&self, axes: &K::Axes) -> Option<K::Coordinates>;
}

/// A value that finds a coordinate on an axis of `T`.
pub trait Finds<T>: Debug {
    fn find_on(&self, axis: &Axis<T>) -> Option<u32>;
}

/// Implements `Finds` for a type under up to three references, which is what iterators, patterns and the macro add.
macro_rules! finds {
    ($([$($Generic:ident)*] $Query:ty => $Part:ty: |$query:ident| $found_as:expr;)*) => {$(
        finds!(@one [$($Generic)*] $Query, $Query => $Part: |$query| $found_as);
        finds!(@one [$($Generic)*] &$Query, $Query => $Part: |$query| $found_as);
        finds!(@one [$($Generic)*] &&$Query, $Query => $Part: |$query| $found_as);
        finds!(@one [$($Generic)*] &&&$Query, $Query => $Part: |$query| $found_as);
    )*};
    (@one [$($Generic:ident)*] $Given:ty, $Query:ty => $Part:ty: |$query:ident| $found_as:expr) => {
        impl<$($Generic: KeyPart),*> Finds<$Part> for $Given {
            #[inline]
            fn find_on(&self, axis: &Axis<$Part>) -> Option<u32> {
                let $query: &$Query = self;
                axis.find($found_as)
            }
        }
    };
}

finds! {
    [T] T => T: |value| value;
    [] &str => String: |text| *text;
    [] String => &str: |text| text.as_str();
    [] (&str, &str) => (String, String): |pair| &(pair.0.to_owned(), pair.1.to_owned());
    [A B] (&A, &B) => (A, B): |pair| &(pair.0.clone(), pair.1.clone());
    [A B] (&A, B) => (A, B): |pair| &(pair.0.clone(), pair.1.clone());
    [A B] (A, &B) => (A, B): |pair| &(pair.0.clone(), pair.1.clone());
    [A B C] (&A, &B, &C) => (A, B, C): |triple| &(triple.0.clone(), triple.1.clone(), triple.2.clone());
}

/// The keys of a family that is being declared.
#[derive(Debug)]
pub struct KeyList<K: Key> {
    pub(super) axes: K::Axes,
    pub(super) coordinates: Vec<u32>,
}

impl<K: Key> KeyList<K> {
    #[inline]
    pub fn push(&mut self, parts: impl Parts<Key = K>) {
        self.coordinates.extend_from_slice(parts.find_or_add(&mut self.axes).as_ref());
    }
}

impl<K: Key> Default for KeyList<K> {
    fn default() -> Self {
        Self { axes: Default::default(), coordinates: Vec::new() }
    }
}

/// A tuple of references to the parts of a key.
pub trait Parts {
    type Key: Key;
    fn find_or_add(self, axes: &mut <Self::Key as Key>::Axes) -> <Self::Key as Key>::Coordinates;
}

macro_rules! keys {
    ($($length:literal: $Item:ty = $($Part:ident $Query:ident $position:tt)+;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($Part: KeyPart),+> Key for ($($Part,)+) {
            type Item = $Item;
            type Axes = ($(Axis<$Part>,)+);
            type Coordinates = [u32; $length];

            fn item(axes: &Self::Axes, member: &[u32]) -> $Item {
                keys!(@item $(axes.$position.value(member[$position])),+)
            }

            fn labels(axes: &Self::Axes) -> Vec<Strings> {
                vec![$(axes.$position.labels()),+]
            }
        }

        impl<$($Part: KeyPart),+> Parts for ($(&$Part,)+) {
            type Key = ($($Part,)+);

            #[inline]
            fn find_or_add(self, axes: &mut ($(Axis<$Part>,)+)) -> [u32; $length] {
                [$(axes.$position.find_or_add(self.$position)),+]
            }
        }

        keys!(@lookup $length $($Part $Query $position)+);
    )*};
    (@item $only:expr) => { $only };
    (@item $($part:expr),+) => { ($($part),+) };
    (@lookup $length:literal $Part:ident $Query:ident 0) => {
        keys!(@given $Query, $length, |key| $Part $Query 0 (*key));
    };
    (@lookup $length:literal $($Part:ident $Query:ident $position:tt)+) => {
        keys!(@given ($($Query),+), $length, |key| $($Part $Query $position (key.$position))+);
        keys!(@given &($($Query),+), $length, |key| $($Part $Query $position (key.$position))+);
    };
    (@given $Given:ty, $length:literal, |$key:ident| $($Part:ident $Query:ident $position:tt ($part:expr))+) => {
        #[diagnostic::do_not_recommend]
        impl<$($Part: KeyPart, $Query: Finds<$Part>),+> Lookup<($($Part,)+)> for $Given {
            #[inline]
            fn coordinates(&self, axes: &($(Axis<$Part>,)+)) -> Option<[u32; $length]> {
                let $key = self;
                Some([$($Query::find_on(&$part, &axes.$position)?),+])
            }
        }
    };
}

keys! {
    1: A = A P 0;
    2: (A, B) = A P 0 B Q 1;
    3: (A, B, C) = A P 0 B Q 1 C R 2;
    4: (A, B, C, D) = A P 0 B Q 1 C R 2 D S 3;
    5: (A, B, C, D, E) = A P 0 B Q 1 C R 2 D S 3 E T 4;
    6: (A, B, C, D, E, F) = A P 0 B Q 1 C R 2 D S 3 E T 4 F U 5;
    7: (A, B, C, D, E, F, G) = A P 0 B Q 1 C R 2 D S 3 E T 4 F U 5 G V 6;
    8: (A, B, C, D, E, F, G, H) = A P 0 B Q 1 C R 2 D S 3 E T 4 F U 5 G V 6 H W 7;
}
