//! Local search by destroy and repair: remove a bin, and then swap its items into the others until all are assigned.

mod swaps;

use fastrand::Rng;
use swaps::{FilledBin, Swapper};

use crate::{
    exact::incumbent::Incumbent,
    packing::{
        instance::{Cost, Instance, Packing},
        room::Load,
    },
};

/// An attempt works on at most this many bins, so that its cost does not grow with the instance.
const MAX_BINS: usize = 500;
/// With more bins than that, every second bin of the sample is the emptiest of this many random ones.
const DRAWS_FOR_A_ROOMY_BIN: u64 = 24;
const WORK_PER_DRAW: u64 = 20;
const WORK_PER_BIN_COPIED: u64 = 100;
const WORK_PER_ITEM_COPIED: u64 = 5;
/// Offering a packing takes time linear in the items, so this much work per item must pass between two offers.
const WORK_PER_ITEM_BETWEEN_OFFERS: u64 = 200;

/// Improves the incumbent's packing, or `start` if it has none.
///
/// `start` may use more of the largest bins than are in stock. Those are removed first, and the progress is saved in
/// `start` for the next call.
pub fn improve(instance: &Instance, start: &mut Packing, incumbent: &mut Incumbent<Packing>, rng: &mut Rng, work: u64) {
    let packing = incumbent.state.best.as_ref().unwrap_or(start);
    let mut search = LocalSearch::new(instance, packing, Swapper::new(instance, rng, work));
    if !search.beyond_stock.is_empty() {
        while !search.beyond_stock.is_empty() && search.swapper.work < work && !incumbent.is_over() {
            search.try_to_meet_stock(incumbent);
        }
        *start = search.packing();
        if !search.beyond_stock.is_empty() {
            return;
        }
        incumbent.offer(search.cost, || start.clone());
    }

    let between_offers = WORK_PER_ITEM_BETWEEN_OFFERS * instance.weights.len() as u64;
    let mut offered_at = 0;
    while search.swapper.work < work && !incumbent.is_over() {
        search.try_to_reduce_cost(incumbent);
        if search.cost <= incumbent.bound() || search.swapper.work - offered_at > between_offers {
            incumbent.offer(search.cost, || search.packing());
            offered_at = search.swapper.work;
        }
    }
    incumbent.offer(search.cost, || search.packing());
}

struct LocalSearch<'a> {
    instance: &'a Instance,
    swapper: Swapper<'a>,
    bins: Vec<FilledBin>,
    /// The bins in use that exceed the stock, the lightest last.
    beyond_stock: Vec<FilledBin>,
    /// For each bin type, the stock that `bins` leave.
    stock: Vec<usize>,
    /// The cost of `bins`.
    cost: Cost,
}

impl<'a> LocalSearch<'a> {
    fn new(instance: &'a Instance, packing: &Packing, swapper: Swapper<'a>) -> Self {
        let mut bins: Vec<FilledBin> =
            packing.kinds.iter().map(|&bin_type| FilledBin::empty(instance, bin_type)).collect();
        for (rank, &index) in packing.bin_of.iter().enumerate() {
            let bin = &mut bins[index as usize];
            bin.ranks.push(rank as u32);
            bin.room = bin.room - Load::one(instance.weights[rank]);
        }
        let mut beyond_stock = Vec::new();
        if bins.iter().filter(|bin| bin.bin_type == 0).count() > instance.kinds[0].stock {
            beyond_stock = bins.extract_if(.., |bin| bin.bin_type == 0).collect();
            beyond_stock.sort_by_key(|bin| bin.room);
            bins.extend(beyond_stock.drain(..instance.kinds[0].stock));
        }
        let mut stock: Vec<usize> = instance.kinds.iter().map(|bin_type| bin_type.stock).collect();
        let mut cost = 0;
        for bin in &bins {
            stock[bin.bin_type] -= 1;
            cost += instance.kinds[bin.bin_type].cost;
        }
        Self { instance, swapper, bins, beyond_stock, stock, cost }
    }

    fn packing(&self) -> Packing {
        let mut packing = Packing { bin_of: vec![0; self.instance.weights.len()], kinds: Vec::new() };
        for bin in self.bins.iter().chain(&self.beyond_stock) {
            for &rank in &bin.ranks {
                packing.bin_of[rank as usize] = packing.kinds.len() as u32;
            }
            packing.kinds.push(bin.bin_type);
        }
        packing
    }

    fn try_to_reduce_cost(&mut self, incumbent: &mut Incumbent<Packing>) {
        let mut sample = self.sample();
        let sampled = sample.len();
        if let Some(unassigned) = self.destroy(&mut sample)
            && self.swapper.reinsert(unassigned, &mut sample, incumbent)
        {
            self.replace_last(sampled, sample);
        }
    }

    /// Tries to empty one bin that exceeds the stock, into the sample and the largest bins that are still unused.
    fn try_to_meet_stock(&mut self, incumbent: &mut Incumbent<Packing>) {
        let mut sample = self.sample();
        let sampled = sample.len();
        let Some(removed) = self.beyond_stock.last() else { return };
        self.swapper.reset_priorities(&removed.ranks);
        let unused = self.stock.iter().enumerate().flat_map(|(bin_type, &left)| std::iter::repeat_n(bin_type, left));
        let extra_types = unused.take(removed.ranks.len().min(MAX_BINS));
        sample.extend(extra_types.map(|bin_type| FilledBin::empty(self.instance, bin_type)));
        if self.swapper.reinsert(removed.ranks.clone(), &mut sample, incumbent) {
            self.beyond_stock.pop();
            self.replace_last(sampled, sample);
        } else {
            self.beyond_stock.rotate_right(1);
        }
    }

    /// Moves a random sample of the bins, biased towards emptier ones, to the end of the list, and gives a copy of it.
    fn sample(&mut self) -> Vec<FilledBin> {
        let first = self.bins.len().saturating_sub(MAX_BINS);
        for end in (first..self.bins.len()).rev() {
            let draws = if first > 0 && end % 2 == 0 { DRAWS_FOR_A_ROOMY_BIN } else { 1 };
            let drawn = (0..draws).map(|_| self.swapper.rng.u32(..=end as u32) as usize);
            let roomiest = drawn.max_by_key(|&index| self.bins[index].room.weight).unwrap_or(end);
            self.bins.swap(roomiest, end);
            self.swapper.work += WORK_PER_DRAW * draws;
        }
        let sample = self.bins[first..].to_vec();
        for bin in &sample {
            self.swapper.reset_priorities(&bin.ranks);
            self.swapper.work += WORK_PER_BIN_COPIED + WORK_PER_ITEM_COPIED * bin.ranks.len() as u64;
        }
        sample
    }

    fn replace_last(&mut self, count: usize, bins: Vec<FilledBin>) {
        for old in self.bins.drain(self.bins.len() - count..) {
            self.stock[old.bin_type] += 1;
            self.cost -= self.instance.kinds[old.bin_type].cost;
        }
        for new in bins.into_iter().filter(|bin| !bin.ranks.is_empty()) {
            self.stock[new.bin_type] -= 1;
            self.cost += self.instance.kinds[new.bin_type].cost;
            self.bins.push(new);
        }
    }

    /// The destroy step: removes one or two bins and perhaps adds an empty one, so that the cost falls. Gives the items
    /// that are now unassigned.
    fn destroy(&mut self, bins: &mut Vec<FilledBin>) -> Option<Vec<u32>> {
        let bin_types = &self.instance.kinds;
        let removed = self.remove_some(bins);
        let saving: Cost = removed.iter().map(|bin| bin_types[bin.bin_type].cost).sum();
        let unassigned_weight: u128 = removed.iter().map(|bin| u128::from(bin.weight(self.instance))).sum();
        let free: u128 = bins.iter().map(|bin| u128::from(bin.room.weight)).sum();
        let missing = unassigned_weight.saturating_sub(free);

        // The bin types that could replace the removed bins. `None` stands for adding no bin.
        let mut substitutes = Vec::new();
        for (index, bin_type) in bin_types.iter().enumerate() {
            let in_stock = self.stock[index] > 0 || removed.iter().any(|bin| bin.bin_type == index);
            if in_stock && bin_type.cost < saving && u128::from(bin_type.room().weight) >= missing {
                substitutes.push(Some(index));
            }
        }
        if missing == 0 && saving > 0 {
            substitutes.push(None);
        }
        if let Some(bin_type) = *substitutes.get(self.swapper.draw(substitutes.len()))? {
            bins.push(FilledBin::empty(self.instance, bin_type));
        }
        Some(removed.into_iter().flat_map(|bin| bin.ranks).collect())
    }

    /// With one bin type, removes one of the lightest bins. With several, removes one or two bins, each of which is
    /// either one of the lightest or a random one, with equal probability.
    fn remove_some(&mut self, bins: &mut Vec<FilledBin>) -> Vec<FilledBin> {
        let has_several_bin_types = self.instance.kinds.len() > 1;
        let count = if has_several_bin_types { self.swapper.rng.u32(1..=2) } else { 1 };
        let mut removed = Vec::new();
        for _ in 0..count {
            let takes_any = self.swapper.rng.bool() && has_several_bin_types;
            let draws = if takes_any { bins.len().min(1) } else { 2 * bins.len() };
            let drawn = (0..draws).map(|_| self.swapper.draw(bins.len()));
            if let Some(lightest) = drawn.min_by_key(|&index| bins[index].weight(self.instance)) {
                removed.push(bins.swap_remove(lightest));
            }
        }
        removed
    }
}
