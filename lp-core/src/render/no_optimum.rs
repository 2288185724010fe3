//! The reports of an infeasible and of an unbounded model.

use std::fmt;

use super::numbers::Numbers;
use super::report::{grounds, write_paragraphs};
use super::table::Table;
use crate::proof::{Infeasibility, Unboundedness};

/// The verdict alone; the [`conflict`](Infeasibility::conflict) says why.
impl fmt::Display for Infeasibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Infeasible: {self:?}")?;
        if self.multiplier_fractions().is_none() {
            write!(f, "\n{}", grounds(self.proof(), "there is no such point"))?;
        }
        Ok(())
    }
}

/// The verdict and a table of the variables that grow. `{:#}` leaves out the table.
impl fmt::Display for Unboundedness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Unbounded: {self:?}")?;
        if f.alternate() {
            return Ok(());
        }
        let mut numbers = Numbers::of(f);
        let mut table = Table::new(["Variable", "Start", "Change per step"]);
        for (variable, change) in self.growing_variables() {
            let (name, start) = (self.model().variable_name_at(variable.index()), self.point().at(variable.index()));
            table.push([name.into_owned(), numbers.show(&start), numbers.show(change)]);
        }
        let change = numbers.show(&self.objective_change());
        let lead = format!(
            "From a feasible point, these variables can go on for ever. Each step changes the objective by {change}."
        );
        write_paragraphs(f, [lead, table.to_string()])?;
        write_paragraphs(f, numbers.footnote())
    }
}
