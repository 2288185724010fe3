//! The typed model and its typed result.

use std::fmt::{Debug, Display};

use qlp::{Domain, Method, Model, Options, Solution, SolveError, lp};

#[test]
fn both_dereference_convert_and_cross_threads() {
    fn is_ordinary<T: Clone + Debug + Display + Send + Sync + 'static>(_: &T) {}
    let model = lp!(var x[i in 0..2] in 0..=1; let all = x[0] + x[1]; maximize all; cap[i in ["a"]]: x[0] <= 1/2);
    let best = model.solve().unwrap();
    is_ordinary(&model);
    is_ordinary(&best);
    let (plain, solution): (&Model, &Solution) = (&model, &best);
    assert_eq!((model.to_string(), best.to_string()), (plain.to_string(), solution.to_string()));
    assert_eq!(Model::from(model.clone()), *plain);
    assert_eq!(best.clone().into_solution().value("x[1]").unwrap(), 1);
    assert_eq!(best.evaluate(&model.all).unwrap(), best.all);
    assert_eq!(format!("{:?}", best.x), "{0: 1/2, 1: 1}");
}

#[test]
fn the_result_keeps_the_handles() {
    let best = lp!(maximize x1 + 5*x2; labor: 5*x1 + 6*x2 <= 30).solve().unwrap();
    assert_eq!(best.reduced_cost(best.handles().x1).unwrap().to_string(), "-19/6");
    assert_eq!(best.handles().labor, best.labor.handle());
    assert_eq!(best.cost_range(best.handles().x2).unwrap().to_string(), "[6/5, inf)");
    assert_eq!(best.labor.right_side_range().unwrap().to_string(), "[0, inf)");
}

#[test]
fn fields_survive_options_edits_and_warm_starts() -> Result<(), SolveError> {
    let mut model = lp!(maximize z = x + 5*y; labor: 5*x + 6*y <= 30);
    let first = model.solve_with(&Options::new().method(Method::BigM))?;
    model.set_right_side(model.labor, 60)?;
    model.set_cost(model.x, 2)?;
    let cap = model.add_constraint("cap", model.y.at_most(5));
    let second = model.solve_with(&Options::new().warm_start(&first))?;
    assert_eq!([&first.z, &second.z, &second.x, &second.y], [&25, &37, &6, &5]);
    assert_eq!(second.dual(cap).unwrap().to_string(), "13/5");

    let extra = model.add_column("extra", Domain::between(0, 1), 9, [(model.labor, 5)])?;
    let third = model.solve_from(&second)?;
    assert_eq!([&third[extra], &third.x], [&1, &5]);
    Ok(())
}

#[test]
fn fields_may_share_a_name_with_a_method_or_a_keyword() {
    let best =
        lp!(maximize objective + solve + var + sum; yield: objective + solve + var + sum <= 2; subject: r#type <= 1);
    let best = best.solve().unwrap();
    assert_eq!(&best.objective + &best.solve + &best.var + &best.sum, best.objective());
    assert_eq!((best.r#yield.dual(), best.subject.slack() + &best.r#type), (1.into(), 1.into()));
    assert!(best.value("type").is_some());
}

#[test]
fn verdicts_without_an_optimum() {
    assert!(matches!(lp!(x + y <= 1; x >= 2).solve(), Err(SolveError::Infeasible(_))));
    assert!(matches!(lp!(maximize x; x - y <= 1).solve(), Err(SolveError::Unbounded(_))));
}
