//! The pricing problem: find patterns with a negative reduced cost.
//!
//! It is a knapsack problem in which an item's profit is its dual, with conflicts, penalties for cuts and a waste
//! limit. A branch and bound solves it, pruned by completion bounds from dynamic programming, and returns many
//! different patterns at once. All arithmetic is in integers, so its upper bound on a bin's profit is exact.

mod branch_and_bound;
mod completion_bounds;
mod linear_profit;
#[cfg(test)]
mod tests;
mod weight_index;

use std::cmp::Reverse;

use branch_and_bound::BranchAndBound;
use completion_bounds::{CompletionBounds, Parameters};
use evenkeel_model::{Deadline, Meter, deadline::OutOfTime};
use linear_profit::LinearProfit;

use super::{residual::Residual, subset_row_cuts::Cut};
use crate::packing::{
    instance::BinType,
    knapsack::{Part, Pattern},
    room::{Load, Room},
};

/// One bin's profit must be below this, so that the sum of two such profits fits in an `i32`.
pub const PROFIT_LIMIT: u64 = 1 << 30;
/// A pattern must beat its threshold by more than this, or the excess could come from rounding the duals.
const ROUNDING_MARGIN: u64 = 32;
/// The search tries every number of copies of an item, so with more than this it is not run.
const MAX_COPIES: usize = 1000;

/// The first size of the table of completion bounds. A larger table takes longer to fill but prunes more.
const FIRST_CELLS: u64 = 1 << 18;
const MIN_CELLS: u64 = 1 << 14;
/// 64 MB.
const MAX_CELLS: u64 = 1 << 24;
/// The table is resized when filling it takes this many times more, or less, work than the search.
const IMBALANCE: u64 = 4;
/// A search that finds nothing in this many steps, plus one per `CELLS_PER_STEP` cells, restarts with a larger table.
const MIN_STEPS: u64 = 20_000;
const CELLS_PER_STEP: u64 = 16;
/// Once the table cannot grow, the search gives up after this many steps.
const MAX_STEPS: u64 = 1_000_000;

const CELLS_PER_WORK: u64 = 2;
const WORK_PER_STEP: u64 = 20;
const WORK_PER_ITEM: u64 = 100;

/// A remaining size, as an item of the knapsack.
struct Item {
    size: usize,
    load: Load,
    profit: i64,
    copies: usize,
    /// The indices of the cuts that include it.
    cuts: Vec<usize>,
    /// The positions of the later items that it may not share a bin with.
    conflicts: Vec<usize>,
}

pub struct PricingProblem<'a> {
    pub residual: &'a Residual,
    /// The profit of one item of each size.
    pub of_size: &'a [i64],
    /// Each cut, with the penalty for a pattern that holds two of its sizes.
    pub cuts: &'a [(&'a Cut, u64)],
    pub max_waste: u64,
}

#[derive(Default)]
pub struct PricingResult {
    /// Patterns whose profit is above the threshold.
    pub patterns: Vec<Pattern>,
    /// An upper bound on the profit of any pattern.
    pub max_profit: u64,
    /// Whether the search stopped without a pattern, although one may exist.
    pub gave_up: bool,
}

impl PricingResult {
    pub const NOT_RUN: Self = Self { patterns: Vec::new(), max_profit: u64::MAX, gave_up: true };
}

pub struct Pricer {
    bounds: CompletionBounds,
    max_cells: u64,
    meter: Meter,
    pub work: u64,
}

impl Pricer {
    pub fn new(deadline: Deadline) -> Self {
        Self { bounds: CompletionBounds::default(), max_cells: FIRST_CELLS, meter: Meter::new(deadline), work: 0 }
    }

    /// For each bin type, finds patterns whose profit is above that type's threshold.
    pub fn find(&mut self, problem: &PricingProblem, thresholds: &[u64]) -> Result<Vec<PricingResult>, OutOfTime> {
        let bin_types = &problem.residual.bin_types;
        let places = bin_types.iter().map(|bin_type| bin_type.room().places).max().unwrap_or(0);
        let items = items(problem, Room { places, ..bin_types[0].room() });
        self.work += WORK_PER_ITEM * items.len() as u64;
        if items.iter().any(|item| item.copies > MAX_COPIES) {
            return Ok(bin_types.iter().map(|_| PricingResult::NOT_RUN).collect());
        }
        let parameters = Parameters {
            capacity: bin_types[0].capacity,
            max_waste: problem.max_waste,
            linear: linear_profit(bin_types, thresholds),
        };
        loop {
            let cells = self.bounds.fill(&items, parameters, self.max_cells, &mut self.meter)?;
            let can_grow = !self.bounds.is_exact() && self.max_cells < MAX_CELLS;
            let max_steps = if can_grow { MIN_STEPS + self.max_cells / CELLS_PER_STEP } else { MAX_STEPS };
            let mut search = BranchAndBound::new(&items, problem, &self.bounds, &mut self.meter);
            let mut found = Vec::new();
            for (bin_type, &threshold) in bin_types.iter().zip(thresholds) {
                found.push(if bin_type.stock == 0 {
                    PricingResult::default()
                } else {
                    search.run(bin_type.room(), threshold + ROUNDING_MARGIN, max_steps)?
                });
            }
            let table_work = cells / CELLS_PER_WORK;
            let search_work = WORK_PER_STEP * search.steps;
            self.work += table_work + search_work;
            if can_grow && found.iter().any(|found| found.gave_up) {
                self.max_cells = MAX_CELLS.min(IMBALANCE * self.max_cells);
                continue;
            }
            if can_grow && search_work > IMBALANCE * self.max_cells / CELLS_PER_WORK {
                self.max_cells = MAX_CELLS.min(2 * self.max_cells);
            } else if IMBALANCE * search_work < table_work {
                self.max_cells = MIN_CELLS.max(self.max_cells - self.max_cells / 8);
            }
            return Ok(found);
        }
    }
}

/// The linear profit at the lowest threshold per unit of capacity among the bin types in stock.
fn linear_profit(bin_types: &[BinType], thresholds: &[u64]) -> LinearProfit {
    let largest = bin_types[0].capacity;
    let for_largest = |(bin_type, &profit): (&BinType, _)| {
        u128::from(profit) * u128::from(largest) / u128::from(bin_type.capacity.max(1))
    };
    let least = bin_types.iter().zip(thresholds).filter(|(bin_type, _)| bin_type.stock > 0).map(for_largest).min();
    LinearProfit::new(largest, least.unwrap_or(0).min(PROFIT_LIMIT.into()) as u64)
}

/// The items of the knapsack, heaviest first.
fn items(problem: &PricingProblem, largest: Room) -> Vec<Item> {
    let residual = problem.residual;
    // An item without a positive profit is useful only to bring a bin within the waste limit.
    let is_useful = |&size: &usize| problem.of_size[size] > 0 || problem.max_waste < largest.weight;
    let item = |size: usize| Item {
        size,
        load: residual.load_of(size),
        profit: problem.of_size[size],
        copies: largest.times(residual.load_of(size), residual.sizes[size].count),
        cuts: Vec::new(),
        conflicts: Vec::new(),
    };
    let mut items: Vec<Item> = residual.remaining().filter(is_useful).map(item).collect();
    items.retain(|item| item.copies > 0);
    items.sort_by_key(|item| Reverse(item.load.weight));

    let mut position_of = vec![None; residual.sizes.len()];
    for (position, item) in items.iter().enumerate() {
        position_of[item.size] = Some(position);
    }
    for (index, (cut, _)) in problem.cuts.iter().enumerate() {
        for position in cut.sizes.iter().filter_map(|&size| position_of[size]) {
            items[position].cuts.push(index);
        }
    }
    for pair in &residual.conflicts {
        match pair.map(|size| position_of[size]) {
            [Some(a), Some(b)] if a == b => items[a].copies = 1,
            [Some(a), Some(b)] => items[a.min(b)].conflicts.push(a.max(b)),
            _ => {}
        }
    }
    items
}

/// Turns the search's parts, whose `size` is a position in `items`, into a pattern of real sizes.
fn by_size(taken: &[Part], items: &[Item]) -> Pattern {
    let mut pattern: Pattern = taken.iter().map(|part| Part { size: items[part.size].size, ..*part }).collect();
    pattern.sort_unstable();
    pattern
}
