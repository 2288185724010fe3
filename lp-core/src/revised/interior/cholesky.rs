//! Sparse `L D L^T` of a quasi-definite matrix, by faer. No other file knows that crate.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::ldlt::factor::LdltRegularization;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LdltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, amd};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

/// The lines are scaled so that no pivot is much above 1, so a smaller pivot is what rounding has left of a dependent line.
const LEAST_PIVOT: f64 = 1e-15;
/// It stands in for such a pivot, and makes that line's unknown zero.
const HUGE_PIVOT: f64 = 1e60;
/// One analysis serves dozens of factorisations, so supernodes pay at this share of the density that faer asks for.
const SUPERNODAL_FROM: SupernodalThreshold = SupernodalThreshold(0.35);

/// Where the lower triangle of a symmetric matrix has entries, column by column and in any order.
pub(super) struct Pattern {
    pub starts: Vec<u32>,
    pub rows: Vec<u32>,
}

/// An order of elimination with little fill-in, and what it will cost.
pub(super) struct Ordering {
    /// The line of each pivot.
    pub lines: Vec<u32>,
    pub nonzeros: f64,
    pub multiplications: f64,
}

impl Pattern {
    pub fn column(&self, column: usize) -> std::ops::Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    /// The approximate minimum degree order; `None` if memory is short.
    pub fn order(&self) -> Option<Ordering> {
        let size = self.starts.len() - 1;
        let (mut lines, mut places) = (vec![0; size], vec![0; size]);
        let mut scratch = MemBuffer::try_new(amd::order_maybe_unsorted_scratch::<u32>(size, self.rows.len())).ok()?;
        let stack = MemStack::new(&mut scratch);
        let count = amd::order_maybe_unsorted(&mut lines, &mut places, self.view(), Default::default(), stack).ok()?;
        Some(Ordering { lines, nonzeros: count.n_div, multiplications: count.n_mult_subs_ldl })
    }

    fn view(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let size = self.starts.len() - 1;
        SymbolicSparseColMatRef::new_unsorted_checked(size, size, &self.starts, None, &self.rows)
    }
}

pub(super) struct Cholesky {
    symbolic: SymbolicCholesky<u32>,
    values: Vec<f64>,
    scratch: MemBuffer,
}

impl Cholesky {
    /// Prepares to eliminate the lines as they are numbered; `None` if memory is short.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        // Without a permutation, the analysis reads the upper triangle whichever side it is told.
        let upper = pattern.view().transpose().to_col_major().ok()?;
        let params = CholeskySymbolicParams { supernodal_flop_ratio_threshold: SUPERNODAL_FROM, ..Default::default() };
        let symbolic =
            factorize_symbolic_cholesky(upper.as_ref(), Side::Upper, SymmetricOrdering::Identity, params).ok()?;
        let for_factors = symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        let scratch = MemBuffer::try_new(for_factors.or(symbolic.solve_in_place_scratch::<f64>(1, Par::Seq))).ok()?;
        let mut values = Vec::new();
        values.try_reserve_exact(symbolic.len_val()).ok()?;
        values.resize(symbolic.len_val(), 0.0);
        Some(Self { symbolic, values, scratch })
    }

    /// Factors a matrix whose pivots have these signs; false if that breaks down.
    pub fn factor(&mut self, pattern: &Pattern, values: &[f64], signs: &[i8]) -> bool {
        let regularization = LdltRegularization {
            dynamic_regularization_signs: Some(signs),
            dynamic_regularization_delta: HUGE_PIVOT,
            dynamic_regularization_epsilon: LEAST_PIVOT,
        };
        let (matrix, stack) = (SparseColMatRef::new(pattern.view(), values), MemStack::new(&mut self.scratch));
        let (side, params) = (Side::Lower, Default::default());
        self.symbolic
            .factorize_numeric_ldlt(&mut self.values, matrix, side, regularization, Par::Seq, stack, params)
            .is_ok()
    }

    pub fn solve(&mut self, right: &mut [f64]) {
        let size = right.len();
        LdltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            MatMut::from_column_major_slice_mut(right, size, 1),
            Par::Seq,
            MemStack::new(&mut self.scratch),
        );
    }
}
