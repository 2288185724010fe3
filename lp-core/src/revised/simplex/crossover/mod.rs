//! Crossover (Megiddo, 1991; Bixby and Saltzman, 1994): from a point near the optimal face to an optimal basis.
//!
//! Each variable is either put on a bound or has its reduced cost put to zero, and a basis is guessed among the
//! latter. The dual pushes then bring the reduced costs of the basic variables to zero, and the primal pushes bring
//! the nonbasic variables to their bounds. Each push takes at most one pivot, and none changes the objective.

mod crash;
mod push;

use super::Simplex;
use crate::control::Monitor;
use crate::proof::Limit;

/// For each variable, in scaled units.
pub(in crate::revised) struct NearOptimum {
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    /// The distance to the nearest bound over the reduced cost. It tends to zero or to infinity along the central path.
    pub freedoms: Vec<f64>,
}

impl NearOptimum {
    /// Whether the variable is taken to be off its bounds somewhere on the optimal face.
    fn is_interior(&self, variable: usize) -> bool {
        self.freedoms[variable] > 1.0
    }
}

impl Simplex {
    /// Moves to a basis that is optimal, or nearly so.
    pub(in crate::revised) fn cross_over(
        &mut self,
        mut near: NearOptimum,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Limit> {
        self.round_to_face(&mut near);
        self.crash(&near, monitor)?;
        self.push_duals(&mut near, monitor)?;
        self.push_primals(&mut near, monitor)
    }

    /// Makes the point complementary.
    fn round_to_face(&self, near: &mut NearOptimum) {
        for variable in 0..self.problem.width() {
            let (lower, upper) = (self.point.lower[variable], self.point.upper[variable]);
            if near.is_interior(variable) {
                near.values[variable] = near.values[variable].max(lower).min(upper);
                near.reduced_costs[variable] = 0.0;
            } else {
                near.values[variable] = if near.reduced_costs[variable] > 0.0 { lower } else { upper };
            }
        }
    }
}
