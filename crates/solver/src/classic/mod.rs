//! The algorithms that the course teaches, one to a file.

pub mod best_fit;
pub mod bmbp;
pub mod eilon_christofides;
pub mod first_fit;
pub mod folding;
pub mod hung_brown;
pub mod karmarkar_karp;
pub mod lagrangean;
pub mod list_scheduling;
pub mod multifit;
pub mod next_fit;
pub mod rbksp;
pub mod rule_based;
pub mod trimming;
