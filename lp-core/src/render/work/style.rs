//! How the work is written down.

use std::str::FromStr;

use crate::proof::UnknownName;
use crate::tableau::WithM;

/// A kind of output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Markup {
    /// Text for a terminal.
    #[default]
    Text,
    /// Markdown with pipe tables.
    Markdown,
    /// A document that pdflatex compiles.
    Latex,
    /// One self-contained page, with the picture if the model has two variables.
    Html,
    /// The data, with each number as an exact string.
    Json,
}

/// Parses `text`, `markdown`, `latex`, `html` and `json`.
impl FromStr for Markup {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let names = [
            (Self::Text, "text"),
            (Self::Markdown, "markdown"),
            (Self::Latex, "latex"),
            (Self::Html, "html"),
            (Self::Json, "json"),
        ];
        UnknownName::look_up(name, &names)
    }
}

/// The sign of the objective row. Books differ; the pivots do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Convention {
    /// A negative entry improves the objective: `z_j - c_j` when maximising, `c_j - z_j` when minimising.
    #[default]
    NegativeImproves,
    /// A positive entry does: `c_j - z_j` when maximising, `z_j - c_j` when minimising.
    PositiveImproves,
}

impl Convention {
    /// An entry of the objective row as it is shown.
    pub(crate) fn apply(self, entry: WithM) -> WithM {
        if self == Self::NegativeImproves { entry } else { -entry }
    }

    /// The word for an entry that improves the objective.
    pub(crate) fn improving(self) -> &'static str {
        if self == Self::NegativeImproves { "negative" } else { "positive" }
    }
}

/// Parses `negative` and `positive`.
impl FromStr for Convention {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        UnknownName::look_up(
            name,
            &[Self::NegativeImproves, Self::PositiveImproves].map(|sign| (sign, sign.improving())),
        )
    }
}

/// A [`Markup`] with a [`Convention`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Style {
    pub(super) markup: Markup,
    pub(super) convention: Convention,
}

impl Markup {
    /// This markup with a chosen sign of the objective row.
    pub fn with(self, convention: Convention) -> Style {
        Style { markup: self, convention }
    }
}

impl From<Markup> for Style {
    fn from(markup: Markup) -> Self {
        markup.with(Convention::default())
    }
}
