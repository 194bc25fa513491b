//! Karmarkar and Karp's largest differencing method.
//!
//! With two groups: put the two largest numbers on opposite sides, and go on with their difference. With k groups a
//! "difference" is a partial partition, and its size is its spread.

use std::{cmp::Reverse, collections::BinaryHeap, iter::Peekable, vec};

use evenkeel_model::{
    deadline::{Deadline, Meter, OutOfTime},
    observer::Observer,
    weights::heaviest_first,
};
use serde::{Deserialize, Serialize};

use crate::{
    partition::Groups,
    structures::chains::{Chains, Part},
};

/// The two widest entries became one. Entries are numbered from 0: first the items, then each merge's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Merged {
    pub widest: usize,
    pub next: usize,
    /// The new entry's groups, heaviest first. Empty ones are left out.
    pub groups: Groups,
}

/// Merges the two partial partitions of widest spread until one is left. Among equals the older goes first.
///
/// # Complexity
/// O(n log n + n log² k) time, since the smaller of two is always merged into the larger.
pub fn karmarkar_karp(weights: &[u64], k: usize, watch: &mut impl Observer<Merged>) -> Groups {
    karmarkar_karp_by(weights, k, Deadline::never(), watch).unwrap_or_default()
}

/// The same, for a search that cannot wait past its deadline.
pub fn karmarkar_karp_by(
    weights: &[u64],
    k: usize,
    deadline: Deadline,
    watch: &mut impl Observer<Merged>,
) -> Result<Groups, OutOfTime> {
    /// In about a nanosecond's worth, as measured.
    const WORK_PER_PART: u64 = 200;
    let mut meter = Meter::new(deadline);
    let mut chains = Chains::new(weights.len());
    let mut queue = Queue::new(weights);
    let mut groups = Groups::new();
    while let Some(widest) = queue.pop() {
        let Some(next) = queue.pop() else {
            groups = widest.partial.groups(&chains);
            break;
        };
        meter.spend(WORK_PER_PART * widest.partial.parts.len().min(next.partial.parts.len()) as u64)?;
        let merged = widest.partial.merge(next.partial, k, &mut chains);
        watch.see(|| Merged { widest: widest.number, next: next.number, groups: merged.groups(&chains) });
        queue.push(merged, k);
    }
    groups.resize(k, Vec::new());
    Ok(groups)
}

/// A partition of some of the items. Empty groups are left out.
#[derive(Default)]
struct Partial {
    /// The lightest is on top.
    parts: BinaryHeap<Reverse<Part>>,
    heaviest: u64,
}

impl Partial {
    fn single(weight: u64, item: u32) -> Self {
        Self { parts: [Reverse(Part::single(weight, item))].into(), heaviest: weight }
    }

    fn spread(&self, k: usize) -> u64 {
        match self.parts.peek() {
            Some(Reverse(lightest)) if self.parts.len() == k => self.heaviest - lightest.sum,
            _ => self.heaviest,
        }
    }

    /// Puts the heaviest groups of one with the lightest of the other.
    fn merge(mut self, mut other: Self, k: usize, chains: &mut Chains) -> Self {
        if self.parts.len() < other.parts.len() {
            std::mem::swap(&mut self, &mut other);
        }
        let empty_groups = k - self.parts.len();
        let mut incoming = other.parts.into_sorted_vec();
        for (rank, Reverse(part)) in incoming.iter_mut().enumerate() {
            if rank >= empty_groups
                && let Some(Reverse(lightest)) = self.parts.pop()
            {
                *part = chains.join(lightest, *part);
            }
            self.heaviest = self.heaviest.max(part.sum);
        }
        self.parts.extend(incoming);
        self
    }

    fn groups(&self, chains: &Chains) -> Groups {
        let sorted = self.parts.clone().into_sorted_vec();
        let parts: Vec<Part> = sorted.into_iter().map(|Reverse(part)| part).collect();
        chains.groups(&parts)
    }
}

struct Entry {
    number: usize,
    partial: Partial,
}

/// The entries by spread. The items wait in a sorted list, so that only the merged ones pay for a heap.
struct Queue {
    item_count: usize,
    items: Peekable<vec::IntoIter<(u64, u32)>>,
    merged: Vec<Partial>,
    /// Each waiting one's spread and its place in `merged`.
    by_spread: BinaryHeap<(u64, Reverse<usize>)>,
}

impl Queue {
    fn new(weights: &[u64]) -> Self {
        let items = heaviest_first(weights).into_iter().peekable();
        Self { item_count: weights.len(), items, merged: Vec::new(), by_spread: BinaryHeap::new() }
    }

    fn push(&mut self, partial: Partial, k: usize) {
        self.by_spread.push((partial.spread(k), Reverse(self.merged.len())));
        self.merged.push(partial);
    }

    fn pop(&mut self) -> Option<Entry> {
        let widest_merged = self.by_spread.peek().map_or(0, |&(spread, _)| spread);
        if let Some((weight, item)) = self.items.next_if(|&(weight, _)| weight >= widest_merged) {
            return Some(Entry { number: item as usize, partial: Partial::single(weight, item) });
        }
        let (_, Reverse(place)) = self.by_spread.pop()?;
        Some(Entry { number: self.item_count + place, partial: std::mem::take(&mut self.merged[place]) })
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::{observer::Unwatched, weights::sum_of};

    use super::*;

    fn sums(weights: &[u64], groups: &Groups) -> Vec<u64> {
        groups.iter().map(|group| sum_of(weights, group)).collect()
    }

    #[test]
    fn each_merge_is_reported() {
        let weights = [8, 7, 6, 5, 4];
        let mut merges = Vec::new();
        let groups = karmarkar_karp(&weights, 2, &mut merges);
        let pairs: Vec<[usize; 2]> = merges.iter().map(|merge| [merge.widest, merge.next]).collect();
        assert_eq!(pairs, [[0, 1], [2, 3], [4, 5], [7, 6]]);
        assert_eq!(merges[3].groups, groups);
        assert_eq!(sums(&weights, &groups), [16, 14]);
    }

    #[test]
    fn two_groups_differ_by_the_last_difference() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let weights: Vec<u64> = (0..rng.u32(1..12)).map(|_| rng.u64(0..40)).collect();
            let mut list = weights.clone();
            list.sort_unstable();
            while let [.., next, largest] = list[..] {
                list.truncate(list.len() - 2);
                list.push(largest - next);
                list.sort_unstable();
            }
            let sums = sums(&weights, &karmarkar_karp(&weights, 2, &mut Unwatched));
            assert_eq!(sums[0] - sums[1], list[0], "{weights:?}");
        }
    }
}
