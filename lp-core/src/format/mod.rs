//! Reads and writes model files: MPS, CPLEX LP and `lp!` source. Numbers are exact to the digit.
//!
//! ```
//! # use lp_core::format::Reader;
//! let text = "Maximize\n x + 5 y\nSubject To\n labor: 5 x + 6 y <= 30\n";
//! let file = Reader::new().read("plan.lp", text.as_bytes())?;
//! assert_eq!(file.warnings()[0].cause(), "the file has no `End`; it may be cut short");
//! assert_eq!(file.model().solve()?.objective(), 25);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnostic;
mod kind;
mod lp;
mod mps;
mod notes;
mod read;
mod source;
mod write;

pub use diagnostic::{Place, ReadError, Warning};
pub use kind::Format;
pub use read::{ModelFile, Reader, read};
pub use write::{WriteError, Writer, Written};
