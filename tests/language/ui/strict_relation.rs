fn main() {
    let best = qlp::lp! {
        maximize x;
        x < 3;
        x > 1;
        x != 3;
        x =< 3;
        x => 1;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
