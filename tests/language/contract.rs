//! The two models that introduce the language.

use qlp::{SolveError, lp};

#[test]
fn a_model_as_on_paper() -> Result<(), SolveError> {
    let best = lp! {
        maximize x1 + 5*x2;
        labor:     5*x1 + 6*x2 <= 30;
        materials: 3*x1 + 2*x2 <= 12;
    }
    .solve()?;

    assert_eq!(best.objective(), 25);
    assert_eq!(best.x2, 5);
    assert_eq!(best.labor.dual().to_string(), "5/6");
    assert_eq!(best.materials.slack(), 2);
    let report = format!("{best}");
    assert!(["25", "x2", "labor", "5/6"].iter().all(|part| report.contains(part)), "{report}");
    Ok(())
}

#[test]
fn a_model_from_data() -> Result<(), SolveError> {
    let plants = ["seattle", "san diego"];
    let markets = ["new york", "chicago", "topeka"];
    let capacity = [350, 600];
    let demand = [325, 300, 275];
    let miles = [[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]];
    let freight = 90;

    let best = lp! {
        var ship[p in 0..plants.len(), m in 0..markets.len()];
        let cost = sum(freight * miles[p][m] / 1000 * ship[p, m] for p in 0..2, m in 0..3);
        minimize cost;
        supply[p in 0..2]: sum(ship[p, m] for m in 0..3) <= capacity[p];
        demand[m in 0..3]: sum(ship[p, m] for p in 0..2) >= demand[m];
    }
    .solve()?;

    assert_eq!(best.cost.to_string(), "6147/40");
    assert_eq!(best.ship[(0, 1)], 300);
    let lines: Vec<_> =
        best.ship.iter().map(|((p, m), cases)| format!("{} -> {}: {cases}", plants[*p], markets[*m])).collect();
    assert_eq!(lines[5], "san diego -> topeka: 275");
    assert_eq!(best.demand[2].dual().to_string(), "63/500");
    Ok(())
}

#[test]
fn all_three_brackets_work() {
    let braces = lp! { maximize x; x <= 1; }.into_model();
    assert_eq!(braces, lp!(maximize x; x <= 1).into_model());
    assert_eq!(braces, lp![maximize x; x <= 1].into_model());
}
