fn main() {
    let best = qlp::lp! {
        max: 3*x + 2*y;
        s.t. x + y <= 4;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
