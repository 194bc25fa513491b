//! Stores the subsets that could be groups of a very good partition. When they are too many, it keeps the most even.

use super::{
    Subset,
    schroeppel_shamir::{Collector, Ending, Sweep},
};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::LoadRange},
    partition::{Groups, Instance, bound::Bounds, score::Score},
};

/// 16 MB. Searching through more would take too long anyway.
const MOST_SUBSETS: usize = 1 << 20;
/// Few groups need few subsets, and a narrow window is quicker to sweep. So the limit is this, doubled for each group.
const SUBSETS_FOR_NO_GROUPS: usize = 1 << 13;

pub struct Cache<'a> {
    pub instance: Instance<'a>,
    pub bounds: Bounds,
    pub total: u64,
    /// `subsets` has every group of every partition that scores below this.
    pub complete_below: Score,
    pub subsets: Vec<Subset>,
    window: LoadRange,
}

impl<'a> Cache<'a> {
    pub fn new(instance: Instance<'a>, bounds: Bounds, to_beat: Score, most_work: u64) -> Option<(Sweep, Self)> {
        let total: u64 = instance.weights.iter().sum();
        let fair_share = total / instance.k as u64;
        let sweep = Sweep::new(instance.weights, fair_share);
        let mut cache =
            Self { instance, bounds, total, complete_below: to_beat, subsets: Vec::new(), window: LoadRange::EMPTY };
        cache.narrow_to(to_beat);
        (sweep.work_up_to(fair_share) <= most_work).then_some((sweep, cache))
    }

    /// When it has finished, the subsets are by ascending sum.
    pub fn gather(&mut self, sweep: &mut Sweep, incumbent: &mut Incumbent<Groups>, work: u64) -> Ending {
        self.narrow_to(self.complete_below.min(incumbent.value()));
        let ending = sweep.run(self, incumbent, work);
        if self.complete_below <= incumbent.state.bound {
            return Ending::GaveUp;
        }
        if ending == Ending::Finished {
            self.subsets.sort_unstable();
        }
        ending
    }

    /// The sums that a group may have in a partition that scores below this.
    pub fn range(&self, to_beat: Score) -> LoadRange {
        next_load::range(self.instance, self.bounds, &[], self.total, to_beat)
    }

    fn narrow_to(&mut self, complete_below: Score) {
        self.complete_below = complete_below;
        self.window = if complete_below > self.bounds.score { self.range(complete_below) } else { LoadRange::EMPTY };
        self.subsets.retain(|subset| self.window.contains(subset.sum));
    }
}

impl Collector for Cache<'_> {
    fn window(&self) -> LoadRange {
        self.window
    }

    fn take(&mut self, subset: Subset, _: &mut Incumbent<Groups>) {
        if self.instance.allows_group_of(subset.items) {
            self.subsets.push(subset);
        }
        while self.subsets.len() > MOST_SUBSETS.min(SUBSETS_FOR_NO_GROUPS << self.instance.k.min(16)) {
            self.narrow_to(self.complete_below - (self.complete_below - self.bounds.score).div_ceil(3));
        }
    }
}
