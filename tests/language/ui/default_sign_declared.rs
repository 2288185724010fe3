fn main() {
    let best = qlp::lp! {
        var x;
        var n: integer;
        var t: free;
        x >= -5;
        n <= -1;
        t >= -5;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
