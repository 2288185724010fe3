//! Making a conflict shorter. People read rows more than bounds, so it trades a row for any number of bounds.
//!
//! Each row in turn is left out, with all bounds in force. Floating point suggests whether the rest still conflicts,
//! and the exact step proves it. Irreducibility does not rest on this.

use super::part::{Part, support};
use crate::control::Monitor;
use crate::exact::{self, Failure};
use crate::model::Model;
use crate::number::ScaledVector;
use crate::proof::Verdict;
use crate::revised::{self, Outcome, Problem};

/// The rows times the nonzeros of all trials stay below this, since a conflict of a thousand rows is no easier to read for losing ten.
const BUDGET: usize = 50_000_000;

pub(super) fn drop_rows(
    model: &Model,
    mut multipliers: ScaledVector,
    monitor: &mut Monitor<'_>,
) -> Result<ScaledVector, Failure> {
    let mut spent: usize = 0;
    for candidate in support(&multipliers).into_iter().rev() {
        if multipliers.numerators[candidate].is_zero() {
            continue;
        }
        monitor.poll()?;
        let mut rows = support(&multipliers);
        rows.retain(|&row| row != candidate);
        let nonzeros: usize = rows.iter().map(|&row| model.rows()[row].terms.len()).sum();
        spent = spent.saturating_add(rows.len().saturating_mul(nonzeros));
        if rows.is_empty() || spent > BUDGET {
            break;
        }
        let part = Part::new(model, &rows, []);
        if let Some(shorter) = contradiction(&part.model, monitor)? {
            multipliers = part.spread(shorter, model);
        }
    }
    Ok(multipliers)
}

/// Checked multipliers, unless the model looks feasible.
fn contradiction(model: &Model, monitor: &mut Monitor<'_>) -> Result<Option<ScaledVector>, Failure> {
    let problem = Problem::from_model(model);
    let (simplex, outcome) = revised::solve(&problem, None, monitor)?;
    if !matches!(outcome, Outcome::Infeasible { .. }) {
        return Ok(None);
    }
    Ok(match exact::finish(model, &problem, simplex, outcome, monitor)?.into_verdict() {
        Verdict::Infeasible { multipliers } => Some(multipliers.to_scaled()),
        Verdict::Optimal { .. } | Verdict::Unbounded { .. } => None,
    })
}
