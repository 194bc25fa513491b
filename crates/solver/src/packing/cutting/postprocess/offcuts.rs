//! Uses up free bars, such as offcuts from earlier work, and leaves one long new offcut in place of many short ones.
//!
//! Both use one move: pool the pieces of two bars, fill the receiver as full as possible, and leave the rest to the
//! donor.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{PostProcessor, pieces_of, without};
use crate::exact::packing::{Batch, Column};

/// How many patterns may be added for the sake of a longer offcut.
const EXTRA_PATTERNS: usize = 1;

impl PostProcessor<'_> {
    fn is_free(&self, index: usize) -> bool {
        self.bin_types[self.batches[index].column.bin_type].cost == 0
    }

    fn spare(&self, index: usize) -> u64 {
        self.room(&self.batches[index].column).weight
    }

    /// The batches that cost something, or all if none does, with the longest offcut first.
    fn donors(&self) -> Vec<usize> {
        let in_use = |batch: &Batch| batch.times > 0 && !batch.column.pattern.is_empty();
        let mut donors = self.batches.iter().positions(in_use).collect_vec();
        if donors.iter().any(|&index| !self.is_free(index)) {
            donors.retain(|&index| !self.is_free(index));
        }
        donors.sort_by_cached_key(|&index| Reverse(self.spare(index)));
        donors
    }

    /// Makes `times` of the receiver's bars fuller, with pieces from as many of the donor's. False if it cannot. The
    /// new batches are appended, the receiver's first.
    fn top_up(&mut self, receiver: usize, donor: usize, times: usize) -> bool {
        if times == 0 || self.work_left == 0 {
            return false;
        }
        let [kept, given] = [receiver, donor].map(|index| &self.batches[index].column);
        let bin_types = [kept.bin_type, given.bin_type];
        let before = self.load(&kept.pattern).weight;
        let pieces = pieces_of([(&kept.pattern, 1), (&given.pattern, 1)]);
        let fuller = self.fullest(&pieces, 1, self.bin_types[bin_types[0]].room());
        let rest = without(&pieces, &fuller, 1);
        if self.load(&fuller).weight <= before || !self.bin_types[bin_types[1]].room().holds(self.load(&rest)) {
            return false;
        }
        self.batches[receiver].times -= times;
        self.batches[donor].times -= times;
        for (bin_type, pattern) in bin_types.into_iter().zip([fuller, rest]) {
            self.batches.push(Batch { column: Column { bin_type, pattern }, times });
        }
        true
    }

    /// Moves pieces from the bars that cost something to those that do not, even where that saves no bar.
    pub(super) fn use_free_bars(&mut self) {
        let mut donors = self.donors();
        for (bin_type, unused) in
            self.bin_types.iter().enumerate().filter(|(_, bin_type)| bin_type.cost == 0 && bin_type.stock > 0)
        {
            self.batches.push(Batch { column: Column { bin_type, pattern: Vec::new() }, times: unused.stock });
        }
        let mut receiver = 0;
        while receiver < self.batches.len() && self.work_left > 0 {
            let topped_up = self.is_free(receiver)
                && donors.iter().any(|&donor| {
                    let times = self.batches[receiver].times.min(self.batches[donor].times);
                    !self.is_free(donor) && self.top_up(receiver, donor, times)
                });
            if topped_up {
                self.spend(super::WORK_PER_PART * self.batches.len() as u64);
                donors = self.donors();
            } else {
                receiver += 1;
            }
        }
    }

    pub(super) fn lengthen_an_offcut(&mut self) {
        let kept = self.work_left / 2;
        self.work_left -= kept;
        while self.gather_waste() {
            self.merge();
        }
        self.work_left += kept;

        let max_patterns = self.batches.len() + EXTRA_PATTERNS;
        let mut best = self.batches.clone();
        while self.empty_the_roomiest_bar() {
            self.merge();
            if self.batches.len() <= max_patterns {
                best.clone_from(&self.batches);
            }
        }
        self.batches = best;
    }

    /// Moves waste to a batch with a longer offcut from one with as many bars, which adds no pattern. False if it
    /// cannot.
    fn gather_waste(&mut self) -> bool {
        for donor in self.donors() {
            for receiver in (0..self.batches.len()).filter(|&receiver| receiver != donor) {
                let times = self.batches[receiver].times;
                let is_suited = times == self.batches[donor].times && self.spare(receiver) <= self.spare(donor);
                if is_suited && self.spare(receiver) > 0 && self.top_up(receiver, donor, times) {
                    return true;
                }
                if !self.spend(super::WORK_PER_PART) {
                    return false;
                }
            }
        }
        false
    }

    /// Moves some length out of one bar with the longest offcut. False if nothing can move.
    fn empty_the_roomiest_bar(&mut self) -> bool {
        let Some(&donor) = self.donors().first() else { return false };
        let receivers = (0..self.batches.len()).filter(|&receiver| receiver != donor || self.batches[donor].times > 1);
        // Batches of few bars come first, because changing a batch of one bar adds no pattern.
        let mut receivers = receivers.sorted_by_key(|&receiver| self.batches[receiver].times);
        receivers.any(|receiver| self.top_up(receiver, donor, 1))
    }
}
