//! A bucket index that finds the heaviest item that fits in a step or two, where a binary search would take about ten.

use super::Item;

const BUCKETS_PER_ITEM: u64 = 4;

pub struct WeightIndex {
    /// Descending, and then a zero that ends every scan.
    weights: Vec<u64>,
    /// Each bucket covers 2 to this power consecutive amounts of room.
    shift: u32,
    /// For each bucket, the first item that fits its largest room.
    firsts: Vec<u32>,
}

impl WeightIndex {
    pub fn new(items: &[Item]) -> Self {
        let weights: Vec<u64> = items.iter().map(|item| item.load.weight).chain([0]).collect();
        let shift = (weights[0] / (BUCKETS_PER_ITEM * weights.len() as u64)).checked_ilog2().map_or(0, |bits| bits + 1);
        let mut firsts = Vec::new();
        let mut first = items.len();
        for bucket in 0..=weights[0] >> shift {
            while first > 0 && weights[first - 1] >> shift <= bucket {
                first -= 1;
            }
            firsts.push(first as u32);
        }
        Self { weights, shift, firsts }
    }

    /// The position of the first item that fits, or the number of items if none does.
    pub fn first_within(&self, room: u64) -> usize {
        let mut position = self.firsts[(room.min(self.weights[0]) >> self.shift) as usize] as usize;
        while self.weights[position] > room {
            position += 1;
        }
        position
    }
}
