//! Which variable is basic at each position, and the factors of their columns.

use crate::control::Monitor;
use crate::proof::{Limit, Status};
use crate::revised::lu::Inverse;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::Matrix;

#[derive(Clone, Default)]
pub(super) struct FactoredBasis {
    pub variables: Vec<usize>,
    pub inverse: Inverse,
    columns: Matrix,
    factored: bool,
}

/// An exchange that was needed to make the basis regular.
pub(super) struct Swap {
    pub position: usize,
    pub leaving: usize,
    pub entering: usize,
}

impl FactoredBasis {
    pub fn new(statuses: &[Status]) -> Self {
        let mut basis = Self::default();
        basis.assign(statuses);
        basis
    }

    pub fn assign(&mut self, statuses: &[Status]) {
        self.variables.clear();
        self.variables.extend((0..statuses.len()).filter(|&variable| statuses[variable] == Status::Basic));
        self.factored = false;
    }

    pub fn is_factored(&self) -> bool {
        self.factored
    }

    /// Whether the factors have had no update.
    pub fn is_fresh(&self) -> bool {
        self.inverse.updates() == 0
    }

    pub fn is_worn(&self, problem: &Scaled) -> bool {
        self.inverse.is_worn(2 * problem.columns.nonzeros() + 8 * problem.width())
    }

    pub fn factor(&mut self, problem: &Scaled, monitor: &mut Monitor<'_>) -> Result<Vec<Swap>, Limit> {
        let mut swaps = Vec::new();
        self.factored = false;
        while !self.factored {
            self.columns.clear();
            self.variables.iter().for_each(|&variable| self.columns.push_line(problem.columns.pairs(variable)));
            let deficiency = self.inverse.factor(&self.columns, &mut || monitor.poll())?;
            self.factored = deficiency.is_empty();
            for (position, row) in deficiency {
                let entering = problem.first_logical() + row;
                swaps.push(Swap {
                    position,
                    leaving: std::mem::replace(&mut self.variables[position], entering),
                    entering,
                });
                self.inverse.take_more_care();
            }
        }
        Ok(swaps)
    }

    /// Returns the variable that left.
    pub fn replace(&mut self, position: usize, entering: usize, pivot: f64) -> usize {
        self.inverse.update(position, pivot);
        std::mem::replace(&mut self.variables[position], entering)
    }
}
