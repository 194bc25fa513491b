//! List scheduling: each item in turn goes to the group that is lightest so far. Ties go to the lowest-numbered group.
//!
//! Whatever the order of the list, the heaviest group is at most 2 − 1/k times as heavy as in the best partition.
//!
//! **Source:** Graham, "Bounds for Certain Multiprocessing Anomalies", 1966.
//!
//! **Cost:** O(n log k) time for n items and k groups.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::list_scheduling::{Counts, list_scheduling}, partition::score::loads};
//!
//! let weights = [2, 3, 4, 6, 2, 2];
//! let groups = list_scheduling(&weights, 3, Counts::Any, &mut Unwatched);
//! assert_eq!(groups, [[0, 3], [1, 4], [2, 5]]); // Items are known by their index.
//! assert_eq!(loads(&weights, &groups), [8, 5, 6]);
//! ```

use evenkeel_model::Observer;
use serde::{Deserialize, Serialize};

use super::lpt::lpt;
use crate::{
    partition::{Groups, Instance},
    structures::tournament_tree::{Entry, TournamentTree},
};

/// Schedules the items in the order given.
pub fn list_scheduling(weights: &[u64], k: usize, counts: Counts, watch: &mut impl Observer<Placed>) -> Groups {
    schedule_list(weights.iter().copied().zip(0..weights.len()), k, counts, watch)
}

/// Schedules any list of `(weight, item)`.
pub(super) fn schedule_list(
    list: impl ExactSizeIterator<Item = (u64, usize)>,
    k: usize,
    counts: Counts,
    watch: &mut impl Observer<Placed>,
) -> Groups {
    let mut groups = vec![Vec::new(); k];
    assign_to_lightest(list, k, counts, |item, group| {
        watch.see(|| Placed { item, group });
        groups[group].push(item);
    });
    groups
}

/// Calls `place(item, group)` for each `(weight, item)`, with the group that is lightest at that moment.
pub(super) fn assign_to_lightest(
    list: impl ExactSizeIterator<Item = (u64, usize)>,
    k: usize,
    counts: Counts,
    mut place: impl FnMut(usize, usize),
) {
    let mut limit = (counts == Counts::Equal).then(|| CountLimit::new(list.len(), k));
    let mut loads = TournamentTree::new(k);
    for (weight, item) in list {
        if let Some(limit) = &mut limit {
            while !limit.admit(loads.lightest().group) {
                loads.close(loads.lightest().group);
            }
        }
        let Entry { load, group } = loads.lightest();
        place(item, group);
        loads.set(group, load + weight);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub item: usize,
    pub group: usize,
}

/// How many items a group may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counts {
    Any,
    /// Within one of each other: a group that has its share takes no more.
    Equal,
}

impl Counts {
    pub fn of(instance: Instance) -> Self {
        if instance.equal_counts { Self::Equal } else { Self::Any }
    }
}

/// Enforces [`Counts::Equal`]. Every group may take `share` items, and the first `spare` groups to ask get one more.
struct CountLimit {
    taken: Vec<usize>,
    share: usize,
    spare: usize,
}

impl CountLimit {
    fn new(item_count: usize, k: usize) -> Self {
        Self { taken: vec![0; k], share: item_count / k, spare: item_count % k }
    }

    /// Counts one more item in the group, or returns false if it is full.
    fn admit(&mut self, group: usize) -> bool {
        if self.taken[group] == self.share && self.spare > 0 {
            self.spare -= 1;
        } else if self.taken[group] >= self.share {
            return false;
        }
        self.taken[group] += 1;
        true
    }
}

/// The order in which a greedy method takes the items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    AsGiven,
    /// Equal weights stay in input order.
    HeaviestFirst,
}

/// List scheduling or LPT, for a caller that offers both.
pub fn schedule(weights: &[u64], k: usize, order: Order, counts: Counts, watch: &mut impl Observer<Placed>) -> Groups {
    match order {
        Order::AsGiven => list_scheduling(weights, k, counts, watch),
        Order::HeaviestFirst => lpt(weights, k, counts, watch),
    }
}
