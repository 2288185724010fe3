fn main() {
    let best = qlp::lp! {
        maximize x / 0;
        x <= 1 / (2 - 2.0);
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
