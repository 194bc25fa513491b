//! Cached iterative weakening (Schreiber and Korf): look for a nearly perfect partition, and only then for worse ones.
//!
//! Each round searches for a partition that scores below a target. A low target allows few subsets as groups, so its
//! round is quick, and if it fails it raises the lower bound. The first round that succeeds also proves the optimum.

use evenkeel_model::{Meter, Proof};

use super::{MOST_ITEMS, Subset, cache::Cache, members, order::Order, schroeppel_shamir::Ending};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::LoadRange, work_limit::Stopped},
    partition::{Groups, Instance, score::Score},
};

/// Each round allows GROWTH / k more subsets than the last. Its work grows nearly as their number to the power of k.
const GROWTH: usize = 3;
// What each step costs, roughly in nanoseconds.
const WORK_PER_NODE: u64 = 50;
const WORK_PER_SUBSET: u64 = 1;

/// One depth of the search: the state once some groups are chosen.
#[derive(Clone, Default)]
struct Level {
    /// The items in no group yet.
    left: Subset,
    /// The group chosen last, and the list that it came from.
    chosen: Subset,
    last_list: usize,
    range: LoadRange,
    /// The subsets that are still possible, in the lists of the [`Order`]. A list is filtered from the level above only
    /// when it is needed, and most never are.
    lists: Vec<Vec<Subset>>,
    /// A bit for each list that is up to date.
    filtered: u64,
}

pub struct IterativeWeakening<'a> {
    cache: Cache<'a>,
    order: Order,
    /// This round looks for partitions that score below it.
    target: Score,
    /// How many of the choices for the first group this round has been through.
    firsts_done: usize,
    levels: Vec<Level>,
    /// The loads of the groups chosen.
    loads: Vec<u64>,
    work: u64,
    work_limit: u64,
    next_check: u64,
}

impl<'a> IterativeWeakening<'a> {
    pub fn new(cache: Cache<'a>) -> Self {
        let Instance { weights, k, .. } = cache.instance;
        let everything = Subset { sum: cache.total, items: u64::MAX >> (MOST_ITEMS - weights.len()) };
        let order = Order::of(cache.instance);
        let mut levels = vec![Level { lists: vec![Vec::new(); weights.len()], ..Level::default() }; k];
        levels[0].left = everything;
        levels[0].filtered = u64::MAX;
        for &subset in &cache.subsets {
            if let Some(list) = order.list_of(subset) {
                levels[0].lists[list].push(subset);
            }
        }
        Self {
            cache,
            order,
            target: 0,
            firsts_done: 0,
            levels,
            loads: Vec::new(),
            work: 0,
            work_limit: 0,
            next_check: 0,
        }
    }

    pub fn run(&mut self, incumbent: &mut Incumbent<Groups>, work: u64) -> Ending {
        self.work_limit = self.work + work;
        self.next_check = self.work;
        while incumbent.state.bound < self.cache.complete_below.min(incumbent.value()) {
            if self.target <= incumbent.state.bound {
                self.target = self.weaker_than(incumbent.state.bound);
                self.firsts_done = 0;
            }
            self.loads.clear();
            if self.choose_group(incumbent).is_err() {
                return Ending::Paused;
            }
            incumbent.raise(self.target.min(incumbent.value()), Proof::Search);
        }
        Ending::Finished
    }

    /// The next target: one whose round takes a few times as long as that of the refuted one.
    fn weaker_than(&self, refuted: Score) -> Score {
        let count = |target: Score| within(&self.cache.subsets, self.cache.range(target)).len();
        let wanted = count(refuted) + count(refuted) * GROWTH / self.cache.instance.k + self.cache.instance.k;
        let mut least = refuted + 1;
        let mut enough = self.cache.complete_below;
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
        let Cache { instance, bounds, .. } = self.cache;
        let depth = self.loads.len();
        let Level { left, last_list, .. } = self.levels[depth];
        if depth + 1 == instance.k {
            self.finish(incumbent);
            return Ok(());
        }
        let range = next_load::range(instance, bounds, &self.loads, left.sum, self.target.min(incumbent.value()));
        self.levels[depth].range = range;
        let mut seen = 0;
        for list in self.order.next_lists(left, instance.k - depth, last_list) {
            self.filter_list(depth, list);
            for choice in 0..self.levels[depth].lists[list].len() {
                let group = self.levels[depth].lists[list][choice];
                seen += 1;
                if range.contains(group.sum) && (depth > 0 || seen > self.firsts_done) {
                    let below = &mut self.levels[depth + 1];
                    below.left = Subset { sum: left.sum - group.sum, items: left.items & !group.items };
                    below.chosen = group;
                    below.last_list = list;
                    below.filtered = 0;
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

    fn filter_list(&mut self, depth: usize, list: usize) {
        if self.levels[depth].filtered >> list & 1 == 1 {
            return;
        }
        self.filter_list(depth - 1, list);
        let (above, below) = self.levels.split_at_mut(depth);
        let level = &mut below[0];
        let mut subsets = within(&above[depth - 1].lists[list], level.range);
        // Groups from one list are taken in its order.
        if list == level.last_list {
            subsets = &subsets[subsets.partition_point(|subset| *subset < level.chosen)..];
        }
        let possible = &mut level.lists[list];
        possible.clear();
        possible.extend(subsets.iter().filter(|subset| subset.items & !level.left.items == 0));
        level.filtered |= 1 << list;
        self.work += WORK_PER_SUBSET * (subsets.len() + 8 * possible.len()) as u64;
    }

    /// Offers the partition in which one last group takes what is left.
    fn finish(&self, incumbent: &mut Incumbent<Groups>) {
        let instance = self.cache.instance;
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
        if self.work >= self.next_check {
            if self.work >= self.work_limit || incumbent.is_over() {
                return Err(Stopped);
            }
            self.next_check = self.work + Meter::STRETCH;
        }
        Ok(())
    }
}

/// Those with sums in the range. The subsets must be in ascending order of sum.
fn within(subsets: &[Subset], range: LoadRange) -> &[Subset] {
    let subsets = &subsets[..subsets.partition_point(|subset| i128::from(subset.sum) <= range.high)];
    &subsets[subsets.partition_point(|subset| i128::from(subset.sum) < range.low)..]
}
