//! What a learner can do with a lesson's input besides watching: solve it by hand, or hunt for a failure.

pub mod break_it;
pub mod puzzle;
