//! Re-solving after one cutting row, from the last basis and from scratch.
//!
//! `cargo bench --bench resolve --features gzip -- 25fv47.mps.gz`
//!
//! Each cut stands alone. It holds one positive variable, or the sum of ten, a tenth below its optimal value.
//! The run fails if an answer differs, or if a warm solve takes a tenth of the cold one's pivots or more.

use std::error::Error;
use std::time::Instant;

use qlp::format::Reader;
use qlp::{Expr, Rational, Solution, SolveError, Variable};

const CUTS_OF_EACH_KIND: usize = 10;
const MOST_RATIO: f64 = 0.1;

struct Run {
    objective: Option<Rational>,
    pivots: u64,
    seconds: f64,
}

fn measure(solve: impl FnOnce() -> Result<Solution, SolveError>) -> Result<Run, SolveError> {
    let start = Instant::now();
    let result = solve();
    let seconds = start.elapsed().as_secs_f64();
    match result {
        Ok(best) => Ok(Run { objective: Some(best.objective()), pivots: best.statistics().iterations(), seconds }),
        Err(SolveError::Infeasible(proof)) => {
            Ok(Run { objective: None, pivots: proof.statistics().iterations(), seconds })
        }
        Err(error) => Err(error),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        println!("usage: cargo bench --bench resolve --features gzip -- MODEL_FILE");
        return Ok(());
    };
    let model = Reader::new().open(path)?.into_model();
    let best = model.solve()?;
    let positive: Vec<Variable> =
        best.values().iter().filter(|(_, value)| value.is_positive()).map(|entry| entry.0).collect();
    let stretches = positive.chunks(positive.len().div_ceil(CUTS_OF_EACH_KIND).max(1));
    let cuts = stretches.flat_map(|stretch| [&stretch[..1], &stretch[stretch.len().saturating_sub(10)..]]);

    println!("variables  warm pivots  cold pivots  ratio  warm ms  cold ms");
    let (mut ratios, mut seconds) = (Vec::new(), [0.0; 2]);
    for variables in cuts {
        let level: f64 = variables.iter().map(|&variable| best[variable].to_f64()).sum();
        let mut cut = model.clone();
        cut.add_constraint("cut", variables.iter().sum::<Expr>().at_most(0.9 * level as f32));
        let (warm, cold) = (measure(|| cut.solve_from(&best))?, measure(|| cut.solve())?);
        if warm.objective != cold.objective {
            return Err("the warm and the cold solve disagree".into());
        }
        let ratio = warm.pivots as f64 / cold.pivots.max(1) as f64;
        let note = if cold.objective.is_none() { "  infeasible" } else { "" };
        let [warm_ms, cold_ms] = [warm.seconds, cold.seconds].map(|seconds| 1e3 * seconds);
        println!(
            "{:9}  {:11}  {:11}  {ratio:.3}  {warm_ms:7.1}  {cold_ms:7.1}{note}",
            variables.len(),
            warm.pivots,
            cold.pivots
        );
        // Presolve can refute a cut with no pivot at all, which leaves nothing to compare with.
        if cold.objective.is_some() {
            ratios.push(ratio);
            seconds = [seconds[0] + warm.seconds, seconds[1] + cold.seconds];
        }
    }
    ratios.sort_by(f64::total_cmp);
    let worst = *ratios.last().ok_or("no cut leaves the model feasible")?;
    println!(
        "{} feasible cuts. Warm pivots over cold: median {:.3}, worst {worst:.3}. Warm time over cold: {:.2}.",
        ratios.len(),
        ratios[ratios.len() / 2],
        seconds[0] / seconds[1]
    );
    if worst < MOST_RATIO { Ok(()) } else { Err("a warm solve took a tenth of the cold one's pivots or more".into()) }
}
