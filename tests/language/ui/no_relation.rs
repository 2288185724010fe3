fn main() {
    let best = qlp::lp! {
        x + y;
        cap: 2*x;
        maximize x <= 3;
        x + <= 3;
        x <= ;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
