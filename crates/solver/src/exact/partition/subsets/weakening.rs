//! Cached iterative weakening (Schreiber and Korf): look for a nearly perfect partition, and only then for worse ones.
//!
//! An aim that is too good allows few subsets, and is soon refuted. Each refutation raises the bound, and the round
//! that finds a partition proves the best of its kind as well.

use evenkeel_model::{deadline::Meter, proof::Proof};

use super::{
    MOST_ITEMS, Subset,
    cache::{Cache, Near},
    members,
    order::Order,
    sweep::Ending,
};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::Span},
    partition::{Groups, Instance, score::Score},
};

/// Each round has this many k-ths more subsets. Its work grows nearly as their number to the power of k.
const GROWTH: usize = 3;
// In about a nanosecond's worth.
const WORK_PER_NODE: u64 = 50;
const WORK_PER_SUBSET: u64 = 1;

struct Stopped;

/// What is left once some groups are chosen.
#[derive(Clone, Default)]
struct Level {
    left: Subset,
    /// The last of them, and its list.
    chosen: Subset,
    last_list: usize,
    span: Span,
    /// The subsets that are still possible. A list is sifted from the level above only when it is needed, and most
    /// never are.
    lists: Vec<Vec<Subset>>,
    /// A bit for each list that is up to date.
    sifted: u64,
}

pub struct Weakening<'a> {
    near: Near<'a>,
    order: Order,
    /// This round looks for partitions that score below it.
    aim: Score,
    /// How many of the choices for the first group this round has been through.
    firsts_done: usize,
    levels: Vec<Level>,
    /// Of the groups chosen.
    loads: Vec<u64>,
    work: u64,
    last_work: u64,
    next_pause: u64,
}

impl<'a> Weakening<'a> {
    pub fn new(cache: Cache<'a>) -> Self {
        let near = cache.near;
        let Instance { weights, k, .. } = near.instance;
        let everything = Subset { sum: near.total, items: u64::MAX >> (MOST_ITEMS - weights.len()) };
        let order = Order::of(near.instance);
        let mut levels = vec![Level { lists: vec![Vec::new(); weights.len()], ..Level::default() }; k];
        levels[0].left = everything;
        levels[0].sifted = u64::MAX;
        for &subset in &near.subsets {
            if let Some(list) = order.list_of(subset) {
                levels[0].lists[list].push(subset);
            }
        }
        Self { near, order, aim: 0, firsts_done: 0, levels, loads: Vec::new(), work: 0, last_work: 0, next_pause: 0 }
    }

    pub fn run(&mut self, incumbent: &mut Incumbent<Groups>, work: u64) -> Ending {
        self.last_work = self.work + work;
        self.next_pause = self.work;
        while incumbent.standing.bound < self.near.reach.min(incumbent.value()) {
            if self.aim <= incumbent.standing.bound {
                self.aim = self.weaker_than(incumbent.standing.bound);
                self.firsts_done = 0;
            }
            self.loads.clear();
            if self.choose_group(incumbent).is_err() {
                return Ending::Paused;
            }
            incumbent.raise(self.aim.min(incumbent.value()), Proof::Search);
        }
        Ending::Finished
    }

    /// An aim whose round takes a few times as long.
    fn weaker_than(&self, refuted: Score) -> Score {
        let count = |aim: Score| within(&self.near.subsets, self.near.span(aim)).len();
        let wanted = count(refuted) + count(refuted) * GROWTH / self.near.instance.k + self.near.instance.k;
        let mut least = refuted + 1;
        let mut enough = self.near.reach;
        while least < enough {
            let middle = least.midpoint(enough);
            if count(middle) >= wanted {
                enough = middle;
            } else {
                least = middle + 1;
            }
        }
        enough
    }

    /// Tries each group that may come next.
    fn choose_group(&mut self, incumbent: &mut Incumbent<Groups>) -> Result<(), Stopped> {
        self.count_node(incumbent)?;
        let Near { instance, bounds, .. } = self.near;
        let depth = self.loads.len();
        let Level { left, last_list, .. } = self.levels[depth];
        if depth + 1 == instance.k {
            self.finish(incumbent);
            return Ok(());
        }
        let span = next_load::span(instance, bounds, &self.loads, left.sum, self.aim.min(incumbent.value()));
        self.levels[depth].span = span;
        let mut seen = 0;
        for list in self.order.next_lists(left, instance.k - depth, last_list) {
            self.sift(depth, list);
            for choice in 0..self.levels[depth].lists[list].len() {
                let group = self.levels[depth].lists[list][choice];
                seen += 1;
                if span.contains(group.sum) && (depth > 0 || seen > self.firsts_done) {
                    let below = &mut self.levels[depth + 1];
                    below.left = Subset { sum: left.sum - group.sum, items: left.items & !group.items };
                    below.chosen = group;
                    below.last_list = list;
                    below.sifted = 0;
                    self.loads.push(group.sum);
                    self.choose_group(incumbent)?;
                    self.loads.pop();
                    if depth == 0 {
                        self.firsts_done = seen;
                    }
                }
            }
        }
        Ok(())
    }

    fn sift(&mut self, depth: usize, list: usize) {
        if self.levels[depth].sifted >> list & 1 == 1 {
            return;
        }
        self.sift(depth - 1, list);
        let (above, below) = self.levels.split_at_mut(depth);
        let level = &mut below[0];
        let mut subsets = within(&above[depth - 1].lists[list], level.span);
        // Groups from one list are taken in its order.
        if list == level.last_list {
            subsets = &subsets[subsets.partition_point(|subset| *subset < level.chosen)..];
        }
        let possible = &mut level.lists[list];
        possible.clear();
        possible.extend(subsets.iter().filter(|subset| subset.items & !level.left.items == 0));
        level.sifted |= 1 << list;
        self.work += WORK_PER_SUBSET * (subsets.len() + 8 * possible.len()) as u64;
    }

    /// Offers the partition in which one last group takes what is left.
    fn finish(&self, incumbent: &mut Incumbent<Groups>) {
        let instance = self.near.instance;
        let levels = &self.levels[..=self.loads.len()];
        let last = levels[self.loads.len()].left;
        let mut groups: Vec<u64> = levels.windows(2).map(|pair| pair[0].left.items & !pair[1].left.items).collect();
        groups.push(last.items);
        let loads = [&self.loads[..], &[last.sum]].concat();
        if groups.iter().all(|&items| instance.allows_group_of(items)) {
            incumbent.offer(instance.objective.score(&loads), || {
                groups.iter().map(|&items| members(items).collect()).collect()
            });
        }
    }

    fn count_node(&mut self, incumbent: &mut Incumbent<Groups>) -> Result<(), Stopped> {
        self.work += WORK_PER_NODE;
        if self.work >= self.next_pause {
            if self.work >= self.last_work || incumbent.is_over() {
                return Err(Stopped);
            }
            self.next_pause = self.work + Meter::STRETCH;
        }
        Ok(())
    }
}

/// Of subsets by ascending sum.
fn within(subsets: &[Subset], span: Span) -> &[Subset] {
    let subsets = &subsets[..subsets.partition_point(|subset| i128::from(subset.sum) <= span.high)];
    &subsets[subsets.partition_point(|subset| i128::from(subset.sum) < span.low)..]
}
