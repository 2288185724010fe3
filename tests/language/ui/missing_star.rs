fn main() {
    let best = qlp::lp! {
        maximize 5x1 + x + y;
        5 x1 <= 1;
        2(x + y) <= 2;
        0.5y + (x + 1)(2) <= 3;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
