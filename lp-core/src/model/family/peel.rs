//! Telling a reference from a value where a family's key is declared.

use std::ops::Deref;

/// Strips up to `DEPTH` references from an index, so that `i` and `&i` declare the same key.
///
/// Traits cannot tell `T` from `&T`, but method lookup can: it takes the `part` of the greatest depth that fits,
/// and follows `Deref` to the next depth if it does not. `&str` stays, because `str` is not `Sized`.
#[derive(Debug)]
#[doc(hidden)]
pub struct Peel<Inner, const DEPTH: usize>(Inner);

impl<'a, T> Peel<Peel<Peel<Peel<&'a T, 0>, 1>, 2>, 3> {
    #[inline]
    pub fn new(index: &'a T) -> Self {
        Peel(Peel(Peel(Peel(index))))
    }
}

impl<Inner, const DEPTH: usize> Deref for Peel<Inner, DEPTH> {
    type Target = Inner;

    #[inline]
    fn deref(&self) -> &Inner {
        &self.0
    }
}

macro_rules! peel {
    ($($Peeled:ty => [$($field:tt)+];)*) => {$(
        impl<'a, T> $Peeled {
            #[inline]
            pub fn part(&self) -> &'a T {
                self$(.$field)+
            }
        }
    )*};
}

peel! {
    Peel<Peel<Peel<Peel<&'a &'a &'a &'a T, 0>, 1>, 2>, 3> => [0 0 0 0];
    Peel<Peel<Peel<&'a &'a &'a T, 0>, 1>, 2> => [0 0 0];
    Peel<Peel<&'a &'a T, 0>, 1> => [0 0];
    Peel<&'a T, 0> => [0];
}
