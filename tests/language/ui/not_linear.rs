fn main() {
    let f = |n: i32| n;
    let best = qlp::lp! {
        maximize x + y;
        x * y <= 1;
        1 / x <= 2;
        x^2 <= 3;
        x.abs() <= 4;
        f(x) <= 5;
        w.sqrt() <= 6;
        2^3 * x <= 7;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
