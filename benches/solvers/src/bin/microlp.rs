//! Solves a continuous model file with microlp, which has no reader of its own, and prints the optimum.

use std::error::Error;

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use qlp::{Rational, Sense};

fn main() -> Result<(), Box<dyn Error>> {
    let model = qlp::format::read(std::env::args().nth(1).ok_or("usage: microlp FILE")?)?.into_model();
    let mut costs = vec![0.0; model.variables().len()];
    model.objective_terms().for_each(|(variable, cost)| costs[variable.index()] = cost.to_f64());
    let mut problem = Problem::new(match model.sense() {
        Sense::Minimize => OptimizationDirection::Minimize,
        Sense::Maximize => OptimizationDirection::Maximize,
    });
    let mut columns = Vec::new();
    for (domain, cost) in model.variables().filter_map(|variable| model.domain(variable)).zip(costs) {
        let lower = domain.lower().map_or(f64::NEG_INFINITY, Rational::to_f64);
        columns.push(problem.add_var(cost, (lower, domain.upper().map_or(f64::INFINITY, Rational::to_f64))));
    }
    for row in model.constraints().filter_map(|constraint| model.row(constraint)) {
        let terms: Vec<_> = row.terms().map(|(variable, value)| (columns[variable.index()], value.to_f64())).collect();
        let sides = match row.is_equality() {
            true => [(ComparisonOp::Eq, row.lower()), (ComparisonOp::Eq, None)],
            false => [(ComparisonOp::Ge, row.lower()), (ComparisonOp::Le, row.upper())],
        };
        for (relation, side) in sides.into_iter().filter_map(|(relation, side)| Some((relation, side?))) {
            problem.add_constraint(terms.as_slice(), relation, side.to_f64());
        }
    }
    let solution = problem.solve()?.into_solution().map_err(|_| "interrupted")?;
    println!("{}", solution.objective() + model.objective_constant().to_f64());
    Ok(())
}
