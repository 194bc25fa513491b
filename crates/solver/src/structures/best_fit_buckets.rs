//! The open bins in order of room, so that best fit finds the tightest one in O(log n) time.
//!
//! One search tree would do, but is twice as slow on a long list. So the possible rooms are cut into equal ranges, and
//! each range has a bucket with a shallow tree of its own.

use std::collections::BTreeSet;

use super::OpenBin;

pub struct BestFitBuckets {
    buckets: Vec<BTreeSet<OpenBin>>,
    /// A bit for each bucket that has a bin.
    in_use: Vec<u64>,
    /// A bucket's range of rooms is 2 to this power.
    range_bits: u32,
    /// A bin with less room than this can never be chosen, so it need not be kept.
    lightest: u64,
}

/// Few enough that looking through `in_use` costs less than a descent of one deep tree.
const MOST_BUCKETS: usize = 16_384;
const WORD_BITS: usize = u64::BITS as usize;

impl BestFitBuckets {
    /// Sized for packing these weights.
    pub fn new(weights: &[u64]) -> Self {
        let count = weights.len().clamp(1, MOST_BUCKETS);
        let heaviest = weights.iter().copied().max().unwrap_or(0);
        Self {
            buckets: vec![BTreeSet::new(); count],
            in_use: vec![0; count.div_ceil(WORD_BITS)],
            range_bits: (heaviest / count as u64).next_power_of_two().ilog2(),
            lightest: weights.iter().copied().min().unwrap_or(0),
        }
    }

    fn bucket_for(&self, room: u64) -> usize {
        let last = self.buckets.len() as u64 - 1;
        (room >> self.range_bits).min(last) as usize
    }

    #[inline]
    fn first_in_use(&self, from: usize) -> Option<usize> {
        let mut word = from / WORD_BITS;
        let mut bits = self.in_use.get(word)? & (u64::MAX << (from % WORD_BITS));
        while bits == 0 {
            word += 1;
            bits = *self.in_use.get(word)?;
        }
        Some(word * WORD_BITS + bits.trailing_zeros() as usize)
    }

    /// Removes the bucket's tightest bin that holds this weight.
    #[inline]
    fn take(&mut self, bucket: usize, weight: u64) -> Option<OpenBin> {
        let bins = &mut self.buckets[bucket];
        let tightest = if bins.first()?.room >= weight {
            bins.pop_first()?
        } else {
            bins.extract_if(OpenBin { room: weight, index: 0 }.., |_| true).next()?
        };
        if bins.is_empty() {
            self.in_use[bucket / WORD_BITS] &= !(1 << (bucket % WORD_BITS));
        }
        Some(tightest)
    }

    /// Removes the bin with the least room that holds this weight, and the earliest among equals.
    #[inline]
    pub fn take_tightest(&mut self, weight: u64) -> Option<OpenBin> {
        let bucket = self.first_in_use(self.bucket_for(weight))?;
        // Only the weight's own bucket can have bins that are too full.
        self.take(bucket, weight).or_else(|| self.take(self.first_in_use(bucket + 1)?, weight))
    }

    #[inline]
    pub fn insert(&mut self, bin: OpenBin) {
        if bin.room >= self.lightest {
            let bucket = self.bucket_for(bin.room);
            self.buckets[bucket].insert(bin);
            self.in_use[bucket / WORD_BITS] |= 1 << (bucket % WORD_BITS);
        }
    }
}
