//! The error for a model that has no meaning.

use std::fmt;

/// A model that has no meaning, such as one with a NaN, with the place at fault.
#[derive(Clone, PartialEq, Eq)]
pub struct InvalidModel {
    place: Box<str>,
    cause: Box<str>,
}

impl fmt::Display for InvalidModel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, cause } = self;
        write!(formatter, "invalid model: in {place}: {cause}")
    }
}

impl std::error::Error for InvalidModel {}

impl InvalidModel {
    #[cold]
    pub(crate) fn new(place: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { place: place.to_string().into(), cause: cause.to_string().into() }
    }

    /// The statement and key at fault.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What is wrong there.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Debug for InvalidModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in {}: {}", self.place, self.cause)
    }
}
