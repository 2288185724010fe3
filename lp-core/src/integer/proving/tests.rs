//! A fault in a search cannot give a wrong answer that is called checked.

use std::rc::Rc;

use proptest::prelude::*;

use super::log::{Log, bound};
use super::{Claim, Stop, prove};
use crate::control::{Monitor, Options};
use crate::integer::program::Program;
use crate::integer::samples::{model_of, points, program, seeded};
use crate::integer::task::Findings;
use crate::integer::verdict::conclude;
use crate::model::{Domain, Model};
use crate::number::{Fractions, Rational};
use crate::proof::Proof;
use crate::proof::tree::Rule;

fn sorted_points(program: &Program) -> Vec<crate::integer::program::Point> {
    let mut points = points(program, &program.costs());
    points.sort_by(|left, right| left.objective.cmp(&right.objective));
    points
}

proptest! {
    #![proptest_config(seeded(150))]

    /// An invalid cut or an inherited bound makes the first search end at a worse point, or at none.
    #[test]
    fn a_wrong_search_is_corrected(program in program(), pick in prop::option::of(any::<prop::sample::Index>())) {
        let (points, model, options) = (sorted_points(&program), model_of(&program), Options::new());
        let findings = Findings::new(pick.map(|pick| pick.get(&points).clone()), None, Ok(()));
        let best = conclude(&model, findings, None, 0, &mut Monitor::new(&options)).unwrap();
        prop_assert_eq!((best.objective(), best.proof()), (points[0].objective.clone(), Proof::Checked));
    }

    #[test]
    fn a_bound_is_proven_only_if_it_is_true(program in program(), thirtieths in -3..=3_i64, knows_a_point: bool) {
        let (points, model, options) = (sorted_points(&program), model_of(&program), Options::new());
        let bound = &points[0].objective + Rational::new(thirtieths, 30);
        let worst = points.last().filter(|worst| knows_a_point && worst.objective >= bound);
        let point = worst.map(|worst| Fractions::from_rationals(&worst.values));
        let ending = prove(&model, Claim { point: point.as_ref(), bound: Some(&bound) }, None, &mut Monitor::new(&options));
        prop_assert_eq!((ending.is_ok(), matches!(ending, Err(Stop::BetterPoint(_)))), (thirtieths <= 0, thirtieths > 0));
    }
}

#[test]
fn the_proving_search_cannot_claim_more_than_it_derives() {
    let mut model = Model::new();
    let x = model.add_variable("x", Domain::non_negative());
    model.add_constraint("", (2 * x).at_most(5));
    for (side, is_rounded, holds) in
        [(Rational::new(5, 2), false, true), (2.into(), false, false), (2.into(), true, false)]
    {
        let mut log = Log::new(&model, None);
        let sum = log.single(1).unwrap().times(&Rational::new(1, 2));
        let derivation = log.derivation(sum, [], &Rc::clone(&bound(0, true, side.clone()).terms), true).unwrap();
        assert_eq!(log.claim(derivation, side, is_rounded).is_ok(), holds);
        assert!(log.record(bound(0, true, 0.into()), &Rule::Cutoff).is_err());
    }
}
