//! The `lp!` macro of `qlp`.
