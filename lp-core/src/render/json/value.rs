//! Just enough JSON to write, so that the default build needs no crate for it.

use crate::model::printable;
use crate::number::Rational;

pub(crate) enum Json {
    Literal(String),
    List(Vec<Json>),
    Object(Vec<(&'static str, Json)>),
}

/// An object from `"key": value` pairs.
macro_rules! object {
    ($($key:literal: $value:expr),* $(,)?) => {
        Json::Object(vec![$(($key, Json::from($value))),*])
    };
}
pub(super) use object;

impl Json {
    pub fn list(items: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// Indented, with a list of plain values on one line.
    pub fn to_text(&self) -> String {
        self.indented(0) + "\n"
    }

    fn indented(&self, depth: usize) -> String {
        let block = |lines: Vec<String>| {
            let (inner, outer) = ("  ".repeat(depth + 1), "  ".repeat(depth));
            format!("\n{inner}{}\n{outer}", lines.join(&format!(",\n{inner}")))
        };
        match self {
            Self::Literal(text) => text.clone(),
            Self::List(items) => {
                let lines: Vec<_> = items.iter().map(|item| item.indented(depth + 1)).collect();
                let flat = items.iter().all(|item| matches!(item, Self::Literal(_)));
                format!("[{}]", if flat { lines.join(", ") } else { block(lines) })
            }
            Self::Object(fields) => {
                format!(
                    "{{{}}}",
                    block(
                        fields.iter().map(|(key, value)| format!("\"{key}\": {}", value.indented(depth + 1))).collect()
                    )
                )
            }
        }
    }
}

/// Characters that could drive a terminal are escaped, also where JSON allows them.
impl From<&str> for Json {
    fn from(text: &str) -> Self {
        let escape = |character: char| match character.to_string() {
            plain if plain == "\"" || plain == "\\" => format!("\\{plain}"),
            plain if printable(&plain) != plain => format!("\\u{:04x}", u32::from(character)),
            plain => plain,
        };
        let body = if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            text.to_owned()
        } else {
            text.chars().map(escape).collect()
        };
        Self::Literal(format!("\"{body}\""))
    }
}

macro_rules! conversions {
    ($($($Type:ty),+ => |$value:ident| $json:expr;)*) => {$($(
        impl From<$Type> for Json {
            fn from($value: $Type) -> Self {
                $json
            }
        }
    )+)*};
}

conversions! {
    bool, usize => |value| Self::Literal(value.to_string());
    String, &String, std::borrow::Cow<'_, str> => |text| text[..].into();
    Rational, &Rational, crate::tableau::WithM => |number| number.to_string().into();
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self::Literal("null".to_owned()), Into::into)
    }
}
