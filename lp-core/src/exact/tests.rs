use super::*;
use crate::control::Options;
use crate::model::Domain;
use crate::number::Rational;
use crate::proof::{Method, Solution};
use crate::revised::samples::Dice;

fn summary(model: &Model, run: impl FnOnce(&mut Monitor<'_>) -> Result<Proven, Failure>) -> String {
    let options = Options::new();
    let mut monitor = Monitor::new(&options);
    let proven = run(&mut monitor)
        .map_err(|failure| failure.into_error(&mut monitor))
        .unwrap_or_else(|error| panic!("{error}\n{model}"));
    format!("{:?}", proven.into_result(model, monitor.statistics()).as_ref().map(Solution::objective))
}

#[test]
fn the_repair_reaches_the_tableaus_verdict_from_a_wrong_basis() {
    let mut dice = Dice::default();
    let mut optimal = 0;
    for case in 0..600 {
        let model = dice.model([4, 8, 14][case % 3], [0, 0, 3, 12, 400][case % 5]);
        let expected = summary(&model, |monitor| solve(&model, None, monitor));
        let (problem, wrong) = (Problem::from_model(&model), dice.basis(&model));
        assert_eq!(
            summary(&model, |monitor| {
                let mut simplex = Simplex::new(&problem);
                simplex.set_basis(&wrong.statuses);
                finish(&model, &problem, simplex, Outcome::Unfinished, monitor)
            }),
            expected,
            "{model}"
        );
        assert_eq!(summary(&model, |monitor| solve(&model, Some(&wrong), monitor)), expected, "{model}");
        let by_exact_pivots = summary(&model, |monitor| {
            let system = BasisSystem::new(&model, wrong, monitor)?;
            final_check(pivoting::optimize(&model, system, monitor)?, &model, monitor)
        });
        assert_eq!(by_exact_pivots, expected, "{model}");
        let interior = cfg!(feature = "interior-point").then_some(Method::InteriorPoint);
        for method in [Method::BigM].into_iter().chain(interior) {
            let found = model.solve_with(&Options::new().method(method));
            assert_eq!(format!("{:?}", found.as_ref().map(Solution::objective)), expected, "{method}\n{model}");
        }
        optimal += usize::from(expected.starts_with("Ok"));
    }
    assert!((150..520).contains(&optimal), "{optimal} optimal cases leave a verdict untested");
}

#[test]
fn a_determinant_that_the_first_primes_divide_is_not_singular() {
    let primes = std::iter::successors(Some(prime::Prime::FIRST), |prime| Some(prime.next()));
    let product: Rational = primes.take(4).map(|prime| Rational::from(prime.get())).product();
    let model = crate::Matrices::maximize([1]).at_most([[&product]], [1]).into_model();
    assert_eq!(summary(&model, |monitor| solve(&model, None, monitor)), format!("Ok({})", 1 / product));
}

#[test]
fn a_hilbert_system_is_solved_beyond_floating_point() {
    let size = 24;
    let rows: Vec<Vec<_>> =
        (1..=size).map(|row| (0..size).map(|column| Rational::new(1, row + column)).collect()).collect();
    let ones = vec![1; size as usize];
    let model = crate::Matrices::minimize(&ones).equal_to(&rows, &ones).bounds([Domain::free()]).into_model();
    // The entries of the inverse Hilbert matrix add up to the square of its size.
    assert_eq!(summary(&model, |monitor| solve(&model, None, monitor)), format!("Ok({})", size * size));
}

#[test]
fn many_small_blocks_with_a_linking_row_are_solved() {
    let (mut model, mut expected) = (Model::new(), Rational::ZERO);
    let total = model.add_variable("", Domain::free());
    let mut sum = crate::Expr::new();
    for block in 0..150_i64 {
        // `a x + y = 1` and `x + a y = 1` give `x = y = 1 / (a + 1)`.
        let a = Rational::from(10_u128.pow(20)) + 2 * block;
        let [x, y] = [(); 2].map(|()| model.add_variable("", Domain::free()));
        model.add_constraint("", (x * &a + y).equal_to(1));
        model.add_constraint("", (x + y * &a).equal_to(1));
        sum += x + y;
        expected += 2 / (a + 1_i32);
    }
    model.add_constraint("", total.equal_to(sum));
    model.minimize(total);
    assert_eq!(summary(&model, |monitor| solve(&model, None, monitor)), format!("Ok({expected})"));
}
