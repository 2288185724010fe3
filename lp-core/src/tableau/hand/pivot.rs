//! Pivoting by hand: what is legal, what an illegal pivot would break, and the row operations.

use std::fmt;

use super::{Tableau, WithM};
use crate::model::printable;
use crate::number::Rational;
use crate::tableau::record::Stage;
use crate::tableau::scaled_row::LimitCheck;

/// An exchange of one basic variable for another. It prints as `x2/s1`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pivot {
    pub(crate) entering: String,
    pub(crate) leaving: String,
}

impl Pivot {
    /// The variable that enters the basis; in the active-set method, the number of an inequality.
    pub fn entering(&self) -> &str {
        &self.entering
    }

    /// The one that leaves.
    pub fn leaving(&self) -> &str {
        &self.leaving
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", printable(&self.entering), printable(&self.leaving)))
    }
}

impl fmt::Debug for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A pivot that was not made, and what it would have broken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IllegalPivot(Box<str>);

impl fmt::Display for IllegalPivot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for IllegalPivot {}

fn illegal<T>(reason: impl fmt::Display) -> Result<T, IllegalPivot> {
    Err(IllegalPivot(reason.to_string().into()))
}

/// One part of a pivot. Rows count from 0, and print from `R1`; the objective row is `R0`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowOperation {
    /// The pivot row is divided by the pivot.
    #[non_exhaustive]
    Divide {
        /// The pivot row.
        row: usize,
        /// The pivot.
        by: Rational,
    },
    /// A multiple of the new pivot row is added to another row.
    #[non_exhaustive]
    Add {
        /// The row that changes; `None` for the objective row, as [`Tableau::reduced_costs`] has it.
        row: Option<usize>,
        /// The multiple.
        times: WithM,
        /// The pivot row.
        pivot_row: usize,
    },
}

impl Tableau {
    /// The pivots that make progress and break nothing.
    ///
    /// These are primal pivots, unless a basic variable is negative; then they are those of the dual method.
    /// When phase one has no other, they are those that drive out an artificial variable.
    pub fn legal_pivots(&self) -> Vec<Pivot> {
        let places: Vec<(usize, usize)> = if self.has_negative_value() {
            let rows = (0..self.dense.height()).filter(|&row| self.dense.value_sign(row).is_lt());
            rows.flat_map(|row| least(&self.safe_dual_ratios(row)).into_iter().map(move |column| (row, column)))
                .collect()
        } else {
            let columns =
                self.form.layout().real_columns().filter(|&column| self.objective_entry(column).is_negative());
            columns.flat_map(|column| least(&self.ratios(column)).into_iter().map(move |row| (row, column))).collect()
        };
        let drives_out = places.is_empty() && self.stage == Stage::PhaseOne && self.is_feasible();
        let places = if drives_out { self.drive_out_pivots().collect() } else { places };
        places.into_iter().map(|(row, column)| self.pivot_at(row, column)).collect()
    }

    /// The tableau after one of the [`legal_pivots`](Self::legal_pivots), or after a like pivot on a reduced cost of 0.
    ///
    /// # Errors
    /// What any other pivot would break.
    pub fn pivot(&self, entering: &str, leaving: &str) -> Result<Self, IllegalPivot> {
        let (row, column) = self.locate(entering, leaving)?;
        self.check(row, column).map(|()| self.pivoted(row, column))
    }

    /// The tableau after any pivot on an entry that is not 0, to see what happens.
    ///
    /// # Errors
    /// If there is no such entry.
    pub fn pivot_anyway(&self, entering: &str, leaving: &str) -> Result<Self, IllegalPivot> {
        self.locate(entering, leaving).map(|(row, column)| self.pivoted(row, column))
    }

    pub(crate) fn pivot_at(&self, row: usize, column: usize) -> Pivot {
        Pivot { entering: self.form.name(column).to_owned(), leaving: self.form.name(self.dense.basis[row]).to_owned() }
    }

    pub(crate) fn row_operations(&self, pivot_row: usize, column: usize) -> Vec<RowOperation> {
        let by = self.entry(pivot_row, column);
        let others = (0..self.dense.height()).filter(|&row| row != pivot_row);
        let entries =
            others.map(|row| (Some(row), self.entry(row, column).into())).chain([(None, self.objective_entry(column))]);
        let additions = entries.filter(|(_, entry)| !entry.is_zero()).map(|(row, entry)| RowOperation::Add {
            row,
            times: -entry,
            pivot_row,
        });
        (by != 1).then_some(RowOperation::Divide { row: pivot_row, by }).into_iter().chain(additions).collect()
    }

    /// The pivots that replace a basic artificial variable whose value is 0.
    pub(crate) fn drive_out_pivots(&self) -> impl Iterator<Item = (usize, usize)> {
        let rows = (0..self.dense.height()).filter(|&row| self.holds_idle_artificial(row));
        let places = rows.flat_map(|row| self.form.layout().real_columns().map(move |column| (row, column)));
        places.filter(|&(row, column)| !self.entry(row, column).is_zero())
    }

    pub(crate) fn holds_idle_artificial(&self, row: usize) -> bool {
        self.form.layout().is_artificial(self.dense.basis[row]) && self.dense.value_sign(row).is_eq()
    }

    /// Whether a pivot on an entry that is not 0 is legal.
    pub(super) fn check(&self, row: usize, column: usize) -> Result<(), IllegalPivot> {
        if column >= self.form.real_columns() {
            illegal(format_args!("{} is artificial, and once it has left the basis it stays at 0", self.quoted(column)))
        } else if self.has_negative_value() {
            self.check_dual(row, column, &self.pivoted(row, column))
        } else if self.holds_idle_artificial(row) {
            Ok(())
        } else {
            self.check_primal(row, column, &self.pivoted(row, column))
        }
    }

    fn quoted(&self, column: usize) -> String {
        format!("`{}`", printable(self.form.name(column)))
    }

    pub(super) fn locate(&self, entering: &str, leaving: &str) -> Result<(usize, usize), IllegalPivot> {
        let (column, basic) = (self.form.find(entering).or_else(illegal)?, self.form.find(leaving).or_else(illegal)?);
        let (entering, leaving) = (self.quoted(column), self.quoted(basic));
        match self.dense.basis.iter().position(|&other| other == basic) {
            _ if self.dense.basis.contains(&column) => {
                illegal(format_args!("{entering} is basic already, so it cannot enter"))
            }
            None => illegal(format_args!("{leaving} is not basic, so it cannot leave")),
            Some(row) if self.entry(row, column).is_zero() => illegal(format_args!(
                "the entry of {entering} in the row of {leaving} is 0, so the basis would be singular"
            )),
            Some(row) => Ok((row, column)),
        }
    }

    pub(super) fn pivoted(&self, row: usize, column: usize) -> Self {
        let mut next = self.clone();
        LimitCheck::unlimited(|limits| next.dense.pivot(self.form.layout(), row, column, limits));
        next
    }

    fn check_primal(&self, row: usize, column: usize, next: &Self) -> Result<(), IllegalPivot> {
        let (entering, cost) = (self.quoted(column), self.objective_entry(column));
        let advice = match least(&self.ratios(column)).first() {
            Some(&best) => format!("the ratio test picks {}", self.quoted(self.dense.basis[best])),
            None => format!("no row limits {entering}"),
        };
        if let Some((fallen, value)) = next.dense.values().find(|(_, value)| value.is_negative()) {
            illegal(format_args!(
                "{} would fall to {value}, so the point would not be feasible; {advice}",
                self.quoted(fallen)
            ))
        } else if self.entry(row, column).is_negative() {
            illegal(format_args!("the pivot would be negative, so this row does not limit {entering}; {advice}"))
        } else if cost > WithM::default() {
            let effect = format!("from {} to {}", self.objective(), next.objective());
            illegal(format_args!(
                "each unit of {entering} makes the objective worse by {cost}; this pivot would take it {effect}"
            ))
        } else {
            Ok(())
        }
    }

    fn check_dual(&self, row: usize, column: usize, next: &Self) -> Result<(), IllegalPivot> {
        let spoiled =
            |&other: &usize| next.objective_entry(other).is_negative() && !self.objective_entry(other).is_negative();
        if self.dense.value_sign(row).is_ge() {
            illegal(format_args!(
                "{} is not negative; while a basic variable is, such a one has to leave",
                self.quoted(self.dense.basis[row])
            ))
        } else if self.entry(row, column).is_positive() {
            illegal(format_args!(
                "{} would fall to {}; a dual pivot has to be negative",
                self.quoted(column),
                next.dense.value(row)
            ))
        } else if let Some(other) = (0..self.form.real_columns()).find(spoiled) {
            let (name, cost) = (self.quoted(other), next.objective_entry(other));
            illegal(format_args!("the reduced cost of {name} would fall to {cost}, which breaks dual feasibility"))
        } else {
            Ok(())
        }
    }

    /// The dual ratios of the columns whose reduced cost is not negative.
    fn safe_dual_ratios(&self, row: usize) -> Vec<Option<WithM>> {
        let ratio = |column| {
            let (entry, cost) = (-self.entry(row, column), self.objective_entry(column));
            (entry.is_positive() && !cost.is_negative())
                .then(|| WithM { m: cost.m / &entry, constant: cost.constant / &entry })
        };
        (0..self.form.real_columns()).map(ratio).collect()
    }
}

/// The positions of the least value.
pub(crate) fn least<T: Ord>(ratios: &[Option<T>]) -> Vec<usize> {
    let least = ratios.iter().flatten().min();
    (0..ratios.len()).filter(|&position| least.is_some() && ratios[position].as_ref() == least).collect()
}
