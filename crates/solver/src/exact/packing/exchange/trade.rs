//! Finds homeless items a place by trading them, one or two at a time, against the contents of the bins.
//!
//! Each item has a value, at first its weight, and a bin makes the trade that gains it most. An item gains value for
//! as long as it is homeless, so the awkward ones push the easy ones out.

use fastrand::Rng;

use crate::{
    exact::incumbent::Incumbent,
    packing::{
        instance::{Instance, Packing},
        room::{Load, Room},
    },
};

/// The most items of a bin, and of the homeless, that one trade looks at.
const MOST_ITEMS: usize = 16;
/// The most that a homeless item gains in a sweep, as a share of its weight.
const GROWTH: f64 = 0.1;
/// So that an item of no weight is still worth taking in.
const LEAST_VALUE: f64 = 1e-3;
/// A trade must gain more than rounding noise: this share of what comes in.
const LEAST_GAIN: f64 = 1e-9;
/// Sweeps without progress before an attempt is given up. Each failure adds a quarter.
const FIRST_PATIENCE: u32 = 300;
/// In nanoseconds.
const WORK_BETWEEN_CLOCK_READINGS: u64 = 500_000;
const WORK_PER_BUNDLING: u64 = 100;
const WORK_PER_BUNDLE: u64 = 40;
const WORK_PER_BIN_ASKED: u64 = 20;
const WORK_PER_PAIR_ASKED: u64 = 4;

#[derive(Clone)]
pub struct FilledBin {
    pub kind: usize,
    pub room: Room,
    pub ranks: Vec<u32>,
}

impl FilledBin {
    pub fn empty(instance: &Instance, kind: usize) -> Self {
        Self { kind, room: instance.kinds[kind].room(), ranks: Vec::new() }
    }

    pub fn weight(&self, instance: &Instance) -> u64 {
        instance.kinds[self.kind].room().weight - self.room.weight
    }
}

/// Up to two items, by their places in a list: the later first, so that removing it leaves the other where it is.
#[derive(Clone, Copy, Default)]
struct Bundle {
    weight: u64,
    value: f64,
    places: [u8; 2],
    count: u8,
}

impl Bundle {
    fn load(self) -> Load {
        Load { weight: self.weight, items: self.count.into() }
    }

    fn take_from(self, ranks: &mut Vec<u32>) -> Vec<u32> {
        self.places[..self.count.into()].iter().map(|&place| ranks.swap_remove(place.into())).collect()
    }
}

#[derive(Clone, Copy)]
struct Trade {
    gain: f64,
    leaving: Bundle,
    arriving: Bundle,
}

pub struct Trader<'a> {
    weights: &'a [u64],
    pub rng: &'a mut Rng,
    values: Vec<f64>,
    /// The bundles of homeless items that no lighter one matches in value, ascending in both.
    singles: Vec<Bundle>,
    singles_and_pairs: Vec<Bundle>,
    patience: u32,
    pub work: u64,
    /// An attempt that is under way may overrun the turn's work by as much again.
    most_work: u64,
    next_clock_reading: u64,
}

impl<'a> Trader<'a> {
    pub fn new(instance: &'a Instance, rng: &'a mut Rng, work_allowed: u64) -> Self {
        Self {
            weights: &instance.weights,
            rng,
            values: vec![0.0; instance.weights.len()],
            singles: Vec::new(),
            singles_and_pairs: Vec::new(),
            patience: FIRST_PATIENCE,
            work: 0,
            most_work: 2 * work_allowed,
            next_clock_reading: WORK_BETWEEN_CLOCK_READINGS,
        }
    }

    /// An index into a list of this length, or 0 if it is empty.
    pub fn draw(&mut self, length: usize) -> usize {
        self.rng.u32(..length.max(1) as u32) as usize
    }

    pub fn reset_values(&mut self, ranks: &[u32]) {
        for &rank in ranks {
            self.values[rank as usize] = self.weights[rank as usize] as f64 + LEAST_VALUE;
        }
    }

    /// True once every item is in one of the bins. If not, what they hold is of no use.
    pub fn rehouse(
        &mut self,
        mut homeless: Vec<u32>,
        bins: &mut [FilledBin],
        incumbent: &mut Incumbent<Packing>,
    ) -> bool {
        let mut least_weight = u64::MAX;
        let mut idle_sweeps = 0;
        loop {
            self.bundle(&mut homeless);
            let first = self.draw(bins.len());
            bins.rotate_left(first);
            for own in bins.iter_mut() {
                while !homeless.is_empty() && self.trade(own, &mut homeless) {
                    self.bundle(&mut homeless);
                    if !homeless.is_empty() && self.is_over(incumbent) {
                        return false;
                    }
                }
            }
            if homeless.is_empty() {
                return true;
            }
            let mut weight = 0;
            for &rank in &homeless {
                weight += self.weights[rank as usize];
                self.values[rank as usize] += (self.weights[rank as usize] as f64 + 1.0) * GROWTH * self.rng.f64();
            }
            idle_sweeps = if weight < least_weight { 0 } else { idle_sweeps + 1 };
            least_weight = least_weight.min(weight);
            // A sweep over a long list of homeless items takes time that the work does not show.
            let is_over = if homeless.len() > MOST_ITEMS { incumbent.is_over() } else { self.is_over(incumbent) };
            if idle_sweeps > self.patience || self.work > self.most_work || is_over {
                self.patience += self.patience / 4;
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

    /// The items to look at. If there are too many, a random choice of them is brought to the front.
    fn shortlist<'r>(&mut self, ranks: &'r mut [u32]) -> &'r [u32] {
        if ranks.len() > MOST_ITEMS {
            for place in 0..MOST_ITEMS {
                ranks.swap(place, self.rng.u32(place as u32..ranks.len() as u32) as usize);
            }
        }
        &ranks[..ranks.len().min(MOST_ITEMS)]
    }

    fn each_bundle(&self, ranks: &[u32], mut visit: impl FnMut(Bundle)) {
        for (later, &rank) in ranks.iter().enumerate() {
            let weight = self.weights[rank as usize];
            let value = self.values[rank as usize];
            visit(Bundle { weight, value, places: [later as u8; 2], count: 1 });
            for (earlier, &other) in ranks[..later].iter().enumerate() {
                visit(Bundle {
                    weight: weight + self.weights[other as usize],
                    value: value + self.values[other as usize],
                    places: [later as u8, earlier as u8],
                    count: 2,
                });
            }
        }
    }

    fn bundle(&mut self, homeless: &mut [u32]) {
        let shortlist = self.shortlist(homeless);
        let mut all = std::mem::take(&mut self.singles_and_pairs);
        all.clear();
        self.each_bundle(shortlist, |bundle| all.push(bundle));
        self.work += WORK_PER_BUNDLING + WORK_PER_BUNDLE * all.len() as u64;
        all.sort_by_key(|bundle| bundle.weight);
        self.singles.clear();
        self.singles.extend(all.iter().filter(|bundle| bundle.count == 1));
        self.singles_and_pairs = all;
        for list in [&mut self.singles, &mut self.singles_and_pairs] {
            list.dedup_by(|heavier, kept| heavier.value <= kept.value);
        }
    }

    /// The most valuable bundle of homeless items that fits.
    fn best_for(&self, room: Room) -> Option<Bundle> {
        let list = match room.places {
            0 => return None,
            1 => &self.singles,
            _ => &self.singles_and_pairs,
        };
        list[..list.partition_point(|bundle| bundle.weight <= room.weight)].last().copied()
    }

    /// Makes the bin's most gainful trade, if it has one.
    fn trade(&mut self, own: &mut FilledBin, homeless: &mut Vec<u32>) -> bool {
        let room = own.room;
        let shortlist = self.shortlist(&mut own.ranks);
        let mut best: Option<Trade> = None;
        let mut consider = |leaving: Bundle| {
            let Some(arriving) = self.best_for(room + leaving.load()) else { return };
            let gain = arriving.value - leaving.value;
            if gain > best.map_or(LEAST_GAIN * arriving.value, |best| best.gain) {
                best = Some(Trade { gain, leaving, arriving });
            }
        };
        consider(Bundle::default());
        self.each_bundle(shortlist, consider);
        self.work += WORK_PER_BIN_ASKED + WORK_PER_PAIR_ASKED * shortlist.len().pow(2) as u64;

        let Some(Trade { leaving, arriving, .. }) = best else { return false };
        let evicted = leaving.take_from(&mut own.ranks);
        own.ranks.extend(arriving.take_from(homeless));
        homeless.extend(evicted);
        own.room = room + leaving.load() - arriving.load();
        true
    }
}
