#[path = "../../examples/klee_minty.rs"]
mod example;

use qlp::PivotRule;

#[test]
fn dantzigs_rule_visits_every_corner() {
    for n in 1..=10 {
        assert_eq!(example::pivots(&example::cube(n), PivotRule::Dantzig).unwrap(), (1 << n) - 1);
    }
}

#[test]
fn the_optimum_is_a_power_of_a_hundred() {
    for n in 1..=12 {
        assert_eq!(example::cube(n).solve().unwrap().objective(), 100_i128.pow(n - 1));
    }
    example::main().unwrap();
}
