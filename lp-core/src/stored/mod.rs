//! Models and solutions for serde. The stored form is a contract: any change to it needs a new version.

mod model;
mod solution;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::number::Rational;

const VERSION: u32 = 1;

/// The first field of what is stored, so that a later format is named as the cause before its fields are misread.
struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        VERSION.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => {
                Err(Error::custom(format_args!("the format version is {other}, and this qlp reads version {VERSION}")))
            }
        }
    }
}

/// A string such as `"5/6"`.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // An optimum may have more digits than a model file is allowed.
        Self::parse_with_digit_limit(&String::deserialize(deserializer)?, usize::MAX).map_err(Error::custom)
    }
}
