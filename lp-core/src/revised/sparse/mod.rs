//! Sparse storage for the simplex and the LU factorisation.

mod disjoint_sets;
mod lists;
mod matrix;
mod vector;

pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use lists::Lists;
pub(crate) use matrix::{Entry, Matrix};
pub(crate) use vector::Vector;
