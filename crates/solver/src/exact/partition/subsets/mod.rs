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
use schroeppel_shamir::{Ending, Sweep};
use two_way::TwoWay;

use crate::{
    exact::incumbent::Incumbent,
    partition::{Groups, Instance, bound::Bounds},
};

/// A subset is one machine word.
const MOST_ITEMS: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Subset {
    sum: u64,
    /// A bit for each item.
    items: u64,
}

impl Subset {
    fn holds(self, item: usize) -> bool {
        self.items >> item & 1 == 1
    }

    fn with(self, other: Self) -> Self {
        Self { sum: self.sum + other.sum, items: self.items | other.items }
    }

    fn count(self) -> usize {
        self.items.count_ones() as usize
    }
}

/// The search, which resumes where its last turn ended.
pub enum Subsets<'a> {
    TwoWay(Sweep, TwoWay<'a>),
    Gathering(Sweep, Cache<'a>),
    Weakening(IterativeWeakening<'a>),
    Over,
}

impl<'a> Subsets<'a> {
    /// It does not begin what could not be finished within `most_work`.
    pub fn new(instance: Instance<'a>, bounds: Bounds, incumbent: &Incumbent<Groups>, most_work: u64) -> Self {
        let stage = if instance.k == 2 {
            TwoWay::new(instance, bounds).map(|(sweep, two_way)| Self::TwoWay(sweep, two_way))
        } else if (instance.k..=MOST_ITEMS).contains(&instance.weights.len()) {
            Cache::new(instance, bounds, incumbent.value(), most_work)
                .map(|(sweep, cache)| Self::Gathering(sweep, cache))
        } else {
            None
        };
        stage.unwrap_or(Self::Over)
    }

    pub fn is_over(&self) -> bool {
        matches!(self, Self::Over)
    }

    pub fn take_turn(&mut self, incumbent: &mut Incumbent<Groups>, work: u64) {
        let ending = match self {
            Self::TwoWay(sweep, two_way) => two_way.run(sweep, incumbent, work),
            Self::Gathering(sweep, cache) => cache.gather(sweep, incumbent, work),
            Self::Weakening(weakening) => weakening.run(incumbent, work),
            Self::Over => return,
        };
        if ending == Ending::Paused {
            return;
        }
        if let (Self::Gathering(_, cache), Ending::Finished) = (std::mem::replace(self, Self::Over), ending) {
            *self = Self::Weakening(IterativeWeakening::new(cache));
            self.take_turn(incumbent, work / 2);
        }
    }
}

impl Instance<'_> {
    fn allows_group_of(self, items: u64) -> bool {
        let count = self.weights.len();
        !self.equal_counts || (count / self.k..=count.div_ceil(self.k)).contains(&(items.count_ones() as usize))
    }
}

fn members(items: u64) -> impl Iterator<Item = usize> {
    (0..MOST_ITEMS).filter(move |item| items >> item & 1 == 1)
}
