//! A basis of a model as an exact linear system.
//!
//! A basic row only defines its own activity, so the system is the nonbasic rows by the basic variables.
//! Indices run over the variables and then the rows, as in a [`Basis`].

use super::substitution::{BlockSolver, SquareMatrix};
use super::view::limits;
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{Fraction, FractionSum, Fractions, Rational};
use crate::proof::{Basis, Limit, Status};
use crate::revised::Matrix;

/// A basis that is singular modulo this many primes is taken to be singular.
const PRIMES_TRIED: usize = 3;

pub(crate) struct BasisSystem<'a> {
    model: &'a Model,
    basis: Basis,
    /// The basic variables and the nonbasic rows.
    variables: Vec<usize>,
    rows: Vec<usize>,
    solver: BlockSolver<'a>,
}

/// The system before it is factored.
pub(super) struct BasisMatrix<'a> {
    model: &'a Model,
    basis: Basis,
    variables: Vec<usize>,
    rows: Vec<usize>,
    matrix: SquareMatrix<'a>,
}

impl<'a> BasisSystem<'a> {
    /// Factors a basis. If it is singular, rows become basic in place of the variables that make it so.
    pub fn new(model: &'a Model, basis: Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        BasisMatrix::new(model, basis, monitor)?.factored(monitor)
    }

    /// Factors a basis that is known to be regular, however many primes divide its determinant.
    pub fn of_regular(model: &'a Model, basis: &Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        Ok(BasisMatrix::new(model, basis.clone(), monitor)?
            .factor(usize::MAX, monitor)?
            .unwrap_or_else(|_| unreachable!("some prime does not divide the determinant")))
    }

    /// Whether a basis from outside is regular. A determinant that is not zero has few prime factors of a word's size.
    #[cfg(feature = "serde")]
    pub fn is_regular(model: &'a Model, basis: &Basis) -> bool {
        use dashu_int::ops::BitTest;
        let values = model.rows().iter().flat_map(|row| row.terms.iter().map(|term| term.1));
        let most_bits: usize =
            values.map(|value| value.numerator().bit_len() + value.denominator().bit_len() + 1).sum();
        let unlimited = crate::control::Options::new();
        let monitor = &mut Monitor::new(&unlimited);
        let matrix = BasisMatrix::new(model, basis.clone(), monitor);
        matches!(matrix.and_then(|matrix| matrix.factor(1 + most_bits / 59, monitor)), Ok(Ok(_)))
    }

    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The basic solution.
    pub fn point(&mut self, monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        let on_limits = self.basis.statuses.iter().enumerate().filter_map(|(index, status)| match status {
            Status::AtLower => Some((index, limits(self.model, index).0?)),
            Status::AtUpper => Some((index, limits(self.model, index).1?)),
            Status::Basic | Status::Free => None,
        });
        let values: Vec<_> = on_limits.filter(|(_, value)| !value.is_zero()).collect();
        self.complete(&values, monitor)
    }

    /// The change of every variable as one nonbasic variable or row rises (or falls) by 1.
    pub fn edge(&mut self, index: usize, rising: bool, monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        self.complete(&[(index, &Rational::from(if rising { 1 } else { -1 }))], monitor)
    }

    /// The row multipliers `y` that leave no basic variable or row a reduced cost, for the given nonzero costs.
    ///
    /// The reduced cost of variable `j` is `c_j - y . a_j`, and that of row `i` is `c_i + y_i`.
    pub fn multipliers(&mut self, costs: &[(usize, &Rational)], monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        let first_row = self.basis.variables;
        let (mut targets, mut multipliers) =
            (vec![Rational::ZERO; first_row], vec![Rational::ZERO; self.model.row_count()]);
        for &(index, cost) in costs.iter().filter(|(index, _)| self.basis.statuses[*index] == Status::Basic) {
            match index.checked_sub(first_row) {
                None => targets[index] += cost,
                Some(row) => {
                    self.model.rows()[row].terms.iter().for_each(|(variable, value)| targets[variable] += cost * value);
                    multipliers[row] -= cost;
                }
            }
        }
        let right: Fractions = self.variables.iter().map(|&variable| Fraction::from(&targets[variable])).collect();
        let solved = self.solver.solve_transposed(&right, monitor)?;
        Ok(scattered(solved, &self.rows, Fractions::from_rationals(&multipliers)))
    }

    /// The values of all variables, given the nonzero values of the nonbasic variables and rows.
    fn complete(&mut self, nonbasic: &[(usize, &Rational)], monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        let first_row = self.basis.variables;
        let (mut point, mut sides) = (Fractions::zeros(first_row), vec![None; self.model.row_count()]);
        for &(index, value) in nonbasic {
            match index.checked_sub(first_row) {
                None => point[index] = value.into(),
                Some(row) => sides[row] = Some(value),
            }
        }
        let rest = |&row: &usize| {
            let mut excess = FractionSum::default();
            sides[row].into_iter().for_each(|side| excess.add(side, Fraction::minus_one()));
            self.model.rows()[row].terms.iter().for_each(|(variable, value)| excess.add(value, &point[variable]));
            -excess.total()
        };
        let solved = self.solver.solve(&self.rows.iter().map(rest).collect::<Fractions>(), monitor)?;
        Ok(scattered(solved, &self.variables, point))
    }
}

impl<'a> BasisMatrix<'a> {
    pub fn new(model: &'a Model, basis: Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        const NONBASIC: usize = usize::MAX;
        let (variable_statuses, row_statuses) = basis.statuses.split_at(basis.variables);
        let variables: Vec<_> =
            (0..basis.variables).filter(|&variable| variable_statuses[variable] == Status::Basic).collect();
        let rows: Vec<_> = (0..model.row_count()).filter(|&row| row_statuses[row] != Status::Basic).collect();
        assert_eq!(rows.len(), variables.len(), "a basis has as many basic variables as nonbasic rows");
        let mut columns = vec![NONBASIC; basis.variables];
        variables.iter().enumerate().for_each(|(column, &variable)| columns[variable] = column);
        let most = rows.iter().map(|&row| model.rows()[row].terms.len().min(rows.len())).sum();
        let (mut entries, mut values) = (Matrix::with_capacity(rows.len(), most), Vec::with_capacity(most));
        for &row in &rows {
            for (variable, value) in model.rows()[row].terms.iter().filter(|term| columns[term.0] != NONBASIC) {
                entries.push(columns[variable], values.len() as u32);
                values.push(value);
            }
            entries.end_line();
        }
        Ok(Self { model, basis, variables, rows, matrix: SquareMatrix::new(entries, values, monitor)? })
    }

    /// The matrix of another basis, which often has the same basic variables and rows.
    pub fn moved_to(self, basis: Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        let mut pairs = self.basis.statuses.iter().zip(&basis.statuses);
        match pairs.all(|(&old, &new)| (old == Status::Basic) == (new == Status::Basic)) {
            true => Ok(Self { basis, ..self }),
            false => Self::new(self.model, basis, monitor),
        }
    }

    pub fn lifting_work(&self) -> u64 {
        self.matrix.lifting_work()
    }

    /// If the basis is singular, rows become basic in place of the variables that make it so.
    pub fn factored(mut self, monitor: &mut Monitor<'_>) -> Result<BasisSystem<'a>, Limit> {
        loop {
            let Self { model, mut basis, variables, rows, matrix } = match self.factor(PRIMES_TRIED, monitor)? {
                Ok(system) => return Ok(system),
                Err(singular) => singular,
            };
            for (column, row) in matrix.deficiency(PRIMES_TRIED, monitor)? {
                let (lower, upper) = limits(model, variables[column]);
                basis.statuses[variables[column]] = Status::AtLower.fitted(lower.is_some(), upper.is_some());
                basis.statuses[basis.variables + rows[row]] = Status::Basic;
            }
            self = Self::new(model, basis, monitor)?;
        }
    }

    /// Hands the matrix back if one of its blocks is singular modulo each of this many primes.
    fn factor(self, primes: usize, monitor: &mut Monitor<'_>) -> Result<Result<BasisSystem<'a>, Self>, Limit> {
        let Self { model, basis, variables, rows, matrix } = self;
        Ok(match BlockSolver::new(matrix, primes, monitor)? {
            Ok(solver) => Ok(BasisSystem { model, basis, variables, rows, solver }),
            Err(matrix) => Err(Self { model, basis, variables, rows, matrix }),
        })
    }
}

/// Moves values to their indices in a longer vector.
fn scattered(mut values: Fractions, indices: &[usize], mut whole: Fractions) -> Fractions {
    indices.iter().zip(values.iter_mut()).for_each(|(&index, value)| std::mem::swap(&mut whole[index], value));
    whole.unified_if_short()
}
