//! The repair step: swaps up to two unassigned items for up to two items of a bin, until none is unassigned.
//!
//! Each item has a priority, at first its weight, and each bin makes the swap that raises its total priority most. An
//! item's priority grows while it is unassigned, so items that are hard to place push out those that are easy.

use fastrand::Rng;

use crate::{
    exact::incumbent::Incumbent,
    packing::{
        instance::{Instance, Packing},
        room::{Load, Room},
    },
};

/// The most items of a bin, and the most unassigned items, that one swap considers.
const MAX_ITEMS: usize = 16;
/// The most that an unassigned item's priority grows in one sweep over the bins, as a fraction of its weight.
const GROWTH: f64 = 0.1;
/// Gives an item of zero weight a positive priority, so that a bin will take it.
const MIN_PRIORITY: f64 = 1e-3;
/// A swap must gain at least this fraction of the entering priority, so that rounding errors do not count as gains.
const MIN_GAIN: f64 = 1e-9;
/// The number of sweeps without progress after which an attempt fails. Each failure raises it by a quarter.
const FIRST_MAX_IDLE_SWEEPS: u32 = 300;
const WORK_BETWEEN_CLOCK_READINGS: u64 = 500_000;
const WORK_PER_LISTING: u64 = 100;
const WORK_PER_SUBSET: u64 = 40;
const WORK_PER_BIN_TRIED: u64 = 20;
const WORK_PER_PAIR_TRIED: u64 = 4;

#[derive(Clone)]
pub struct FilledBin {
    pub bin_type: usize,
    pub room: Room,
    pub ranks: Vec<u32>,
}

impl FilledBin {
    pub fn empty(instance: &Instance, bin_type: usize) -> Self {
        Self { bin_type, room: instance.kinds[bin_type].room(), ranks: Vec::new() }
    }

    pub fn weight(&self, instance: &Instance) -> u64 {
        instance.kinds[self.bin_type].room().weight - self.room.weight
    }
}

/// Up to two items, by their positions in a list. The later comes first, so that removing it does not move the other.
#[derive(Clone, Copy, Default)]
struct Subset {
    weight: u64,
    priority: f64,
    positions: [u8; 2],
    count: u8,
}

impl Subset {
    fn load(self) -> Load {
        Load { weight: self.weight, items: self.count.into() }
    }

    fn take_from(self, ranks: &mut Vec<u32>) -> Vec<u32> {
        self.positions[..self.count.into()].iter().map(|&position| ranks.swap_remove(position.into())).collect()
    }
}

#[derive(Clone, Copy)]
struct Swap {
    gain: f64,
    leaving: Subset,
    entering: Subset,
}

pub struct Swapper<'a> {
    weights: &'a [u64],
    pub rng: &'a mut Rng,
    priorities: Vec<f64>,
    /// The undominated subsets of unassigned items, in ascending order of both weight and priority.
    singles: Vec<Subset>,
    singles_and_pairs: Vec<Subset>,
    max_idle_sweeps: u32,
    pub work: u64,
    /// Twice the turn's work, so that an attempt under way has a chance to finish.
    max_work: u64,
    next_clock_reading: u64,
}

impl<'a> Swapper<'a> {
    pub fn new(instance: &'a Instance, rng: &'a mut Rng, work_allowed: u64) -> Self {
        Self {
            weights: &instance.weights,
            rng,
            priorities: vec![0.0; instance.weights.len()],
            singles: Vec::new(),
            singles_and_pairs: Vec::new(),
            max_idle_sweeps: FIRST_MAX_IDLE_SWEEPS,
            work: 0,
            max_work: 2 * work_allowed,
            next_clock_reading: WORK_BETWEEN_CLOCK_READINGS,
        }
    }

    /// A random index into a list of this length, or 0 if it is empty.
    pub fn draw(&mut self, length: usize) -> usize {
        self.rng.u32(..length.max(1) as u32) as usize
    }

    pub fn reset_priorities(&mut self, ranks: &[u32]) {
        for &rank in ranks {
            self.priorities[rank as usize] = self.weights[rank as usize] as f64 + MIN_PRIORITY;
        }
    }

    /// True if every item was assigned. Otherwise the caller must discard `bins`, which are missing some items.
    pub fn reinsert(
        &mut self,
        mut unassigned: Vec<u32>,
        bins: &mut [FilledBin],
        incumbent: &mut Incumbent<Packing>,
    ) -> bool {
        let mut min_weight = u64::MAX;
        let mut idle_sweeps = 0;
        loop {
            self.list_subsets(&mut unassigned);
            let first = self.draw(bins.len());
            bins.rotate_left(first);
            for bin in bins.iter_mut() {
                while !unassigned.is_empty() && self.swap(bin, &mut unassigned) {
                    self.list_subsets(&mut unassigned);
                    if !unassigned.is_empty() && self.is_over(incumbent) {
                        return false;
                    }
                }
            }
            if unassigned.is_empty() {
                return true;
            }
            let mut weight = 0;
            for &rank in &unassigned {
                weight += self.weights[rank as usize];
                self.priorities[rank as usize] += (self.weights[rank as usize] as f64 + 1.0) * GROWTH * self.rng.f64();
            }
            idle_sweeps = if weight < min_weight { 0 } else { idle_sweeps + 1 };
            min_weight = min_weight.min(weight);
            // The work count underestimates a sweep with many unassigned items, so the clock is then read every time.
            let is_over = if unassigned.len() > MAX_ITEMS { incumbent.is_over() } else { self.is_over(incumbent) };
            if idle_sweeps > self.max_idle_sweeps || self.work > self.max_work || is_over {
                self.max_idle_sweeps += self.max_idle_sweeps / 4;
                return false;
            }
        }
    }

    fn is_over(&mut self, incumbent: &mut Incumbent<Packing>) -> bool {
        if self.work < self.next_clock_reading {
            return false;
        }
        self.next_clock_reading = self.work + WORK_BETWEEN_CLOCK_READINGS;
        incumbent.is_over()
    }

    /// The items that a swap considers. If there are too many, a random sample is moved to the front.
    fn shortlist<'r>(&mut self, ranks: &'r mut [u32]) -> &'r [u32] {
        if ranks.len() > MAX_ITEMS {
            for position in 0..MAX_ITEMS {
                ranks.swap(position, self.rng.u32(position as u32..ranks.len() as u32) as usize);
            }
        }
        &ranks[..ranks.len().min(MAX_ITEMS)]
    }

    fn each_subset(&self, ranks: &[u32], mut visit: impl FnMut(Subset)) {
        for (later, &rank) in ranks.iter().enumerate() {
            let weight = self.weights[rank as usize];
            let priority = self.priorities[rank as usize];
            visit(Subset { weight, priority, positions: [later as u8; 2], count: 1 });
            for (earlier, &other) in ranks[..later].iter().enumerate() {
                visit(Subset {
                    weight: weight + self.weights[other as usize],
                    priority: priority + self.priorities[other as usize],
                    positions: [later as u8, earlier as u8],
                    count: 2,
                });
            }
        }
    }

    fn list_subsets(&mut self, unassigned: &mut [u32]) {
        let shortlist = self.shortlist(unassigned);
        let mut all = std::mem::take(&mut self.singles_and_pairs);
        all.clear();
        self.each_subset(shortlist, |subset| all.push(subset));
        self.work += WORK_PER_LISTING + WORK_PER_SUBSET * all.len() as u64;
        all.sort_by_key(|subset| subset.weight);
        self.singles.clear();
        self.singles.extend(all.iter().filter(|subset| subset.count == 1));
        self.singles_and_pairs = all;
        for list in [&mut self.singles, &mut self.singles_and_pairs] {
            list.dedup_by(|heavier, kept| heavier.priority <= kept.priority);
        }
    }

    /// The subset of unassigned items with the highest priority that fits.
    fn best_for(&self, room: Room) -> Option<Subset> {
        let list = match room.places {
            0 => return None,
            1 => &self.singles,
            _ => &self.singles_and_pairs,
        };
        list[..list.partition_point(|subset| subset.weight <= room.weight)].last().copied()
    }

    /// Makes the bin's best swap. False if no swap gains anything.
    fn swap(&mut self, bin: &mut FilledBin, unassigned: &mut Vec<u32>) -> bool {
        let room = bin.room;
        let shortlist = self.shortlist(&mut bin.ranks);
        let mut best: Option<Swap> = None;
        let mut consider = |leaving: Subset| {
            let Some(entering) = self.best_for(room + leaving.load()) else { return };
            let gain = entering.priority - leaving.priority;
            if gain > best.map_or(MIN_GAIN * entering.priority, |best| best.gain) {
                best = Some(Swap { gain, leaving, entering });
            }
        };
        consider(Subset::default());
        self.each_subset(shortlist, consider);
        self.work += WORK_PER_BIN_TRIED + WORK_PER_PAIR_TRIED * shortlist.len().pow(2) as u64;

        let Some(Swap { leaving, entering, .. }) = best else { return false };
        let evicted = leaving.take_from(&mut bin.ranks);
        bin.ranks.extend(entering.take_from(unassigned));
        unassigned.extend(evicted);
        bin.room = room + leaving.load() - entering.load();
        true
    }
}
