fn main() {
    let best = qlp::lp! {
        var x in 0..4;
        var y in 5..=2;
        var z in 1e40..=1/3;
        var t: free in 0..=1;
        var u in 0..=x;
        var v >= 2;
        var n: int;
        var w: real;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
