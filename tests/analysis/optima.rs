use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use qlp::{Expr, Model, Optimum, Options, Rational, Solution, check, lp};

use crate::common::Answer;
use crate::random::{METHODS, bounds, dot, seeded, sides, small, solutions};
use crate::textbook;

type Point = Vec<Rational>;

fn all(best: &Solution) -> Vec<Optimum> {
    best.optima().collect::<Result<_, _>>().unwrap()
}

fn sorted(optima: &[Optimum]) -> Vec<String> {
    let describe = |optimum: &Optimum| {
        let kind = format!("{optimum:?}");
        format!("{} {:?}", kind.split('(').next().unwrap(), optimum.values().as_slice())
    };
    optima.iter().map(describe).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Solves a square system, each line of which ends with its right side.
fn eliminate(mut lines: Vec<Point>) -> Option<Point> {
    for column in 0..lines.len() {
        let found = (column..lines.len()).find(|&line| !lines[line][column].is_zero())?;
        lines.swap(column, found);
        let pivot: Point = lines[column].iter().map(|entry| entry / &lines[column][column]).collect();
        for line in &mut lines {
            *line = line.iter().zip(&pivot).map(|(entry, above)| entry - above * &line[column]).collect();
        }
        lines[column] = pivot;
    }
    lines.iter().map(|line| line.last().cloned()).collect()
}

/// Tries every choice of as many limits as there are variables.
fn optimal_vertices(best: &Solution) -> BTreeSet<Point> {
    let model = best.model();
    let mut planes = Vec::new();
    let mut add = |normal: Point, limits: [Option<Rational>; 2]| {
        planes.extend(limits.into_iter().flatten().map(|limit| [normal.clone(), vec![limit]].concat()));
    };
    for variable in model.variables() {
        add(model.variables().map(|other| i32::from(other == variable).into()).collect(), bounds(model, variable));
    }
    for row in model.constraints() {
        add(
            model.variables().map(|variable| model.row(row).unwrap().coefficient(variable)).collect(),
            sides(model, row),
        );
    }
    let duals: Point = best.constraints().map(|row| row.dual()).collect();
    let choices = (0..1_u32 << planes.len()).filter(|choice| choice.count_ones() as usize == model.variables().len());
    choices
        .filter_map(|choice| {
            eliminate((0..planes.len()).filter(|at| choice >> at & 1 == 1).map(|at| planes[at].clone()).collect())
        })
        .filter(|point| check::optimal(model, point, &duals).is_ok())
        .collect()
}

/// The model held to its optimum by one more row.
fn held_at_optimum(best: &Solution) -> Model {
    let mut model = best.model().clone();
    let objective: Expr = model.objective_terms().map(|(variable, cost)| variable * cost).sum();
    model.add_constraint("", objective.equal_to(best.objective() - model.objective_constant()));
    model
}

/// Half of them have no objective, so that every feasible point is optimal.
fn flat_solutions() -> impl Strategy<Value = Solution> {
    (solutions(), any::<bool>()).prop_map(|(best, flatten)| {
        let mut model = best.model().clone();
        model.minimize(0);
        if flatten { model.solve().unwrap() } else { best }
    })
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn the_vertices_are_those_of_enumeration(best in flat_solutions()) {
        let (optima, expected) = (all(&best), optimal_vertices(&best));
        prop_assert_eq!(sorted(&optima).len(), optima.len());
        prop_assert!(matches!(optima[0], Optimum::Vertex(_)));
        prop_assert_eq!(optima.iter().any(|optimum| matches!(optimum, Optimum::Line(_))), expected.is_empty());
        if !expected.is_empty() {
            let vertices = optima.iter().filter(|optimum| matches!(optimum, Optimum::Vertex(_)));
            prop_assert_eq!(vertices.map(|vertex| vertex.values().as_slice().to_vec()).collect::<BTreeSet<_>>(), expected);
        }
    }

    #[test]
    fn vertices_and_rays_span_the_optima(best in flat_solutions(), aims in vec(vec(small(), 4), 6)) {
        let (optima, mut held) = (all(&best), held_at_optimum(&best));
        for aim in aims {
            let aim = dot(&held, &aim);
            let gain = |optimum: &Optimum| optimum.values().evaluate(&aim).unwrap();
            let escapes = optima.iter().any(|optimum| match optimum {
                Optimum::Ray(_) => gain(optimum).is_positive(),
                Optimum::Line(_) => !gain(optimum).is_zero(),
                _ => false,
            });
            let highest = optima.iter().filter(|optimum| matches!(optimum, Optimum::Vertex(_))).map(gain).max().unwrap();
            held.maximize(&aim);
            prop_assert_eq!(Answer::of(&held.solve()), if escapes { Answer::Unbounded } else { Answer::Optimal(highest) });
        }
    }

    #[test]
    fn unique_means_that_no_variable_can_move(best in solutions()) {
        let mut held = held_at_optimum(&best);
        let is_stuck = best.values().iter().all(|(variable, value)| [1, -1].into_iter().all(|sign| {
            held.maximize(sign * variable);
            Answer::of(&held.solve()) == Answer::Optimal(value * sign)
        }));
        prop_assert_eq!(best.is_unique().unwrap(), is_stuck);
    }
}

#[test]
fn textbook_models_list_their_optimal_vertices() {
    let expected: [(&str, &[&str]); 4] = [
        ("loan-equal-rates", &["Vertex [45, 15]", "Vertex [60, 0]"]),
        ("diet-seller", &["Vertex [0, 1/2]", "Vertex [2/3, 0]"]),
        ("four-variables", &["Vertex [0, 20, 0, 0]", "Vertex [0, 6, 0, 7]"]),
        ("diet", &["Vertex [15, 0]"]),
    ];
    for ((name, vertices), method) in expected.into_iter().flat_map(|line| METHODS.map(|method| (line, method))) {
        let best = textbook(name).solve_with(&Options::new().method(method)).unwrap();
        let optima = all(&best);
        assert_eq!(sorted(&optima), vertices, "{name} by {method}");
        assert_eq!(optima[0].values().as_slice(), best.values().as_slice());
        assert_eq!(best.is_unique().unwrap(), vertices.len() == 1);
    }
    assert!(textbook("diet").solve().unwrap().is_degenerate());
}

#[test]
fn rays_and_lines_are_listed() {
    let wedge = lp! { var x, y, z; minimize z; y <= 2*x + 1; }.solve().unwrap();
    assert_eq!(sorted(&all(&wedge)), ["Ray [1, 0, 0]", "Ray [1/2, 1, 0]", "Vertex [0, 0, 0]", "Vertex [0, 1, 0]"]);
    let line = lp! { var x, y: free; minimize x + y; x + y >= 2; }.solve().unwrap();
    assert!(matches!(all(&line)[..], [Optimum::Vertex(_), Optimum::Line(_)]));
}

#[test]
fn the_iterator_is_lazy() {
    let cube = lp! { var x[i in 0..200] in 0..=1; }.solve().unwrap();
    assert_eq!(cube.optima().take(50).filter(Result::is_ok).count(), 50);
}

#[test]
fn the_degenerate_assignment_polytope_has_the_permutations_as_vertices() {
    let any = lp! {
        var x[i in 0..4, j in 0..4];
        person[i in 0..4]: sum(x[i, j] for j in 0..4) == 1;
        job[j in 0..4]: sum(x[i, j] for i in 0..4) == 1;
    };
    assert_eq!(all(&any.solve().unwrap()).len(), 24);
}
