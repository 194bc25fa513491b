//! Seeded inputs, and the papers' experiments rerun on them.

pub mod chart;
pub mod experiments;
pub mod flights;
pub mod numbers;
pub mod plot;
