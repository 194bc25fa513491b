//! Seeded inputs.

pub mod flights;
pub mod numbers;
