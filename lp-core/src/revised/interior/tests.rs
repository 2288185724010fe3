use super::InteriorPoint;
use crate::control::{Monitor, Options};
use crate::revised::samples::Dice;
use crate::revised::scaling::Scaled;
use crate::revised::simplex::Alone;
use crate::revised::{Outcome, Problem, Simplex};

/// A fault here never changes an answer, so it shows only as a fallback, or as pivots after crossover.
#[test]
fn crossover_ends_at_the_optimum_of_the_simplex() {
    let (mut dice, options) = (Dice::default(), Options::new());
    let (mut optimal, mut failed, mut mended) = (0, 0, 0);
    for case in 0..2400 {
        let model = dice.model([6, 15, 40][case % 3], case % 2);
        let (problem, monitor) = (Scaled::new(&Problem::from_model(&model)), &mut Monitor::new(&options));
        let near = InteriorPoint::new(&problem, f64::INFINITY).unwrap().solve(&problem, monitor).unwrap();
        let (mut plain, mut crossed) = (Simplex::from_scaled(problem.clone()), Simplex::from_scaled(problem));
        if plain.solve_cold(&mut Alone, monitor).unwrap() != Outcome::Optimal {
            continue;
        }
        optimal += 1;
        let Some(near) = near else {
            failed += 1;
            continue;
        };
        crossed.cross_over(near, monitor).unwrap();
        let before = monitor.progress.iterations;
        assert_eq!(crossed.solve_warm(monitor), Ok(Outcome::Optimal), "{model}");
        mended += usize::from(monitor.progress.iterations > before);
        let (found, wanted) = (crossed.objective_value(), plain.objective_value());
        assert!((found - wanted).abs() <= 1e-6 * (1.0 + wanted.abs()), "{found} is not {wanted}\n{model}");
    }
    assert!(
        optimal > 400 && 50 * (failed + mended) < optimal,
        "of {optimal}, {failed} failed and {mended} needed pivots"
    );
}
