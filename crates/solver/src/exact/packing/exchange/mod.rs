//! Local search. It gives up a bin, then trades the homeless items against the other bins' until all have a place.

mod trade;

use fastrand::Rng;
use trade::{FilledBin, Trader};

use crate::{
    exact::incumbent::Incumbent,
    packing::{
        instance::{Cost, Instance, Packing},
        room::Load,
    },
};

/// An attempt works on at most this many bins, so that its cost does not grow with the instance.
const MOST_BINS: usize = 500;
/// When there are more, every other bin of the sample is the roomiest of this many.
const DRAWS_FOR_A_ROOMY_BIN: u64 = 24;
/// In nanoseconds.
const WORK_PER_DRAW: u64 = 20;
const WORK_PER_BIN_COPIED: u64 = 100;
const WORK_PER_ITEM_COPIED: u64 = 5;
/// Writing a packing out costs as much as it has items, so it waits for this much work for each.
const WORK_PER_ITEM_BETWEEN_OFFERS: u64 = 200;

/// Works from the incumbent's packing, or from `start` if it has none.
///
/// `start` may use more of the largest bins than are in stock. Those are given up first, and `start` keeps the gain.
pub fn improve(instance: &Instance, start: &mut Packing, incumbent: &mut Incumbent<Packing>, rng: &mut Rng, work: u64) {
    let packing = incumbent.standing.best.as_ref().unwrap_or(start);
    let mut search = Exchange::new(instance, packing, Trader::new(instance, rng, work));
    if !search.overdrawn.is_empty() {
        while !search.overdrawn.is_empty() && search.trader.work < work && !incumbent.is_over() {
            search.try_to_repay(incumbent);
        }
        *start = search.packing();
        if !search.overdrawn.is_empty() {
            return;
        }
        incumbent.offer(search.cost, || start.clone());
    }

    let between_offers = WORK_PER_ITEM_BETWEEN_OFFERS * instance.weights.len() as u64;
    let mut offered_at = 0;
    while search.trader.work < work && !incumbent.is_over() {
        search.try_to_save(incumbent);
        if search.cost <= incumbent.standing.bound || search.trader.work - offered_at > between_offers {
            incumbent.offer(search.cost, || search.packing());
            offered_at = search.trader.work;
        }
    }
    incumbent.offer(search.cost, || search.packing());
}

struct Exchange<'a> {
    instance: &'a Instance,
    trader: Trader<'a>,
    bins: Vec<FilledBin>,
    /// Bins in use that the stock does not have, the lightest last.
    overdrawn: Vec<FilledBin>,
    /// What is left once `bins` are taken from it, and what they cost.
    stock: Vec<usize>,
    cost: Cost,
}

impl<'a> Exchange<'a> {
    fn new(instance: &'a Instance, packing: &Packing, trader: Trader<'a>) -> Self {
        let mut bins: Vec<FilledBin> = packing.kinds.iter().map(|&kind| FilledBin::empty(instance, kind)).collect();
        for (rank, &index) in packing.bin_of.iter().enumerate() {
            let own = &mut bins[index as usize];
            own.ranks.push(rank as u32);
            own.room = own.room - Load::one(instance.weights[rank]);
        }
        let mut overdrawn = Vec::new();
        if bins.iter().filter(|own| own.kind == 0).count() > instance.kinds[0].stock {
            overdrawn = bins.extract_if(.., |own| own.kind == 0).collect();
            overdrawn.sort_by_key(|own| own.room);
            bins.extend(overdrawn.drain(..instance.kinds[0].stock));
        }
        let mut stock: Vec<usize> = instance.kinds.iter().map(|kind| kind.stock).collect();
        let mut cost = 0;
        for own in &bins {
            stock[own.kind] -= 1;
            cost += instance.kinds[own.kind].cost;
        }
        Self { instance, trader, bins, overdrawn, stock, cost }
    }

    fn packing(&self) -> Packing {
        let mut packing = Packing { bin_of: vec![0; self.instance.weights.len()], kinds: Vec::new() };
        for own in self.bins.iter().chain(&self.overdrawn) {
            for &rank in &own.ranks {
                packing.bin_of[rank as usize] = packing.kinds.len() as u32;
            }
            packing.kinds.push(own.kind);
        }
        packing
    }

    fn try_to_save(&mut self, incumbent: &mut Incumbent<Packing>) {
        let mut sample = self.sample();
        let sampled = sample.len();
        if let Some(homeless) = self.cheapen(&mut sample)
            && self.trader.rehouse(homeless, &mut sample, incumbent)
        {
            self.replace_last(sampled, sample);
        }
    }

    /// Tries to do without one overdrawn bin, with the help of the largest bins that are still in stock.
    fn try_to_repay(&mut self, incumbent: &mut Incumbent<Packing>) {
        let mut sample = self.sample();
        let sampled = sample.len();
        let Some(given_up) = self.overdrawn.last() else { return };
        self.trader.reset_values(&given_up.ranks);
        let unused = self.stock.iter().enumerate().flat_map(|(kind, &left)| std::iter::repeat_n(kind, left));
        let helpers = unused.take(given_up.ranks.len().min(MOST_BINS));
        sample.extend(helpers.map(|kind| FilledBin::empty(self.instance, kind)));
        if self.trader.rehouse(given_up.ranks.clone(), &mut sample, incumbent) {
            self.overdrawn.pop();
            self.replace_last(sampled, sample);
        } else {
            self.overdrawn.rotate_right(1);
        }
    }

    /// Moves a sample of the bins, leaning to the roomy ones, to the end of the list, and gives a copy of them.
    fn sample(&mut self) -> Vec<FilledBin> {
        let first = self.bins.len().saturating_sub(MOST_BINS);
        for end in (first..self.bins.len()).rev() {
            let draws = if first > 0 && end % 2 == 0 { DRAWS_FOR_A_ROOMY_BIN } else { 1 };
            let drawn = (0..draws).map(|_| self.trader.rng.u32(..=end as u32) as usize);
            let roomiest = drawn.max_by_key(|&index| self.bins[index].room.weight).unwrap_or(end);
            self.bins.swap(roomiest, end);
            self.trader.work += WORK_PER_DRAW * draws;
        }
        let sample = self.bins[first..].to_vec();
        for own in &sample {
            self.trader.reset_values(&own.ranks);
            self.trader.work += WORK_PER_BIN_COPIED + WORK_PER_ITEM_COPIED * own.ranks.len() as u64;
        }
        sample
    }

    fn replace_last(&mut self, count: usize, bins: Vec<FilledBin>) {
        for old in self.bins.drain(self.bins.len() - count..) {
            self.stock[old.kind] += 1;
            self.cost -= self.instance.kinds[old.kind].cost;
        }
        for new in bins.into_iter().filter(|own| !own.ranks.is_empty()) {
            self.stock[new.kind] -= 1;
            self.cost += self.instance.kinds[new.kind].cost;
            self.bins.push(new);
        }
    }

    /// Takes away one or two bins and perhaps adds one, so that the cost falls. Gives the homeless items.
    fn cheapen(&mut self, bins: &mut Vec<FilledBin>) -> Option<Vec<u32>> {
        let kinds = &self.instance.kinds;
        let removed = self.remove_some(bins);
        let saving: Cost = removed.iter().map(|own| kinds[own.kind].cost).sum();
        let homeless_weight: u128 = removed.iter().map(|own| u128::from(own.weight(self.instance))).sum();
        let free: u128 = bins.iter().map(|own| u128::from(own.room.weight)).sum();
        let missing = homeless_weight.saturating_sub(free);

        // `None` is no substitute at all.
        let mut substitutes = Vec::new();
        for (index, kind) in kinds.iter().enumerate() {
            let in_stock = self.stock[index] > 0 || removed.iter().any(|own| own.kind == index);
            if in_stock && kind.cost < saving && u128::from(kind.room().weight) >= missing {
                substitutes.push(Some(index));
            }
        }
        if missing == 0 && saving > 0 {
            substitutes.push(None);
        }
        if let Some(kind) = *substitutes.get(self.trader.draw(substitutes.len()))? {
            bins.push(FilledBin::empty(self.instance, kind));
        }
        Some(removed.into_iter().flat_map(|own| own.ranks).collect())
    }

    /// With one kind, a bin among the lightest. With several, one or two bins, each as likely to be any at all.
    fn remove_some(&mut self, bins: &mut Vec<FilledBin>) -> Vec<FilledBin> {
        let has_several_kinds = self.instance.kinds.len() > 1;
        let count = if has_several_kinds { self.trader.rng.u32(1..=2) } else { 1 };
        let mut removed = Vec::new();
        for _ in 0..count {
            let takes_any = self.trader.rng.bool() && has_several_kinds;
            let draws = if takes_any { bins.len().min(1) } else { 2 * bins.len() };
            let drawn = (0..draws).map(|_| self.trader.draw(bins.len()));
            if let Some(lightest) = drawn.min_by_key(|&index| bins[index].weight(self.instance)) {
                removed.push(bins.swap_remove(lightest));
            }
        }
        removed
    }
}
