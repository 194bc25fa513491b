//! Karmarkar and Karp's largest differencing method.
//!
//! With two groups: commit the two largest numbers to opposite sides, replace them by their difference, and repeat.
//! With k groups, a partition of some of the items takes the place of a number, and its size is its spread: the
//! heaviest load less the lightest. The two widest are merged, the heavy groups of one with the light of the other.
//!
//! **Source:** Karmarkar and Karp, "The Differencing Method of Set Partitioning", 1982.
//!
//! **Cost:** O(n log n + n log² k) time, since the smaller of two partitions is always merged into the larger.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::karmarkar_karp::karmarkar_karp, partition::score::loads};
//!
//! // 8 − 7 = 1, 6 − 5 = 1, 4 − 1 = 3, and 3 − 1 = 2 is the final difference.
//! let weights = [8, 7, 6, 5, 4];
//! let groups = karmarkar_karp(&weights, 2, &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [16, 14]);
//! ```

use std::{cmp::Reverse, collections::BinaryHeap};

use evenkeel_model::{Deadline, Meter, Observer, deadline::OutOfTime};
use serde::{Deserialize, Serialize};

use crate::{
    partition::Groups,
    structures::{
        chains::{Chains, Part},
        differencing_queue::DifferencingQueue,
    },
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
    /// Roughly in nanoseconds.
    const WORK_PER_PART: u64 = 200;
    let mut meter = Meter::new(deadline);
    let mut chains = Chains::new(weights.len());
    let mut queue = DifferencingQueue::new(weights);
    let mut groups = Groups::new();
    while let Some((widest, first)) = queue.pop(Partial::single) {
        let Some((next, second)) = queue.pop(Partial::single) else {
            groups = first.groups(&chains);
            break;
        };
        meter.spend(WORK_PER_PART * first.parts.len().min(second.parts.len()) as u64)?;
        let merged = first.merge(second, k, &mut chains);
        watch.see(|| Merged { widest, next, groups: merged.groups(&chains) });
        queue.push(merged.spread(k), merged);
    }
    groups.resize(k, Vec::new());
    Ok(groups)
}

/// A partition of some of the items. Empty groups are left out.
#[derive(Default)]
struct Partial {
    /// The groups, in a heap with the lightest on top.
    parts: BinaryHeap<Reverse<Part>>,
    /// The load of the heaviest group.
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

#[cfg(test)]
mod tests {
    use evenkeel_model::Unwatched;

    use super::*;
    use crate::partition::score::loads;

    #[test]
    fn each_merge_is_reported() {
        let weights = [8, 7, 6, 5, 4];
        let mut merges = Vec::new();
        let groups = karmarkar_karp(&weights, 2, &mut merges);
        let pairs: Vec<[usize; 2]> = merges.iter().map(|merge| [merge.widest, merge.next]).collect();
        assert_eq!(pairs, [[0, 1], [2, 3], [4, 5], [7, 6]]);
        assert_eq!(merges[3].groups, groups);
        assert_eq!(loads(&weights, &groups), [16, 14]);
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
            let sums = loads(&weights, &karmarkar_karp(&weights, 2, &mut Unwatched));
            assert_eq!(sums[0] - sums[1], list[0], "{weights:?}");
        }
    }
}
