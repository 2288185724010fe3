//! Solving the parts of a problem that share no row and no variable one by one.
//!
//! Every pivot takes some time for each row of its problem, so many parts solved as one would take quadratic time.

use super::Problem;
use super::sparse::{DisjointSets, Matrix};
use crate::proof::{Basis, Limit, Status};

/// Setting up a simplex costs about as much as pivoting among this many rows, so smaller parts are joined.
const LEAST_ROWS: usize = 100;

/// The variables and then the rows of each part, as indices of a basis.
pub(super) struct Parts(Vec<Vec<usize>>);

impl Parts {
    pub fn of(problem: &Problem) -> Self {
        let (variables, width) = (problem.variable_count(), problem.costs.len());
        let mut sets = DisjointSets::new(width);
        for row in 0..problem.row_count() {
            problem.rows.pairs(row).for_each(|(variable, _)| sets.join(variables + row, variable));
        }
        let mut rows_in_set = vec![0; width];
        (variables..width).for_each(|row| rows_in_set[sets.leader(row)] += 1);
        let (mut part_of_set, mut parts, mut rows_in_last) = (vec![0; width], vec![Vec::new()], 0);
        for (set, &rows) in rows_in_set.iter().enumerate().filter(|(_, rows)| **rows > 0) {
            if rows_in_last + rows > LEAST_ROWS && rows_in_last > 0 {
                parts.push(Vec::new());
                rows_in_last = 0;
            }
            (part_of_set[set], rows_in_last) = (parts.len() - 1, rows_in_last + rows);
        }
        (0..width).for_each(|item| parts[part_of_set[sets.leader(item)]].push(item));
        Self(parts)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Puts together the basis and the reduced costs that `solve` finds for each part.
    pub fn solve(
        &self,
        problem: &Problem,
        mut solve: impl FnMut(&Problem) -> Result<(Basis, Vec<f64>), Limit>,
    ) -> Result<(Basis, Vec<f64>), Limit> {
        if self.count() == 1 {
            return solve(problem);
        }
        let (variables, width) = (problem.variable_count(), problem.costs.len());
        let (mut statuses, mut rates, mut places) = (vec![Status::Basic; width], vec![0.0; width], vec![0; width]);
        for items in &self.0 {
            items.iter().enumerate().for_each(|(place, &item)| places[item] = place);
            let mut rows = Matrix::default();
            for row in items.iter().filter_map(|item| item.checked_sub(variables)) {
                rows.push_line(problem.rows.pairs(row).map(|(variable, value)| (places[variable], value)));
            }
            let [costs, lower, upper] = [&problem.costs, &problem.lower, &problem.upper]
                .map(|values| items.iter().map(|&item| values[item]).collect());
            let (basis, own_rates) = solve(&Problem { rows, costs, lower, upper })?;
            for ((&item, status), rate) in items.iter().zip(basis.statuses).zip(own_rates) {
                (statuses[item], rates[item]) = (status, rate);
            }
        }
        Ok((Basis { variables, statuses }, rates))
    }
}
