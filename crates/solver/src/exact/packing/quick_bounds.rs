//! Bounds from items too large to share a bin freely. They treat every bin as the largest and cheapest kind.

use crate::packing::{
    cover::CostStep,
    instance::{Cost, Kind, Size},
};

/// Fekete and Schepers' functions are tried for bins cut into up to this many parts.
const MOST_PARTS: u128 = 20;

pub fn by_large_items(sizes: &[Size], kinds: &[Kind]) -> Cost {
    let capacity = kinds[0].room().weight;
    if capacity == 0 {
        return 0;
    }
    let cheapest = kinds.iter().map(|kind| kind.cost).min().unwrap_or(0);
    let bins = martello_toth(sizes, capacity).max(fekete_schepers(sizes, capacity));
    CostStep::of(kinds).round_up(cheapest * bins)
}

/// L2. For a threshold t, an item above `capacity - t` counts as a whole bin and one below t as nothing.
fn martello_toth(sizes: &[Size], capacity: u64) -> u128 {
    let weight_of = |size: &Size| u128::from(size.weight) * size.count as u128;
    let (over_half, others) = sizes.split_at(sizes.partition_point(|size| 2 * size.weight > capacity));
    let mut counted: u128 = sizes.iter().map(weight_of).sum();
    let mut most_counted = 0;
    let mut not_yet_whole = sizes.iter().peekable();
    for threshold in others.iter().rev() {
        while let Some(size) = not_yet_whole.next_if(|size| size.weight > capacity - threshold.weight) {
            counted += u128::from(capacity - size.weight) * size.count as u128;
        }
        most_counted = most_counted.max(counted);
        counted -= weight_of(threshold);
    }
    let each_alone = over_half.iter().map(|size| size.count as u128).sum();
    most_counted.div_ceil(capacity.into()).max(each_alone)
}

/// Their dual-feasible functions: rounding each weight down to a k-th of a bin keeps every bin within 1.
fn fekete_schepers(sizes: &[Size], capacity: u64) -> u128 {
    let mut items_before = vec![0];
    for (index, size) in sizes.iter().enumerate() {
        items_before.push(items_before[index] + size.count);
    }
    let bound = |k: u128| {
        let scaled = |size: &Size| (k + 1) * u128::from(size.weight);
        // In k(k + 1)-ths of a bin. The j-th step is reached by the weights above j / (k + 1) of a bin; one exactly
        // on it keeps its own size.
        let mut total = 0;
        for j in 1..=k + 1 {
            let step = j * u128::from(capacity);
            let above = items_before[sizes.partition_point(|size| scaled(size) > step)] as u128;
            let on_it = items_before[sizes.partition_point(|size| scaled(size) >= step)] as u128 - above;
            total += above * (k + 1) + on_it * j * k - on_it * (j - 1) * (k + 1);
        }
        total.div_ceil(k * (k + 1))
    };
    (1..=MOST_PARTS).map(bound).max().unwrap_or(0)
}
