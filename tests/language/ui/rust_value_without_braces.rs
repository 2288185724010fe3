fn main() {
    let cap = 4;
    let best = qlp::lp! {
        maximize x;
        x <= cap;
        x >= cap / 2;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
