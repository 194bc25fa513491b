//! Complete search, a group at a time: the heaviest item left is given every set of companions whose sum could still
//! be part of a better partition.

use evenkeel_model::{deadline::Meter, proof::Proof, weights::heaviest_first};

use super::exchange::Item;
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::Span},
    partition::{Groups, Instance, bound::Bounds, score::Score},
};

/// The search recurses once for each item.
pub const MOST_ITEMS: usize = 300;
/// In about a nanosecond's worth, as measured.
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
        next_pause: 0,
        group_of: vec![UNPLACED; items.len()],
        loads: Vec::new(),
        known_span: None,
    };
    if search.open_group(&items).is_ok() {
        incumbent.prove_best(Proof::Search);
    }
}

struct GaveUp;

struct Search<'a, 'b> {
    instance: Instance<'a>,
    bounds: Bounds,
    incumbent: &'a mut Incumbent<'b, Groups>,
    nodes: u64,
    most_nodes: u64,
    /// The count of nodes at which to look at the budget and the clock again.
    next_pause: u64,
    group_of: Vec<usize>,
    /// Of the groups completed.
    loads: Vec<u64>,
    /// Good until a group is opened or closed: only then can the loads or the incumbent change.
    known_span: Option<Span>,
}

/// The items open to the group being formed, heaviest first.
struct Choice<'a> {
    items: &'a [Item],
    /// The total weight from each place on.
    from_here: Vec<u64>,
    fewest_items: usize,
    most_items: usize,
}

/// The group being formed.
#[derive(Clone, Copy, Default)]
struct Forming {
    load: u64,
    count: usize,
}

impl<'a> Choice<'a> {
    fn new(items: &'a [Item], open_groups: usize, instance: Instance) -> Self {
        let mut from_here = vec![0; items.len() + 1];
        for (place, item) in items.iter().enumerate().rev() {
            from_here[place] = from_here[place + 1] + item.weight;
        }
        let fewest_items = if instance.equal_counts { items.len() / open_groups } else { 1 };
        let most_items = if instance.equal_counts { items.len().div_ceil(open_groups) } else { items.len() };
        Self { items, from_here, fewest_items, most_items }
    }

    /// The most that the group could weigh with the items from `place` on.
    fn heaviest_ending(&self, group: Forming, place: usize) -> u64 {
        let end = self.items.len().min(place + self.most_items - group.count);
        group.load + self.from_here[place] - self.from_here[end]
    }
}

impl Search<'_, '_> {
    /// Tries every way to share these items, which are all unplaced, among the groups not yet completed.
    fn open_group(&mut self, items: &[Item]) -> Result<(), GaveUp> {
        let open_groups = self.instance.k - self.loads.len();
        if open_groups == 1 || items.is_empty() {
            self.finish(items);
            return Ok(());
        }
        self.known_span = None;
        self.take(&Choice::new(items, open_groups, self.instance), 0, Forming::default())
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

    /// Adds the item at `place` to the group, and tries every way on from there.
    fn take(&mut self, choice: &Choice, place: usize, group: Forming) -> Result<(), GaveUp> {
        self.count_node()?;
        let items = choice.items;
        let item = items[place];
        let group = Forming { load: group.load + item.weight, count: group.count + 1 };
        self.group_of[item.index as usize] = self.loads.len();

        let span = self.span(choice);
        if span.contains(group.load) && group.count >= choice.fewest_items {
            self.close_group(choice, group.load)?;
        }
        let too_heavy = items[place + 1..].partition_point(|next| i128::from(group.load + next.weight) > span.high);
        let first = place + 1 + too_heavy;
        for next in first..items.len() {
            // Equal weights are alike, so only the first of them is tried.
            if next > first && items[next].weight == items[next - 1].weight {
                continue;
            }
            let span = self.span(choice);
            let is_full = group.count == choice.most_items;
            if is_full || span.is_empty() || i128::from(choice.heaviest_ending(group, next)) < span.low {
                break;
            }
            self.take(choice, next, group)?;
        }
        self.group_of[item.index as usize] = UNPLACED;
        Ok(())
    }

    fn close_group(&mut self, choice: &Choice, load: u64) -> Result<(), GaveUp> {
        let is_unplaced = |item: &Item| self.group_of[item.index as usize] == UNPLACED;
        let rest: Vec<Item> = choice.items.iter().copied().filter(is_unplaced).collect();
        self.nodes += choice.items.len() as u64 / ITEMS_PER_NODE;
        self.loads.push(load);
        self.open_group(&rest)?;
        self.loads.pop();
        self.known_span = None;
        Ok(())
    }

    fn span(&mut self, choice: &Choice) -> Span {
        let to_beat: Score = self.incumbent.value();
        let work_out = || next_load::span(self.instance, self.bounds, &self.loads, choice.from_here[0], to_beat);
        *self.known_span.get_or_insert_with(work_out)
    }

    fn count_node(&mut self) -> Result<(), GaveUp> {
        if self.nodes >= self.next_pause {
            if self.nodes >= self.most_nodes || self.incumbent.is_over() {
                return Err(GaveUp);
            }
            self.next_pause = self.most_nodes.min(self.nodes + Meter::STRETCH / WORK_PER_NODE);
        }
        self.nodes += 1;
        Ok(())
    }
}
