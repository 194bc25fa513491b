//! Gathers the subsets that could be groups of a very good partition: as many as there is room for, the nearest first.

use super::{
    Subset,
    sweep::{Collector, Ending, Sweep},
};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::Span},
    partition::{Groups, Instance, bound::Bounds, score::Score},
};

/// 16 MB. Fitting more together would take too long anyway.
const MOST_SUBSETS: usize = 1 << 20;
/// Few groups need few subsets, and a narrow window is quicker to sweep. The room doubles with each group.
const SUBSETS_FOR_NO_GROUPS: usize = 1 << 13;

pub struct Cache<'a> {
    sweep: Sweep,
    pub near: Near<'a>,
}

pub struct Near<'a> {
    pub instance: Instance<'a>,
    pub bounds: Bounds,
    pub total: u64,
    /// The list has every group of every partition that scores below this.
    pub reach: Score,
    pub subsets: Vec<Subset>,
    window: Span,
}

impl<'a> Cache<'a> {
    pub fn new(instance: Instance<'a>, bounds: Bounds, to_beat: Score, most_work: u64) -> Option<Self> {
        let total: u64 = instance.weights.iter().sum();
        let fair_share = total / instance.k as u64;
        let sweep = Sweep::new(instance.weights, fair_share);
        let mut near = Near { instance, bounds, total, reach: to_beat, subsets: Vec::new(), window: Span::EMPTY };
        near.narrow_to(to_beat);
        (sweep.work_up_to(fair_share) <= most_work).then_some(Self { sweep, near })
    }

    /// When it has finished, the subsets are by ascending sum.
    pub fn gather(&mut self, incumbent: &mut Incumbent<Groups>, work: u64) -> Ending {
        self.near.narrow_to(self.near.reach.min(incumbent.value()));
        let ending = self.sweep.run(&mut self.near, incumbent, work);
        if self.near.reach <= incumbent.standing.bound {
            return Ending::GaveUp;
        }
        if matches!(ending, Ending::Finished) {
            self.near.subsets.sort_unstable();
        }
        ending
    }
}

impl Near<'_> {
    /// The sums that a group may have in a partition that scores below this.
    pub fn span(&self, to_beat: Score) -> Span {
        next_load::span(self.instance, self.bounds, &[], self.total, to_beat)
    }

    fn narrow_to(&mut self, reach: Score) {
        self.reach = reach;
        self.window = if reach > self.bounds.score { self.span(reach) } else { Span::EMPTY };
        self.subsets.retain(|subset| self.window.contains(subset.sum));
    }
}

impl Collector for Near<'_> {
    fn window(&self) -> Span {
        self.window
    }

    fn take(&mut self, subset: Subset, _: &mut Incumbent<Groups>) {
        if self.instance.allows_group_of(subset.items) {
            self.subsets.push(subset);
        }
        while self.subsets.len() > MOST_SUBSETS.min(SUBSETS_FOR_NO_GROUPS << self.instance.k.min(16)) {
            self.narrow_to(self.reach - (self.reach - self.bounds.score).div_ceil(3));
        }
    }
}
