//! What a method does in one step, and why.

use crate::control::PivotRule;

/// The part of a method that a step belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The objective charges M for each unit of an artificial variable.
    BigM,
    /// The objective is the sum of the artificial variables, or of the violations, to find a feasible point.
    PhaseOne,
    /// The point is feasible and the objective is the model's.
    Primal,
    /// The dual method makes the basis optimal in its costs and works toward feasibility.
    Dual,
    /// The dual method with each negative reduced cost replaced by 1, to find a feasible point.
    TemporaryCosts,
}

/// What follows from the state that a step shows. Rows and columns count from 0.
///
/// In the active-set method a row is a position in the working set, and a column an inequality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// A pivot.
    #[non_exhaustive]
    Pivot {
        /// The row whose variable leaves.
        row: usize,
        /// The column that enters.
        column: usize,
        /// How they were chosen.
        reason: Reason,
    },
    /// The stage has done its work, and the next step begins another.
    NextStage,
    /// The point is optimal.
    Optimal,
    /// No point is feasible.
    #[non_exhaustive]
    Infeasible {
        /// The row that cannot hold. Without one, the objective row is the proof.
        row: Option<usize>,
    },
    /// The objective improves without end.
    #[non_exhaustive]
    Unbounded {
        /// The column that nothing blocks; in the active-set method, the position that is released.
        along: usize,
    },
}

/// How a pivot was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The rule picked an improving direction, and the ratio test what blocks it.
    Primal(PivotRule),
    /// The rule picked a negative basic variable, and the dual ratio test the column.
    Dual(PivotRule),
    /// An artificial variable has to leave the basis.
    DriveOut,
}

/// Something out of the ordinary, noticed in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Note {
    /// The basis has been seen before, so Bland's rule takes over until the objective moves.
    #[non_exhaustive]
    Cycle {
        /// How many steps earlier.
        length: usize,
    },
    /// The objective has long stood still, so Bland's rule takes over until it moves.
    Stalled,
    /// Nothing blocks an improving column, but an artificial variable is positive, so that proves nothing yet.
    #[non_exhaustive]
    RaySetAside {
        /// The column.
        column: usize,
    },
    /// A row reads 0 = 0: its equation follows from the others.
    #[non_exhaustive]
    Redundant {
        /// The row.
        row: usize,
    },
}
