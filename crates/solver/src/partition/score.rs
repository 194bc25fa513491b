//! The loads of a partition, and its score.

pub use evenkeel_model::problem::score::Score;
use evenkeel_model::weights::sum_of;

use super::Instance;

pub fn loads(weights: &[u64], groups: &[Vec<usize>]) -> Vec<u64> {
    groups.iter().map(|group| sum_of(weights, group)).collect()
}

impl Instance<'_> {
    pub fn score(&self, groups: &[Vec<usize>]) -> Score {
        self.objective.score(&loads(self.weights, groups))
    }
}
