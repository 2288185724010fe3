//! A basis of a model as an exact linear system.
//!
//! A basic row only defines its own activity, so the system is the nonbasic rows by the basic variables, with each
//! row multiplied by its common denominator. Indices run over the variables and then the rows, as in a [`Basis`].

use dashu_int::{IBig, UBig};

use super::integer_matrix::IntegerMatrix;
use super::lifting::Lifter;
use super::modular::ModularSolver;
use super::prime::Prime;
use super::view::limits;
use crate::control::Monitor;
use crate::model::Model;
use crate::number::{ProductSum, Rational, ScaledVector, common_denominator, whole};
use crate::proof::{Basis, Limit, Status};
use crate::revised::{Elimination, Factors};

/// A basis that is singular modulo this many primes is taken to be singular.
const PRIMES_TRIED: usize = 3;

pub(crate) struct BasisSystem<'a> {
    model: &'a Model,
    basis: Basis,
    /// The basic variables, and the nonbasic rows with their multiples.
    variables: Vec<usize>,
    rows: Vec<(usize, UBig)>,
    direct: Lifter,
    transposed: Option<Lifter>,
    /// The longest denominator met so far.
    likely_denominator: UBig,
}

impl<'a> BasisSystem<'a> {
    /// Factors a basis. If it is singular, rows become basic in place of the variables that make it so.
    pub fn new(model: &'a Model, mut basis: Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        loop {
            match Self::factor(model, &basis, PRIMES_TRIED, monitor)? {
                Ok(system) => return Ok(system),
                Err(swaps) => {
                    for (variable, row) in swaps {
                        let (lower, upper) = limits(model, variable);
                        basis.statuses[variable] = Status::AtLower.fitted(lower.is_some(), upper.is_some());
                        basis.statuses[basis.variables + row] = Status::Basic;
                    }
                }
            }
        }
    }

    /// Factors a basis that is known to be regular, however many primes divide its determinant.
    pub fn of_regular(model: &'a Model, basis: &Basis, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        Ok(Self::factor(model, basis, usize::MAX, monitor)?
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
        matches!(Self::factor(model, basis, 1 + most_bits / 59, &mut Monitor::new(&unlimited)), Ok(Ok(_)))
    }

    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The basic solution.
    pub fn point(&mut self, monitor: &mut Monitor<'_>) -> Result<ScaledVector, Limit> {
        let on_limits = self.basis.statuses.iter().enumerate().filter_map(|(index, status)| match status {
            Status::AtLower => Some((index, limits(self.model, index).0?)),
            Status::AtUpper => Some((index, limits(self.model, index).1?)),
            Status::Basic | Status::Free => None,
        });
        let values: Vec<_> = on_limits.filter(|(_, value)| !value.is_zero()).collect();
        self.complete(&values, monitor)
    }

    /// The change of every variable as one nonbasic variable or row rises (or falls) by 1.
    pub fn edge(&mut self, index: usize, rising: bool, monitor: &mut Monitor<'_>) -> Result<ScaledVector, Limit> {
        self.complete(&[(index, &Rational::from(if rising { 1 } else { -1 }))], monitor)
    }

    /// The row multipliers `y` that leave no basic variable or row a reduced cost, for the given nonzero costs.
    ///
    /// The reduced cost of variable `j` is `c_j - y . a_j`, and that of row `i` is `c_i + y_i`.
    pub fn multipliers(
        &mut self,
        costs: &[(usize, &Rational)],
        monitor: &mut Monitor<'_>,
    ) -> Result<ScaledVector, Limit> {
        let first_row = self.basis.variables;
        let (mut targets, mut known) = (vec![Rational::ZERO; first_row], Vec::new());
        for &(index, cost) in costs.iter().filter(|(index, _)| self.basis.statuses[*index] == Status::Basic) {
            match index.checked_sub(first_row) {
                None => targets[index] += cost,
                Some(row) => {
                    self.model.rows()[row].terms.iter().for_each(|(variable, value)| targets[variable] += cost * value);
                    known.push((row, -cost));
                }
            }
        }
        let right = self.variables.iter().map(|&variable| std::mem::take(&mut targets[variable]));
        let right =
            ScaledVector::from_rationals(&right.chain(known.iter().map(|entry| entry.1.clone())).collect::<Vec<_>>());
        let (right_sides, known_numerators) = right.numerators.split_at(self.variables.len());
        let lifter = self.transposed.get_or_insert_with(|| self.direct.transposed());
        let solved = lifter.solve(right_sides, &self.likely_denominator, monitor)?;
        self.remember(&solved.denominator);

        let mut numerators = vec![IBig::ZERO; self.model.row_count()];
        self.rows
            .iter()
            .zip(solved.numerators)
            .for_each(|((row, multiple), value)| numerators[*row] = value * multiple);
        known
            .iter()
            .zip(known_numerators)
            .for_each(|((row, _), value)| numerators[*row] += value * &solved.denominator);
        Ok(ScaledVector { numerators, denominator: solved.denominator * right.denominator })
    }

    /// The values of all variables, given the nonzero values of the nonbasic variables and rows.
    fn complete(&mut self, nonbasic: &[(usize, &Rational)], monitor: &mut Monitor<'_>) -> Result<ScaledVector, Limit> {
        let first_row = self.basis.variables;
        let common = common_denominator(nonbasic.iter().map(|entry| entry.1));
        let mut numerators = vec![IBig::ZERO; self.basis.statuses.len()];
        nonbasic.iter().for_each(|&(index, value)| numerators[index] = whole(value, &common));
        let sides = numerators.split_off(first_row);
        let mut point = ScaledVector { numerators, denominator: common };
        let right = self.rows.iter().map(|(row, multiple)| {
            let mut excess = ProductSum::from(-&sides[*row]);
            self.model.rows()[*row]
                .terms
                .iter()
                .for_each(|(variable, value)| excess.add(value, &point.numerators[variable]));
            -excess.over(&UBig::ONE) * Rational::from_integer(multiple.clone().into())
        });
        let right = ScaledVector::from_rationals(&right.collect::<Vec<_>>());
        let solved = self.direct.solve(&right.numerators, &self.likely_denominator, monitor)?;
        self.remember(&solved.denominator);

        let growth = solved.denominator * right.denominator;
        point.numerators.iter_mut().filter(|value| !value.is_zero()).for_each(|value| *value *= &growth);
        point.denominator *= growth;
        self.variables.iter().zip(solved.numerators).for_each(|(&variable, value)| point.numerators[variable] = value);
        Ok(point)
    }

    fn remember(&mut self, denominator: &UBig) {
        // A denominator that was found with the hint is a multiple of it; keeping that would let it grow with every solve.
        if *denominator > self.likely_denominator.sqr() {
            self.likely_denominator = denominator.clone();
        }
    }

    /// The system, or the variables and rows that were left without a pivot.
    fn factor(
        model: &'a Model,
        basis: &Basis,
        primes: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<Result<Self, Vec<(usize, usize)>>, Limit> {
        const NONBASIC: u32 = u32::MAX;
        let (variable_statuses, row_statuses) = basis.statuses.split_at(basis.variables);
        let variables: Vec<usize> =
            (0..basis.variables).filter(|&variable| variable_statuses[variable] == Status::Basic).collect();
        let mut columns = vec![NONBASIC; basis.variables];
        variables.iter().zip(0..).for_each(|(&variable, column)| columns[variable] = column);
        let basic_terms =
            |row: usize| model.rows()[row].terms.iter().filter(|&(variable, _)| columns[variable] != NONBASIC);
        let nonbasic_rows = (0..model.row_count()).filter(|&row| row_statuses[row] != Status::Basic);
        let rows: Vec<_> =
            nonbasic_rows.map(|row| (row, common_denominator(basic_terms(row).map(|term| term.1)))).collect();
        assert_eq!(rows.len(), variables.len(), "a basis has as many basic variables as nonbasic rows");

        let (mut elimination, mut factors, mut prime) = (Elimination::default(), Factors::default(), Prime::FIRST);
        for _ in 0..primes {
            let mut matrix = IntegerMatrix::new(prime);
            for (row, multiple) in &rows {
                matrix.push_row(
                    basic_terms(*row).map(|(variable, value)| (columns[variable] as usize, whole(value, multiple))),
                );
            }
            // The rows serve as columns, so this factors the transpose.
            elimination.run(prime, &matrix.reduced(), 0.0, &mut factors, &mut || monitor.poll())?;
            if factors.deficiency().is_empty() {
                let direct = Lifter::new(matrix, ModularSolver::for_transpose(prime, factors));
                return Ok(Ok(Self {
                    model,
                    basis: basis.clone(),
                    variables,
                    rows,
                    direct,
                    transposed: None,
                    likely_denominator: UBig::ONE,
                }));
            }
            monitor.poll()?;
            prime = prime.next();
        }
        Ok(Err(factors.deficiency().into_iter().map(|(row, column)| (variables[column], rows[row].0)).collect()))
    }
}
