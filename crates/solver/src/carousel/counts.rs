//! Violations counted rule by rule.

use std::cmp::Ordering;

use evenkeel_model::limits::RULES;

use super::rules::{Rules, each_rule};

/// A count, or a change in count, for each rule. The order is lexicographic: one violation of an earlier rule outweighs
/// any number of violations of later ones.
#[derive(Clone, Debug)]
pub struct RuleCounts {
    counts: [i32; RULES],
    /// The rules whose count may be nonzero. Usually there is at most one, so operations skip the rest.
    touched: Rules,
}

impl Default for RuleCounts {
    fn default() -> Self {
        Self { counts: [0; RULES], touched: 0 }
    }
}

impl RuleCounts {
    /// Adds `count` violations of each of these rules.
    pub fn add(&mut self, rules: Rules, count: i32) {
        self.touched |= rules;
        for rule in each_rule(rules) {
            self.counts[rule] += count;
        }
    }

    pub fn add_scaled(&mut self, other: &Self, times: i32) {
        self.touched |= other.touched;
        for rule in each_rule(other.touched) {
            self.counts[rule] += times * other.counts[rule];
        }
    }

    pub fn clear(&mut self) {
        for rule in each_rule(self.touched) {
            self.counts[rule] = 0;
        }
        self.touched = 0;
    }

    /// The most important rule whose count is not 0.
    pub fn first_rule(&self) -> Option<usize> {
        each_rule(self.touched).find(|&rule| self.counts[rule] != 0)
    }

    /// Compares with zero. For a change in counts, `Less` means an improvement.
    pub fn sign(&self) -> Ordering {
        self.first_rule().map_or(Ordering::Equal, |rule| self.counts[rule].cmp(&0))
    }
}

impl Ord for RuleCounts {
    fn cmp(&self, other: &Self) -> Ordering {
        let deciding = each_rule(self.touched | other.touched).find(|&rule| self.counts[rule] != other.counts[rule]);
        deciding.map_or(Ordering::Equal, |rule| self.counts[rule].cmp(&other.counts[rule]))
    }
}

impl PartialOrd for RuleCounts {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RuleCounts {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RuleCounts {}
