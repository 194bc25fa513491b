//! The bounded knapsack problem: the most profitable pattern for one bin. Profits are integers, so a bound that is
//! built on the result is exact.

mod branch_and_bound;
mod dynamic_programming;

use branch_and_bound::{BranchAndBound, Termination};
use dynamic_programming::{Shape, Table};
use evenkeel_model::{Deadline, Meter, deadline::OutOfTime};
use serde::{Deserialize, Serialize};

use super::{instance::Size, room::Room};

/// Dynamic programming needs one bin's profit to be below this, so that a cell fits in an `i32`.
pub const PROFIT_LIMIT: u64 = 1 << 31;
/// Branch and bound gets one node for every so many cells of the table, before dynamic programming takes over.
const CELLS_PER_NODE: u64 = 100;
/// Each consecutive time that branch and bound runs out of nodes divides its next limit by four, up to this many times.
const MAX_FAILURES_COUNTED: u32 = 3;
/// Work is counted in table cells.
const WORK_PER_NODE: u64 = 25;
const WORK_PER_ITEM_SORTED: u64 = 200;

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub weight: u64,
    pub profit: u64,
    pub copies: usize,
}

impl Item {
    pub fn priced(size: Size, profit: u64) -> Self {
        Self { weight: size.weight, profit, copies: size.count }
    }

    /// Whether `room`, filled at this item's profit per unit of weight, would reach `profit`.
    pub fn is_dense_enough(&self, profit: u64, room: Room) -> bool {
        u128::from(room.weight) * u128::from(self.profit) >= u128::from(profit) * u128::from(self.weight)
    }

    fn cross_product(&self, other: &Self) -> u128 {
        u128::from(self.profit) * u128::from(other.weight)
    }
}

/// A number of items of one size. `size` is an index into the list of sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Part {
    pub size: usize,
    pub copies: usize,
}

/// A cutting pattern: the contents of one bin, in ascending order of `size`.
pub type Pattern = Vec<Part>;

/// The pattern with one item for each entry of `sizes`.
pub fn pattern_of(mut sizes: Vec<usize>) -> Pattern {
    sizes.sort_unstable();
    sizes.chunk_by(|a, b| a == b).map(|run| Part { size: run[0], copies: run.len() }).collect()
}

#[derive(Default)]
pub struct Best {
    pub profit: u64,
    pub pattern: Pattern,
}

/// An item worth taking, with no more copies than fit.
#[derive(Clone, Copy)]
struct Candidate {
    size: usize,
    item: Item,
}

pub struct Knapsack {
    table: Table,
    meter: Meter,
    /// How many consecutive runs of branch and bound have run out of nodes.
    failures: u32,
    pub work: u64,
}

impl Knapsack {
    pub fn new(deadline: Deadline) -> Self {
        Self { table: Table::default(), meter: Meter::new(deadline), failures: 0, work: 0 }
    }

    /// Solves the knapsack exactly. Branch and bound is usually quicker, so it goes first, with a node limit in
    /// proportion to the size of the table. Dynamic programming is the fallback.
    pub fn best(&mut self, items: &[Item], room: Room) -> Result<Best, OutOfTime> {
        self.meter.spend(WORK_PER_ITEM_SORTED * items.len() as u64)?;
        let candidates = densest_first(items, room);
        let shape = Shape::if_affordable(&candidates, room);
        let max_nodes = shape.map_or(u64::MAX, |shape| (shape.cells / CELLS_PER_NODE) >> (2 * self.failures));

        let mut search = BranchAndBound::new(&candidates, room);
        let termination = search.run(max_nodes, &mut self.meter)?;
        self.work += WORK_PER_NODE * search.nodes + WORK_PER_ITEM_SORTED * candidates.len() as u64;
        if let Some(shape) = shape
            && termination == Termination::OutOfNodes
        {
            self.failures = MAX_FAILURES_COUNTED.min(self.failures + 1);
            self.work += shape.cells;
            return self.table.best(&candidates, shape, &mut self.meter);
        }
        self.failures = 0;
        Ok(search.into_best())
    }
}

/// The best pattern that branch and bound finds within `max_nodes`, and the work that it took.
pub fn heuristic(items: &[Item], room: Room, max_nodes: u64) -> (Pattern, u64) {
    /// Sorting is cheap here, because the items are few and nearly in order.
    const WORK_PER_ITEM: u64 = WORK_PER_ITEM_SORTED / 4;
    const WORK_PER_CALL: u64 = 500;
    let candidates = densest_first(items, room);
    let mut search = BranchAndBound::new(&candidates, room);
    let _ = search.run(max_nodes, &mut Meter::new(Deadline::never()));
    let work = WORK_PER_NODE * search.nodes + WORK_PER_ITEM * items.len() as u64 + WORK_PER_CALL;
    (search.into_best().pattern, work)
}

fn densest_first(items: &[Item], room: Room) -> Vec<Candidate> {
    let mut candidates = Vec::with_capacity(items.len());
    for (size, item) in items.iter().enumerate() {
        let copies = room.copies_of(item.weight, item.copies);
        if item.profit > 0 && copies > 0 {
            candidates.push(Candidate { size, item: Item { copies, ..*item } });
        }
    }
    candidates.sort_by(|a, b| b.item.cross_product(&a.item).cmp(&a.item.cross_product(&b.item)));
    candidates
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::packing::room::Load;

    fn by_recursion(items: &[Item], room: Room) -> u64 {
        let Some((item, rest)) = items.split_first() else { return 0 };
        let counts = (0..=item.copies).filter(|&copies| room.holds(Load::copies(item.weight, copies)));
        let with = |copies| item.profit * copies as u64 + by_recursion(rest, room - Load::copies(item.weight, copies));
        counts.map(with).max().unwrap()
    }

    #[test]
    fn the_search_and_the_table_both_find_the_best() {
        let mut rng = fastrand::Rng::with_seed(1);
        for case in 0..600 {
            // Huge weights make the table too large, and tiny ones leave branch and bound no nodes, so both are tested.
            let unit = [1, 1_000_000_000][case % 2];
            let item = |_| Item { weight: unit * rng.u64(0..12), profit: rng.u64(0..20), copies: rng.usize(0..6) };
            let items: Vec<Item> = (0..5).map(item).collect();
            let room = Room { weight: unit * rng.u64(1..30), places: [2, 4, 99][case % 3] };
            let best = Knapsack::new(Deadline::never()).best(&items, room).unwrap();
            let mut load = Load::default();
            let mut profit = 0;
            for part in best.pattern {
                load += Load::copies(items[part.size].weight, part.copies);
                profit += items[part.size].profit * part.copies as u64;
            }
            assert_eq!(best.profit, by_recursion(&items, room));
            assert_eq!(profit, best.profit);
            assert!(room.holds(load));
        }
    }

    #[test]
    fn a_passed_deadline_stops_the_search_and_the_table() {
        // Even weights never fill an odd room, and equal densities leave the search nothing to prune by.
        for unit in [2, 2_000_000_000] {
            let item = |weight: u64| Item { weight: unit * weight, profit: weight << 10, copies: 1 };
            let items: Vec<Item> = (1000..1200).map(item).collect();
            let room = Room { weight: unit * 30_500 + unit - 1, places: 200 };
            assert!(Knapsack::new(Deadline::after_ms(0)).best(&items, room).is_err());
        }
    }
}
