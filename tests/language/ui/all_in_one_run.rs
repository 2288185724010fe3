fn main() {
    let name = "three";
    let best = qlp::lp! {
        var x, y;
        maximize x * y;
        x < 3
        cap: 2y <= name;
    }
    .solve()
    .unwrap();
    let total: u8 = best.anything.at_all();
}
