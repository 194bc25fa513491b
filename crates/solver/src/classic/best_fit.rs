//! Best fit: each item goes into the bin that it leaves with the least room, and the earliest of those.

use std::collections::BTreeSet;

use evenkeel_model::observer::Unwatched;

use crate::packing::{
    fit::{OpenBins, Rule, Space},
    instance::{Instance, Packing},
};

/// Best fit decreasing, which takes the heaviest item first. `None` if the stock runs out.
pub fn decreasing(instance: &Instance) -> Option<Packing> {
    Rule::Best.pack(&instance.weights, &instance.kinds, &mut Unwatched)
}

/// The open bins in order of room. One search tree would do, but is twice as slow on a long list: each shelf holds
/// an equal range of rooms, so that its own tree stays shallow.
pub(crate) struct BestFit {
    shelves: Vec<BTreeSet<Space>>,
    /// A bit for each shelf that has a bin.
    in_use: Vec<u64>,
    /// A shelf's range of rooms is 2 to this power.
    range_bits: u32,
    /// A bin with less room than this can never be chosen, so it need not be kept.
    lightest: u64,
}

/// Few enough that looking through `in_use` costs less than a descent of one deep tree.
const MOST_SHELVES: usize = 16_384;
const WORD_BITS: usize = u64::BITS as usize;

impl BestFit {
    pub fn new(weights: &[u64]) -> Self {
        let count = weights.len().clamp(1, MOST_SHELVES);
        let heaviest = weights.iter().copied().max().unwrap_or(0);
        Self {
            shelves: vec![BTreeSet::new(); count],
            in_use: vec![0; count.div_ceil(WORD_BITS)],
            range_bits: (heaviest / count as u64).next_power_of_two().ilog2(),
            lightest: weights.iter().copied().min().unwrap_or(0),
        }
    }

    fn shelf_for(&self, room: u64) -> usize {
        let last = self.shelves.len() as u64 - 1;
        (room >> self.range_bits).min(last) as usize
    }

    fn first_in_use(&self, from: usize) -> Option<usize> {
        let mut word = from / WORD_BITS;
        let mut bits = self.in_use.get(word)? & (u64::MAX << (from % WORD_BITS));
        while bits == 0 {
            word += 1;
            bits = *self.in_use.get(word)?;
        }
        Some(word * WORD_BITS + bits.trailing_zeros() as usize)
    }

    /// Removes the shelf's tightest bin that holds this weight.
    fn take(&mut self, shelf: usize, weight: u64) -> Option<Space> {
        let bins = &mut self.shelves[shelf];
        let tightest = if bins.first()?.room >= weight {
            bins.pop_first()?
        } else {
            bins.extract_if(Space { room: weight, index: 0 }.., |_| true).next()?
        };
        if bins.is_empty() {
            self.in_use[shelf / WORD_BITS] &= !(1 << (shelf % WORD_BITS));
        }
        Some(tightest)
    }
}

impl OpenBins for BestFit {
    fn choose(&mut self, weight: u64) -> Option<Space> {
        let shelf = self.first_in_use(self.shelf_for(weight))?;
        // Only the weight's own shelf can have bins that are too full.
        self.take(shelf, weight).or_else(|| self.take(self.first_in_use(shelf + 1)?, weight))
    }

    fn keep(&mut self, space: Space) {
        if space.room >= self.lightest {
            let shelf = self.shelf_for(space.room);
            self.shelves[shelf].insert(space);
            self.in_use[shelf / WORD_BITS] |= 1 << (shelf % WORD_BITS);
        }
    }
}
