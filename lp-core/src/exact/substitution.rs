//! Solving a square system and its transpose exactly, block by block.
//!
//! A block of one unknown takes a division, and a larger one is lifted. Each gets a denominator of its own, so that an
//! unknown is only as long as what it depends on.

use std::ops::Range;

use dashu_int::UBig;

use super::blocks::BlockOrder;
use super::integer_matrix::IntegerMatrix;
use super::lifting::{Determinant, Lifter};
use super::modular::ModularSolver;
use super::prime::{self, Prime};
use crate::control::Monitor;
use crate::number::{Fraction, FractionSum, Fractions, Rational, common_denominator, whole};
use crate::proof::Limit;
use crate::revised::{Elimination, Factors, Matrix};

/// Reading the clock takes longer than solving for a short fraction.
const UNKNOWNS_PER_POLL: usize = 64;

/// A square matrix of fractions. Each entry holds the place of its value.
pub(super) struct SquareMatrix<'a> {
    rows: Matrix<u32>,
    columns: Matrix<u32>,
    values: Vec<&'a Rational>,
    /// `None` if the pattern alone makes it singular.
    order: Option<BlockOrder>,
}

/// A regular matrix with its blocks factored.
pub(super) struct BlockSolver<'a> {
    matrix: SquareMatrix<'a>,
    order: BlockOrder,
    /// The blocks of more than one unknown, in their order.
    lifted: Vec<Block>,
}

/// A diagonal block, with each row multiplied by its common denominator.
struct Block {
    multiples: Vec<UBig>,
    direct: Lifter,
    transposed: Option<Lifter>,
    determinant: Determinant,
}

impl<'a> SquareMatrix<'a> {
    pub fn new(rows: Matrix<u32>, values: Vec<&'a Rational>, monitor: &mut Monitor<'_>) -> Result<Self, Limit> {
        let columns = rows.transposed(rows.lines());
        Ok(Self { order: BlockOrder::of(&rows, &columns, monitor)?, rows, columns, values })
    }

    /// A rough count of the operations that lifting will take: for each block, its entries times its determinant's digits.
    pub fn lifting_work(&self) -> u64 {
        let Some(order) = &self.order else { return 0 };
        let work = |block: &Range<usize>| {
            let lines = order.rows[block.clone()].iter().map(|&row| self.rows.pairs(row as usize));
            let entries: usize = lines.clone().map(|line| line.len()).sum();
            let bits: usize = lines.flat_map(|line| line.map(|entry| self.values[entry.1 as usize].bits()).max()).sum();
            entries as u64 * (bits / prime::BITS as usize) as u64
        };
        order.blocks.iter().filter(|block| block.len() > 1).map(work).sum()
    }

    /// The columns that make the matrix singular modulo each of this many primes, each with a row that lacks a pivot.
    pub fn deficiency(&self, primes: usize, monitor: &mut Monitor<'_>) -> Result<Vec<(usize, usize)>, Limit> {
        let all: Vec<_> = (0..self.rows.lines() as u32).collect();
        let factored = self.factor(&all, Some, primes, &mut Elimination::default(), monitor)?;
        Ok(factored.err().unwrap_or_default())
    }

    /// Factors the square part with these rows, and with the columns to which `local` gives a number.
    fn factor(
        &self,
        rows: &[u32],
        local: impl Fn(usize) -> Option<usize>,
        primes: usize,
        elimination: &mut Elimination<u64>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Result<Block, Vec<(usize, usize)>>, Limit> {
        let terms = |row: u32| {
            self.rows.pairs(row as usize).filter_map(|(column, at)| Some((local(column)?, self.values[at as usize])))
        };
        let multiples: Vec<_> = rows.iter().map(|&row| common_denominator(terms(row).map(|term| term.1))).collect();
        let (mut factors, mut prime) = (Factors::default(), Prime::FIRST);
        for _ in 0..primes {
            let mut matrix = IntegerMatrix::new(prime);
            for (&row, multiple) in rows.iter().zip(&multiples) {
                matrix.push_row(terms(row).map(|(column, value)| (column, whole(value, multiple))));
            }
            // The rows serve as columns, so this factors the transpose.
            elimination.run(prime, &matrix.reduced(), 0.0, &mut factors, &mut || monitor.poll())?;
            monitor.poll()?;
            if factors.deficiency().is_empty() {
                let direct = Lifter::new(matrix, ModularSolver::for_transpose(prime, factors));
                return Ok(Ok(Block { multiples, direct, transposed: None, determinant: Determinant::default() }));
            }
            prime = prime.next();
        }
        Ok(Err(factors.deficiency().into_iter().map(|(row, column)| (column, row)).collect()))
    }
}

impl<'a> BlockSolver<'a> {
    /// Hands the matrix back if one of its blocks is singular modulo each of this many primes.
    pub fn new(
        mut matrix: SquareMatrix<'a>,
        primes: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<Result<Self, SquareMatrix<'a>>, Limit> {
        let Some(order) = matrix.order.take() else { return Ok(Err(matrix)) };
        let mut places = vec![0; order.columns.len()];
        order.columns.iter().enumerate().for_each(|(place, &column)| places[column as usize] = place);
        let (mut lifted, mut elimination) = (Vec::new(), Elimination::default());
        for block in order.blocks.iter().filter(|block| block.len() > 1) {
            let local = |column: usize| places[column].checked_sub(block.start);
            match matrix.factor(&order.rows[block.clone()], local, primes, &mut elimination, monitor)? {
                Ok(block) => lifted.push(block),
                Err(_) => return Ok(Err(matrix)),
            }
        }
        Ok(Ok(Self { matrix, order, lifted }))
    }

    /// Solves `B x = right`.
    pub fn solve(&mut self, right: &[Fraction], monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        let Self { matrix, order, lifted, .. } = self;
        let mut sweep = Sweep::new(&matrix.rows, &matrix.values, [&order.rows, &order.columns], right);
        let mut lifted = lifted.iter_mut();
        for places in &order.blocks {
            sweep.solve(places.clone(), lifted.by_ref(), Block::solve, monitor)?;
        }
        Ok(sweep.solution)
    }

    /// Solves `y B = right`.
    pub fn solve_transposed(&mut self, right: &[Fraction], monitor: &mut Monitor<'_>) -> Result<Fractions, Limit> {
        let Self { matrix, order, lifted } = self;
        let mut sweep = Sweep::new(&matrix.columns, &matrix.values, [&order.columns, &order.rows], right);
        let mut lifted = lifted.iter_mut().rev();
        for places in order.blocks.iter().rev() {
            sweep.solve(places.clone(), lifted.by_ref(), Block::solve_transposed, monitor)?;
        }
        Ok(sweep.solution)
    }
}

/// One solve. What has not been solved for yet is zero.
struct Sweep<'a> {
    lines: &'a Matrix<u32>,
    values: &'a [&'a Rational],
    equations: &'a [u32],
    unknowns: &'a [u32],
    right: &'a [Fraction],
    solution: Fractions,
}

impl<'a> Sweep<'a> {
    fn new(
        lines: &'a Matrix<u32>,
        values: &'a [&'a Rational],
        [equations, unknowns]: [&'a [u32]; 2],
        right: &'a [Fraction],
    ) -> Self {
        Self { lines, values, equations, unknowns, right, solution: Fractions::zeros(right.len()) }
    }

    /// Solves for the unknowns at these places. If they are more than one, they are the next of `blocks`.
    fn solve<'b>(
        &mut self,
        places: Range<usize>,
        mut blocks: impl Iterator<Item = &'b mut Block>,
        lift: impl Fn(&mut Block, Vec<Fraction>, &mut Monitor<'_>) -> Result<Vec<Fraction>, Limit>,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Limit> {
        if places.len() == 1 {
            let (equation, unknown) = (self.equations[places.start] as usize, self.unknowns[places.start] as usize);
            let rest = self.rest(places.start, monitor)?;
            if !rest.is_zero() {
                let pivot = self.lines.pairs(equation).find(|entry| entry.0 == unknown).expect("they were matched");
                self.solution[unknown] = rest.divided_by(self.values[pivot.1 as usize]);
            }
            return Ok(());
        }
        let block = blocks.next().expect("each larger block was factored");
        let right = places.clone().map(|place| self.rest(place, monitor)).collect::<Result<Vec<_>, _>>()?;
        if !right.iter().all(Fraction::is_zero) {
            for (&unknown, value) in self.unknowns[places].iter().zip(lift(block, right, monitor)?) {
                self.solution[unknown as usize] = value;
            }
        }
        Ok(())
    }

    /// What the unknowns found so far leave of an equation's right side.
    #[inline]
    fn rest(&self, place: usize, monitor: &mut Monitor<'_>) -> Result<Fraction, Limit> {
        let (equation, minus_one) = (self.equations[place] as usize, Rational::from(-1));
        let mut excess = FractionSum::default();
        excess.add(&minus_one, &self.right[equation]);
        self.lines
            .pairs(equation)
            .for_each(|(unknown, at)| excess.add(self.values[at as usize], &self.solution[unknown]));
        let rest = -excess.total();
        if rest.is_long() || place.is_multiple_of(UNKNOWNS_PER_POLL) {
            monitor.poll()?;
        }
        Ok(rest)
    }
}

impl Block {
    fn solve(&mut self, right: Vec<Fraction>, monitor: &mut Monitor<'_>) -> Result<Vec<Fraction>, Limit> {
        let scaled = right.into_iter().zip(&self.multiples).map(|(side, multiple)| side.times(multiple));
        let (unit, sides) = Fraction::in_common_unit(&scaled.collect::<Vec<_>>());
        let solved = self.direct.solve(&sides, &mut self.determinant, monitor)?;
        Ok(unit.over(&solved.denominator).times_each(solved.numerators).collect())
    }

    fn solve_transposed(&mut self, right: Vec<Fraction>, monitor: &mut Monitor<'_>) -> Result<Vec<Fraction>, Limit> {
        let (unit, sides) = Fraction::in_common_unit(&right.into_iter().map(Fraction::cancelled).collect::<Vec<_>>());
        let lifter = self.transposed.get_or_insert_with(|| self.direct.transposed());
        let mut solved = lifter.solve(&sides, &mut self.determinant, monitor)?;
        solved.numerators.iter_mut().zip(&self.multiples).for_each(|(value, multiple)| *value *= multiple);
        Ok(unit.over(&solved.denominator).times_each(solved.numerators).collect())
    }
}
