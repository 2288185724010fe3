use qlp::{Model, SolveError, lp};

fn model() -> Model {
    lp! {
        var x, x_1_, x_1__1, _fn, _sum, _None, __, ___2, model, solve, X, to, f64;
        maximize x_4 = x + 2*x_1_ + 3*x_1__1 + 4*_fn + 5*_sum + 6*_None + 7*__ + 8*___2 + 9*model
            + 10*solve + 11*X + 12*to + 13*f64;
        x_3: x + x_1_ + x_1__1 + _fn + _sum + _None + __ + ___2 + model + solve + X + to + f64 <= 3;
        _1st: f64 <= 1;
        _var: to <= 1;
    }
    .into_model()
}

fn main() -> Result<(), SolveError> {
    println!("{}", model().solve()?);
    Ok(())
}
