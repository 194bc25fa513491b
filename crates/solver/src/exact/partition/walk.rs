//! Local search between pairs of groups.
//!
//! It first evens out heavy groups against light ones, which can harm no objective. Then it sets a band of loads that
//! would beat the incumbent and passes whatever lies outside from group to group, until some group can absorb it.

use std::ops::Range;

use evenkeel_model::{deadline::Meter, problem::partition::Objective};
use fastrand::Rng;

use super::draft::Draft;
use crate::{
    exact::incumbent::Incumbent,
    partition::{Groups, Instance, bound::Bounds, score::Score},
};

// What each step costs, in about a nanosecond's worth, as measured.
const WORK_PER_LOAD_READ: u64 = 5;
const WORK_PER_LOAD_SORTED: u64 = 60;
const WORK_PER_ITEM_SAVED: u64 = 2;

/// Tries without progress, for each group, before the walk is shaken.
const PATIENCE: u64 = 60;
const EXACTING_PATIENCE: u64 = 10_000;
const EXACTING_RESPLIT_SHARE: u64 = 10;
/// A shake shifts a group's heaviest weight, halved this many times: anything from a jolt to a touch.
const SHAKE_HALVINGS: Range<u32> = 1..12;
/// In a sweep, a heavy group meets its mirror image among the light ones, and this many others.
const RANDOM_PARTNERS: usize = 3;
/// Sweeps go on while each takes off at least one part in this many of the deviation.
const WORTHWHILE_PART: Score = 16;

/// Re-splits grow with a turn's work, as the easy gains run out: a turn pays for about 2¹⁴ lists of the largest size.
const LOG_LISTS_PER_TURN: u32 = 14;
const SMALLEST_HALF: u32 = 6;
/// Such a re-split takes a few milliseconds, and its lists still fit the cache.
const LARGEST_HALF: u32 = 17;

/// The loads aimed at.
#[derive(Clone, Copy, Default)]
pub struct Band {
    pub least: u64,
    pub most: u64,
}

impl Band {
    /// How far outside the band a load lies.
    fn excess(self, load: u64) -> u64 {
        load.saturating_sub(self.most) + self.least.saturating_sub(load)
    }
}

pub struct Walk<'a> {
    instance: Instance<'a>,
    bounds: Bounds,
    draft: Draft,
    best_score: Score,
    is_evened: bool,
    band: Band,
    /// Whether the band was given, and stays as it is.
    is_exacting: bool,
    /// The groups that may be outside the band.
    outside: Vec<usize>,
    idle_tries: u64,
    next_clock_reading: u64,
}

impl<'a> Walk<'a> {
    pub fn new(instance: Instance<'a>, bounds: Bounds, groups: &[Vec<usize>]) -> Self {
        let draft = Draft::new(instance, groups);
        Self {
            instance,
            bounds,
            best_score: instance.objective.score(&draft.loads),
            draft,
            is_evened: false,
            band: Band::default(),
            is_exacting: false,
            outside: Vec::new(),
            idle_tries: 0,
            next_clock_reading: 0,
        }
    }

    /// Goes straight for this band. If it is narrow, only exact re-splits hit it, so they get the time and the patience.
    pub fn exacting(mut self, band: Band) -> Self {
        self.draft.resplit_share = EXACTING_RESPLIT_SHARE;
        Self { band, is_exacting: true, ..self }
    }

    pub fn best_score(&self) -> Score {
        self.best_score
    }

    /// Walks on for this much work, and offers the incumbent what it finds.
    pub fn run(&mut self, incumbent: &mut Incumbent<Groups>, rng: &mut Rng, work: u64) {
        let limit = self.draft.work() + work;
        self.draft.largest_half = work.ilog2().saturating_sub(LOG_LISTS_PER_TURN).clamp(SMALLEST_HALF, LARGEST_HALF);
        while !self.is_evened && self.draft.work() < limit {
            let before = Objective::Mae.score(&self.draft.loads);
            self.sweep(incumbent, rng);
            self.is_evened = Objective::Mae.score(&self.draft.loads) >= before - before / WORTHWHILE_PART;
            self.save(incumbent);
            if incumbent.is_over() {
                return;
            }
        }
        while self.draft.work() < limit && !self.must_stop(incumbent) {
            if self.outside.is_empty() || self.is_stalled() {
                self.save(incumbent);
                self.aim(rng);
            }
            self.pass_on(rng);
        }
        self.save(incumbent);
    }

    /// Reads the clock only now and then.
    fn must_stop(&mut self, incumbent: &mut Incumbent<Groups>) -> bool {
        let effort = self.draft.work() + self.draft.items_rewritten;
        if effort < self.next_clock_reading {
            return incumbent.is_proven();
        }
        self.next_clock_reading = effort + Meter::STRETCH;
        incumbent.is_over()
    }

    fn patience(&self) -> u64 {
        self.instance.k as u64 * if self.is_exacting { EXACTING_PATIENCE } else { PATIENCE }
    }

    fn is_stalled(&self) -> bool {
        self.idle_tries > self.patience()
    }

    fn save(&mut self, incumbent: &mut Incumbent<Groups>) {
        let score = self.instance.objective.score(&self.draft.loads);
        self.draft.spend(WORK_PER_LOAD_READ * self.instance.k as u64);
        if score < self.best_score {
            self.best_score = score;
            self.draft.spend(WORK_PER_ITEM_SAVED * self.instance.weights.len() as u64);
        }
        incumbent.offer(score, || self.draft.indices());
    }

    /// Evens out each group of the heavier half against some of the lighter half.
    fn sweep(&mut self, incumbent: &mut Incumbent<Groups>, rng: &mut Rng) {
        let k = self.instance.k;
        let mut by_load: Vec<(u64, usize)> = self.draft.loads.iter().copied().zip(0..).collect();
        by_load.sort_unstable();
        self.draft.spend(WORK_PER_LOAD_SORTED * k as u64);
        for rank in 0..k / 2 {
            let (_, heavy) = by_load[k - 1 - rank];
            let others: [usize; RANDOM_PARTNERS] = std::array::from_fn(|_| rng.u32(..k as u32 / 2) as usize);
            for light_rank in std::iter::once(rank).chain(others) {
                let (_, light) = by_load[light_rank];
                let gap = self.draft.loads[heavy] as i64 - self.draft.loads[light] as i64;
                if gap > 1 {
                    self.draft.try_shift([heavy, light], gap / 2, rng, |shifted| 0 < shifted && shifted < gap);
                }
                if self.must_stop(incumbent) {
                    return;
                }
            }
        }
    }

    /// Sets a band that would beat the best loads so far. After a stall it shakes the present ones first.
    fn aim(&mut self, rng: &mut Rng) {
        if self.is_stalled() {
            self.shake(rng);
        }
        self.idle_tries = 0;
        if !self.is_exacting {
            self.band = self.better_band(rng);
        }
        self.outside = (0..self.instance.k).filter(|&group| self.excess_of(group) > 0).collect();
        self.draft.spend(WORK_PER_LOAD_READ * self.instance.k as u64);
    }

    fn shake(&mut self, rng: &mut Rng) {
        let from = self.outside.first().copied().unwrap_or(0);
        let to = self.any_other(from, rng);
        let amount = self.draft.heaviest_in(from).map_or(0, |weight| weight >> rng.u32(SHAKE_HALVINGS));
        self.draft.try_shift([from, to], amount as i64, rng, |_| true);
    }

    fn better_band(&self, rng: &mut Rng) -> Band {
        let loads = || self.draft.loads.iter().copied();
        let allowed = u64::try_from(self.best_score.saturating_sub(1)).unwrap_or(u64::MAX);
        match self.instance.objective {
            Objective::Makespan => Band { least: 0, most: allowed },
            Objective::Spread => {
                // Either the heaviest group comes down or the lightest comes up.
                let most = if rng.bool() {
                    loads().max().unwrap_or(0).saturating_sub(1)
                } else {
                    loads().min().unwrap_or(0) + 1 + allowed
                };
                let most = most.min(self.bounds.lightest + allowed).max(self.bounds.heaviest);
                Band { least: most.saturating_sub(allowed), most }
            }
            Objective::Mae => {
                let total: u64 = loads().sum();
                let k = self.instance.k as u64;
                Band { least: total / k, most: total.div_ceil(k) }
            }
        }
    }

    fn excess_of(&self, group: usize) -> u64 {
        self.band.excess(self.draft.loads[group])
    }

    fn any_other(&self, group: usize, rng: &mut Rng) -> usize {
        let k = self.instance.k;
        (group + 1 + rng.u32(..k as u32 - 1) as usize) % k
    }

    /// Two groups outside the band may cancel each other out.
    fn partner_of(&self, group: usize, rng: &mut Rng) -> usize {
        let fellow =
            (self.is_exacting && rng.bool()).then(|| self.outside[rng.u32(..self.outside.len() as u32) as usize]);
        fellow.filter(|&fellow| fellow != group).unwrap_or_else(|| self.any_other(group, rng))
    }

    /// Has a group outside the band trade with any other, if that leaves the two no further outside.
    fn pass_on(&mut self, rng: &mut Rng) {
        let pick = rng.u32(..self.outside.len().max(1) as u32) as usize;
        let Some(&group) = self.outside.get(pick) else { return };
        let partner = self.partner_of(group, rng);
        let partner_was_inside = self.excess_of(partner) == 0;
        let band = self.band;
        let pair = if self.draft.loads[group] > band.most { [group, partner] } else { [partner, group] };
        let [from, to] = pair.map(|own| self.draft.loads[own] as i64);

        // Shifts from nothing up to `gap` leave the pair no worse; half of it is the most even.
        let gap = from - to;
        let own_excess = self.excess_of(group) as i64;
        let wanted = if self.is_exacting && rng.bool() {
            own_excess
        } else if rng.bool() || gap < 2 {
            gap / 2
        } else {
            rng.i64(own_excess.min(gap)..=gap)
        };
        let excess_after = |shifted: i64| band.excess((from - shifted) as u64) + band.excess((to + shifted) as u64);
        let before = excess_after(0);

        self.idle_tries += 1;
        if let Some(shifted) = self.draft.try_shift(pair, wanted, rng, |shifted| excess_after(shifted) <= before) {
            if excess_after(shifted) < before {
                self.idle_tries = self.idle_tries.min(self.patience() / 2);
            }
            if partner_was_inside && self.excess_of(partner) > 0 {
                self.outside.push(partner);
            }
        }
        if self.excess_of(group) == 0 {
            self.outside.swap_remove(pick);
        }
    }
}
