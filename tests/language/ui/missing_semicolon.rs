fn main() {
    let best = qlp::lp! {
        maximize x + y
        labor: x + y <= 3
        x - y <= 1
        2*x <= 9;
        x <= 4
        -x + y <= 2;
        x <= 1, y <= 2;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
