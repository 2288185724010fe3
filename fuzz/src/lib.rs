//! What must hold for any bytes given to a reader.

use lp_core::format::{Format, Reader, Writer};

/// Messages print without control characters, and a model that is read survives each format that takes it.
pub fn check(format: Format, bytes: &[u8]) {
    let expect_printable = |message: String| assert!(!message.contains(|c: char| c.is_control() && c != '\n'));
    let file = match Reader::new().format(format).size_limit(1 << 20).read("input", bytes) {
        Ok(file) => file,
        Err(error) => return expect_printable(error.to_string()),
    };
    file.warnings().iter().for_each(|warning| expect_printable(warning.to_string()));
    for format in [Format::Lp, Format::Mps, Format::FixedMps] {
        if let Ok(written) = Writer::new(format).write(file.model()) {
            let again = Reader::new().read("written", written.text().as_bytes()).expect("a written file is read");
            assert!(again.model() == file.model(), "{format} changed the model:\n{}", written.text());
            assert!(again.warnings().is_empty(), "{:?} in:\n{}", again.warnings(), written.text());
        }
    }
}
