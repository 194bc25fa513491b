//! Karmarkar-Karp's priority queue, which gives out the entry of widest spread, and the oldest among equals.
//!
//! An entry is a single item, whose spread is its weight, or the result of a merge. The items wait in a sorted list, so
//! only merged entries pay for a heap.

use std::{cmp::Reverse, collections::BinaryHeap, iter::Peekable, vec};

use evenkeel_model::weights::heaviest_first;

pub struct DifferencingQueue<T> {
    item_count: usize,
    items: Peekable<vec::IntoIter<(u64, u32)>>,
    merged: Vec<T>,
    /// The spread of each merged entry that is still waiting, and its index in `merged`.
    by_spread: BinaryHeap<(u64, Reverse<usize>)>,
}

impl<T: Default> DifferencingQueue<T> {
    pub fn new(weights: &[u64]) -> Self {
        let items = heaviest_first(weights).into_iter().peekable();
        Self { item_count: weights.len(), items, merged: Vec::new(), by_spread: BinaryHeap::new() }
    }

    pub fn push(&mut self, spread: u64, entry: T) {
        self.by_spread.push((spread, Reverse(self.merged.len())));
        self.merged.push(entry);
    }

    /// Gives the widest entry with its number: items are numbered first, and then entries in the order pushed.
    /// `single(weight, item)` makes the entry for an item.
    pub fn pop(&mut self, single: impl FnOnce(u64, u32) -> T) -> Option<(usize, T)> {
        let widest_merged = self.by_spread.peek().map_or(0, |&(spread, _)| spread);
        if let Some((weight, item)) = self.items.next_if(|&(weight, _)| weight >= widest_merged) {
            return Some((item as usize, single(weight, item)));
        }
        let (_, Reverse(index)) = self.by_spread.pop()?;
        Some((self.item_count + index, std::mem::take(&mut self.merged[index])))
    }
}
