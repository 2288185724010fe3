//! The cuts that are not in the relaxation, and the choice of those to add.

use super::LEAST_EFFICACY;
use crate::integer::safe::{Cut, Rounded};
use crate::number::Sorting;

/// Of two cuts whose angle has a greater cosine, only the better is added.
const MOST_PARALLEL: f64 = 0.8;
/// A cut is forgotten after this many rounds without being chosen.
const MOST_ROUNDS: u32 = 10;
const MOST_PER_ROUND: usize = 1000;
/// A cut may have this many terms, and this share of the variables more.
const LONGEST: (usize, f64) = (100, 0.15);

#[derive(Default)]
pub(in crate::integer) struct Pool {
    /// Each with the rounds that it has waited.
    waiting: Vec<(Cut, u32)>,
}

impl Pool {
    pub fn extend(&mut self, cuts: Vec<Cut>) {
        self.waiting.extend(cuts.into_iter().map(|cut| (cut, 0)));
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Cut) -> bool) {
        self.waiting.retain(|(cut, _)| is_kept(cut));
    }

    /// Takes out deep, short cuts that point in different directions.
    pub fn choose(&mut self, program: &Rounded, values: &[f64], most: usize) -> Vec<Cut> {
        let longest = longest(program);
        let usable =
            self.waiting.drain(..).filter(|(cut, age)| *age < MOST_ROUNDS && (1..=longest).contains(&cut.terms.len()));
        let mut rated: Vec<_> = usable.map(|(cut, age)| (efficacy(&cut, values), cut, age)).collect();
        let score = |(efficacy, cut, _): &(f64, Cut, u32)| score(*efficacy, cut);
        rated.order_by(|left, right| score(right).total_cmp(&score(left)));
        let mut allowance =
            1000 + (0..program.first_cut()).map(|row| program.problem.rows.line(row).len()).sum::<usize>() / 2;
        let (mut chosen, mut directions) = (Vec::new(), vec![Vec::<(usize, f64)>::new(); program.variable_count()]);
        for (efficacy, cut, age) in rated {
            if efficacy < LEAST_EFFICACY || chosen.len() == most.min(MOST_PER_ROUND) || cut.terms.len() > allowance {
                self.waiting.push((cut, age + 1));
                continue;
            }
            let (length, mut cosines) = (norm(&cut), vec![0.0; chosen.len()]);
            for &(variable, value) in &cut.terms {
                directions[variable].iter().for_each(|&(other, part)| cosines[other] += part * value / length);
            }
            match cosines.into_iter().fold(0.0, f64::max) {
                cosine if cosine > 1.0 - 1e-9 => {}
                cosine if cosine > MOST_PARALLEL => self.waiting.push((cut, age + 1)),
                _ => {
                    cut.terms
                        .iter()
                        .for_each(|&(variable, value)| directions[variable].push((chosen.len(), value / length)));
                    allowance -= cut.terms.len();
                    chosen.push(cut);
                }
            }
        }
        chosen
    }
}

/// The distance by which the point lies beyond the cut.
pub(super) fn efficacy(cut: &Cut, values: &[f64]) -> f64 {
    cut.violation(values) / norm(cut)
}

fn norm(cut: &Cut) -> f64 {
    cut.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt()
}

fn longest(program: &Rounded) -> usize {
    LONGEST.0 + (LONGEST.1 * program.variable_count() as f64) as usize
}

fn score(efficacy: f64, cut: &Cut) -> f64 {
    efficacy / (cut.terms.len() as f64).sqrt().sqrt()
}

pub(super) fn best_score(cuts: &[Cut], program: &Rounded, values: &[f64]) -> f64 {
    let usable = cuts.iter().filter(|cut| cut.terms.len() <= longest(program));
    usable.map(|cut| score(efficacy(cut, values), cut)).fold(0.0, f64::max)
}
