//! Every method and rule against brute force and against the sparse method.

use qlp::{Method, Model, Options, Rational};

use crate::common::{Answer, Problem, Random};
use crate::every_way;

fn assert_every_way_gives(expected: &Answer, model: &Model) {
    for options in every_way() {
        let result = model.solve_with(&options);
        assert_eq!(Answer::of(&result), *expected, "{options:?}\n{model}");
    }
}

#[test]
fn small_models_agree_with_vertex_enumeration() {
    let (mut random, mut seen) = (Random::new(1), [0; 3]);
    for _ in 0..4000 {
        let problem = Problem::random(&mut random, 3, 4);
        let expected = problem.brute_force();
        assert_every_way_gives(&expected, &problem.model(|| Rational::new(random.between(1, 3), random.between(1, 3))));
        seen[usize::from(expected == Answer::Infeasible) + 2 * usize::from(expected == Answer::Unbounded)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 400), "each verdict should be common: {seen:?}");
}

#[test]
fn numbers_around_and_beyond_a_machine_word_change_no_answer() {
    let mut random = Random::new(2);
    for _ in 0..600 {
        let problem = Problem::random(&mut random, 3, 4);
        let mut long = || {
            let bits = [0, 30, 31, 61, 62, 63, 64, 120][random.between(0, 7) as usize];
            Rational::from((1_i128 << bits) + i128::from(random.between(0, 2)))
        };
        assert_every_way_gives(&problem.brute_force(), &problem.model(|| long() / long()));
    }
}

#[test]
fn larger_models_agree_with_the_sparse_method() {
    let mut random = Random::new(3);
    for _ in 0..400 {
        let model = Problem::random(&mut random, 12, 9).model(|| Rational::ONE);
        assert_every_way_gives(&Answer::of(&model.solve_with(&Options::new().method(Method::Sparse))), &model);
    }
}

#[test]
fn each_final_basis_is_optimal_for_the_sparse_method() {
    let mut random = Random::new(4);
    for _ in 0..500 {
        let model = Problem::random(&mut random, 5, 5).model(|| Rational::ONE);
        for best in every_way().filter_map(|options| model.solve_with(&options).ok()) {
            let again = model.solve_with(&Options::new().method(Method::Sparse).warm_start(&best)).unwrap();
            assert_eq!(again.statistics().iterations(), 0, "{}\n{model}", best.statistics().method());
            assert_eq!(again.values().as_slice(), best.values().as_slice(), "{model}");
        }
    }
}
