//! The `qlp` command, run as a user runs it.

mod analysis;
mod convert;
mod corpus;
mod habits;
mod integers;
mod solve;
mod support;
