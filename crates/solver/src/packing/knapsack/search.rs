//! The knapsack by branch and bound, over the items in order of profit for their weight.

use evenkeel_model::deadline::{Meter, OutOfTime};

use super::{Best, Candidate, Part, Pattern, WORK_PER_NODE};
use crate::packing::room::{Load, Room};

/// Passing over so many items that are too heavy costs as much as a node.
const SKIPS_PER_NODE: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Finished,
    OutOfNodes,
}

/// The extremes among the candidates from some place on.
#[derive(Clone, Copy)]
struct Ahead {
    least_weight: u64,
    most_profit: u64,
}

pub struct Search<'a> {
    candidates: &'a [Candidate],
    ahead: Vec<Ahead>,
    /// The bin being filled. Until the search ends, a part's `size` is its place among the candidates.
    taken: Pattern,
    room: Room,
    profit: u64,
    best_profit: u64,
    best: Pattern,
    pub nodes: u64,
}

impl<'a> Search<'a> {
    pub fn new(candidates: &'a [Candidate], room: Room) -> Self {
        let mut ahead = vec![Ahead { least_weight: u64::MAX, most_profit: 0 }; candidates.len() + 1];
        for (place, Candidate { item, .. }) in candidates.iter().enumerate().rev() {
            ahead[place].least_weight = ahead[place + 1].least_weight.min(item.weight);
            ahead[place].most_profit = ahead[place + 1].most_profit.max(item.profit);
        }
        Self { candidates, ahead, taken: Vec::new(), room, profit: 0, best_profit: 0, best: Vec::new(), nodes: 0 }
    }

    pub fn run(&mut self, most_nodes: u64, meter: &mut Meter) -> Result<Ending, OutOfTime> {
        let mut from = 0;
        loop {
            let nodes_before = self.nodes;
            self.fill_greedily(from);
            if self.profit > self.best_profit {
                self.best_profit = self.profit;
                self.best.clone_from(&self.taken);
                meter.spend(self.taken.len() as u64)?;
            }
            let Some(place) = self.take_one_out() else { return Ok(Ending::Finished) };
            from = place + 1;
            if self.nodes > most_nodes {
                return Ok(Ending::OutOfNodes);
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

    /// Whether the items from `place` on could lift the profit above the best.
    fn is_promising(&self, place: usize) -> bool {
        let Some(densest) = self.candidates.get(place) else { return false };
        let ahead = self.ahead[place];
        if ahead.least_weight > self.room.weight {
            return false;
        }
        let needed = self.best_profit.saturating_sub(self.profit) + 1;
        let most_items = self.room.copies_of(ahead.least_weight, usize::MAX);
        (most_items as u64).saturating_mul(ahead.most_profit) >= needed
            && densest.item.is_dense_enough(needed, self.room)
    }

    /// Takes all that fits of each item from `place` on.
    fn fill_greedily(&mut self, mut place: usize) {
        while self.is_promising(place) {
            let start = place;
            // Something fits, or this would not be promising.
            while self.candidates[place].item.weight > self.room.weight {
                place += 1;
            }
            self.nodes += 1 + (place - start) as u64 / SKIPS_PER_NODE;
            let item = self.candidates[place].item;
            let copies = self.room.copies_of(item.weight, item.copies);
            self.room = self.room - Load::copies(item.weight, copies);
            self.profit += item.profit * copies as u64;
            self.taken.push(Part { size: place, copies });
            place += 1;
        }
    }

    /// Removes one copy of the last item taken, and gives its place.
    fn take_one_out(&mut self) -> Option<usize> {
        let last = self.taken.last_mut()?;
        let place = last.size;
        last.copies -= 1;
        if last.copies == 0 {
            self.taken.pop();
        }
        let item = self.candidates[place].item;
        self.room = self.room + Load::one(item.weight);
        self.profit -= item.profit;
        self.nodes += 1;
        Some(place)
    }
}
