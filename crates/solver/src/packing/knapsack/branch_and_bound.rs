//! The knapsack by depth-first branch and bound, over the items in descending order of profit per unit of weight.

use evenkeel_model::{Meter, deadline::OutOfTime};

use super::{Best, Candidate, Part, Pattern, WORK_PER_NODE};
use crate::packing::room::{Load, Room};

/// Passing over so many items that are too heavy costs as much as a node.
const SKIPS_PER_NODE: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Termination {
    Finished,
    OutOfNodes,
}

/// The lowest weight and highest profit among the candidates from some position on.
#[derive(Clone, Copy)]
struct Suffix {
    min_weight: u64,
    max_profit: u64,
}

pub struct BranchAndBound<'a> {
    candidates: &'a [Candidate],
    suffix: Vec<Suffix>,
    /// The bin being filled. Until the search ends, a part's `size` is its position among the candidates.
    taken: Pattern,
    room: Room,
    profit: u64,
    best_profit: u64,
    best: Pattern,
    pub nodes: u64,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(candidates: &'a [Candidate], room: Room) -> Self {
        let mut suffix = vec![Suffix { min_weight: u64::MAX, max_profit: 0 }; candidates.len() + 1];
        for (position, Candidate { item, .. }) in candidates.iter().enumerate().rev() {
            suffix[position].min_weight = suffix[position + 1].min_weight.min(item.weight);
            suffix[position].max_profit = suffix[position + 1].max_profit.max(item.profit);
        }
        Self { candidates, suffix, taken: Vec::new(), room, profit: 0, best_profit: 0, best: Vec::new(), nodes: 0 }
    }

    pub fn run(&mut self, max_nodes: u64, meter: &mut Meter) -> Result<Termination, OutOfTime> {
        let mut from = 0;
        loop {
            let nodes_before = self.nodes;
            self.fill_greedily(from);
            if self.profit > self.best_profit {
                self.best_profit = self.profit;
                self.best.clone_from(&self.taken);
                meter.spend(self.taken.len() as u64)?;
            }
            let Some(position) = self.backtrack() else { return Ok(Termination::Finished) };
            from = position + 1;
            if self.nodes > max_nodes {
                return Ok(Termination::OutOfNodes);
            }
            meter.spend(WORK_PER_NODE * (self.nodes - nodes_before))?;
        }
    }

    pub fn into_best(self) -> Best {
        let mut pattern = self.best;
        for part in &mut pattern {
            part.size = self.candidates[part.size].size;
        }
        pattern.sort_unstable();
        Best { profit: self.best_profit, pattern }
    }

    /// Whether the items from `position` on could raise the profit above the best so far.
    fn is_promising(&self, position: usize) -> bool {
        let Some(densest) = self.candidates.get(position) else { return false };
        let suffix = self.suffix[position];
        if suffix.min_weight > self.room.weight {
            return false;
        }
        let needed = self.best_profit.saturating_sub(self.profit) + 1;
        let max_items = self.room.copies_of(suffix.min_weight, usize::MAX);
        (max_items as u64).saturating_mul(suffix.max_profit) >= needed
            && densest.item.is_dense_enough(needed, self.room)
    }

    /// Takes as many copies as fit of each item from `position` on.
    fn fill_greedily(&mut self, mut position: usize) {
        while self.is_promising(position) {
            let start = position;
            // Something fits, or this would not be promising.
            while self.candidates[position].item.weight > self.room.weight {
                position += 1;
            }
            self.nodes += 1 + (position - start) as u64 / SKIPS_PER_NODE;
            let item = self.candidates[position].item;
            let copies = self.room.copies_of(item.weight, item.copies);
            self.room = self.room - Load::copies(item.weight, copies);
            self.profit += item.profit * copies as u64;
            self.taken.push(Part { size: position, copies });
            position += 1;
        }
    }

    /// Removes one copy of the last item taken, and gives that item's position.
    fn backtrack(&mut self) -> Option<usize> {
        let last = self.taken.last_mut()?;
        let position = last.size;
        last.copies -= 1;
        if last.copies == 0 {
            self.taken.pop();
        }
        let item = self.candidates[position].item;
        self.room = self.room + Load::one(item.weight);
        self.profit -= item.profit;
        self.nodes += 1;
        Some(position)
    }
}
