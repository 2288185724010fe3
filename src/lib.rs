//! Linear programming, written as on paper and answered exactly.
//!
//! ```
//! use qlp::lp;
//!
//! let best = lp! {
//!     maximize 0.06*home + 0.08*car;
//!     budget: home + car <= 60;
//!     policy: home >= 3*car;
//! }
//! .solve()?;
//!
//! assert_eq!(best.home, 45);
//! assert_eq!(best.objective().to_string(), "39/10");
//! assert_eq!(best.budget.dual().to_string(), "13/200");
//! # Ok::<(), qlp::SolveError>(())
//! ```
//!
//! Every number is a [`Rational`]. Before a verdict on a continuous model is returned, be it an optimum, infeasible or
//! unbounded, its proof is [checked](check) in exact arithmetic against the model as written.
//!
//! | To | See |
//! |---|---|
//! | write a model, from literals or from data | [`lp!`] |
//! | split one over functions and modules | [`expr!`], [`model_type!`], `extend` in [`lp!`] |
//! | build or edit one with operators | [`Model`], [`Expr`], [`Domain`] |
//! | build one from `c`, `A_ub` and `b_ub` | [`Matrices`] |
//! | read values, slacks and duals | [`Solution`], [`ConstraintResult`], [`Family`] |
//! | learn why there is no optimum | [`SolveError`] |
//! | choose a method, set limits, watch progress | [`Options`] |
//! | find how far prices and limits may move | [`Solution::sensitivity`] |
//! | see each tableau, or the picture | [`steps`] |
//! | read and write MPS and LP files | [`mod@format`] |
//!
//! No feature is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `gzip` | Reading compressed files |
//! | `interior-point` | [`Method::InteriorPoint`], which is quicker on many large models and slow to compile |
//! | `serde` | `Serialize` and `Deserialize` for [`Model`], [`Solution`] and [`Rational`] |
//!
//! The solver is not generic, so these lines in your `Cargo.toml` make it fast in a debug build:
//!
//! ```toml
//! [profile.dev.package.lp-core]
//! opt-level = 3
//!
//! [profile.dev.package.dashu-int]
//! opt-level = 3
//! ```

#[cfg(doctest)]
mod manual;

pub use lp_core::*;
#[doc(hidden)]
pub use lp_macros::{expression as __expression, model as __model};

/// Writes a linear program as on paper, and gives a [`Model`] with a field for each of its names.
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! lp {
    // A procedural macro cannot learn what its user has named this crate, but `$crate` knows.
    ($($model:tt)*) => {
        $crate::__model!($crate $($model)*)
    };
}

/// Writes one expression as in [`lp!`], over the variables of any model, and gives an [`Expr`].
///
/// Every bare name is a Rust value: a number, a [`Variable`], an [`Expr`] or a [`Family`].
///
/// ```
/// use qlp::{Expr, Family, Variable, expr, lp};
///
/// fn spread(x: &Family<(i32,), Variable>) -> Expr {
///     expr!(max(x[_]) - min(x[_]))
/// }
///
/// let mut model = lp! { var x[i in 1..=3] in i..=2*i; };
/// model.minimize(spread(&model.x));
/// assert_eq!(model.solve()?.objective(), 1);
/// # Ok::<(), qlp::SolveError>(())
/// ```
#[macro_export]
macro_rules! expr {
    ($($expression:tt)*) => {
        $crate::__expression!($crate $($expression)*)
    };
}
