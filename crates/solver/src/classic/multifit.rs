//! MULTIFIT, by Coffman, Garey and Johnson: a binary search for a small capacity at which first fit decreasing needs
//! only k bins. The bins are the groups. It aims at the makespan, and ends within 13/11 of the least.

use evenkeel_model::{
    deadline::Deadline,
    observer::{Observer, Unwatched},
};

use crate::{
    packing::{
        fit::Rule,
        instance::{Instance, Kind, Packing},
    },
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
///
/// # Complexity
/// O(n log n) time for each of about log₂(heaviest weight) rounds.
pub fn multifit(weights: &[u64], k: usize, deadline: Deadline, watch: &mut impl Observer<Tried>) -> Groups {
    let heaviest = weights.iter().copied().max().unwrap_or(0);
    let total: u64 = weights.iter().sum();
    let mut low = total.div_ceil(k as u64).max(heaviest);
    // An item that fitted none of k bins this large would find more than the average in every one.
    let mut high = low + heaviest;

    let instance = Instance::with_equal_bins(weights, high);
    let mut fitted = first_fit_decreasing(&instance, high);
    while low < high && !deadline.passed() {
        let capacity = low.midpoint(high);
        let packing = first_fit_decreasing(&instance, capacity);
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

fn first_fit_decreasing(instance: &Instance, capacity: u64) -> Packing {
    let kinds: Vec<Kind> = instance.kinds.iter().map(|&kind| Kind { capacity, ..kind }).collect();
    Rule::First
        .pack(&instance.weights, &kinds, &mut Unwatched)
        .expect("there is a box for each item, and no item is heavier than the capacity")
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
