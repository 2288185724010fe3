//! Linear programming, written as on paper and answered exactly.
