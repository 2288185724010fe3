//! The stored form of a solution. Nothing in it is trusted: it passes the checker again.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::circumstances::Circumstances;
use super::version::{self, Version};
use crate::exact::BasisSystem;
use crate::model::Model;
use crate::number::{Fractions, Rational};
use crate::proof::{Basis, Proof, Solution, Statistics, Status, Values, check};

const LETTERS: [(Status, char); 4] =
    [(Status::Basic, 'B'), (Status::AtLower, 'L'), (Status::AtUpper, 'U'), (Status::Free, 'F')];

#[derive(Serialize, Deserialize)]
#[serde(rename = "Solution", deny_unknown_fields)]
struct StoredSolution {
    version: Version,
    model: Model,
    values: Vec<Rational>,
    duals: Vec<Rational>,
    /// A letter for each variable, then for each row.
    basis: String,
    method: String,
    iterations: u64,
    nodes: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    extras: Option<Circumstances>,
}

const FIELDS: &[&str] = &["version", "model", "values", "duals", "basis", "method", "iterations", "nodes", "extras"];

/// The model is stored with it; the times of the phases are not.
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let letter = |status: &Status| LETTERS.iter().find(|known| known.0 == *status).map(|known| known.1);
        let (plain, extras) = (self.plain(), Circumstances::of(self));
        let stored = StoredSolution {
            version: Version::for_extras(&extras),
            model: self.model().clone(),
            values: plain.values().as_slice().to_vec(),
            duals: plain.dual_fractions().to_rationals(),
            basis: self.basis().statuses.iter().filter_map(letter).collect(),
            method: self.statistics().method().to_string(),
            iterations: self.statistics().iterations(),
            nodes: self.statistics().nodes(),
            extras,
        };
        stored.serialize(serializer)
    }
}

/// It fails unless the [checker](crate::check) accepts the solution. In an integer model that proves the point
/// feasible, and optimal once its integers are fixed; that no other integers are better is taken on trust, and
/// its [`proof`](Solution::proof) says so.
impl<'de> Deserialize<'de> for Solution {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored: StoredSolution = version::read(deserializer, "Solution", FIELDS)?;
        stored.version.check(&stored.extras)?;
        let checked = stored.checked();
        checked.map_err(|cause| de::Error::custom(format_args!("the stored solution fails its check: {cause}")))
    }
}

impl StoredSolution {
    fn checked(mut self) -> Result<Solution, Box<dyn std::error::Error>> {
        let Some(extras) = self.extras.take() else { return self.optimum_of(&self.model) };
        let plain = self.optimum_of(extras.rewritten.as_ref().map_or(&self.model, |rewritten| &rewritten.0))?;
        extras.apply(&self.model, plain)
    }

    fn optimum_of(&self, model: &Model) -> Result<Solution, Box<dyn std::error::Error>> {
        let [point, duals] = [&self.values, &self.duals].map(|vector| Fractions::from_rationals(vector));
        check::feasible_point(model, &point)?;
        let fixed = model.with_integers_at(|index| self.values[index].clone());
        check::optimal_pair(&fixed, &point, &duals)?;

        let status = |letter| LETTERS.iter().find(|known| known.1 == letter).map(|known| known.0);
        let statuses =
            self.basis.chars().map(status).collect::<Option<_>>().ok_or("the basis has an unknown letter")?;
        let basis = Basis { variables: model.variable_count(), statuses };
        let (method, iterations, nodes) = (self.method.parse()?, self.iterations, self.nodes);
        let proof = if model.has_integers() { Proof::Search } else { Proof::Checked };
        let statistics = Statistics { method, iterations, nodes, proof, ..Statistics::default() };
        let solution = Solution::new(Values::new(model, point), duals, basis, statistics);
        if basis_fits(&solution, &fixed) && BasisSystem::is_regular(&fixed, solution.basis()) {
            Ok(solution)
        } else {
            Err("the basis is not that of the values and duals".into())
        }
    }
}

/// Whether as many are basic as there are rows, each with a rate of zero, and the others rest where their status says.
fn basis_fits(solution: &Solution, fixed: &Model) -> bool {
    let variables = fixed.domains().zip(solution.values().as_slice()).enumerate().map(|(index, (domain, value))| {
        (domain.lower(), domain.upper(), value.clone(), solution.reduced_cost_at(index))
    });
    let rows = fixed.rows().iter().zip(solution.constraints());
    let rows = rows.map(|(row, result)| (row.lower(), row.upper(), result.activity(), result.dual()));
    let statuses = &solution.basis().statuses;
    statuses.len() == fixed.variable_count() + fixed.row_count()
        && statuses.iter().filter(|status| **status == Status::Basic).count() == fixed.row_count()
        && statuses.iter().zip(variables.chain(rows)).all(|(status, (lower, upper, level, rate))| match status {
            Status::Basic => rate.is_zero(),
            Status::AtLower => lower == Some(&level),
            Status::AtUpper => upper == Some(&level),
            Status::Free => level.is_zero() && lower.is_none() && upper.is_none(),
        })
}
