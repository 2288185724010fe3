use proptest::prelude::*;
use qlp::{Domain, Rational, check, lp};

use crate::common::{Answer, Problem, Random};
use crate::random::{models, seeded};
use crate::textbook;

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn the_duals_optimum_is_the_best_vertex_of_the_primal(seed: u64) {
        let problem = Problem::random(&mut Random::new(seed), 3, 3);
        let prices = problem.model(|| Rational::new(2, 3)).dual().unwrap().solve();
        match problem.brute_force() {
            best @ Answer::Optimal(_) => prop_assert_eq!(Answer::of(&prices), best),
            _ => prop_assert!(prices.is_err()),
        }
    }

    #[test]
    fn strong_duality_holds_and_the_duals_dual_is_the_primal(model in models()) {
        let dual = model.dual().unwrap();
        let (primal, prices) = (Answer::of(&model.solve()), dual.solve());
        match &primal {
            Answer::Optimal(_) => prop_assert_eq!(&Answer::of(&prices), &primal),
            Answer::Unbounded => prop_assert_eq!(Answer::of(&prices), Answer::Infeasible),
            Answer::Infeasible => prop_assert!(prices.is_err()),
        }
        prop_assert_eq!(Answer::of(&dual.dual().unwrap().solve()), primal);

        // By name, the dual's values are the primal's duals and its duals are the primal's values.
        if let Ok(prices) = prices {
            let point: Vec<_> = model.variables().map(|variable| prices.dual(&*model.variable_name(variable).unwrap()).unwrap()).collect();
            let duals: Vec<Rational> = model.constraints().map(|row| {
                let name = model.constraint_name(row).unwrap().replace(' ', "_");
                ["", "_lower", "_upper"].iter().filter_map(|end| prices.value(format!("{name}{end}"))).sum()
            }).collect();
            prop_assert_eq!(check::optimal(&model, &point, &duals), Ok(()));
        }
    }
}

#[test]
fn the_dual_of_the_diet_is_the_sellers_problem() {
    let expected = lp! {
        maximize 45*vitamin_f + 60*vitamin_g;
        x1: 3*vitamin_f + 4*vitamin_g <= 2;
        x2: 7*vitamin_f + 2*vitamin_g <= 5;
    };
    let diet = textbook("diet");
    assert_eq!(diet.dual().unwrap(), *expected);
    assert_eq!(diet.dual().unwrap().dual().unwrap(), diet);
}

#[test]
fn made_up_names_give_way_to_the_users() {
    let model = lp! { var x in 1..; minimize x + 7; x_lower: 2*x <= 9; 3*x <= 8; band: 1 <= 4*x <= 5; };
    let dual = model.dual().unwrap();
    let names: Vec<_> = dual.variables().map(|variable| dual.variable_name(variable).unwrap()).collect();
    assert_eq!(names, ["x_lower", "row_2", "band_lower", "band_upper", "x_lower_"]);
    assert_eq!(dual.solve().unwrap().objective(), 8);
}

#[test]
fn integer_and_invalid_models_have_no_dual() {
    let mut model = textbook("machines-integer");
    assert!(model.dual().unwrap_err().to_string().contains("`x` is an integer"));
    assert_eq!(model.relaxation().dual().unwrap().solve().unwrap().objective(), Rational::new(460, 3));
    model.add_variable("bad", Domain::between(f64::NAN, 1));
    assert!(model.dual().unwrap_err().to_string().contains("`bad`"));
}
