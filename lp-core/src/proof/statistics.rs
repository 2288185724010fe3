//! Which method ran, and what it took.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

/// A way to solve a continuous model. All give the same verdict and objective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`BigM`](Self::BigM) for a small model and [`Sparse`](Self::Sparse) for the rest. With its feature,
    /// [`InteriorPoint`](Self::InteriorPoint) takes over if it promises less work.
    #[default]
    Auto,
    /// The Big-M tableau simplex, with M kept as a symbol.
    BigM,
    /// The two-phase tableau simplex.
    TwoPhase,
    /// The dual tableau simplex.
    Dual,
    /// The revised simplex: the textbook's on a small model, and [`Sparse`](Self::Sparse) on the rest.
    Revised,
    /// The active-set simplex on `Ax <= b`.
    ActiveSet,
    /// The sparse revised simplex in floating point, finished in exact arithmetic.
    Sparse,
    /// An interior-point method with crossover to a basis, finished in exact arithmetic. It needs the feature
    /// `interior-point`. Where it finds no optimum, and from a warm start, [`Sparse`](Self::Sparse) runs.
    InteriorPoint,
}

impl Method {
    const NAMES: [(Self, &str); 8] = [
        (Self::Auto, "auto"),
        (Self::BigM, "big-m"),
        (Self::TwoPhase, "two-phase"),
        (Self::Dual, "dual"),
        (Self::Revised, "revised"),
        (Self::ActiveSet, "active-set"),
        (Self::Sparse, "sparse"),
        (Self::InteriorPoint, "interior-point"),
    ];

    /// Whether the method works in floating point and has no textbook form.
    pub(crate) fn is_sparse(self) -> bool {
        matches!(self, Self::Sparse | Self::InteriorPoint)
    }
}

/// Prints the name that the command line uses, such as `big-m`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        UnknownName::look_up(name, &Self::NAMES)
    }
}

/// A text that names none of the choices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    given: String,
    choices: String,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { given, choices } = self;
        write!(formatter, "{given:?} is not one of {choices}")
    }
}

impl std::error::Error for UnknownName {}

impl UnknownName {
    pub(crate) fn look_up<T: Copy>(name: &str, choices: &[(T, &str)]) -> Result<T, Self> {
        choices.iter().find(|choice| choice.1 == name).map(|choice| choice.0).ok_or_else(|| Self {
            given: name.to_owned(),
            choices: choices.iter().map(|choice| choice.1).collect::<Vec<_>>().join(", "),
        })
    }
}

/// A stage of a solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Simplifying the model.
    Presolve,
    /// Pivoting, and the interior-point method.
    Simplex,
    /// Solving, and if need be repairing, the final basis in exact arithmetic.
    Exact,
    /// Branch and bound.
    Search,
    /// Checking the proof.
    Check,
    /// The second search, which writes the proof of an integer answer.
    Proof,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["presolve", "simplex", "exact", "search", "check", "proof"][*self as usize])
    }
}

/// What a verdict, or the bound at a limit, rests on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// The [checker](crate::check) has confirmed all of it. This holds for every continuous model.
    #[default]
    Checked,
    /// The checker has confirmed the point, if there is one. That no other whole numbers do better rests on the search.
    Search,
}

/// Prints `checked` or `search`.
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["checked", "search"][*self as usize])
    }
}

/// What a solve took.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub(crate) method: Method,
    pub(crate) iterations: u64,
    pub(crate) nodes: u64,
    pub(crate) times: [Duration; Phase::Proof as usize + 1],
    pub(crate) proof: Proof,
}

impl Statistics {
    /// The method that ran.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The number of pivots and interior-point iterations.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The number of branch-and-bound nodes; 0 for a continuous model.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The time spent in one phase. Unlike the rest of a result, it differs from run to run.
    pub fn time(&self, phase: Phase) -> Duration {
        self.times[phase as usize]
    }
}
