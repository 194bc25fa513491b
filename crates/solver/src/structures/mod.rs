//! The data structures that make the classic algorithms fast.

pub mod chains;
pub mod sum_table;
