//! Ranges, other optima, duals, conflicts and re-solving, each checked by solving again or by enumeration.

#[path = "../common/mod.rs"]
mod common;
mod conflicts;
mod duality;
mod editing;
mod examples;
mod limits;
mod optima;
mod random;
mod ranging;

use qlp::Model;
use qlp::format::Reader;

fn textbook(name: &str) -> Model {
    let path = format!("{}/tests/models/textbook/{name}.lp", env!("CARGO_MANIFEST_DIR"));
    Reader::new().open(path).unwrap().into_model()
}
