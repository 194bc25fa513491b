//! The classic methods open the largest bins first, whatever they cost. This then moves loads to cheaper bins.

use itertools::Itertools;

use super::{
    instance::{BinType, Instance, Packing},
    room::Load,
};
use crate::structures::first_fit_tree::FirstFitTree;

/// Moves each bin's contents, fullest first, to the cheapest kind in stock that holds them.
///
/// # Complexity
/// O(n log n) time, however many kinds there are.
pub fn rebin(instance: &Instance, mut packing: Packing) -> Packing {
    let kinds = &instance.kinds;
    if kinds.iter().all(|kind| kind.cost == kinds[0].cost) {
        return packing;
    }
    let mut inventory = Inventory::new(kinds, &packing);
    for (load, index) in instance.loads(&packing).into_iter().zip(0usize..).sorted_unstable().rev() {
        packing.kinds[index] = inventory.exchange(packing.kinds[index], load);
    }
    packing
}

/// The unused bins. Loads must be exchanged heaviest first.
struct Inventory<'a> {
    kinds: &'a [BinType],
    stock: Vec<usize>,
    by_cost: Vec<usize>,
    /// Each kind's position in `by_cost`.
    positions: Vec<usize>,
    /// Kinds are sorted largest first. Those before this index hold the weight of the present load, and of all later
    /// ones.
    large_enough: usize,
    /// The kinds that are large enough and in stock, in order of cost, with their item limits as their room. First fit
    /// then finds the cheapest that takes enough items.
    available: FirstFitTree,
}

impl<'a> Inventory<'a> {
    fn new(kinds: &'a [BinType], packing: &Packing) -> Self {
        let mut stock: Vec<usize> = kinds.iter().map(|kind| kind.stock).collect();
        for &kind in &packing.kinds {
            stock[kind] -= 1;
        }
        let by_cost = (0..kinds.len()).sorted_by_key(|&kind| kinds[kind].cost).collect_vec();
        let mut positions = vec![0; kinds.len()];
        let mut available = FirstFitTree::new();
        for (position, &kind) in by_cost.iter().enumerate() {
            positions[kind] = position;
            available.remove(position);
        }
        Self { kinds, stock, by_cost, positions, large_enough: 0, available }
    }

    /// Takes back a bin of this kind, and gives the cheapest kind that holds the load.
    fn exchange(&mut self, returned: usize, load: Load) -> usize {
        while self.kinds.get(self.large_enough).is_some_and(|kind| kind.room().weight >= load.weight) {
            self.update_availability(self.large_enough);
            self.large_enough += 1;
        }
        self.stock[returned] += 1;
        self.update_availability(returned);
        let chosen =
            self.available.first_with_room(load.items as u64).map_or(returned, |found| self.by_cost[found.index]);
        self.stock[chosen] -= 1;
        self.update_availability(chosen);
        chosen
    }

    fn update_availability(&mut self, kind: usize) {
        let index = self.positions[kind];
        if self.stock[kind] > 0 {
            self.available.set_room(index, self.kinds[kind].room().places as u64);
        } else {
            self.available.remove(index);
        }
    }
}
