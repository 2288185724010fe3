//! The work of the textbook methods, put into words and tables.

mod active_set;
mod algebra;
mod listings;
mod narrative;
mod reasons;
mod sheets;
mod standard_form;
mod style;

use std::fmt;

pub(super) use algebra::{linear, objective_name, source_text};
pub(super) use sheets::row_operation;
pub(super) use standard_form::rewrite_text;
pub use style::{Convention, Markup, Style};

use super::document::Document;
use super::json::{self, Json};
use crate::tableau::{BasicSolutions, Corners, Explanation, StandardForm, Tableau};

/// Builds only the part that the markup needs.
fn render(
    markup: Markup,
    document: impl FnOnce() -> Document,
    data: impl FnOnce() -> Json,
    picture: impl FnOnce() -> Option<String>,
) -> String {
    match markup {
        Markup::Text => document().plain(),
        Markup::Markdown => document().markdown(),
        Markup::Latex => document().latex(),
        Markup::Html => document().html(picture().as_deref()),
        Markup::Json => data().to_text(),
    }
}

macro_rules! renderable {
    ($($Type:ty: |$this:ident, $convention:pat_param| $document:expr, $data:expr, $picture:expr;)*) => {$(
        impl $Type {
            /// A complete document, in a [`Markup`] or a [`Style`]. Names stay text in each.
            pub fn render(&self, style: impl Into<Style>) -> String {
                let ($this, Style { markup, convention: $convention }) = (self, style.into());
                render(markup, || $document, || $data, || $picture)
            }
        }

        /// As [`Markup::Text`].
        impl fmt::Display for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.render(Markup::Text).trim_end())
            }
        }
    )*};
}

renderable! {
    Explanation: |work, convention| narrative::document(work, convention), json::explanation(work, convention),
        work.plot().ok().map(|picture| picture.to_string());
    Tableau: |tableau, convention| sheets::document(tableau, convention), json::tableau(tableau, convention), None;
    StandardForm: |form, _| standard_form::document(form), json::standard_form(form), None;
    BasicSolutions: |all, _| listings::basic_solutions(all), json::basic_solutions(all), None;
    Corners: |corners, _| listings::corners(corners), json::corners(corners),
        corners.plot().ok().map(|picture| picture.to_string());
}
