//! Answers with thousands of digits, against closed forms.

use qlp::{Rational, lp};

#[test]
fn a_chain_is_solved_by_substitution() {
    let periods = 600_usize;
    let best = lp! {
        var level[t in 0..=periods];
        maximize level[periods];
        level[0] <= 1;
        carry[t in 1..=periods]: level[t] == 0.9999*level[t - 1] + 2;
    }
    .solve()
    .unwrap();
    let kept = Rational::new(9999, 10_000);
    assert_eq!(best.objective(), (0..periods).fold(Rational::from(1), |level, _| level * &kept + 2));
}

#[test]
fn independent_blocks_keep_their_own_denominators() {
    let count = 400_i64;
    let (heavy, light) = (|block: i64| 1_000_003 + 7 * block * block, |block: i64| 11 + block);
    let best = lp! {
        var x[b in 0..count];
        var y[b in 0..count];
        maximize sum(x[b] + y[b] for b in 0..count);
        first[b in 0..count]: heavy(b) * x[b] + light(b) * y[b] <= 5;
        second[b in 0..count]: 3*x[b] + heavy(b) * y[b] <= 4;
    }
    .solve()
    .unwrap();
    let by_cramer = |b| Rational::new(9 * heavy(b) - 4 * light(b) - 15, heavy(b) * heavy(b) - 3 * light(b));
    assert_eq!(best.objective(), (0..count).map(by_cramer).sum::<Rational>());
}
