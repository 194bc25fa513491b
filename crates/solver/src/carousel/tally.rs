//! Violations counted rule by rule.

use std::cmp::Ordering;

use evenkeel_model::limits::RULES;

use super::rules::{Rules, each_rule};

/// A count, or a change of count, for each rule. One violation of an earlier rule outweighs any number of a later one.
#[derive(Clone, Debug)]
pub struct Tally {
    counts: [i32; RULES],
    /// Where `counts` may be other than 0. Most tallies touch one rule or none, and this keeps them cheap.
    touched: Rules,
}

impl Default for Tally {
    fn default() -> Self {
        Self { counts: [0; RULES], touched: 0 }
    }
}

impl Tally {
    /// Adds `count` violations of each of these rules.
    pub fn add(&mut self, rules: Rules, count: i32) {
        self.touched |= rules;
        for rule in each_rule(rules) {
            self.counts[rule] += count;
        }
    }

    pub fn add_tally(&mut self, other: &Self, times: i32) {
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

    /// As a change: `Less` is an improvement.
    pub fn sign(&self) -> Ordering {
        self.first_rule().map_or(Ordering::Equal, |rule| self.counts[rule].cmp(&0))
    }
}

impl Ord for Tally {
    fn cmp(&self, other: &Self) -> Ordering {
        let deciding = each_rule(self.touched | other.touched).find(|&rule| self.counts[rule] != other.counts[rule]);
        deciding.map_or(Ordering::Equal, |rule| self.counts[rule].cmp(&other.counts[rule]))
    }
}

impl PartialOrd for Tally {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Tally {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Tally {}
