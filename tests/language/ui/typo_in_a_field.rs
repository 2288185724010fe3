fn main() {
    let best = qlp::lp! {
        maximize x1;
        x1 <= 3;
    }
    .solve()
    .unwrap();
    println!("{}", best.x2);
}
