//! MULTIFIT balances k groups by bin packing: a binary search looks for a small capacity at which
//! [first fit decreasing](super::first_fit_decreasing) needs only k bins, and those bins are the groups.
//!
//! The heaviest group is at most 13/11 times as heavy as in the best partition.
//!
//! **Source:** Coffman, Garey and Johnson, "An Application of Bin-Packing to Multiprocessor Scheduling", 1978.
//! The ratio 13/11 is Yue's, 1990.
//!
//! **Cost:** O(n log n) time for each of about log₂(heaviest weight) rounds.
//!
//! ```
//! use evenkeel_model::{deadline::Deadline, observer::Unwatched};
//! use evenkeel_solver::{classic::multifit::multifit, partition::score::loads};
//!
//! let weights = [5, 5, 4, 4, 3, 3, 3];
//! let groups = multifit(&weights, 3, Deadline::never(), &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [9, 9, 9]); // LPT's heaviest group has 11.
//! ```

use evenkeel_model::{Deadline, Observer, Unwatched};

use super::first_fit::first_fit;
use crate::{
    packing::instance::{BinType, Instance, Packing},
    partition::Groups,
};

/// One round of the search: with the capacities from `low` to `high` left, it packed bins of `capacity`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tried {
    pub low: u64,
    pub high: u64,
    pub capacity: u64,
    /// More than k when the capacity is too small.
    pub bins: Groups,
}

/// If the deadline passes, it gives the last packing that fitted.
pub fn multifit(weights: &[u64], k: usize, deadline: Deadline, watch: &mut impl Observer<Tried>) -> Groups {
    let heaviest = weights.iter().copied().max().unwrap_or(0);
    let total: u64 = weights.iter().sum();
    let mut low = total.div_ceil(k as u64).max(heaviest);
    // This capacity always suffices: if an item fitted none of k such bins, each would hold more than the average.
    let mut high = low + heaviest;

    let instance = Instance::with_equal_bins(weights, high);
    let mut fitted = pack_at(&instance, high);
    while low < high && !deadline.passed() {
        let capacity = low.midpoint(high);
        let packing = pack_at(&instance, capacity);
        watch.see(|| Tried { low, high, capacity, bins: instance.groups(&packing) });
        if packing.kinds.len() <= k {
            high = capacity;
            fitted = packing;
        } else {
            low = capacity + 1;
        }
    }
    let mut groups = instance.groups(&fitted);
    groups.resize(k, Vec::new());
    groups
}

/// First fit decreasing, in bins of this capacity. The instance's weights are sorted once for all the rounds.
fn pack_at(instance: &Instance, capacity: u64) -> Packing {
    let kinds: Vec<BinType> = instance.kinds.iter().map(|&kind| BinType { capacity, ..kind }).collect();
    first_fit(&instance.weights, &kinds, &mut Unwatched)
        .expect("there is a bin for each item, and no item is heavier than the capacity")
}

#[cfg(test)]
mod tests {
    use super::*;

    const WEIGHTS: [u64; 7] = [5, 5, 4, 4, 3, 3, 3];

    #[test]
    fn the_search_halves_the_range() {
        let mut rounds = Vec::new();
        multifit(&WEIGHTS, 3, Deadline::after_ms(60_000), &mut rounds);
        let told: Vec<[u64; 3]> = rounds.iter().map(|round| [round.low, round.capacity, round.high]).collect();
        assert_eq!(told, [[9, 11, 14], [9, 10, 11], [9, 9, 10]]);
    }

    #[test]
    fn with_no_time_it_makes_one_pass() {
        let mut rounds = Vec::new();
        let groups = multifit(&WEIGHTS, 3, Deadline::after_ms(0), &mut rounds);
        assert!(rounds.is_empty());
        assert_eq!(groups, [vec![0, 1, 2], vec![3, 4, 5, 6], vec![]]);
    }
}
