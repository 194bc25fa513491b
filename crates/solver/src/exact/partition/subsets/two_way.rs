//! Two groups: each subset that the sweep finds is a better answer, and narrows the window of sums for the next.
//!
//! A list that is too long to sweep is first shortened by Karmarkar-Karp differencing. What is left nearly always still
//! has a perfect split, but a sweep that finds none has then proven nothing.

use std::collections::BinaryHeap;

use evenkeel_model::Proof;

use super::{
    MOST_ITEMS, Subset, members,
    schroeppel_shamir::{Collector, Ending, Sweep},
};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::LoadRange},
    partition::{Groups, Instance, bound::Bounds},
};

/// Differencing alone splits a longer list perfectly, or as near as makes no difference.
const MOST_TO_SHORTEN: usize = 10_000;

/// Some items on each side, and by how much the first side is heavier.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Difference {
    weight: u64,
    sides: [Vec<usize>; 2],
}

pub struct TwoWay<'a> {
    instance: Instance<'a>,
    bounds: Bounds,
    /// The numbers being split. The last is left out of the sweep: by symmetry it may as well be in the second group.
    differences: Vec<Difference>,
    total: u64,
    /// The load that differencing has already given to each group, whichever way the differences go.
    shared: u64,
    window: LoadRange,
}

impl<'a> TwoWay<'a> {
    pub fn new(instance: Instance<'a>, bounds: Bounds) -> Option<(Sweep, Self)> {
        if instance.weights.len() > if instance.equal_counts { MOST_ITEMS } else { MOST_TO_SHORTEN } {
            return None;
        }
        let differences = shortened(instance.weights);
        let mut weights: Vec<u64> = differences.iter().map(|difference| difference.weight).collect();
        let total: u64 = instance.weights.iter().sum();
        let unshared: u64 = weights.iter().sum();
        weights.pop();
        let shared = (total - unshared) / 2;
        let two_way = Self { instance, bounds, differences, total, shared, window: LoadRange::EMPTY };
        Some((Sweep::new(&weights, unshared / 2), two_way))
    }

    pub fn run(&mut self, sweep: &mut Sweep, incumbent: &mut Incumbent<Groups>, work: u64) -> Ending {
        self.narrow(incumbent);
        let ending = sweep.run(self, incumbent, work);
        if ending == Ending::Finished && self.instance.weights.len() <= MOST_ITEMS {
            incumbent.prove_best(Proof::NearestSubset);
        }
        ending
    }

    fn narrow(&mut self, incumbent: &Incumbent<Groups>) {
        let LoadRange { low, high } = next_load::range(self.instance, self.bounds, &[], self.total, incumbent.value());
        let shared = i128::from(self.shared);
        self.window =
            if incumbent.is_proven() { LoadRange::EMPTY } else { LoadRange { low: low - shared, high: high - shared } };
    }

    fn groups(&self, subset: Subset) -> Groups {
        let mut side_of_heavier = vec![1; self.differences.len()];
        members(subset.items).for_each(|place| side_of_heavier[place] = 0);
        let mut groups = vec![Vec::new(); 2];
        for (Difference { sides: [heavier, lighter], .. }, side) in self.differences.iter().zip(side_of_heavier) {
            groups[side].extend(heavier);
            groups[1 - side].extend(lighter);
        }
        groups
    }
}

impl Collector for TwoWay<'_> {
    fn window(&self) -> LoadRange {
        self.window
    }

    fn take(&mut self, subset: Subset, incumbent: &mut Incumbent<Groups>) {
        if self.instance.allows_group_of(subset.items) {
            let load = self.shared + subset.sum;
            incumbent.offer(self.instance.objective.score(&[load, self.total - load]), || self.groups(subset));
            self.narrow(incumbent);
        }
    }
}

/// Replaces the two largest numbers by their difference until few enough are left. Returns them lightest first.
fn shortened(weights: &[u64]) -> Vec<Difference> {
    let alone = |(item, &weight)| Difference { weight, sides: [vec![item], Vec::new()] };
    let mut heap: BinaryHeap<Difference> = weights.iter().enumerate().map(alone).collect();
    while heap.len() > MOST_ITEMS
        && let (Some(mut heavier), Some(lighter)) = (heap.pop(), heap.pop())
    {
        heavier.weight -= lighter.weight;
        for (side, opposite) in heavier.sides.iter_mut().zip(lighter.sides.into_iter().rev()) {
            side.extend(opposite);
        }
        heap.push(heavier);
    }
    heap.into_sorted_vec()
}
