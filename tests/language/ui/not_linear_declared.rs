fn main() {
    let best = qlp::lp! {
        var x, y[i in 0..2];
        let both = x + y[0];
        x * (y[0] + 1) <= 1;
        both * both <= 2;
        y[1].abs() <= 3;
        sum(y) <= 4;
        (x - 1).pow(2) <= 5;
        x ** 2 <= 6;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
