//! Measuring one task in a process of its own, so that it pays for its memory and its peak is its own.

use std::process::Command;
use std::time::Instant;

use crate::Outcome;

pub const CHILD: &str = "--child";

#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    pub megabytes: f64,
    /// The optimum, or the size of what was built. Peers must agree on it.
    pub answer: f64,
}

/// In the child: runs the task and prints its sample. What it made is dropped after the clock stops.
pub fn print_sample<T>(task: impl FnOnce() -> Outcome<(T, f64)>) -> Outcome {
    let start = Instant::now();
    let (made, answer) = task()?;
    let seconds = start.elapsed().as_secs_f64();
    std::hint::black_box(&made);
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak memory in /proc")?;
    let kibibytes: f64 = peak.trim_end_matches("kB").trim().parse()?;
    println!("{seconds} {} {answer}", kibibytes * 1024.0 / 1e6);
    Ok(())
}

pub fn child(task: &str, size: usize) -> Outcome<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([CHILD, task, &size.to_string()]);
    Ok(command)
}

/// Each command's sample of median time. They take turns, so that a busy moment hurts them alike.
pub fn race<const N: usize>(rounds: usize, mut commands: [Command; N]) -> Outcome<[Sample; N]> {
    let mut samples = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (command, samples) in commands.iter_mut().zip(&mut samples) {
            let numbers = output(command)?.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
            let [seconds, megabytes, answer] = numbers[..] else {
                return Err(format!("{command:?} gave no sample").into());
            };
            samples.push(Sample { seconds, megabytes, answer });
        }
    }
    let medians = samples.map(|samples| median(samples, |sample| sample.seconds));
    match medians.iter().find(|sample| (sample.answer / medians[0].answer - 1.0).abs() > 1e-9) {
        Some(other) => Err(format!("the answers differ: {} and {}", medians[0].answer, other.answer).into()),
        None => Ok(medians),
    }
}

pub fn median<T>(mut values: Vec<T>, size: impl Fn(&T) -> f64) -> T {
    values.sort_by(|left, right| size(left).total_cmp(&size(right)));
    values.swap_remove(values.len() / 2)
}

pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
