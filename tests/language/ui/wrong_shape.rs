fn main() {
    let best = qlp::lp! {
        var x[i in 0..2, j in 0..2], y;
        maximize x;
        y[0] <= 1;
        x[0] <= 2;
        x[0, 1, 2] <= 3;
        x[0][1] <= 4;
        w[0, 1] <= 5;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
