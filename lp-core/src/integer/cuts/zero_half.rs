//! Zero-half cuts (Caprara and Fischetti, 1996): half of a sum of rows whose coefficients are even and whose side is odd.
//!
//! Gaussian elimination modulo 2 looks for such sums (Koster, Zymolka and Kutschka, 2009). An odd coefficient is made even
//! with a bound, at the price of the variable's distance from it.

use super::sum::Sum;
use super::{NEGLIGIBLE, Round};
use crate::control::{Monitor, Work};
use crate::integer::safe::Cut;
use crate::number::Sorting;
use crate::proof::Limit;

const MOST_ROWS: usize = 1500;
const MOST_CUTS: usize = 200;
/// A sum whose slacks and distances add up to less than this gives a violated cut.
const MOST_SLACK: f64 = 0.95;

struct Parities {
    /// A bit for each variable that lies away from its bounds, then one for each row that is in the sum.
    bits: Vec<u64>,
    is_odd: bool,
}

pub(super) fn separate(
    round: &Round<'_>,
    sum: &mut Sum,
    cuts: &mut Vec<Cut>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Limit> {
    let (program, count) = (round.program, round.program.variable_count());
    let nearer_bound = |variable: usize| {
        let ([lower, upper], value) = (round.bounds.of(variable), round.values[variable]);
        if upper - value < value - lower { upper } else { lower }
    };
    let distance = |variable: usize| (round.values[variable] - nearer_bound(variable)).abs();
    let is_odd = |number: f64| number % 2.0 != 0.0;
    let is_useful = |&row: &usize| {
        program.is_integer[count + row]
            && round.nearer_side(row).1 < MOST_SLACK
            && program.problem.rows.pairs(row).any(|term| round.fraction(term.0) > NEGLIGIBLE)
    };
    let mut rows: Vec<_> = (0..program.first_cut()).filter(is_useful).collect();
    let cost = |&row: &usize| ((round.nearer_side(row).1 * 1e3) as u32, program.problem.rows.line(row).len());
    rows.sort_by_cached_key(cost);
    rows.truncate(MOST_ROWS);
    let mut inside: Vec<_> = (0..count).filter(|&at| program.is_integer[at] && distance(at) > NEGLIGIBLE).collect();
    inside.order_by(|&left, &right| distance(right).total_cmp(&distance(left)));
    let mut bit_of = vec![None; count];
    inside.iter().enumerate().for_each(|(bit, &variable)| bit_of[variable] = Some(bit));
    let prices: Vec<_> =
        inside.iter().map(|&at| distance(at)).chain(rows.iter().map(|&row| round.nearer_side(row).1)).collect();
    let parities = |(position, &row): (usize, &usize)| {
        let mut sum = Parities {
            bits: vec![0; prices.len().div_ceil(64)],
            is_odd: is_odd(program.side(row, round.nearer_side(row).0)),
        };
        sum.flip(inside.len() + position);
        for (variable, _) in program.problem.rows.pairs(row).filter(|term| is_odd(term.1)) {
            sum.is_odd ^= is_odd(nearer_bound(variable));
            bit_of[variable].inspect(|&bit| sum.flip(bit));
        }
        sum
    };
    let mut sums: Vec<_> = rows.iter().enumerate().map(parities).collect();
    let mut found = Vec::new();
    let mut note = |sum: &Parities| {
        let mut slack = 0.0;
        if sum.is_odd
            && sum.ones().all(|bit| {
                slack += prices[bit];
                slack < MOST_SLACK
            })
        {
            found.push((
                slack,
                sum.ones().filter_map(|bit| Some(rows[bit.checked_sub(inside.len())?])).collect::<Vec<_>>(),
            ));
        }
    };
    sums.iter().for_each(&mut note);
    for bit in 0..inside.len() {
        monitor.poll()?;
        let Some(at) = sums.iter().position(|sum| sum.has(bit)) else { continue };
        let pivot = sums.remove(at);
        monitor.charge(Work::Operations, 2 * sums.len());
        for sum in sums[at..].iter_mut().filter(|sum| sum.has(bit)) {
            sum.bits.iter_mut().zip(&pivot.bits).for_each(|(own, other)| *own ^= other);
            sum.is_odd ^= pivot.is_odd;
            monitor.charge(Work::Operations, 10 + pivot.bits.len());
            note(sum);
        }
    }
    found.order_by(|left, right| {
        ((left.0 * 20.0) as u32, left.1.len(), &left.1).cmp(&((right.0 * 20.0) as u32, right.1.len(), &right.1))
    });
    found.dedup_by(|left, right| left.1 == right.1);
    let end = sum.work + 200_000 + 4 * program.problem.rows.nonzeros();
    for (_, rows) in found.into_iter().take(MOST_CUTS) {
        let halves: Vec<_> =
            rows.into_iter().map(|row| (row, if round.nearer_side(row).0 { 0.5 } else { -0.5 })).collect();
        cuts.extend(round.cut_from(&halves, sum));
        if sum.work > end {
            break;
        }
    }
    Ok(())
}

impl Parities {
    fn flip(&mut self, bit: usize) {
        self.bits[bit / 64] ^= 1 << (bit % 64);
    }

    fn has(&self, bit: usize) -> bool {
        self.bits[bit / 64] >> (bit % 64) & 1 == 1
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.bits.iter().enumerate().flat_map(|(word, &bits)| {
            let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * word + rest.trailing_zeros() as usize)
        })
    }
}
