//! No cut removes a point, not even by the last bit.

use std::cell::Cell;

use proptest::strategy::Strategy;
use proptest::test_runner::TestRunner;

use super::{Pool, separate};
use crate::control::{Monitor, Options};
use crate::integer::probing::Implications;
use crate::integer::program::{Line, Program};
use crate::integer::relaxation::Relaxation;
use crate::integer::safe::{Bounds, Cut, Rounded};
use crate::integer::samples::{assert_keeps, network, points, program, seeded};

/// All that the separators find in a few rounds, chosen or not.
fn cuts_of(program: &Program) -> Vec<Cut> {
    let options = Options::new();
    let (monitor, rounded) = (&mut Monitor::new(&options), Rounded::of(program).unwrap());
    let mut bounds = Bounds::new(program, &rounded);
    assert!(bounds.propagate());
    let mut implications = Implications::probe(&rounded, &mut bounds, true, monitor).unwrap().unwrap();
    for point in points(program, &program.costs()) {
        assert_keeps(&bounds, &point);
        assert!(implications.ties.iter().all(|tie| tie.holds_at(&point.values)));
    }
    let mut relaxation = Relaxation::new(rounded, &bounds, monitor).unwrap();
    let (mut pool, mut all) = (Pool::default(), Vec::new());
    for _ in 0..3 {
        relaxation.solve(&bounds, 1000, f64::INFINITY, monitor).unwrap();
        let values = relaxation.values();
        let found = separate(&mut relaxation, &values, &mut bounds, &mut implications, monitor).unwrap();
        all.extend(found.iter().cloned());
        pool.extend(found);
        let chosen = pool.choose(&relaxation.rounded, &values);
        relaxation.exchange_cuts(chosen);
    }
    all.sort_by(|left, right| (&left.terms, left.side).partial_cmp(&(&right.terms, right.side)).unwrap());
    all.dedup_by(|left, right| (&left.terms, left.side) == (&right.terms, right.side));
    all
}

fn assert_cuts_hold(programs: impl Strategy<Value = Program>, cases: u32) {
    let checked = Cell::new(0);
    let check = |program: Program| {
        for cut in cuts_of(&program) {
            let Line { terms, range } = cut.to_line();
            let negated = terms.into_iter().map(|(index, value)| (index, -value)).collect();
            assert!(points(&program, &negated).iter().all(|point| range.contains(&-&point.objective)), "{cut:?}");
            checked.set(checked.get() + 1);
        }
        Ok(())
    };
    TestRunner::new(seeded(cases)).run(&programs, check).unwrap();
    assert!(checked.get() > 300, "only {} cuts were found", checked.get());
}

#[test]
fn every_cut_holds_exactly_at_every_point() {
    assert_cuts_hold(program(), 250);
}

#[test]
fn every_cut_holds_exactly_on_fixed_charge_networks() {
    assert_cuts_hold(network(), 40);
}
