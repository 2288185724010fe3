//! Models built with operators and from matrices.

use qlp::{Domain, Expr, Matrices, Model, Rational, SolveError, Variable};

use crate::{shown, textbook};

fn two_variables() -> (Model, [Variable; 2]) {
    let mut model = Model::new();
    let variables = ["x1", "x2"].map(|name| model.add_variable(name, Domain::non_negative()));
    (model, variables)
}

fn fault(model: &Model) -> String {
    let error = model.solve().unwrap_err();
    assert!(
        matches!((&error, model.explain()), (SolveError::InvalidModel(_), Err(SolveError::InvalidModel(_)))),
        "{error}"
    );
    error.to_string()
}

#[test]
fn operators_build_the_model_of_the_file() {
    let (mut model, [x1, x2]) = two_variables();
    model.maximize([x1.into(), x2 * 10_u8 / 2].into_iter().sum::<Expr>());
    let labor = model.add_constraint("labor", (6 * x1 + 3 * (x2 + x2) - x1 + 1).at_most(31));
    model.add_constraint("materials", (-(-3.0 * x1)).at_most(12 - Rational::from(2) * x2));
    assert_eq!(model, textbook("production"));
    let best = model.solve().unwrap();
    assert_eq!(shown((&best[x2], best.dual(labor), best.reduced_cost(x1))), "(5, Some(5/6), Some(-19/6))");
    assert_eq!(best.constraint("materials").unwrap().slack(), 2);
}

#[test]
fn matrices_take_inequalities_equalities_and_bounds() {
    let model = Matrices::minimize([-1.0, 4.0, 0.1])
        .at_most([[-3, 1, 0], [1, 2, 0]], [6, 4])
        .equal_to([[1, 0, -1]], [0])
        .bounds([Domain::free(), Domain::free().at_least(-3), Domain::between(0, f64::INFINITY)]);
    let best = model.into_model().solve().unwrap();
    assert_eq!(shown((best.objective(), best.values().as_slice())), "(-21, [10, -3, 10])");
}

#[test]
fn a_model_prints_as_algebra() {
    let (mut model, [x1, x2]) = two_variables();
    let n = model.add_variable("n", Domain::between(-1, 4).integer());
    model.minimize(0.06 * x1 - x2 / 3 + 7);
    model.add_constraint("ratio", x1.at_least(3 * x2));
    model.add_constraint("", (x1 - n).between(1, 2));
    let expected = "minimize 0.06 x1 - 1/3 x2 + 7\nsubject to\n  ratio: x1 >= 3 x2\n  1 <= x1 - n <= 2\n  x1, x2 >= 0\n  -1 <= n <= 4, integer";
    assert_eq!(model.to_string(), expected);
}

#[test]
fn a_model_without_meaning_names_the_place() {
    let (model, [x1, _]) = two_variables();
    for (row, cause) in [
        ((f64::NAN * x1).at_most(1), "NaN"),
        ((x1 / 0).at_most(1), "division by zero"),
        (x1.at_least(f64::INFINITY), "infinite"),
        (two_variables().1[0].at_most(1), "another model"),
    ] {
        let mut model = model.clone();
        model.add_constraint("bad", row);
        let message = fault(&model);
        assert!(message.contains("`bad`") && message.contains(cause), "{message}");
    }
    assert!(fault(&Matrices::minimize([1, 2]).at_most([[1]], [1]).into_model()).contains("row 1 of `A_ub`"));
    assert!(fault(&Matrices::minimize([1]).equal_to([[1]], [1, 2]).into_model()).contains("`b_eq`"));
    assert!(fault(&Matrices::minimize([1]).bounds([Domain::between(f64::NAN, 1)]).into_model()).contains("`x1`"));
}

#[test]
fn a_handle_works_in_its_model_and_its_clones_only() {
    let ((model, [x1, _]), (_, [foreign, _])) = (two_variables(), two_variables());
    let mut clone = model.clone();
    let later = clone.add_variable("x3", Domain::non_negative());
    assert_eq!(clone.solve().unwrap().value(x1), Some(Rational::ZERO));
    let best = model.solve().unwrap();
    assert_eq!([best.value(foreign), best.value(later), best.value("x3")], [None, None, None]);
}
