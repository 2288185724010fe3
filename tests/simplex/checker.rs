//! The public checker accepts true proofs and rejects tampered ones.

use qlp::{Rational, SolveError, check};

use crate::{parsed, textbook};

/// The vector with each entry in turn moved a little, each way.
fn nudged(values: &[Rational]) -> impl Iterator<Item = Vec<Rational>> {
    let hair: Rational = "1e-40".parse().unwrap();
    (0..values.len()).flat_map(move |index| {
        [hair.clone(), -&hair].map(|change| {
            let mut values = values.to_vec();
            values[index] += change;
            values
        })
    })
}

fn whole<const N: usize>(values: [i32; N]) -> [Rational; N] {
    values.map(Rational::from)
}

#[test]
fn a_hair_of_difference_spoils_an_optimum() {
    // Each has one optimal point and one set of duals.
    for name in ["production", "loan", "coffee", "two-phase", "free-variables", "every-conversion", "desks"] {
        let model = textbook(name);
        let best = model.solve().unwrap();
        let (values, duals) = (best.values().as_slice(), best.constraints().map(|row| row.dual()).collect::<Vec<_>>());
        assert_eq!(check::optimal(&model, values, &duals), Ok(()));
        assert!(nudged(values).all(|values| check::optimal(&model, &values, &duals).is_err()), "{name}");
        assert!(nudged(&duals).all(|duals| check::optimal(&model, values, &duals).is_err()), "{name}");
        assert!(
            check::optimal(&model, &values[1..], &duals).is_err()
                && check::optimal(&model, values, &duals[1..]).is_err()
        );
    }
}

#[test]
fn tampered_multipliers_prove_nothing() {
    let model = parsed("Min; x; st; x + y >= 2; x + y <= 1; Bounds; x free; y free");
    let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!("it is infeasible") };
    let multipliers = proof.multipliers().unwrap();
    assert_eq!(check::infeasible(&model, &multipliers), Ok(()));
    assert!(nudged(&multipliers).all(|multipliers| check::infeasible(&model, &multipliers).is_err()));
    assert!([[0, 0], [-1, 1]].iter().all(|&wrong| check::infeasible(&model, &whole(wrong)).is_err()));
    let touching = parsed("Min; x; st; x + y >= 1; x + y <= 1");
    assert!(check::infeasible(&touching, &whole([1, -1])).is_err());
}

#[test]
fn a_tampered_ray_or_point_proves_nothing() {
    let model = parsed("Max; x; st; x - y = 1");
    let Err(SolveError::Unbounded(proof)) = model.solve() else { panic!("it is unbounded") };
    let (point, ray) = (proof.point().as_slice(), proof.ray().as_slice());
    assert_eq!(check::unbounded(&model, point, ray), Ok(()));
    assert!(nudged(ray).all(|ray| check::unbounded(&model, point, &ray).is_err()));
    assert!(nudged(point).all(|point| check::unbounded(&model, &point, ray).is_err()));
    assert!([[0, 0], [-1, -1]].iter().all(|&wrong| check::unbounded(&model, point, &whole(wrong)).is_err()));
    assert!(check::unbounded(&parsed("Min; x; st; x - y = 1"), point, ray).is_err());
}

#[test]
fn a_fraction_is_no_integer_point() {
    let model = textbook("machines-integer");
    assert_eq!(check::feasible(&model, &whole([12, 21])), Ok(()));
    assert!(check::feasible(&model, &[Rational::new(1, 2), 0.into()]).unwrap_err().to_string().contains("`x`"));
}
