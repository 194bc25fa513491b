//! Each item in turn goes to the lightest group.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, binary_heap::PeekMut},
};

use super::Groups;
use crate::model::weights;

/// The subset-sum paper's baseline.
pub fn in_input_order(weights: &[u64], k: usize, equal_counts: bool) -> Groups {
    collect(weights.iter().copied().zip(0..weights.len()), k, equal_counts)
}

/// LPT, "longest processing time first".
pub fn heaviest_first(weights: &[u64], k: usize, equal_counts: bool) -> Groups {
    collect(weights::heaviest_first(weights).into_iter().map(|(weight, item)| (weight, item as usize)), k, equal_counts)
}

fn collect(items: impl ExactSizeIterator<Item = (u64, usize)>, k: usize, equal_counts: bool) -> Groups {
    let mut groups = vec![Vec::new(); k];
    deal(items, k, equal_counts, |item, group| groups[group].push(item));
    groups
}

/// Calls `place(item, group)` for each `(weight, item)`. Ties go to the lowest group.
/// With `equal_counts`, a group that has its share of items takes no more.
///
/// # Complexity
/// O(n log k) time.
pub fn deal(
    items: impl ExactSizeIterator<Item = (u64, usize)>,
    k: usize,
    equal_counts: bool,
    mut place: impl FnMut(usize, usize),
) {
    let (share, mut larger_groups_left) = (items.len() / k, items.len() % k);
    let mut sizes = vec![0; k];
    let mut open: BinaryHeap<_> = (0..k).map(|group| Reverse((0, group))).collect();
    for (weight, item) in items {
        while let Some(mut lightest) = open.peek_mut() {
            let Reverse((load, group)) = *lightest;
            if equal_counts && sizes[group] >= share {
                if sizes[group] > share || larger_groups_left == 0 {
                    PeekMut::pop(lightest);
                    continue;
                }
                larger_groups_left -= 1;
            }
            place(item, group);
            sizes[group] += 1;
            *lightest = Reverse((load + weight, group));
            break;
        }
    }
}
