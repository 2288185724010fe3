fn main() {
    let best = qlp::lp! {
        var x, y, x;
        maximize y;
        minimize y;
        cap: y <= 1;
        cap: y <= 2;
        var t, z[i in 0..2, i in 0..2];
        sum(y for t in 0..2) <= 1;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
