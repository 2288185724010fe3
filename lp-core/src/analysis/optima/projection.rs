//! The optima of a rewritten model, as the user sees them. Points that differ only in helper variables are one.

use rustc_hash::FxHashSet;

use super::{Optimum, Walk};
use crate::analysis::derived::{optimal_face, optimum};
use crate::control::Monitor;
use crate::exact::Failure;
use crate::model::{Sense, Terms};
use crate::number::{Fractions, Rational};
use crate::proof::{Solution, Values};

/// The kind and the values of each item so far.
#[derive(Default)]
pub(super) struct Projection(FxHashSet<(std::mem::Discriminant<Optimum>, Vec<Rational>)>);

impl Projection {
    /// The user's part of an item, unless that is nothing new.
    pub fn of(&mut self, mut item: Optimum, solution: &Solution) -> Option<Optimum> {
        if solution.rewritten().is_none() {
            return Some(item);
        }
        let mut own = item.values().as_slice()[..solution.model().variable_count()].to_vec();
        if !matches!(item, Optimum::Vertex(_)) {
            let largest = own.iter().map(Rational::abs).max().filter(Rational::is_positive)?;
            own.iter_mut().for_each(|entry| *entry /= &largest);
        }
        let (Optimum::Vertex(values) | Optimum::Ray(values) | Optimum::Line(values)) = &mut item;
        *values = Values::new(solution.model(), Fractions::from_rationals(&own));
        self.0.insert((std::mem::discriminant(&item), own)).then_some(item)
    }
}

pub(in crate::analysis) fn is_only_optimum(solution: &Solution, monitor: &mut Monitor<'_>) -> Result<bool, Failure> {
    let plain = solution.plain();
    let is_only = Walk::finds_only_one(plain, monitor)?;
    if is_only || solution.rewritten().is_none() {
        return Ok(is_only);
    }
    let mut face = optimal_face(plain);
    for variable in solution.model().variables() {
        for sense in [Sense::Minimize, Sense::Maximize] {
            monitor.poll()?;
            face.set_costs(sense, Terms(vec![(variable, Rational::ONE)]));
            if optimum(&face, plain.basis(), monitor)? != Some(solution.values().at(variable.index())) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
