fn main() {
    let (name, prices) = (String::from("3"), [1, 2]);
    let best = qlp::lp! {
        var x;
        x <= name;
        prices * x <= 1;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
