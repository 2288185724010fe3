use crate::control::{Monitor, Options};
use crate::revised::samples::Dice;
use crate::revised::{Outcome, Problem, Simplex};

/// A wrong reduction never changes an answer, so it shows only as pivots that are needed after postsolve.
#[test]
fn the_restored_basis_is_already_optimal() {
    let (mut dice, options) = (Dice::default(), Options::new());
    let (mut solved, mut mended) = (0, 0);
    for case in 0..3000 {
        let problem = Problem::from_model(&dice.model([6, 15, 30][case % 3], case % 2));
        let mut monitor = Monitor::new(&options);
        let Some(basis) = crate::revised::basis_by_parts(&problem, &mut monitor).unwrap() else { continue };
        let (mut simplex, before) = (Simplex::new(&problem), monitor.progress.iterations);
        simplex.set_basis(&basis.statuses);
        if simplex.solve_warm(&mut monitor).unwrap() == Outcome::Optimal {
            solved += 1;
            mended += usize::from(monitor.progress.iterations > before);
        }
    }
    assert!(solved > 500 && mended * 100 < solved, "{mended} of {solved} bases needed pivots");
}
