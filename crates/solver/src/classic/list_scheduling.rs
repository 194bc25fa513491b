//! List scheduling: each item in turn goes to the lightest group. Taking the heaviest item first makes it LPT.
//!
//! Graham showed that the makespan is within 2 − 1/k of the least in any order, and within 4/3 − 1/(3k) for LPT.

use std::hint::select_unpredictable;

use evenkeel_model::{
    observer::{Observer, Unwatched},
    weights,
};
use serde::{Deserialize, Serialize};

use crate::partition::{Groups, Instance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    AsGiven,
    /// Equal weights stay in input order.
    HeaviestFirst,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub item: usize,
    pub group: usize,
}

/// List scheduling, which is also the subset-sum paper's baseline.
pub fn in_input_order(weights: &[u64], k: usize, counts: Counts) -> Groups {
    schedule(weights, k, Order::AsGiven, counts, &mut Unwatched)
}

/// LPT, "longest processing time first".
pub fn heaviest_first(weights: &[u64], k: usize, counts: Counts) -> Groups {
    schedule(weights, k, Order::HeaviestFirst, counts, &mut Unwatched)
}

pub fn schedule(weights: &[u64], k: usize, order: Order, counts: Counts, watch: &mut impl Observer<Placed>) -> Groups {
    let mut groups = vec![Vec::new(); k];
    let place = |item, group: usize| {
        watch.see(|| Placed { item, group });
        groups[group].push(item);
    };
    match order {
        Order::AsGiven => deal(weights.iter().copied().zip(0..weights.len()), k, counts, place),
        Order::HeaviestFirst => {
            let sorted = weights::heaviest_first(weights).into_iter();
            deal(sorted.map(|(weight, item)| (weight, item as usize)), k, counts, place);
        }
    }
    groups
}

/// Calls `place(item, group)` for each `(weight, item)`. Ties go to the lowest group.
///
/// # Complexity
/// O(n log k) time.
pub fn deal(
    items: impl ExactSizeIterator<Item = (u64, usize)>,
    k: usize,
    counts: Counts,
    mut place: impl FnMut(usize, usize),
) {
    let mut seats = (counts == Counts::Equal).then(|| Seats::new(items.len(), k));
    let mut loads = Loads::new(k);
    for (weight, item) in items {
        if let Some(seats) = &mut seats {
            while !seats.take(loads.lightest().group) {
                loads.set(loads.lightest().group, CLOSED);
            }
        }
        let Entry { load, group } = loads.lightest();
        place(item, group);
        loads.set(group, load + weight);
    }
}

/// Keeps the groups' counts within one of each other: each has `share` seats, and the first to need one more get it.
struct Seats {
    taken: Vec<usize>,
    share: usize,
    spare: usize,
}

impl Seats {
    fn new(item_count: usize, k: usize) -> Self {
        Self { taken: vec![0; k], share: item_count / k, spare: item_count % k }
    }

    /// False if the group is full.
    fn take(&mut self, group: usize) -> bool {
        if self.taken[group] == self.share && self.spare > 0 {
            self.spare -= 1;
        } else if self.taken[group] >= self.share {
            return false;
        }
        self.taken[group] += 1;
        true
    }
}

#[derive(Clone, Copy)]
struct Entry {
    load: u64,
    group: usize,
}

/// A tournament tree with a leaf for each group, in which a node holds the lightest group below it.
/// Unlike a heap's, the path of an update is known in advance, so memory is fetched in parallel.
struct Loads {
    winners: Vec<Entry>,
}

/// Above any load, and with room for the 1 that breaks a tie.
const CLOSED: u64 = u64::MAX - 1;
const ROOT: usize = 1;

impl Loads {
    fn new(k: usize) -> Self {
        let leaves = k.next_power_of_two();
        let mut winners = vec![Entry { load: CLOSED, group: 0 }; 2 * leaves];
        for group in 0..k {
            winners[leaves + group] = Entry { load: 0, group };
        }
        for node in (ROOT..leaves).rev() {
            winners[node] = winners[2 * node];
        }
        Self { winners }
    }

    fn lightest(&self) -> Entry {
        self.winners[ROOT]
    }

    fn set(&mut self, group: usize, load: u64) {
        let mut node = self.winners.len() / 2 + group;
        let mut winner = Entry { load, group };
        while node > ROOT {
            self.winners[node] = winner;
            let rival = self.winners[node ^ 1];
            // An odd node's rival is on its left, and so wins a tie.
            let rival_wins = rival.load < winner.load + (node & 1) as u64;
            winner.group = select_unpredictable(rival_wins, rival.group, winner.group);
            winner.load = winner.load.min(rival.load);
            node /= 2;
        }
        self.winners[ROOT] = winner;
    }
}
