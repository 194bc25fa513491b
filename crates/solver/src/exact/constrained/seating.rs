//! Blocks in groups, with a running count of how far the quotas are broken.

use std::cmp::Reverse;

use super::puzzle::{Puzzle, Quota};

pub struct Seating<'a> {
    pub puzzle: &'a Puzzle,
    /// Means nothing for a block that is not seated.
    pub group_of: Vec<usize>,
    pub members: Vec<Vec<usize>>,
    pub loads: Vec<u64>,
    /// Seats taken that the quotas do not allow. With every block seated and none of these, all the rules hold.
    pub violations: usize,
    /// Each seated block's place among its group's members.
    places: Vec<Option<usize>>,
    /// For each quota, then each group.
    counts: Vec<usize>,
    /// For each quota, the items that the groups hold beyond their `each`.
    surpluses: Vec<usize>,
}

impl<'a> Seating<'a> {
    pub fn empty(puzzle: &'a Puzzle) -> Self {
        Self {
            puzzle,
            group_of: vec![0; puzzle.blocks.len()],
            members: vec![Vec::new(); puzzle.k],
            loads: vec![0; puzzle.k],
            violations: 0,
            places: vec![None; puzzle.blocks.len()],
            counts: vec![0; puzzle.quotas.len() * puzzle.k],
            surpluses: vec![0; puzzle.quotas.len()],
        }
    }

    pub fn is_seated(&self, block: usize) -> bool {
        self.places[block].is_some()
    }

    /// Seats the other blocks, each where it breaks least and then in the lightest group. Free ones wait until last.
    pub fn seat_the_rest(&mut self) {
        let puzzle = self.puzzle;
        let mut waiting: Vec<usize> = (0..puzzle.blocks.len()).filter(|&block| !self.is_seated(block)).collect();
        waiting.sort_by_key(|&index| {
            let block = &puzzle.blocks[index];
            (puzzle.is_free(index), Reverse((block.items.len(), block.shares.len(), block.weight)))
        });
        for block in waiting {
            let best = (0..puzzle.k).min_by_key(|&group| (self.new_violations(block, group), self.loads[group]));
            self.seat(block, best.unwrap_or(0));
        }
    }

    /// What seating this block there would add.
    pub fn new_violations(&self, block: usize, group: usize) -> usize {
        let mut added = 0;
        for share in &self.puzzle.blocks[block].shares {
            let quota = self.puzzle.quotas[share.quota];
            let count = self.counts[share.quota * self.puzzle.k + group];
            let others = self.surpluses[share.quota] - count.saturating_sub(quota.each);
            added += violations(quota, count + share.count, others) - violations(quota, count, others);
        }
        added
    }

    pub fn seat(&mut self, block: usize, group: usize) {
        self.violations += self.new_violations(block, group);
        self.recount(block, group, usize::wrapping_add);
        self.group_of[block] = group;
        self.places[block] = Some(self.members[group].len());
        self.members[group].push(block);
        self.loads[group] += self.puzzle.blocks[block].weight;
    }

    /// Gives the violations that this takes away.
    pub fn lift(&mut self, block: usize) -> usize {
        let Some(place) = self.places[block].take() else { return 0 };
        let group = self.group_of[block];
        self.members[group].swap_remove(place);
        if let Some(&moved) = self.members[group].get(place) {
            self.places[moved] = Some(place);
        }
        self.loads[group] -= self.puzzle.blocks[block].weight;
        self.recount(block, group, usize::wrapping_sub);
        let mended = self.new_violations(block, group);
        self.violations -= mended;
        mended
    }

    fn recount(&mut self, block: usize, group: usize, change: impl Fn(usize, usize) -> usize) {
        for share in &self.puzzle.blocks[block].shares {
            let each = self.puzzle.quotas[share.quota].each;
            let count = &mut self.counts[share.quota * self.puzzle.k + group];
            self.surpluses[share.quota] -= count.saturating_sub(each);
            *count = change(*count, share.count);
            self.surpluses[share.quota] += count.saturating_sub(each);
        }
    }
}

/// A quota's violations that depend on one group's count, given the surplus of the other groups.
///
/// Only too many need counting: if no group is two over, and few enough are one over, then none can be short.
fn violations(quota: Quota, count: usize, surplus_of_others: usize) -> usize {
    let surplus = count.saturating_sub(quota.each);
    surplus.saturating_sub(1) + (surplus + surplus_of_others).saturating_sub(quota.extra)
}
