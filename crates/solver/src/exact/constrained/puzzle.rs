//! Every rule as one of two things: items joined into a block, or a set of items to be spread evenly.
//!
//! Items are apart when they are spread evenly and are no more than the groups. Items pinned to one group are a block,
//! and those pinned to different groups are apart; which group is which is settled only at the end.

use std::collections::BTreeMap;

use evenkeel_model::problem::teams::{Rule, Rules};

use crate::partition::Groups;

/// A rule, with the items that it is about.
#[derive(Clone)]
pub struct Clause {
    pub rule: Rule,
    pub items: Vec<usize>,
    /// Of a pin.
    pub group: Option<usize>,
}

impl Clause {
    pub fn new(rule: Rule, items: Vec<usize>) -> Self {
        Self { rule, items, group: None }
    }

    /// All but `unlike`, which is no matter of who shares with whom.
    pub fn all_of(rules: &Rules) -> Vec<Self> {
        let mut clauses = Vec::new();
        for (index, items) in rules.together.iter().enumerate() {
            clauses.push(Self::new(Rule::Together(index), items.clone()));
        }
        for (index, items) in rules.apart.iter().enumerate() {
            clauses.push(Self::new(Rule::Apart(index), items.clone()));
        }
        for (index, pin) in rules.pinned.iter().enumerate() {
            clauses.push(Self { group: Some(pin.group), ..Self::new(Rule::Pinned(index), vec![pin.item]) });
        }
        for (name, items) in rules.by_category() {
            clauses.push(Self::new(Rule::Category(name.into()), items));
        }
        clauses
    }
}

/// Items that stay together.
#[derive(Default)]
pub struct Block {
    pub items: Vec<usize>,
    pub weight: u64,
    /// By ascending quota.
    pub shares: Vec<Share>,
}

/// So many of a block's items count towards a quota.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Share {
    pub quota: usize,
    pub count: usize,
}

/// Every group gets `each` of some items, and `extra` groups get one more.
#[derive(Clone, Copy)]
pub struct Quota {
    pub size: usize,
    pub each: usize,
    pub extra: usize,
}

pub struct Puzzle {
    pub k: usize,
    pub blocks: Vec<Block>,
    pub quotas: Vec<Quota>,
    /// The quota of all the items, with equal counts.
    pub head_count: Option<usize>,
    /// More items must be apart than there are groups.
    pub is_overfull: bool,
    /// For each group that has pins, one of its items.
    anchors: BTreeMap<usize, usize>,
    block_of: Vec<usize>,
}

impl Puzzle {
    pub fn new(weights: &[u64], k: usize, clauses: &[&Clause]) -> Self {
        let mut leaders = Leaders((0..weights.len()).collect());
        let mut anchors = BTreeMap::new();
        for clause in clauses {
            if let Rule::Together(_) = clause.rule {
                for pair in clause.items.windows(2) {
                    leaders.join(pair[0], pair[1]);
                }
            } else if let Some(group) = clause.group {
                leaders.join(*anchors.entry(group).or_insert(clause.items[0]), clause.items[0]);
            }
        }

        let mut blocks: Vec<Block> = Vec::new();
        let mut block_of = Vec::with_capacity(weights.len());
        for (item, &weight) in weights.iter().enumerate() {
            let leader = leaders.of(item);
            if leader == item {
                blocks.push(Block::default());
            }
            let block = if leader == item { blocks.len() - 1 } else { block_of[leader] };
            block_of.push(block);
            blocks[block].items.push(item);
            blocks[block].weight += weight;
        }

        let anchored: Vec<usize> = anchors.values().copied().collect();
        let mut puzzle =
            Self { k, blocks, quotas: Vec::new(), head_count: None, is_overfull: false, anchors, block_of };
        puzzle.spread(&anchored);
        for clause in clauses {
            match clause.rule {
                Rule::Together(_) | Rule::Pinned(_) => continue,
                Rule::Apart(_) => puzzle.is_overfull |= clause.items.len() > k,
                Rule::EqualCounts if clause.items.len() > 1 => puzzle.head_count = Some(puzzle.quotas.len()),
                _ => {}
            }
            puzzle.spread(&clause.items);
        }
        puzzle
    }

    fn spread(&mut self, items: &[usize]) {
        if items.len() < 2 {
            return;
        }
        let quota = self.quotas.len();
        self.quotas.push(Quota { size: items.len(), each: items.len() / self.k, extra: items.len() % self.k });
        for &item in items {
            let shares = &mut self.blocks[self.block_of[item]].shares;
            match shares.last_mut() {
                Some(share) if share.quota == quota => share.count += 1,
                _ => shares.push(Share { quota, count: 1 }),
            }
        }
    }

    /// Whether the block can go in any group that has a seat left, whatever the other blocks do.
    pub fn is_free(&self, block: usize) -> bool {
        let Block { items, shares, .. } = &self.blocks[block];
        shares.iter().all(|share| Some(share.quota) == self.head_count && items.len() == 1)
    }

    /// The items of each group, with the groups in the order that the pins demand.
    pub fn groups(&self, group_of: &[usize]) -> Groups {
        let mut place_of = vec![None; self.k];
        for (&place, &item) in &self.anchors {
            place_of[group_of[self.block_of[item]]] = Some(place);
        }
        let mut unpinned = (0..self.k).filter(|place| !self.anchors.contains_key(place));
        let places: Vec<usize> = place_of.into_iter().filter_map(|place| place.or_else(|| unpinned.next())).collect();
        let mut groups = vec![Vec::new(); self.k];
        for (item, &block) in self.block_of.iter().enumerate() {
            groups[places[group_of[block]]].push(item);
        }
        groups
    }
}

/// Union-find, in which the first item of a set leads it.
struct Leaders(Vec<usize>);

impl Leaders {
    fn of(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    fn join(&mut self, one: usize, other: usize) {
        let one = self.of(one);
        let other = self.of(other);
        self.0[one.max(other)] = one.min(other);
    }
}
