//! Packing by number partitioning: split the items evenly among a fixed number of bins, and see whether the heaviest
//! group fits. This works well when bins hold many items and have little room to spare.

use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Instance, Packing},
    partition,
};

/// The partition solver's set-up cannot be interrupted, and with more items it would take too long.
const MAX_ITEMS: usize = 200_000;

/// Applies only with one bin type. It tries as many bins as the lower bound, and then one fewer than the incumbent.
pub fn improve(instance: &Instance, incumbent: &mut Incumbent<Packing>, seed: u64, work: u64) {
    let [bin_type] = instance.kinds[..] else { return };
    let item_count = instance.weights.len();
    if item_count > MAX_ITEMS {
        return;
    }
    let fewest = bin_type.most_within(incumbent.bound());
    let mut targets = vec![fewest, bin_type.most_within(incumbent.value().saturating_sub(1))];
    targets.dedup();
    for bins in targets {
        let would_improve = bins >= 2 && bin_type.cost * (bins as u128) < incumbent.value();
        if !would_improve || item_count < partition::MANY_TO_A_GROUP * bins || incumbent.is_over() {
            continue;
        }
        // If any packing respects the limit on items per bin, then groups with equal numbers of items do too.
        let equal_counts = bin_type.max_items < item_count;
        let balanced = incumbent.subsearch(|balanced| {
            partition::fit_within(&instance.weights, bins, equal_counts, bin_type.capacity, balanced, seed, work);
        });
        let Some(groups) = balanced.best else { continue };
        let mut packing = Packing { bin_of: vec![0; item_count], kinds: Vec::new() };
        for group in groups.iter().filter(|group| !group.is_empty()) {
            group.iter().for_each(|&rank| packing.bin_of[rank] = packing.kinds.len() as u32);
            packing.kinds.push(0);
        }
        if instance.loads(&packing).into_iter().all(|load| bin_type.room().holds(load)) {
            super::offer(instance, incumbent, Some(packing));
        }
    }
}
