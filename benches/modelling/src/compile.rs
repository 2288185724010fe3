//! How long the compiler takes over a crate that uses `lp!`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::Outcome;
use crate::measure::{median, output};

/// A scratch crate that depends on this checkout.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str) -> Outcome<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = here.join("target").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let qlp = here.join("../..");
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nqlp = {{ path = {qlp:?} }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        Ok(Self(folder))
    }

    fn cargo(&self, arguments: &[&str]) -> Outcome<f64> {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).current_dir(&self.0).env("CARGO_TARGET_DIR", "target").env("CARGO_INCREMENTAL", "0");
        let start = Instant::now();
        output(&mut cargo)?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn write(&self, model: &str) -> Outcome {
        let body = format!("let c = [2_i32, 3, 5]; println!(\"{{:?}}\", qlp::lp! {{ {model} }}.solve().map(|_| c));");
        Ok(fs::write(self.0.join("src/main.rs"), format!("fn main() {{ {body} }}"))?)
    }

    fn median_build(&self, model: &str) -> Outcome<f64> {
        let times = (0..3).map(|_| self.write(model).and_then(|()| self.cargo(&["build"])));
        Ok(median(times.collect::<Outcome<_>>()?, |seconds| *seconds))
    }
}

/// Labelled rows of three terms, over as many variables as there are rows.
fn model(rows: usize, coefficient: &str) -> String {
    let row = |i| format!("r{i}: {coefficient}*x{i} + 2*x{} - x{} <= {i};\n", (i + 1) % rows, (i + 7) % rows);
    format!("maximize x0;\n{}", (0..rows).map(row).collect::<String>())
}

pub fn report_rows() -> Outcome {
    let scratch = Scratch::new("rows")?;
    let floor = scratch.median_build(&model(1, "3"))?;
    println!("debug build of a crate with 1 written row: {floor:.2} s");
    for (kind, coefficient) in [("literals", "3"), ("Rust values", "{c[1]}")] {
        let few = scratch.median_build(&model(100, coefficient))?;
        let many = scratch.median_build(&model(1000, coefficient))?;
        let (growth, net_growth) = (many / few, (many - floor) / (few - floor));
        println!(
            "  with {kind}: 100 rows {few:.2} s, 1,000 rows {many:.2} s; x{growth:.1}, x{net_growth:.1} above 1 row"
        );
    }
    Ok(())
}

pub fn report_clean_build() -> Outcome {
    let scratch = Scratch::new("clean")?;
    scratch.write(&model(2, "3"))?;
    scratch.cargo(&["fetch"])?;
    scratch.cargo(&["clean"])?;
    let cores = std::thread::available_parallelism()?;
    println!("clean debug build of a crate that uses lp!: {:.1} s on {cores} cores", scratch.cargo(&["build"])?);
    Ok(())
}
