//! How a run ends: its exit code, and the message if it failed.

use std::fmt;
use std::process::ExitCode;

use lp_core::SolveError;

use crate::messages;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    BadInput = 1,
    BadUsage = 2,
    Infeasible = 3,
    Unbounded = 4,
    Limit = 5,
}

impl Exit {
    pub fn after(error: &SolveError) -> Self {
        match error {
            SolveError::Infeasible(_) => Self::Infeasible,
            SolveError::Unbounded(_) => Self::Unbounded,
            SolveError::Limit(_) => Self::Limit,
            _ => Self::BadInput,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        (exit as u8).into()
    }
}

/// A run that gives no result. `?` makes one, as bad input, of any error.
#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl fmt::Display) -> Self {
        Self { exit: Exit::BadInput, message: message.to_string() }
    }

    pub fn bad_usage(message: impl fmt::Display) -> Self {
        Self { exit: Exit::BadUsage, message: message.to_string() }
    }

    pub fn report(self) -> Exit {
        messages::error(self.message);
        self.exit
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::bad_input(error)
    }
}
