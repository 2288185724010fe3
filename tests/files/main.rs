//! Reading, writing and storing models.

mod cases;
mod damage;
mod encodings;
mod limits;
mod lp_rules;
mod mps_rules;
mod round_trips;
mod source;
mod stored;
mod support;
mod writing;
