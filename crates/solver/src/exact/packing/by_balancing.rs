//! With many items to a bin and little room to spare, packing is balancing: share the items evenly among one bin
//! fewer, and see whether the heaviest share fits. The partition solver's exact re-splits are made for that.

use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Instance, Packing},
    partition,
};

/// Setting up a walk cannot be interrupted, and with more items would take too much of the time.
const MOST_ITEMS: usize = 200_000;

/// For one kind of bin. It aims at the bound, and settles for one bin fewer than the incumbent.
pub fn improve(instance: &Instance, incumbent: &mut Incumbent<Packing>, seed: u64, work: u64) {
    let [kind] = instance.kinds[..] else { return };
    let item_count = instance.weights.len();
    if item_count > MOST_ITEMS {
        return;
    }
    let fewest = kind.most_within(incumbent.standing.bound);
    let mut aims = vec![fewest, kind.most_within(incumbent.value().saturating_sub(1))];
    aims.dedup();
    for bins in aims {
        let is_of_use = bins >= 2 && kind.cost * (bins as u128) < incumbent.value();
        if !is_of_use || item_count < partition::MANY_TO_A_GROUP * bins || incumbent.is_over() {
            continue;
        }
        // Equal counts keep within a limit on items, if any packing does.
        let equal_counts = kind.max_items < item_count;
        let deadline = incumbent.deadline;
        let mut pass_on_news = |_: &_| incumbent.is_over();
        let mut balanced = Incumbent::new(deadline, &mut pass_on_news);
        partition::fit_within(&instance.weights, bins, equal_counts, kind.capacity, &mut balanced, seed, work);
        let Some(groups) = balanced.standing.best else { continue };
        let mut packing = Packing { bin_of: vec![0; item_count], kinds: Vec::new() };
        for group in groups.iter().filter(|group| !group.is_empty()) {
            group.iter().for_each(|&rank| packing.bin_of[rank] = packing.kinds.len() as u32);
            packing.kinds.push(0);
        }
        if instance.loads(&packing).into_iter().all(|load| kind.room().holds(load)) {
            super::offer(instance, incumbent, Some(packing));
        }
    }
}
