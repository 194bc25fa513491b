//! The depth-first branch and bound that solves the pricing problem. Each item in turn is taken as the heaviest in the
//! bin, and gives at most one pattern.

use std::cmp::Reverse;

use evenkeel_model::{Meter, deadline::OutOfTime};

use super::{
    Item, PricingProblem, PricingResult, WORK_PER_STEP, by_size, completion_bounds::CompletionBounds,
    weight_index::WeightIndex,
};
use crate::packing::{
    knapsack::{Part, Pattern},
    room::Room,
};

/// Once each copy of an item is in this many of a round's patterns, it is left out of the rest, to keep them diverse.
const MAX_USES: usize = 3;
/// One pattern is enough, so after finding it the search takes only this many more steps to improve on it.
const STEPS_TO_IMPROVE: u64 = 2000;
/// The steps that each later choice of heaviest item gets.
const STEPS_PER_FURTHER_PATTERN: u64 = 600;
/// Keeps the recursion within the browser's stack.
const MAX_SIZES_IN_A_BIN: usize = 300;

struct Stopped;

pub struct BranchAndBound<'a> {
    items: &'a [Item],
    weight_index: WeightIndex,
    max_waste: u64,
    /// For each position, the highest profit of an item there or later.
    max_item_profit: Vec<i64>,
    bounds: &'a CompletionBounds,
    cut_penalties: Vec<i64>,
    /// How many of each cut's sizes are in the bin.
    in_cut: Vec<usize>,
    /// For each item, the number of reasons to leave it out: conflicts with items in the bin, and overuse in this
    /// round.
    exclusions: Vec<u32>,
    taken: Pattern,
    best: Pattern,
    best_profit: i64,
    pub steps: u64,
    last_step: u64,
    meter: &'a mut Meter,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(
        items: &'a [Item],
        problem: &PricingProblem,
        bounds: &'a CompletionBounds,
        meter: &'a mut Meter,
    ) -> Self {
        let mut max_item_profit = vec![0; items.len() + 1];
        for (position, item) in items.iter().enumerate().rev() {
            max_item_profit[position] = item.profit.max(max_item_profit[position + 1]);
        }
        Self {
            items,
            weight_index: WeightIndex::new(items),
            max_waste: problem.max_waste,
            max_item_profit,
            bounds,
            cut_penalties: problem.cuts.iter().map(|&(_, profit)| profit as i64).collect(),
            in_cut: vec![0; problem.cuts.len()],
            exclusions: vec![0; items.len()],
            taken: Vec::new(),
            best: Vec::new(),
            best_profit: 0,
            steps: 0,
            last_step: 0,
            meter,
        }
    }

    /// The search is exhaustive until it has a pattern. So if it finds none and has not given up, there is none.
    pub fn run(&mut self, room: Room, threshold: u64, max_steps: u64) -> Result<PricingResult, OutOfTime> {
        let threshold = threshold as i64;
        let evaluations = self.items.iter().map(|item| item.copies as u64).sum::<u64>();
        self.meter.spend(WORK_PER_STEP * evaluations)?;
        self.steps += evaluations;
        let mut candidates: Vec<(i64, usize)> =
            (0..self.items.len()).map(|at| (self.upper_bound(at, room), at)).collect();
        candidates.sort_unstable_by_key(|&(bound, position)| (Reverse(bound), position));

        let mut max_profit = candidates.first().map_or(0, |&(bound, _)| bound.clamp(0, threshold));
        let mut patterns = Vec::new();
        let mut uses = vec![0; self.items.len()];
        self.exclusions.fill(0);
        self.last_step = self.steps + max_steps;
        for (bound, heaviest) in candidates.into_iter().take_while(|&(bound, _)| bound > threshold) {
            let has_none = patterns.is_empty();
            if !has_none {
                self.last_step = self.steps + STEPS_PER_FURTHER_PATTERN;
            }
            self.best_profit = threshold;
            let is_exact = self.take(heaviest, room, 0).is_ok() && has_none;
            self.meter.spend(0)?;
            max_profit = max_profit.max(if is_exact { self.best_profit } else { bound });
            let best = std::mem::take(&mut self.best);
            for part in &best {
                uses[part.size] += 1;
                self.exclusions[part.size] |= u32::from(uses[part.size] >= MAX_USES * self.items[part.size].copies);
            }
            if !best.is_empty() {
                patterns.push(by_size(&best, self.items));
            } else if has_none && !is_exact {
                return Ok(PricingResult { patterns, max_profit: max_profit as u64, gave_up: true });
            }
        }
        Ok(PricingResult { patterns, max_profit: max_profit as u64, gave_up: false })
    }

    /// An upper bound on the profit of a bin whose heaviest item is this one.
    fn upper_bound(&self, position: usize, room: Room) -> i64 {
        let item = &self.items[position];
        let with = |copies: usize| {
            let left = room - item.load.repeated(copies);
            item.profit * copies as i64 + self.completion_bound(self.first_to_fit(position + 1, left), left)
        };
        (1..=room.times(item.load, item.copies)).map(with).max().unwrap_or(0)
    }

    fn first_to_fit(&self, from: usize, room: Room) -> usize {
        self.weight_index.first_within(room.weight).max(from)
    }

    /// An upper bound on what the items from `position` on can add. The item at `position`, if any, must fit by weight.
    fn completion_bound(&self, position: usize, room: Room) -> i64 {
        if position == self.items.len() {
            return self.bounds.at_end(room.weight);
        }
        self.bounds
            .at(position, room.weight)
            .min(self.max_item_profit[position] * room.places.min(i32::MAX as usize) as i64)
    }

    /// Tries each number of copies of this item, from the most down to one.
    fn take(&mut self, position: usize, room: Room, profit: i64) -> Result<(), Stopped> {
        let item = &self.items[position];
        if self.exclusions[position] > 0 {
            return Ok(());
        }
        for copies in (1..=room.times(item.load, item.copies)).rev() {
            self.steps += 1;
            let left = room - item.load.repeated(copies);
            let next = self.first_to_fit(position + 1, left);
            let penalty = |&cut: &usize| self.cut_penalties[cut] * ((self.in_cut[cut] % 2 + copies) / 2) as i64;
            let profit = profit + item.profit * copies as i64 - item.cuts.iter().map(penalty).sum::<i64>();
            if profit + self.completion_bound(next, left) > self.best_profit {
                self.push(Part { size: position, copies });
                let termination = self.extend(next, left, profit);
                self.pop();
                termination?;
            }
        }
        Ok(())
    }

    /// Considers the bin as it is, and then tries each item from position `from` on as the next.
    fn extend(&mut self, from: usize, room: Room, profit: i64) -> Result<(), Stopped> {
        if profit > self.best_profit && room.weight <= self.max_waste {
            self.best_profit = profit;
            self.best.clone_from(&self.taken);
            self.last_step = self.last_step.min(self.steps + STEPS_TO_IMPROVE);
        }
        let work = WORK_PER_STEP + 4 * (self.items.len() - from) as u64;
        if self.steps > self.last_step || self.taken.len() > MAX_SIZES_IN_A_BIN || self.meter.spend(work).is_err() {
            return Err(Stopped);
        }
        for position in from..self.items.len() {
            let max_weight = self.items[position].load.weight.saturating_mul(room.places as u64);
            if profit + self.completion_bound(position, room) <= self.best_profit
                || room.weight.saturating_sub(max_weight) > self.max_waste
            {
                break;
            }
            self.take(position, room, profit)?;
        }
        Ok(())
    }

    fn push(&mut self, part: Part) {
        let item = &self.items[part.size];
        for &cut in &item.cuts {
            self.in_cut[cut] += part.copies;
        }
        for &other in &item.conflicts {
            self.exclusions[other] += 1;
        }
        self.taken.push(part);
    }

    fn pop(&mut self) {
        let Some(part) = self.taken.pop() else { return };
        let item = &self.items[part.size];
        for &cut in &item.cuts {
            self.in_cut[cut] -= part.copies;
        }
        for &other in &item.conflicts {
            self.exclusions[other] -= 1;
        }
    }
}
