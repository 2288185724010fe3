//! The `qlp` command.

fn main() {}
