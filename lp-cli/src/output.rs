//! Where results go: standard output, or a file that is replaced atomically.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use clap::{Arg, ArgMatches, ValueHint, value_parser};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::failure::Failure;
use crate::input;

const OUT: &str = "OUT";

/// The positional argument `OUT`. Add `.short('o').long("output")` to make it an option.
pub fn argument(help: &'static str) -> Arg {
    Arg::new(OUT).value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath).help(help)
}

/// The path in `OUT`; `None` for standard output.
pub fn path(arguments: &ArgMatches) -> Option<&Path> {
    arguments.get_one::<PathBuf>(OUT).map(PathBuf::as_path).filter(|path| *path != Path::new("-"))
}

/// Refuses an `OUT` that is the model's own file.
pub fn refuse_the_model(arguments: &ArgMatches) -> Result<(), Failure> {
    let Some(path) = path(arguments) else { return Ok(()) };
    let is_model =
        |out: PathBuf| out.is_file() && fs::canonicalize(input::path(arguments)).is_ok_and(|model| model == out);
    if fs::canonicalize(path).is_ok_and(is_model) {
        return Err(Failure::bad_usage(format_args!("{path:?} is the model itself; name another file to write")));
    }
    Ok(())
}

/// Refuses an `OUT` with one of these endings, which promise another kind of file.
pub fn refuse_endings(arguments: &ArgMatches, wrong_endings: &[&str], advice: &str) -> Result<(), Failure> {
    let Some(path) = path(arguments) else { return Ok(()) };
    match wrong_endings.iter().find(|wrong| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(wrong))) {
        Some(ending) => Err(Failure::bad_usage(format_args!("the file cannot end in .{ending}: {advice}"))),
        None => Ok(()),
    }
}

/// Writes `text` to `OUT`, gzipped if its name ends in `.gz`. The caller ends the text with a newline.
pub fn write(arguments: &ArgMatches, text: impl fmt::Display) -> Result<(), Failure> {
    let Some(path) = path(arguments) else { return print(text) };
    replace(path, &text).map_err(|error| Failure::bad_input(format_args!("cannot write {path:?}: {error}")))
}

/// Writes `text` to standard output. A reader that has left, as `head` does, is no failure.
pub fn print(text: impl fmt::Display) -> Result<(), Failure> {
    match write_buffered(io::stdout().lock(), &text) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

fn write_buffered(sink: impl Write, text: &dyn fmt::Display) -> io::Result<()> {
    let mut buffer = BufWriter::new(sink);
    write!(buffer, "{text}")?;
    buffer.flush()
}

fn replace(path: &Path, text: &dyn fmt::Display) -> io::Result<()> {
    let fill = |file: &fs::File| {
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")) {
            return write_buffered(file, text);
        }
        let mut encoder = GzEncoder::new(file, Compression::default());
        write_buffered(&mut encoder, text).and_then(|()| encoder.try_finish())
    };
    let existing = fs::metadata(path).ok();
    // A device or a pipe is written to, not replaced.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&fs::OpenOptions::new().write(true).open(path)?);
    }
    // A link stays, and the file behind it is replaced.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| fs::File::create_new(path);
    let temporary = tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create)?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    fill(temporary.as_file())?;
    temporary.as_file().sync_all()?;
    temporary.persist(target).map(drop).map_err(|failure| failure.error)
}
