fn main() {
    let best = qlp::lp! {
        maximize 0x1 + x;
        0b1 + x <= 1e999999999;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
