//! Collects a model's errors, so that one run reports them all.

use std::fmt::Display;

use proc_macro2::TokenStream;

use crate::source::Site;

/// Proof that an error has been recorded.
pub struct Reported(());

pub type Result<T> = std::result::Result<T, Reported>;

#[derive(Default)]
pub struct Errors {
    /// Each error, after the position that it sorts by.
    found: Vec<((usize, usize), syn::Error)>,
}

impl Errors {
    pub fn report(&mut self, site: impl Into<Site>, message: impl Display) -> Reported {
        let site = site.into();
        self.report_beside(site, site, message)
    }

    /// Reports one mistake that has two places.
    pub fn report_pair(&mut self, site: Site, message: impl Display, other: Site, note: &str) {
        self.report(site, message);
        self.report_beside(site, other, note);
    }

    fn report_beside(&mut self, order: Site, site: Site, message: impl Display) -> Reported {
        let error = syn::Error::new_spanned(site, message);
        self.found.push((order.start(), error));
        Reported(())
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// One `compile_error!` for each error, in reading order.
    pub fn into_invocations(mut self) -> Vec<TokenStream> {
        self.found.sort_by_key(|(position, _)| *position);
        let errors = self.found.into_iter();
        errors.map(|(_, error)| error.to_compile_error()).collect()
    }
}
