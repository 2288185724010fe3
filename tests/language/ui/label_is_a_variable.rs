fn main() {
    let best = qlp::lp! {
        maximize x;
        x: x <= 3;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
