//! The groups of a partition could be chosen in any order, so the search fixes one. It keeps the subsets in lists, and
//! the order says which lists the next group can come from.

use std::ops::Range;

use evenkeel_model::weights::heaviest_first;

use super::Subset;
use crate::partition::Instance;

/// With at least this many items to a group, `FewestFirst` prunes more than `HeaviestFirst`, as measured on uniform
/// numbers.
const MANY_TO_A_GROUP: f64 = 4.5;

pub enum Order {
    /// The next group holds the heaviest item left. There is a list for each of these items.
    HeaviestFirst(Vec<usize>),
    /// The next group has no more than its share of the items left, and few subsets are that small. There is a list for
    /// each count.
    FewestFirst,
}

impl Order {
    pub fn of(Instance { weights, k, .. }: Instance) -> Self {
        if weights.len() as f64 >= MANY_TO_A_GROUP * k as f64 {
            return Self::FewestFirst;
        }
        Self::HeaviestFirst(heaviest_first(weights).into_iter().map(|(_, item)| item as usize).collect())
    }

    /// The list that holds this subset. The empty subset is in none: with an item for every group, some best partition
    /// has no empty group.
    pub fn list_of(&self, subset: Subset) -> Option<usize> {
        match self {
            Self::HeaviestFirst(items) => items.iter().position(|&item| subset.holds(item)),
            Self::FewestFirst => subset.count().checked_sub(1),
        }
    }

    /// The lists that the next group may come from, when `groups` groups share what is `left` and the previous one came
    /// from `last_list`.
    pub fn next_lists(&self, left: Subset, groups: usize, last_list: usize) -> Range<usize> {
        match self {
            Self::HeaviestFirst(items) => {
                (last_list..items.len()).find(|&rank| left.holds(items[rank])).map_or(0..0, |rank| rank..rank + 1)
            }
            Self::FewestFirst => last_list..left.count() / groups,
        }
    }
}
