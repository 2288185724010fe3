//! From a file to a model: bytes, then text, then a draft that either parser fills.

mod bytes;
mod decode;
mod draft;
mod name_table;
mod problem;
mod value;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(super) use draft::{Draft, Entry};
pub(super) use name_table::NameTable;
pub(super) use problem::{Parsed, Problem, Warnings};
pub(super) use value::Value;

use super::{Format, Place, ReadError, Warning, lp, mps};
use crate::model::Model;

/// Reads an MPS or LP file with the default [`Reader`].
///
/// # Errors
/// If the file cannot be opened or is no model that qlp can hold.
pub fn read(path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
    Reader::new().open(path)
}

/// The settings for reading MPS and LP files.
///
/// The format, the encoding and the line ends are detected, and with the feature `gzip` so is compression.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    size_limit: u64,
}

/// A model that was read, with the warnings about its file.
#[derive(Clone, Debug)]
pub struct ModelFile {
    model: Model,
    warnings: Vec<Warning>,
}

impl ModelFile {
    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The model, by value.
    pub fn into_model(self) -> Model {
        self.model
    }

    /// What was ignored, summed or assumed, in the order of the file. After ten of a kind, the rest are counted.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl Reader {
    /// A reader that detects the format and takes up to 2 GiB.
    pub fn new() -> Self {
        Self { format: None, size_limit: 2 << 30 }
    }

    /// Sets the format instead of detecting it.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Refuses a file of more than this many bytes, after decompression.
    pub fn size_limit(self, bytes: u64) -> Self {
        Self { size_limit: bytes, ..self }
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// If the file cannot be opened or is no model that qlp can hold.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
        let name = path.as_ref().to_string_lossy();
        let file = File::open(&path).map_err(|error| ReadError::from_io(&name, &error))?;
        self.load(&name, &mut &file, file.metadata().map_or(0, |metadata| metadata.len()))
    }

    /// Reads a stream or a byte slice. `name` stands for it in messages.
    ///
    /// # Errors
    /// If the stream fails or is no model that qlp can hold.
    pub fn read(&self, name: &str, mut source: impl Read) -> Result<ModelFile, ReadError> {
        self.load(name, &mut source, 0)
    }

    fn load(&self, name: &str, source: &mut dyn Read, expected_size: u64) -> Result<ModelFile, ReadError> {
        let bytes = bytes::load(source, expected_size, self.size_limit);
        let (text, guess) = decode::text(bytes.map_err(|error| ReadError::from_io(name, &error))?);
        let draft = self
            .parse(name, &text)
            .map_err(|problem| ReadError::new(name, Some(Place::of(problem.token, &text)), problem.cause))?;
        let mut warnings = Vec::from_iter(guess.map(|guess| Warning::new(name, None, guess)));
        warnings.extend(draft.warnings.placed(name, &text));
        Ok(ModelFile { model: draft.into_model(), warnings })
    }

    fn parse<'a>(&self, name: &str, text: &'a str) -> Parsed<'a, Draft<'a>> {
        if let Some((_, nul)) = text.match_indices('\0').next() {
            return Err(Problem::new(nul, "a zero byte: the file is damaged, or is not text"));
        }
        let Some(first_word) = text.split_ascii_whitespace().next() else {
            return Err(Problem::new(&text[..0], "the file is empty"));
        };
        match self.format.or_else(|| detect(first_word)).or_else(|| Format::from_path(name)) {
            Some(Format::Lp) => lp::parse(text),
            Some(Format::Mps) => mps::parse_either(text),
            Some(Format::FixedMps) => mps::parse_fixed(text),
            Some(Format::Rust) => Err(Problem::new(first_word, "Rust source is written, not read; give MPS or LP")),
            None => Err(Problem::new(
                first_word,
                "neither an LP file, which starts with `Minimize` or `Maximize`, nor MPS, which starts with `NAME` or `ROWS`",
            )),
        }
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

fn detect(first_word: &str) -> Option<Format> {
    (mps::starts_with(first_word).then_some(Format::Mps)).or(lp::starts_with(first_word).then_some(Format::Lp))
}
