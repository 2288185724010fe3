//! The models, solvers and proof checker behind `qlp`.
