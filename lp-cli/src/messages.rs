//! Errors and warnings on standard error. They are coloured only on a terminal, and never under `NO_COLOR`.

use std::fmt;
use std::io::Write;

use clap::builder::styling::AnsiColor;

pub fn error(message: impl fmt::Display) {
    print("error", AnsiColor::Red, &message);
}

pub fn warning(message: impl fmt::Display) {
    print("warning", AnsiColor::Yellow, &message);
}

fn print(level: &str, color: AnsiColor, message: &dyn fmt::Display) {
    let style = color.on_default().bold();
    let text = format!("{style}{level}:{style:#} {message}\n");
    // If standard error is closed, there is nowhere left to say so.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
