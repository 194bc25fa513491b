//! Makes group sizes equal afterwards, for methods such as RBkSP and MULTIFIT that ignore them.

use std::{cmp::Reverse, collections::BinaryHeap};

use evenkeel_model::weights::sum_of;
use itertools::Itertools;

use super::Groups;

/// A group that is short of items. The lightest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Short {
    load: u64,
    group: usize,
    wanted_size: usize,
}

/// Brings group sizes within one of each other.
///
/// Over-full groups give up their lightest items; the heaviest of those goes to the lightest group with room.
pub fn even_counts(weights: &[u64], mut groups: Groups) -> Groups {
    let k = groups.len();
    let fullest_first = (0..k).sorted_by_key(|&group| Reverse(groups[group].len()));

    let mut spare = Vec::new();
    let mut with_room = BinaryHeap::new();
    for (rank, group) in fullest_first.enumerate() {
        let wanted_size = weights.len() / k + usize::from(rank < weights.len() % k);
        let items = &mut groups[group];
        if items.len() < wanted_size {
            with_room.push(Reverse(Short { load: sum_of(weights, items), group, wanted_size }));
        } else {
            items.sort_by_key(|&item| Reverse(weights[item]));
            spare.extend(items.drain(wanted_size..));
        }
    }
    spare.sort_by_key(|&item| weights[item]);
    while let Some(item) = spare.pop()
        && let Some(Reverse(lightest)) = with_room.pop()
    {
        groups[lightest.group].push(item);
        if groups[lightest.group].len() < lightest.wanted_size {
            with_room.push(Reverse(Short { load: lightest.load + weights[item], ..lightest }));
        }
    }
    groups
}
