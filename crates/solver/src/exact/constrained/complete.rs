//! Complete search under rules, a group at a time: one block is given every set of companions that the quotas allow,
//! and whose load could still be part of a better partition.

use std::cmp::Reverse;

use super::{
    Effort, GaveUp, Goal,
    puzzle::{Block, Puzzle},
};
use crate::{
    exact::{incumbent::Incumbent, next_load, next_load::Span},
    partition::{Groups, score::Score},
};

/// The search recurses once for each block.
pub const MOST_BLOCKS: usize = 300;
// What each step costs, in about a nanosecond's worth, as measured.
const WORK_PER_BLOCK_TRIED: u64 = 15;
const WORK_PER_ENTRY_COPIED: u64 = 6;
const UNPLACED: usize = usize::MAX;

/// Searches for this much work. If that is enough to finish, nothing beats the incumbent.
pub fn search(goal: &Goal, incumbent: &mut Incumbent<Groups>, work: u64) -> Result<(), GaveUp> {
    let puzzle = goal.puzzle;

    // By weight for each item, so that the best and the worst ways to fill some seats lie at the two ends.
    let mut blocks: Vec<usize> = (0..puzzle.blocks.len()).collect();
    blocks.sort_by(|&one, &other| {
        let [one, other] = [one, other].map(|block| &puzzle.blocks[block]);
        let scaled = |own: &Block, by: &Block| u128::from(own.weight) * by.items.len() as u128;
        scaled(other, one).cmp(&scaled(one, other)).then_with(|| one.shares.cmp(&other.shares))
    });
    let effort = Effort::new(work, incumbent.deadline);
    let group_of = vec![UNPLACED; blocks.len()];
    let unplaced: Vec<usize> = puzzle.quotas.iter().map(|quota| quota.size).collect();
    Search { goal, puzzle, incumbent, effort, group_of, loads: Vec::new() }.open_group(blocks, &unplaced)
}

struct Search<'a, 'b> {
    goal: &'a Goal<'a>,
    puzzle: &'a Puzzle,
    incumbent: &'a mut Incumbent<'b, Groups>,
    effort: Effort,
    group_of: Vec<usize>,
    /// Of the groups completed.
    loads: Vec<u64>,
}

/// How many of a quota's items the group being formed has, and may have.
#[derive(Clone, Copy)]
struct Tally {
    held: usize,
    fewest: usize,
    most: usize,
}

/// The group being formed, and the blocks that are open to it.
struct Forming<'a> {
    blocks: Vec<usize>,
    /// For each quota, its items that are in no completed group.
    unplaced: &'a [usize],
    tallies: Vec<Tally>,
    load: u64,
    /// What this group and the later ones share.
    left: u64,
    span: Span,
    /// With the items of `blocks` in a line, each weighing its block's mean: the total before each, rounded up...
    heavy_before: Vec<u64>,
    /// ...and the total of the last so many, rounded down.
    lightest: Vec<u64>,
    /// Where each block starts in that line.
    starts: Vec<usize>,
}

impl Forming<'_> {
    fn line_up(&mut self, puzzle: &Puzzle) {
        for block in self.blocks.iter().map(|&block| &puzzle.blocks[block]) {
            self.starts.push(self.heavy_before.len() - 1);
            for _ in &block.items {
                let so_far = self.heavy_before[self.heavy_before.len() - 1];
                self.heavy_before.push(so_far + block.weight.div_ceil(block.items.len() as u64));
            }
        }
        for block in self.blocks.iter().rev().map(|&block| &puzzle.blocks[block]) {
            for _ in &block.items {
                let so_far = self.lightest[self.lightest.len() - 1];
                self.lightest.push(so_far + block.weight / block.items.len() as u64);
            }
        }
    }

    /// Whether the blocks from `place` on are enough to fill the group and bring it up to its span.
    fn can_reach(&self, place: usize, heads: Option<Tally>) -> bool {
        let start = self.starts[place];
        let available = self.heavy_before.len() - 1 - start;
        let seats = heads.map_or(available, |heads| available.min(heads.most - heads.held));
        let heaviest = self.load + self.heavy_before[start + seats] - self.heavy_before[start];
        seats > 0 && seats >= seats_to_fill(heads) && i128::from(heaviest) >= self.span.low
    }

    fn is_too_heavy(&self, heads: Option<Tally>) -> bool {
        self.lightest.get(seats_to_fill(heads)).is_none_or(|least| i128::from(self.load + least) > self.span.high)
    }

    fn has_room_for(&self, block: &Block) -> bool {
        block.shares.iter().all(|share| self.tallies[share.quota].held + share.count <= self.tallies[share.quota].most)
    }
}

fn seats_to_fill(heads: Option<Tally>) -> usize {
    heads.map_or(0, |heads| heads.fewest.saturating_sub(heads.held))
}

impl Search<'_, '_> {
    /// Tries every way to share these blocks among the groups not yet completed.
    fn open_group(&mut self, mut blocks: Vec<usize>, unplaced: &[usize]) -> Result<(), GaveUp> {
        let open_groups = self.puzzle.k - self.loads.len();
        let left = blocks.iter().map(|&block| self.puzzle.blocks[block].weight).sum();
        let Some(place) = self.most_awkward(&blocks).filter(|_| open_groups > 1) else { return self.finish(left) };
        let first = blocks.remove(place);
        let tally = |&items: &usize| Tally { held: 0, fewest: items / open_groups, most: items.div_ceil(open_groups) };
        let mut group = Forming {
            blocks,
            unplaced,
            tallies: unplaced.iter().map(tally).collect(),
            load: 0,
            left,
            span: self.span(left),
            heavy_before: vec![0],
            lightest: vec![0],
            starts: Vec::new(),
        };
        group.line_up(self.puzzle);
        self.effort.spend(WORK_PER_ENTRY_COPIED * (3 * group.lightest.len() + 2 * unplaced.len()) as u64)?;
        self.take(&mut group, first, 0)
    }

    /// The place of the block that is hardest to balance. If its group cannot be made, it is best to learn so at once.
    fn most_awkward(&self, blocks: &[usize]) -> Option<usize> {
        let mean =
            if self.goal.instance.equal_counts { self.goal.total / self.goal.instance.weights.len() as u64 } else { 0 };
        let awkwardness = |block: &Block| block.weight.abs_diff(mean * block.items.len() as u64);
        (0..blocks.len()).min_by_key(|&place| Reverse(awkwardness(&self.puzzle.blocks[blocks[place]])))
    }

    fn span(&self, left: u64) -> Span {
        // No partition scores as much as this, by any objective.
        let beyond_any = 2 * self.puzzle.k as Score * Score::from(self.goal.total) + 1;
        next_load::span(self.goal.instance, self.goal.bounds, &self.loads, left, self.incumbent.value().min(beyond_any))
    }

    /// Offers the partition in which one last group takes the blocks that are left.
    fn finish(&mut self, left: u64) -> Result<(), GaveUp> {
        let last = self.loads.len();
        let mut loads = self.loads.clone();
        loads.push(left);
        loads.resize(self.puzzle.k, 0);
        let group_of: Vec<usize> = self.group_of.iter().map(|&group| group.min(last)).collect();
        let work = self.goal.offer(self.incumbent, &loads, &group_of);
        self.effort.spend(work + WORK_PER_ENTRY_COPIED * (loads.len() + group_of.len()) as u64)
    }

    /// Adds a block to the group, and tries every way on with the blocks from place `from`.
    fn take(&mut self, group: &mut Forming, index: usize, from: usize) -> Result<(), GaveUp> {
        let block = &self.puzzle.blocks[index];
        self.effort.spend(WORK_PER_BLOCK_TRIED + block.shares.len() as u64)?;
        if i128::from(group.load + block.weight) > group.span.high || !group.has_room_for(block) {
            return Ok(());
        }
        self.group_of[index] = self.loads.len();
        group.load += block.weight;
        for share in &block.shares {
            group.tallies[share.quota].held += share.count;
        }
        self.grow(group, from)?;
        for share in &block.shares {
            group.tallies[share.quota].held -= share.count;
        }
        group.load -= block.weight;
        self.group_of[index] = UNPLACED;
        Ok(())
    }

    fn grow(&mut self, group: &mut Forming, from: usize) -> Result<(), GaveUp> {
        let heads = self.puzzle.head_count.map(|quota| group.tallies[quota]);
        if group.is_too_heavy(heads) {
            return Ok(());
        }
        if seats_to_fill(heads) == 0 && group.span.contains(group.load) {
            self.close_group(group)?;
        }
        for place in from..group.blocks.len() {
            if group.span.is_empty() || !group.can_reach(place, heads) {
                break;
            }
            if place == from || !self.are_alike(group.blocks[place - 1], group.blocks[place]) {
                self.take(group, group.blocks[place], place + 1)?;
            }
        }
        Ok(())
    }

    /// Whether trying one of two blocks is as good as trying the other.
    fn are_alike(&self, one: usize, other: usize) -> bool {
        let [one, other] = [one, other].map(|block| &self.puzzle.blocks[block]);
        one.weight == other.weight && one.shares == other.shares && !self.goal.tells_items_apart()
    }

    fn close_group(&mut self, group: &mut Forming) -> Result<(), GaveUp> {
        self.effort.spend(group.tallies.len() as u64)?;
        if group.tallies.iter().any(|tally| tally.held < tally.fewest) {
            return Ok(());
        }
        let rest = group.blocks.iter().copied().filter(|&block| self.group_of[block] == UNPLACED).collect();
        let unplaced: Vec<usize> = group.unplaced.iter().zip(&group.tallies).map(|(all, own)| all - own.held).collect();
        let to_beat = self.incumbent.value();
        self.loads.push(group.load);
        self.open_group(rest, &unplaced)?;
        self.loads.pop();
        if self.incumbent.value() < to_beat {
            group.span = self.span(group.left);
        }
        Ok(())
    }
}
