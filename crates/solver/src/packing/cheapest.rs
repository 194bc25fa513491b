//! The papers' methods open the largest bins first. Afterwards a load may be better off in a cheaper one.

use super::{
    fit::{OpenBins, Space},
    instance::{Instance, Kind, Packing},
    room::Load,
};
use crate::classic::first_fit::FirstFit;

/// Moves each bin's contents, fullest first, to the cheapest kind in stock that holds them.
///
/// # Complexity
/// O(n log n) time, however many kinds there are.
pub fn rebin(instance: &Instance, mut packing: Packing) -> Packing {
    let kinds = &instance.kinds;
    if kinds.iter().all(|kind| kind.cost == kinds[0].cost) {
        return packing;
    }
    let mut shop = Shop::new(kinds, &packing);
    let mut loads: Vec<(Load, usize)> = instance.loads(&packing).into_iter().zip(0..).collect();
    loads.sort_unstable();
    for (load, index) in loads.into_iter().rev() {
        packing.kinds[index] = shop.exchange(packing.kinds[index], load);
    }
    packing
}

/// Finding the cheapest kind with enough places is first fit, over the kinds in order of cost.
struct Shop<'a> {
    kinds: &'a [Kind],
    stock: Vec<usize>,
    by_cost: Vec<usize>,
    /// Each kind's position in `by_cost`.
    positions: Vec<usize>,
    /// The kinds before this one hold the weight of the present load, and so of all that follow.
    large_enough: usize,
    on_offer: FirstFit,
}

impl<'a> Shop<'a> {
    fn new(kinds: &'a [Kind], packing: &Packing) -> Self {
        let mut stock: Vec<usize> = kinds.iter().map(|kind| kind.stock).collect();
        for &kind in &packing.kinds {
            stock[kind] -= 1;
        }
        let mut by_cost: Vec<usize> = (0..kinds.len()).collect();
        by_cost.sort_by_key(|&kind| kinds[kind].cost);
        let mut positions = vec![0; kinds.len()];
        let mut on_offer = FirstFit::new();
        for (position, &kind) in by_cost.iter().enumerate() {
            positions[kind] = position;
            on_offer.close(position);
        }
        Self { kinds, stock, by_cost, positions, large_enough: 0, on_offer }
    }

    /// Takes back a bin of this kind, and gives the cheapest kind that holds the load.
    fn exchange(&mut self, returned: usize, load: Load) -> usize {
        while self.kinds.get(self.large_enough).is_some_and(|kind| kind.room().weight >= load.weight) {
            self.update_offer(self.large_enough);
            self.large_enough += 1;
        }
        self.stock[returned] += 1;
        self.update_offer(returned);
        let chosen = self.on_offer.choose(load.items as u64).map_or(returned, |space| self.by_cost[space.index]);
        self.stock[chosen] -= 1;
        self.update_offer(chosen);
        chosen
    }

    fn update_offer(&mut self, kind: usize) {
        let index = self.positions[kind];
        if self.stock[kind] > 0 {
            self.on_offer.keep(Space { room: self.kinds[kind].room().places as u64, index });
        } else {
            self.on_offer.close(index);
        }
    }
}
