//! The interface for Rust programs: a builder for each kind of problem, and a typed view of its solution.
//!
//! No method of a builder fails. It notes its first mistake, and `solve` reports it.

pub mod carousel;
pub mod fractional;
pub mod pack;
pub mod partition;

mod amount;
mod choices;
mod draft;
mod solved;

pub use amount::Amount;
pub use solved::Solved;
