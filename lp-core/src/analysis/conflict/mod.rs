//! Why there is no feasible point: an irreducible set of rows and bounds.

mod circuit;
mod filter;
mod part;
mod search;

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};

use self::part::Part;
use super::within_limits;
use crate::control::{Monitor, Options};
use crate::exact::view::{limits, reduced_costs};
use crate::exact::{self, Failure};
use crate::model::{Constraint, Model, Variable};
use crate::number::{Rational, ScaledVector};
use crate::proof::{Infeasibility, SolveError, Verdict, check};

/// Row multipliers are whole numbers if none then exceeds this; otherwise the largest is 1 or -1.
const LARGEST_WHOLE_MULTIPLIER: u32 = 1_000_000;

/// Rows and bounds that cannot all hold, although they can once any one of them is left out. Printing it gives a report.
///
/// Each member times its multiplier is an inequality `>=`, and these add up to the contradiction `0 >= shortfall`.
/// Where whole numbers or logic are part of the cause, no such sum exists, and all multipliers are 0.
/// A model may have several conflicts; this is one of them.
#[derive(Clone)]
pub struct Conflict {
    model: Model,
    members: Vec<ConflictMember>,
    is_caused_by_integrality: bool,
    is_irreducible: bool,
    involves_objective: bool,
}

/// One side of a row, or one bound of a variable, in a [`Conflict`].
///
/// An indicator, an either-or or a special ordered set takes part as a whole. Its side is `Lower` and its limit 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConflictMember {
    condition: Condition,
    side: Side,
    limit: Rational,
    multiplier: Rational,
}

/// What a [`ConflictMember`] limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// A row's activity.
    Row(Constraint),
    /// A variable's value.
    Bound(Variable),
}

/// One of the two limits of a row or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The least value allowed.
    Lower,
    /// The greatest value allowed.
    Upper,
}

impl Infeasibility {
    /// Finds an irreducible conflict. For a model with integer variables it is a conflict of the relaxation, if that has one.
    ///
    /// ```
    /// # use lp_core::{Matrices, SolveError};
    /// let model = Matrices::minimize([1, 1]).at_most([[1, 1], [0, 1], [-1, -1]], [2, 9, -3]).into_model();
    /// let Err(SolveError::Infeasible(proof)) = model.solve() else { unreachable!() };
    /// let conflict = proof.conflict()?;
    /// let rows: Vec<_> = conflict.rows().map(|row| model.constraint_name(row).unwrap()).collect();
    /// assert_eq!(rows, ["ub1", "ub3"]);
    /// # Ok::<(), SolveError>(())
    /// ```
    ///
    /// # Errors
    /// Only if the checker rejects the result, which would be a bug.
    pub fn conflict(&self) -> Result<Conflict, SolveError> {
        self.conflict_with(&Options::new())
    }

    /// Like [`conflict`](Self::conflict), with limits or a progress callback.
    ///
    /// # Errors
    /// Also if a limit is reached.
    pub fn conflict_with(&self, options: &Options) -> Result<Conflict, SolveError> {
        let model = self.model();
        if !model.is_plain() {
            return search::conflict(self, options);
        }
        let members = within_limits(options, |monitor| match crossed_limits(model) {
            Some(members) => Ok(members),
            None => match self.relaxed_multipliers(monitor)? {
                Some(multipliers) => irreducible_members(model, multipliers, monitor),
                None => Ok(Vec::new()),
            },
        })?;
        if members.is_empty() {
            return search::conflict(self, options);
        }
        let conflict = Conflict {
            model: model.clone(),
            members,
            is_caused_by_integrality: false,
            is_irreducible: true,
            involves_objective: false,
        };
        let mut rows: Vec<_> = conflict.members.iter().filter(|member| member.row().is_some()).collect();
        rows.dedup_by_key(|member| member.condition);
        check::infeasible(&conflict.to_model(), &rows.iter().map(|row| row.multiplier.clone()).collect::<Vec<_>>())?;
        Ok(conflict)
    }

    /// An integer search can prove infeasibility without having solved the relaxation.
    fn relaxed_multipliers(&self, monitor: &mut Monitor<'_>) -> Result<Option<ScaledVector>, Failure> {
        if let Some(multipliers) = self.multiplier_fractions() {
            return Ok(Some(multipliers.to_scaled()));
        }
        Ok(match exact::solve(&self.model().relaxation(), None, monitor)?.into_verdict() {
            Verdict::Infeasible { multipliers } => Some(multipliers.to_scaled()),
            Verdict::Optimal { .. } | Verdict::Unbounded { .. } => None,
        })
    }
}

fn crossed_limits(model: &Model) -> Option<Vec<ConflictMember>> {
    let index = model.crossed_limits()?;
    let sides = [1, -1].into_iter().filter_map(|multiplier| ConflictMember::new(model, index, multiplier.into()));
    // A row without terms breaks one of its crossed sides all by itself.
    if index.checked_sub(model.variable_count()).is_some_and(|row| model.rows()[row].terms.is_empty()) {
        return Some(sides.filter(|side| (&side.multiplier * &side.limit).is_positive()).take(1).collect());
    }
    Some(sides.collect())
}

fn irreducible_members(
    model: &Model,
    multipliers: ScaledVector,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<ConflictMember>, Failure> {
    let multipliers = tidy(circuit::reduce(model, filter::drop_rows(model, multipliers, monitor)?, monitor)?);
    let (weights, first_row) = (reduced_costs(model, &[], &multipliers), model.variable_count());
    let (scale, mut members) = (exact::view::scale_of(&multipliers), Vec::new());
    for index in (first_row..weights.len()).chain(0..first_row).filter(|&index| !weights[index].is_zero()) {
        monitor.poll()?;
        members.extend(ConflictMember::new(model, index, &weights[index] / &scale));
    }
    Ok(members)
}

/// The multiple of the multipliers that is easiest to read.
fn tidy(multipliers: ScaledVector) -> ScaledVector {
    let magnitudes = multipliers.numerators.iter().filter(|value| !value.is_zero()).map(UnsignedAbs::unsigned_abs);
    let largest = magnitudes.clone().max().unwrap_or(UBig::ONE);
    let common = magnitudes.fold(largest.clone(), |common, value| common.gcd(value));
    let denominator = if largest <= &common * LARGEST_WHOLE_MULTIPLIER { common } else { largest };
    ScaledVector { denominator, ..multipliers }
}

impl Conflict {
    /// The model as it was when it was solved.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Whether the members can be met, but not with whole numbers. The bounds of a binary variable are no members.
    pub fn is_caused_by_integrality(&self) -> bool {
        self.is_caused_by_integrality
    }

    /// Whether the members conflict only because a `piecewise` in an objective keeps its argument within its points.
    pub fn involves_objective(&self) -> bool {
        self.involves_objective
    }

    /// Whether each member is shown to be needed. That takes an integer search for each, and long ones are given up.
    pub fn is_irreducible(&self) -> bool {
        self.is_irreducible
    }

    /// The rows and then the bounds, in the model's order.
    pub fn members(&self) -> &[ConflictMember] {
        &self.members
    }

    /// The rows among the members, each once.
    pub fn rows(&self) -> impl Iterator<Item = Constraint> {
        self.members.chunk_by(|left, right| left.condition == right.condition).filter_map(|sides| sides[0].row())
    }

    /// The positive number in the contradiction `0 >= shortfall`; 0 if there are no multipliers.
    pub fn shortfall(&self) -> Rational {
        self.members.iter().map(|member| &member.multiplier * &member.limit).sum()
    }

    /// A model of the members alone, under their names and with no objective.
    ///
    /// If there are multipliers, it is continuous and has only the variables that it needs.
    pub fn to_model(&self) -> Model {
        if self.shortfall().is_zero() {
            return search::submodel(&self.model, &self.members);
        }
        let rows: Vec<_> = self.rows().map(Constraint::index).collect();
        let bounded = self.members.iter().filter_map(|member| match member.condition {
            Condition::Bound(variable) => Some(variable.index()),
            Condition::Row(_) => None,
        });
        let mut part = Part::new(&self.model, &rows, bounded);
        part.clear_limits();
        for member in &self.members {
            let index = part.index_of(member.condition);
            let (lower, upper) = limits(&part.model, index);
            let (lower, upper) = match member.side() {
                Side::Lower => (Some(&member.limit), upper),
                Side::Upper => (lower, Some(&member.limit)),
            };
            let (lower, upper) = (lower.cloned(), upper.cloned());
            part.model.set_limits_at(index, lower, upper);
        }
        part.model
    }
}

impl fmt::Debug for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.members).finish()
    }
}

impl ConflictMember {
    /// `None` if the limit that the multiplier's sign asks for is infinite.
    fn new(model: &Model, index: usize, multiplier: Rational) -> Option<Self> {
        let condition = match index.checked_sub(model.variable_count()) {
            Some(row) => Condition::Row(model.constraint_at(row)),
            None => Condition::Bound(model.variable_at(index)),
        };
        let side = if multiplier.is_positive() { Side::Lower } else { Side::Upper };
        Some(Self { condition, side, limit: circuit::limit_for(model, index, &multiplier)?.clone(), multiplier })
    }

    fn unweighted(condition: Condition, side: Side, limit: Rational) -> Self {
        Self { condition, side, limit, multiplier: Rational::ZERO }
    }

    /// The row or the variable.
    pub fn condition(&self) -> Condition {
        self.condition
    }

    /// Which of its limits takes part.
    pub fn side(&self) -> Side {
        self.side
    }

    /// That limit's value.
    pub fn limit(&self) -> &Rational {
        &self.limit
    }

    /// Its weight in the contradiction: positive for a lower limit and negative for an upper one.
    ///
    /// It applies to a row with its [terms](crate::Row::terms) on the left and its constant on the right.
    pub fn multiplier(&self) -> &Rational {
        &self.multiplier
    }

    fn row(&self) -> Option<Constraint> {
        match self.condition {
            Condition::Row(row) => Some(row),
            Condition::Bound(_) => None,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Lower { "lower" } else { "upper" })
    }
}
