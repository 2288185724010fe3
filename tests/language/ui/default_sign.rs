fn main() {
    let best = qlp::lp! {
        minimize x;
        x >= -5;
        x <= 0;
        -5 <= x <= 5;
        -1e40 <= x;
        low: x == -0.5;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
