//! The examples' answers, checked without linear programming.

mod assignment;
mod blending;
mod classifier;
mod klee_minty;
mod max_flow;
mod product_mix;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
