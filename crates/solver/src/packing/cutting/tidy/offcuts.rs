//! Uses up the offcuts on the rack, and leaves one long new one in place of many short ones.
//!
//! Both come from one move: pool the pieces of two bars, fill one as full as can be, and leave the rest to the other.

use std::cmp::Reverse;

use super::{Workshop, pieces_of, without};
use crate::exact::packing::{Batch, Filling};

/// A longer offcut is worth this many more patterns.
const EXTRA_PATTERNS: usize = 1;

impl Workshop<'_> {
    fn is_free(&self, index: usize) -> bool {
        self.kinds[self.batches[index].filling.kind].cost == 0
    }

    fn spare(&self, index: usize) -> u64 {
        self.room(&self.batches[index].filling).weight
    }

    /// The batches that cost something, or all if none does: those with the most to spare first.
    fn donors(&self) -> Vec<usize> {
        let mut donors: Vec<usize> = (0..self.batches.len()).collect();
        donors.retain(|&index| self.batches[index].times > 0 && !self.batches[index].filling.pattern.is_empty());
        if donors.iter().any(|&index| !self.is_free(index)) {
            donors.retain(|&index| !self.is_free(index));
        }
        donors.sort_by_cached_key(|&index| Reverse(self.spare(index)));
        donors
    }

    /// Makes so many of the keeper's bars fuller, at the cost of as many of the donor's. False if it cannot.
    /// The new bars come last, the donor's after the keeper's.
    fn top_up(&mut self, keeper: usize, donor: usize, times: usize) -> bool {
        if times == 0 || self.work_left == 0 {
            return false;
        }
        let [kept, given] = [keeper, donor].map(|index| &self.batches[index].filling);
        let kinds = [kept.kind, given.kind];
        let before = self.load(&kept.pattern).weight;
        let pieces = pieces_of([(&kept.pattern, 1), (&given.pattern, 1)]);
        let fuller = self.fullest(&pieces, 1, self.kinds[kinds[0]].room());
        let rest = without(&pieces, &fuller, 1);
        if self.load(&fuller).weight <= before || !self.kinds[kinds[1]].room().holds(self.load(&rest)) {
            return false;
        }
        self.batches[keeper].times -= times;
        self.batches[donor].times -= times;
        for (kind, pattern) in kinds.into_iter().zip([fuller, rest]) {
            self.batches.push(Batch { filling: Filling { kind, pattern }, times });
        }
        true
    }

    /// Moves pieces from the bars that cost something to those that do not, even where that saves no bar.
    pub(crate) fn use_free_bars(&mut self) {
        let mut donors = self.donors();
        for (kind, unused) in self.kinds.iter().enumerate().filter(|(_, kind)| kind.cost == 0 && kind.stock > 0) {
            self.batches.push(Batch { filling: Filling { kind, pattern: Vec::new() }, times: unused.stock });
        }
        let mut keeper = 0;
        while keeper < self.batches.len() && self.work_left > 0 {
            let topped_up = self.is_free(keeper)
                && donors.iter().any(|&donor| {
                    let times = self.batches[keeper].times.min(self.batches[donor].times);
                    !self.is_free(donor) && self.top_up(keeper, donor, times)
                });
            if topped_up {
                self.spend(super::WORK_PER_PART * self.batches.len() as u64);
                donors = self.donors();
            } else {
                keeper += 1;
            }
        }
    }

    pub(crate) fn lengthen_an_offcut(&mut self) {
        let kept = self.work_left / 2;
        self.work_left -= kept;
        while self.gather_waste() {
            self.merge();
        }
        self.work_left += kept;

        let most_patterns = self.batches.len() + EXTRA_PATTERNS;
        let mut best = self.batches.clone();
        while self.empty_the_roomiest_bar() {
            self.merge();
            if self.batches.len() <= most_patterns {
                best.clone_from(&self.batches);
            }
        }
        self.batches = best;
    }

    /// Moves waste to a roomier batch from another of as many bars, which adds no pattern. False if none can move.
    fn gather_waste(&mut self) -> bool {
        for donor in self.donors() {
            for keeper in (0..self.batches.len()).filter(|&keeper| keeper != donor) {
                let times = self.batches[keeper].times;
                let is_suited = times == self.batches[donor].times && self.spare(keeper) <= self.spare(donor);
                if is_suited && self.spare(keeper) > 0 && self.top_up(keeper, donor, times) {
                    return true;
                }
                if !self.spend(super::WORK_PER_PART) {
                    return false;
                }
            }
        }
        false
    }

    /// Moves something out of one bar that has the most to spare. False if nothing can move.
    fn empty_the_roomiest_bar(&mut self) -> bool {
        let Some(&donor) = self.donors().first() else { return false };
        let mut keepers: Vec<usize> = (0..self.batches.len()).collect();
        keepers.retain(|&keeper| keeper != donor || self.batches[donor].times > 1);
        // Changing a lone bar adds no pattern.
        keepers.sort_by_key(|&keeper| self.batches[keeper].times);
        keepers.into_iter().any(|keeper| self.top_up(keeper, donor, 1))
    }
}
