//! Results as text for people.

mod numbers;
mod report;
mod table;
