//! Pattern classification by linear programming: is there a plane with one set of points on each side?
//!
//! ```text
//! cargo run --example classifier                            two small sets in the plane
//! cargo run --example classifier -- wdbc.data               a CSV file of id, class, features...
//! ```
//!
//! `wdbc.data` is the Breast Cancer Wisconsin (Diagnostic) data of W. H. Wolberg, W. N. Street and
//! O. L. Mangasarian, from the UCI Machine Learning Repository, doi:10.24432/C5DW2B.

mod separate;
mod table;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use qlp::{Rational, SolveError};
use separate::{Sample, can_cross_validate, cross_validate, separate};

/// Mean texture, worst area and worst smoothness, counted from 1: the three that the data's authors chose.
const THREE_FEATURES: [usize; 3] = [2, 24, 25];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => small_sets().map_err(|error| error.to_string()),
        [path] => data_file(path.as_ref()).map_err(|error| format!("{}: {error}", path.display())),
        _ => Err("give one CSV file, or no argument".to_owned()),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn small_sets() -> Result<(), SolveError> {
    let circles = [[1, 4], [2, 6], [3, 5], [5, 7]];
    let apart = [[3, 1], [4, 3], [6, 2], [7, 5]];
    let mingled = [[3, 1], [4, 3], [6, 2], [2, 7]];
    for crosses in [apart, mingled] {
        println!("Circles at {circles:?}\nCrosses at {crosses:?}");
        let labelled =
            |points: [[i32; 2]; 4], is_first| points.map(|point| (point.map(Rational::from).to_vec(), is_first));
        report(&[labelled(circles, true), labelled(crosses, false)].concat(), &[1, 2], "a circle")?;
        println!();
    }
    Ok(())
}

fn data_file(path: &Path) -> Result<(), Box<dyn Error>> {
    let table::Table { classes: [first, second], samples } = table::read(&std::fs::read(path)?)?;
    let in_first = samples.iter().filter(|(_, is_first)| *is_first).count();
    println!(
        "{} points: {in_first} of class {first:?} and {} of class {second:?}.",
        samples.len(),
        samples.len() - in_first
    );

    println!("Decimals are rounded; the computation is exact.");

    let all: Vec<usize> = (1..=samples[0].0.len()).collect();
    let mut models = vec![(format!("All {} features", all.len()), &all[..])];
    if all.len() == 30 {
        println!("The Wisconsin data is by W. H. Wolberg, W. N. Street and O. L. Mangasarian (doi:10.24432/C5DW2B).");
        models.push(("Three features: mean texture, worst area and worst smoothness".to_owned(), &THREE_FEATURES));
    }
    for (title, features) in models {
        println!("\n{title}");
        let chosen = |(point, is_first): &Sample| (features.iter().map(|k| point[k - 1].clone()).collect(), *is_first);
        let samples: Vec<Sample> = samples.iter().map(chosen).collect();
        report(&samples, features, &format!("{first:?}"))?;
        if can_cross_validate(&samples) {
            let (right, count) = (cross_validate(&samples)?, samples.len());
            let percent = Rational::from(100 * right) / count;
            println!("  Ten-fold cross-validation: {right} of {count} right ({percent:.1}%).");
        } else {
            println!("  Too few points for ten-fold cross-validation: a whole class lies in one fold.");
        }
    }
    Ok(())
}

fn report(samples: &[Sample], features: &[usize], first_class: &str) -> Result<(), SolveError> {
    let plane = separate(samples.iter())?;
    if plane.violation.is_zero() {
        println!("  Separable: the optimum is 0.");
    } else {
        println!("  Not separable: the optimum is {}.", shown(&plane.violation));
    }
    println!("  The plane says {first_class} where");
    for (weight, feature) in plane.normal.iter().zip(features) {
        println!("    {} {} x{feature}", if weight.is_negative() { '-' } else { '+' }, shown(&weight.abs()));
    }
    println!("    > {}", shown(&plane.offset));
    Ok(())
}

/// A short fraction as it is, and a long one rounded to six significant digits or more.
fn shown(number: &Rational) -> String {
    let exact = number.to_string();
    if exact.len() <= 8 {
        exact
    } else if number.abs() * 10 >= 1 {
        format!("{number:.6}")
    } else {
        format!("{:.5e}", number.to_f64())
    }
}
