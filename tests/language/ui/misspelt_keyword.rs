fn main() {
    let best = qlp::lp! {
        vra x, y;
        maximze x + y;
        subjet to
        x <= 3;
    }
    .solve()
    .unwrap();
    println!("{}", best.x);
}
