fn main() {
    let best = qlp::lp! {
        var x, y[i in 0..2];
        x <= later;
        let later = 3;
        for i in 0..2 {
            cap: x <= i;
            minimize x;
        }
        y[i] <= 1 for i in 0..2;
        row[0..2]: x <= 1;
        x <= 7 % 2;
        signs: x, y[0] >= 1;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
