//! The model that a subcommand reads.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, ValueHint, value_parser};
use lp_core::Model;
use lp_core::format::{Format, Reader};

use crate::failure::Failure;
use crate::{messages, values};

const HEADING: &str = "Reading";

/// The arguments that [`read`] needs.
pub fn arguments() -> [Arg; 4] {
    [
        Arg::new("FILE")
            .required(true)
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath)
            .help("An LP or MPS file, plain or gzipped; - for standard input"),
        values::option("from", "FORMAT", "The format of FILE [default: detected]")
            .value_parser(values::one_of::<Format>(&["lp", "mps", "fixed-mps"]))
            .help_heading(HEADING),
        values::option("size-limit", "SIZE", "The most that FILE may hold after decompression [default: 2G]")
            .value_parser(values::bytes)
            .help_heading(HEADING),
        values::flag("relax", "Let the integer variables take fractions").help_heading(HEADING),
    ]
}

/// Reads the model and prints its warnings.
pub fn read(arguments: &ArgMatches) -> Result<Model, Failure> {
    let mut reader = Reader::new();
    if let Some(&format) = arguments.get_one("from") {
        reader = reader.format(format);
    }
    if let Some(&limit) = arguments.get_one("size-limit") {
        reader = reader.size_limit(limit);
    }
    let path = path(arguments);
    let file = if path == Path::new("-") { reader.read("<stdin>", io::stdin().lock()) } else { reader.open(path) };
    let file = file.map_err(|error| match error.io_kind() {
        Some(ErrorKind::FileTooLarge) => Failure::bad_input(format_args!("{error}; --size-limit raises it")),
        _ => error.into(),
    })?;
    file.warnings().iter().for_each(messages::warning);
    // Clones share their data, so this spares the process from freeing each row just before it ends.
    std::mem::forget(file.model().clone());
    Ok(if arguments.get_flag("relax") { file.model().relaxation() } else { file.into_model() })
}

pub fn path(arguments: &ArgMatches) -> &Path {
    arguments.get_one::<PathBuf>("FILE").expect("FILE is required")
}
