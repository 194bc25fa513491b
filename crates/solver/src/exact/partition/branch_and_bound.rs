//! Branch and bound, a group at a time. The heaviest item left starts a group, which is completed in every way whose
//! load could still be part of a partition that beats the incumbent.

use evenkeel_model::{Meter, Proof, weights::heaviest_first};

use super::exchange::Item;
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::LoadRange, work_limit::Stopped},
    partition::{Groups, Instance, bound::Bounds, score::Score},
};

/// The search recurses once for each item.
pub const MOST_ITEMS: usize = 300;
/// Roughly in nanoseconds.
const WORK_PER_NODE: u64 = 20;
/// Opening a group copies the items that are left: this many cost as much as a node.
const ITEMS_PER_NODE: u64 = 2;
const UNPLACED: usize = usize::MAX;

/// Searches for this much work. If that is enough to finish, the incumbent is proven.
pub fn search(instance: Instance, bounds: Bounds, incumbent: &mut Incumbent<Groups>, work: u64) {
    let items: Vec<Item> =
        heaviest_first(instance.weights).into_iter().map(|(weight, index)| Item { weight, index }).collect();
    let mut search = Search {
        instance,
        bounds,
        incumbent,
        nodes: 0,
        most_nodes: work / WORK_PER_NODE,
        next_check: 0,
        group_of: vec![UNPLACED; items.len()],
        loads: Vec::new(),
        known_range: None,
    };
    if search.open_group(&items).is_ok() {
        incumbent.prove_best(Proof::Search);
    }
}

struct Search<'a, 'b> {
    instance: Instance<'a>,
    bounds: Bounds,
    incumbent: &'a mut Incumbent<'b, Groups>,
    nodes: u64,
    most_nodes: u64,
    /// The count of nodes at which to look at the budget and the clock again.
    next_check: u64,
    group_of: Vec<usize>,
    /// The loads of the completed groups.
    loads: Vec<u64>,
    /// The loads that the open group may have. It is cached until a group is opened or closed, since only then can it
    /// change.
    known_range: Option<LoadRange>,
}

/// The items open to the group being formed, heaviest first.
struct Candidates<'a> {
    items: &'a [Item],
    /// The total weight from each position on.
    suffix_sums: Vec<u64>,
    fewest_items: usize,
    most_items: usize,
}

/// The group being formed.
#[derive(Clone, Copy, Default)]
struct OpenGroup {
    load: u64,
    count: usize,
}

impl<'a> Candidates<'a> {
    fn new(items: &'a [Item], open_groups: usize, instance: Instance) -> Self {
        let mut suffix_sums = vec![0; items.len() + 1];
        for (position, item) in items.iter().enumerate().rev() {
            suffix_sums[position] = suffix_sums[position + 1] + item.weight;
        }
        let fewest_items = if instance.equal_counts { items.len() / open_groups } else { 1 };
        let most_items = if instance.equal_counts { items.len().div_ceil(open_groups) } else { items.len() };
        Self { items, suffix_sums, fewest_items, most_items }
    }

    /// The most that the group could weigh with the items from `position` on.
    fn heaviest_completion(&self, group: OpenGroup, position: usize) -> u64 {
        let end = self.items.len().min(position + self.most_items - group.count);
        group.load + self.suffix_sums[position] - self.suffix_sums[end]
    }
}

impl Search<'_, '_> {
    /// Tries every way to share these items, which are all unplaced, among the groups not yet completed.
    fn open_group(&mut self, items: &[Item]) -> Result<(), Stopped> {
        let open_groups = self.instance.k - self.loads.len();
        if open_groups == 1 || items.is_empty() {
            self.finish(items);
            return Ok(());
        }
        self.known_range = None;
        self.take(&Candidates::new(items, open_groups, self.instance), 0, OpenGroup::default())
    }

    /// Offers the partition in which one last group takes these items.
    fn finish(&mut self, items: &[Item]) {
        let last = self.loads.len();
        let mut loads = self.loads.clone();
        loads.push(items.iter().map(|item| item.weight).sum());
        loads.resize(self.instance.k, 0);
        self.incumbent.offer(self.instance.objective.score(&loads), || {
            let mut groups = vec![Vec::new(); loads.len()];
            for (index, &group) in self.group_of.iter().enumerate() {
                groups[if group == UNPLACED { last } else { group }].push(index);
            }
            groups
        });
    }

    /// Adds the item at `position` to the group, and tries every way on from there.
    fn take(&mut self, candidates: &Candidates, position: usize, group: OpenGroup) -> Result<(), Stopped> {
        self.count_node()?;
        let items = candidates.items;
        let item = items[position];
        let group = OpenGroup { load: group.load + item.weight, count: group.count + 1 };
        self.group_of[item.index as usize] = self.loads.len();

        let range = self.range(candidates);
        if range.contains(group.load) && group.count >= candidates.fewest_items {
            self.close_group(candidates, group.load)?;
        }
        let too_heavy = items[position + 1..].partition_point(|next| i128::from(group.load + next.weight) > range.high);
        let first = position + 1 + too_heavy;
        for next in first..items.len() {
            // Equal weights are alike, so only the first of them is tried.
            if next > first && items[next].weight == items[next - 1].weight {
                continue;
            }
            let range = self.range(candidates);
            let is_full = group.count == candidates.most_items;
            if is_full || range.is_empty() || i128::from(candidates.heaviest_completion(group, next)) < range.low {
                break;
            }
            self.take(candidates, next, group)?;
        }
        self.group_of[item.index as usize] = UNPLACED;
        Ok(())
    }

    fn close_group(&mut self, candidates: &Candidates, load: u64) -> Result<(), Stopped> {
        let is_unplaced = |item: &Item| self.group_of[item.index as usize] == UNPLACED;
        let rest: Vec<Item> = candidates.items.iter().copied().filter(is_unplaced).collect();
        self.nodes += candidates.items.len() as u64 / ITEMS_PER_NODE;
        self.loads.push(load);
        self.open_group(&rest)?;
        self.loads.pop();
        self.known_range = None;
        Ok(())
    }

    fn range(&mut self, candidates: &Candidates) -> LoadRange {
        let to_beat: Score = self.incumbent.value();
        let compute = || next_load::range(self.instance, self.bounds, &self.loads, candidates.suffix_sums[0], to_beat);
        *self.known_range.get_or_insert_with(compute)
    }

    fn count_node(&mut self) -> Result<(), Stopped> {
        if self.nodes >= self.next_check {
            if self.nodes >= self.most_nodes || self.incumbent.is_over() {
                return Err(Stopped);
            }
            self.next_check = self.most_nodes.min(self.nodes + Meter::STRETCH / WORK_PER_NODE);
        }
        self.nodes += 1;
        Ok(())
    }
}
