//! Seeded inputs.

pub mod numbers;
