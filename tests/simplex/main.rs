//! The textbook methods, the checker, and models built by hand.

#[path = "../common/mod.rs"]
mod common;
mod properties;

use qlp::{Method, Options, PivotRule};

const METHODS: [Method; 5] = [Method::BigM, Method::TwoPhase, Method::Dual, Method::Revised, Method::ActiveSet];

/// Each method under each rule.
fn every_way() -> impl Iterator<Item = Options> {
    METHODS
        .into_iter()
        .flat_map(|method| [PivotRule::Dantzig, PivotRule::Bland].map(|rule| Options::new().method(method).rule(rule)))
}
