//! Exact partitions of a few dozen large numbers, built from the subsets whose sums are nearest to total / k.
//!
//! `schroeppel_shamir.rs` enumerates those subsets. With two groups each one is an answer (`two_way.rs`). With more,
//! they are stored (`cache.rs`), and `iterative_weakening.rs` looks for k of them that make a partition.

mod cache;
mod half_subsets;
mod iterative_weakening;
mod order;
mod schroeppel_shamir;
#[cfg(test)]
mod tests;
mod two_way;

use cache::Cache;
use iterative_weakening::IterativeWeakening;
use schroeppel_shamir::Ending;
use two_way::TwoWay;

use crate::{
    exact::incumbent::Incumbent,
    partition::{Groups, Instance, bound::Bounds},
};

/// A subset is one machine word.
const MOST_ITEMS: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    sum: u64,
    /// A bit for each item.
    items: u64,
}

impl Subset {
    fn holds(self, item: usize) -> bool {
        self.items >> item & 1 == 1
    }

    fn count(self) -> usize {
        self.items.count_ones() as usize
    }
}

/// The search, which resumes where its last turn ended.
pub struct Subsets<'a>(Stage<'a>);

enum Stage<'a> {
    TwoWay(TwoWay<'a>),
    Gathering(Cache<'a>),
    Weakening(IterativeWeakening<'a>),
    Over,
}

impl<'a> Subsets<'a> {
    /// It does not begin what could not be finished within `most_work`.
    pub fn new(instance: Instance<'a>, bounds: Bounds, incumbent: &Incumbent<Groups>, most_work: u64) -> Self {
        let stage = if instance.k == 2 {
            TwoWay::new(instance, bounds).map(Stage::TwoWay)
        } else if (instance.k..=MOST_ITEMS).contains(&instance.weights.len()) {
            Cache::new(instance, bounds, incumbent.value(), most_work).map(Stage::Gathering)
        } else {
            None
        };
        Self(stage.unwrap_or(Stage::Over))
    }

    pub fn is_over(&self) -> bool {
        matches!(self.0, Stage::Over)
    }

    pub fn take_turn(&mut self, incumbent: &mut Incumbent<Groups>, work: u64) {
        self.0 = match std::mem::replace(&mut self.0, Stage::Over) {
            Stage::TwoWay(mut two_way) => match two_way.run(incumbent, work) {
                Ending::Paused => Stage::TwoWay(two_way),
                Ending::Finished | Ending::GaveUp => Stage::Over,
            },
            Stage::Gathering(mut cache) => match cache.gather(incumbent, work) {
                Ending::Paused => Stage::Gathering(cache),
                Ending::Finished => {
                    self.0 = Stage::Weakening(IterativeWeakening::new(cache));
                    return self.take_turn(incumbent, work / 2);
                }
                Ending::GaveUp => Stage::Over,
            },
            Stage::Weakening(mut weakening) => match weakening.run(incumbent, work) {
                Ending::Paused => Stage::Weakening(weakening),
                Ending::Finished | Ending::GaveUp => Stage::Over,
            },
            Stage::Over => Stage::Over,
        };
    }
}

impl Instance<'_> {
    fn allows_group_of(self, items: u64) -> bool {
        let count = self.weights.len();
        !self.equal_counts || (count / self.k..=count.div_ceil(self.k)).contains(&(items.count_ones() as usize))
    }
}

fn members(mut items: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (items != 0).then(|| items.trailing_zeros() as usize)?;
        items &= items - 1;
        Some(lowest)
    })
}
