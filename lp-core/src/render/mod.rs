//! Results as text for people.

mod float_report;
mod no_optimum;
mod numbers;
mod report;
mod sensitivity;
mod table;
