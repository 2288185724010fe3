//! Times the Big-M tableau beside the sparse method on growing models, to find the size at which `solve()` should switch.

use std::error::Error;
use std::time::Instant;

use qlp::{Matrices, Method, Model, Options, Rational};

const MODELS_PER_SIZE: usize = 40;

/// A diet model with two-digit data, half of it zero: `size` foods and `size` nutrients.
fn diet(size: usize, state: &mut i64) -> Model {
    let mut draw = |count: i64| {
        *state = *state * 48_271 % 2_147_483_647;
        *state % count
    };
    let mut amount = |always: bool| Rational::new(if always || draw(2) == 0 { 1 + draw(99) } else { 0 }, 10);
    let contents: Vec<Vec<_>> = (0..size).map(|row| (0..size).map(|food| -amount(food == row)).collect()).collect();
    let needs: Vec<_> = (0..size).map(|_| -amount(true)).collect();
    Matrices::minimize((0..size).map(|_| amount(true))).at_most(&contents, &needs).into_model()
}

fn timed(models: &[Model], method: Method) -> Result<(f64, Vec<Rational>), Box<dyn Error>> {
    let (options, start) = (Options::new().method(method), Instant::now());
    let optima = models
        .iter()
        .map(|model| Ok(model.solve_with(&options)?.objective()))
        .collect::<Result<_, qlp::SolveError>>()?;
    Ok((start.elapsed().as_secs_f64() * 1e6 / models.len() as f64, optima))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut state = 1;
    println!("size  tableau cells  Big-M us  sparse us  ratio");
    for size in [2, 4, 6, 8, 10, 12, 16, 20, 28] {
        let models: Vec<_> = (0..MODELS_PER_SIZE).map(|_| diet(size, &mut state)).collect();
        let (mut tableau, mut sparse) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..5 {
            let (by_tableau, by_sparse) = (timed(&models, Method::BigM)?, timed(&models, Method::Sparse)?);
            if by_tableau.1 != by_sparse.1 {
                return Err("the methods disagree".into());
            }
            (tableau, sparse) = (tableau.min(by_tableau.0), sparse.min(by_sparse.0));
        }
        println!("{size:4} {:14} {tableau:9.1} {sparse:10.1} {:6.2}", (size + 1) * (3 * size + 1), tableau / sparse);
    }
    Ok(())
}
