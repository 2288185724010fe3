fn main() {
    let best = qlp::lp! {
        var x[i in 0..2_usize], y[price in [0.5]];
        x["one"] <= 1;
    }
    .solve()
    .unwrap();
    println!("{}", best.objective());
}
