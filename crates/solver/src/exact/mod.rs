//! What `best` adds to the classic methods: local search, stronger bounds and complete search.

pub mod carousel;
pub(crate) mod constrained;
#[cfg(test)]
mod differential;
pub mod fractional;
pub mod incumbent;
mod next_load;
pub mod packing;
pub(crate) mod partition;
pub mod portfolio;
pub mod technique;
mod work_limit;
