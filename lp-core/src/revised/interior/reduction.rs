//! Which part of the Newton system is eliminated by hand, and in which order the rest is factored.
//!
//! The system has a line for each variable and each row, and the entries of `A` link the two kinds. Eliminating all
//! variables leaves the normal equations `A D A^T`. A dense column would fill them, so it is kept as a line of its own.
//! If inequalities far outnumber the variables, they are eliminated instead, which leaves `A^T D A`.

use std::ops::Range;

use super::cholesky::Pattern;
use crate::revised::scaling::Scaled;
use crate::revised::sparse::Matrix;

/// A line is dense if it is longer than the first number, and than the second times the mean of its kind.
const DENSE: (usize, usize) = (40, 6);
/// Such a column may do as much harm, by linking parts that are otherwise apart.
const LONG: (usize, usize) = (10, 3);
/// More entries than this in the reduced system or its factors would take gigabytes.
const MOST_ENTRIES: f64 = 2e8;
const ABSENT: u32 = u32::MAX;

pub(super) struct Reduction {
    /// The lines that are factored, in pivot order. A row has the index of its logical variable.
    pub kept: Vec<u32>,
    pub eliminated: Vec<u32>,
    /// For each eliminated line, its entries by their places in `kept`, ascending.
    pub links: Matrix,
    /// The transpose of `links`.
    pub crossings: Matrix,
    /// For each kept line, its entries in later kept lines.
    pub direct: Matrix,
    /// Each column starts with its diagonal.
    pub pattern: Pattern,
}

/// A choice of lines to eliminate, with an order for the others.
pub(super) struct Plan {
    kept: Vec<u32>,
    eliminated: Vec<u32>,
    pub prices: Prices,
}

/// About the operations of one factorisation, and of one solve with it.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub factor: f64,
    pub solve: f64,
}

impl Prices {
    /// The part of a solve that does not depend on the factors: passes over the matrix and over the vectors of a step.
    pub fn of_passes(nonzeros: usize, lines: usize) -> f64 {
        2.0 * nonzeros as f64 + 20.0 * lines as f64
    }
}

/// The entries of `A` by variables and then by rows, without those of fixed variables.
pub(super) fn lines_of(problem: &Scaled) -> Matrix {
    let variables = problem.first_logical();
    let mut lines = Matrix::with_capacity(problem.width(), 2 * problem.columns.nonzeros());
    for variable in 0..variables {
        lines.push_line(problem.columns.pairs(variable).filter(|_| !problem.is_fixed(variable)));
    }
    let rows = lines.transposed(problem.row_count);
    lines.renumber(&(variables as u32..problem.width() as u32).collect::<Vec<_>>());
    (0..problem.row_count).for_each(|row| lines.push_line(rows.pairs(row)));
    lines
}

impl Plan {
    /// The cheapest of a few ways; `None` if each takes too much memory, or more than `most_work` to even form its system.
    pub fn best(problem: &Scaled, lines: &Matrix, most_work: f64) -> Option<Self> {
        /// Ordering takes about this much for each nonzero, so another way is tried only if a factorisation takes more.
        const ORDERING_WORK: f64 = 40.0;
        /// The earlier ways are the more accurate, so a later one must take no more than this share of their work.
        const CLEAR_GAIN: f64 = 0.6;
        let (variables, rows) = (0..problem.first_logical(), problem.first_logical()..problem.width());
        let split = |kind: &Range<usize>, (short, multiple): (usize, usize)| {
            let entries: usize = kind.clone().map(|line| lines.line(line).len()).sum();
            let longest = short.max(multiple * entries / kind.len().max(1));
            // An equality has nothing on the diagonal to pivot on.
            let goes =
                |line: usize| kind.contains(&line) && !problem.is_fixed(line) && lines.line(line).len() <= longest;
            let present = (0..problem.width()).filter(|&line| rows.contains(&line) || !problem.is_fixed(line));
            present.map(|line| line as u32).partition::<Vec<_>, _>(|&line| !goes(line as usize))
        };
        let (usual, wary, transposed) = (split(&variables, DENSE), split(&variables, LONG), split(&rows, DENSE));
        let wary = Some(wary).filter(|wary| wary.0.len() > usual.0.len());
        let ways = match transposed.0.len() {
            kept if 2 * kept < usual.0.len() => [Some(transposed), Some(usual), wary],
            kept if kept < 2 * usual.0.len() => [Some(usual), Some(transposed), wary],
            _ => [Some(usual), wary, None],
        };
        let mut best: Option<Self> = None;
        for (kept, eliminated) in ways.into_iter().flatten() {
            if best.as_ref().is_some_and(|best| best.prices.factor < ORDERING_WORK * lines.nonzeros() as f64) {
                break;
            }
            let to_beat = best.as_ref().map_or(f64::INFINITY, |best| CLEAR_GAIN * best.prices.factor);
            best = Self::ordered(lines, kept, eliminated, most_work.min(to_beat))
                .filter(|plan| plan.prices.factor < to_beat)
                .or(best);
        }
        best
    }

    fn ordered(lines: &Matrix, kept: Vec<u32>, eliminated: Vec<u32>, most_work: f64) -> Option<Self> {
        /// Multiplications in dense blocks are vectorised, and each entry of the factors has a cost of its own.
        const DENSE_DISCOUNT: f64 = 35.0;
        const PER_ENTRY: f64 = 9.0;
        let products: f64 = eliminated.iter().map(|&line| (lines.line(line as usize).len() as f64).powi(2) / 2.0).sum();
        if products > most_work {
            return None;
        }
        let reduction = Reduction::new(lines, kept, eliminated)?;
        let ordering = reduction.pattern.order().filter(|ordering| ordering.nonzeros < MOST_ENTRIES)?;
        Some(Self {
            kept: ordering.lines.iter().map(|&place| reduction.kept[place as usize]).collect(),
            eliminated: reduction.eliminated,
            prices: Prices {
                factor: products + ordering.multiplications / DENSE_DISCOUNT + PER_ENTRY * ordering.nonzeros,
                solve: ordering.nonzeros + Prices::of_passes(lines.nonzeros() / 2, lines.lines()),
            },
        })
    }

    pub fn carry_out(self, lines: &Matrix) -> Option<Reduction> {
        Reduction::new(lines, self.kept, self.eliminated)
    }
}

impl Reduction {
    fn new(lines: &Matrix, kept: Vec<u32>, eliminated: Vec<u32>) -> Option<Self> {
        let (mut places, mut ranks) = (vec![ABSENT; lines.lines()], vec![ABSENT; lines.lines()]);
        kept.iter().zip(0..).for_each(|(&line, place)| places[line as usize] = place);
        eliminated.iter().zip(0..).for_each(|(&line, rank)| ranks[line as usize] = rank);
        let (mut crossings, mut direct) = (Matrix::default(), Matrix::default());
        for (place, &line) in kept.iter().enumerate() {
            for (other, value) in lines.pairs(line as usize) {
                if ranks[other] != ABSENT {
                    crossings.push(ranks[other] as usize, value);
                } else if places[other] as usize > place {
                    direct.push(places[other] as usize, value);
                }
            }
            crossings.end_line();
            direct.end_line();
        }
        let links = crossings.transposed(eliminated.len());

        let mut pattern = Pattern { starts: vec![0], rows: Vec::new() };
        let (mut last_seen, mut passed) = (vec![ABSENT; kept.len()], vec![0; eliminated.len()]);
        for place in 0..kept.len() {
            pattern.rows.push(place as u32);
            let through_eliminated = crossings.pairs(place).flat_map(|(rank, _)| {
                passed[rank] += 1;
                &links.line(rank)[passed[rank]..]
            });
            direct.line(place).iter().chain(through_eliminated).for_each(|entry| {
                if std::mem::replace(&mut last_seen[entry.index as usize], place as u32) != place as u32 {
                    pattern.rows.push(entry.index);
                }
            });
            if pattern.rows.len() as f64 > MOST_ENTRIES {
                return None;
            }
            pattern.starts.push(pattern.rows.len() as u32);
        }
        Some(Self { kept, eliminated, links, crossings, direct, pattern })
    }
}
