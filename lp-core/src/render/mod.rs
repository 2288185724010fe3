//! Results as text for people.

mod float_report;
mod numbers;
mod report;
mod table;
