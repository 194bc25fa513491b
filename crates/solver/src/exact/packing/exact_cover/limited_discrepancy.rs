//! Limited discrepancy search: a depth-first search that tries the likeliest pattern first, and may depart from that
//! choice only so far along any path.

use evenkeel_model::Meter;

use super::{belief_propagation::Beliefs, cover::Cover};
use crate::{
    exact::{
        incumbent::Incumbent,
        packing::{
            offer,
            residual::{Column, Residual},
        },
        work_limit::Stopped,
    },
    packing::{
        instance::{Instance, Packing},
        knapsack::pattern_of,
    },
};

/// With fewer items left than this, trying every pattern is quicker than belief propagation.
const MIN_ITEMS_FOR_BELIEFS: usize = 75;
const FIRST_SWEEPS: u64 = 50;
const SWEEPS: u64 = 5;
/// Every choice but the likeliest multiplies a path's odds by this as well, even in a tie.
const DISCREPANCY_PENALTY: f64 = 0.5;
const WORK_PER_MESSAGE: u64 = 15;
const WORK_PER_PATTERN_SEEN: u64 = 8;
const WORK_PER_ITEM_PACKED: u64 = 60;

pub struct DiscrepancySearch<'a> {
    instance: &'a Instance,
    residual: &'a Residual,
    cover: Cover<'a>,
    beliefs: Beliefs,
    /// Whether the discrepancy limit has cut some path off.
    is_truncated: bool,
    fewest_items_left: usize,
    work_left: u64,
    next_clock_reading: u64,
}

impl<'a> DiscrepancySearch<'a> {
    pub fn new(instance: &'a Instance, residual: &'a Residual, cover: Cover<'a>, beliefs: Beliefs, work: u64) -> Self {
        Self {
            fewest_items_left: cover.items_left,
            instance,
            residual,
            cover,
            beliefs,
            is_truncated: false,
            work_left: work,
            next_clock_reading: work,
        }
    }

    /// Searches again and again, halving `min_odds` each time, until it no longer cuts any path off.
    pub fn run(&mut self, min_odds: &mut f64, incumbent: &mut Incumbent<Packing>) -> Result<(), Stopped> {
        loop {
            self.descend(1.0 / *min_odds, FIRST_SWEEPS, incumbent)?;
            if !std::mem::take(&mut self.is_truncated) {
                return Ok(());
            }
            *min_odds /= 2.0;
        }
    }

    /// `allowance` is the factor by which this path's odds may still fall before it is cut off.
    fn descend(&mut self, allowance: f64, sweeps: u64, incumbent: &mut Incumbent<Packing>) -> Result<(), Stopped> {
        self.spend(self.cover.left.len() as u64, incumbent)?;
        let Some(most_constrained) = self.cover.most_constrained_size().filter(|&size| self.cover.choices[size] > 0)
        else {
            self.offer_if_deepest(incumbent);
            return Ok(());
        };
        let options = if self.cover.choices[most_constrained] == 1 || self.cover.items_left < MIN_ITEMS_FOR_BELIEFS {
            self.cover.possible_with(most_constrained).into_iter().map(|index| (index, 1.0)).collect()
        } else {
            let possible = self.beliefs.update(&self.cover, sweeps);
            self.spend(WORK_PER_MESSAGE * sweeps * possible.len() as u64, incumbent)?;
            self.likeliest_options(&possible)
        };
        for (index, odds) in options {
            if allowance * odds < 1.0 {
                self.is_truncated = true;
                break;
            }
            let seen = self.cover.fill(index);
            self.spend(WORK_PER_PATTERN_SEEN * seen as u64, incumbent)?;
            self.descend(allowance * odds, SWEEPS, incumbent)?;
            self.cover.undo_last();
        }
        Ok(())
    }

    /// Takes the most constrained size of the likeliest pattern, and gives the patterns that can cover it, likeliest
    /// first. Each comes with its odds relative to the first.
    fn likeliest_options(&self, possible: &[usize]) -> Vec<(usize, f64)> {
        let marginals = &self.beliefs.marginals;
        let likeliest = possible.iter().max_by(|&&a, &&b| marginals[a].total_cmp(&marginals[b]));
        let sizes = likeliest.into_iter().flat_map(|&index| &self.cover.patterns[index].sizes);
        let Some(&size) = sizes.min_by_key(|&&size| self.cover.choices[size]) else { return Vec::new() };
        let mut alternatives = self.cover.possible_with(size);
        alternatives.sort_by(|&a, &b| marginals[b].total_cmp(&marginals[a]));
        let odds = |index: usize| {
            if index == alternatives[0] {
                1.0
            } else {
                DISCREPANCY_PENALTY * marginals[index] / marginals[alternatives[0]]
            }
        };
        alternatives.iter().map(|&index| (index, odds(index))).collect()
    }

    /// A partial cover that leaves few items may still give a good packing, once first fit has placed them.
    fn offer_if_deepest(&mut self, incumbent: &mut Incumbent<Packing>) {
        if self.cover.items_left < self.fewest_items_left {
            self.fewest_items_left = self.cover.items_left;
            let mut rest = self.residual.clone();
            for pattern in self.cover.filled() {
                rest.fill(&Column { bin_type: 0, pattern: pattern_of(pattern.sizes.clone()) }, 1);
            }
            offer(self.instance, incumbent, rest.completed(self.instance));
            self.work_left = self.work_left.saturating_sub(WORK_PER_ITEM_PACKED * self.instance.weights.len() as u64);
        }
    }

    fn spend(&mut self, work: u64, incumbent: &mut Incumbent<Packing>) -> Result<(), Stopped> {
        self.work_left = self.work_left.saturating_sub(work);
        if self.work_left <= self.next_clock_reading || incumbent.is_proven() {
            if self.work_left == 0 || incumbent.is_over() {
                return Err(Stopped);
            }
            self.next_clock_reading = self.work_left.saturating_sub(Meter::STRETCH);
        }
        Ok(())
    }
}
