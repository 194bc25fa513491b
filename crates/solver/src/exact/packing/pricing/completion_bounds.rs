//! Completion bounds by dynamic programming: for each item and each amount of room, an upper bound on the profit that
//! this item and the lighter ones can add to a bin.
//!
//! The table ignores cuts, conflicts and limits on items, so it can only overestimate. If it would be too large, one
//! cell stands for a bucket of consecutive rooms. That loses little, because duals are nearly in proportion to weight
//! and a cell stores only the difference from that [`LinearProfit`].

use std::ops::Range;

use evenkeel_model::{Meter, deadline::OutOfTime};

use super::{Item, PROFIT_LIMIT, linear_profit::LinearProfit};

/// The bound for a room that cannot be filled to within the waste limit.
const MINUS_INFINITY: i32 = -(PROFIT_LIMIT as i32);
/// No real bin has a higher profit, so cells are capped here to prevent overflow.
const MAX_CELL: i32 = PROFIT_LIMIT as i32 - 1;

#[derive(Clone, Copy, Default)]
pub struct Parameters {
    pub capacity: u64,
    pub max_waste: u64,
    pub linear: LinearProfit,
}

/// The table. Its allocation is reused from one round to the next.
#[derive(Default)]
pub struct CompletionBounds {
    parameters: Parameters,
    /// Each bucket covers 2 to this power consecutive amounts of room.
    shift: u32,
    cells: Vec<i32>,
    /// For each item, the index in `cells` that its row would have for a room of 0. Rows omit the rooms never looked
    /// up.
    origins: Vec<isize>,
}

impl CompletionBounds {
    /// The items must be heaviest first. Gives the number of cells computed, which is at most about `max_cells`.
    pub fn fill(
        &mut self,
        items: &[Item],
        parameters: Parameters,
        max_cells: u64,
        meter: &mut Meter,
    ) -> Result<u64, OutOfTime> {
        let of_item = |item: &Item| {
            u128::from(parameters.capacity.saturating_sub(2 * item.load.weight)) * u128::from(item.copies.ilog2() + 1)
        };
        let cells = items.iter().map(of_item).sum::<u128>() + 4 * u128::from(parameters.capacity);
        self.parameters = parameters;
        self.shift = cells.div_ceil(max_cells.into()).next_power_of_two().ilog2();
        self.cells.clear();
        self.origins.resize(items.len(), 0);

        let min_rooms = (0..=parameters.capacity >> self.shift).map(|bucket| bucket << self.shift);
        let left_empty =
            |room: u64| if room <= parameters.max_waste { -parameters.linear.of(room) as i32 } else { MINUS_INFINITY };
        let mut best: Vec<i32> = min_rooms.map(left_empty).collect();
        for (position, item) in items.iter().enumerate().rev() {
            let buckets = self.buckets_needed(item);
            meter.spend(buckets.len() as u64)?;
            self.origins[position] = self.cells.len() as isize - buckets.start as isize;
            if !buckets.is_empty() {
                self.add_row(item, &mut best[..buckets.end]);
            }
        }
        Ok((cells >> self.shift) as u64)
    }

    /// An item is looked up only for a bin that has room for it and already holds one at least as heavy.
    fn buckets_needed(&self, item: &Item) -> Range<usize> {
        let weight = item.load.weight;
        let room = self.parameters.capacity - weight;
        if weight > room { 0..0 } else { self.bucket_of(weight)..self.bucket_of(room) + 1 }
    }

    pub fn is_exact(&self) -> bool {
        self.shift == 0
    }

    fn bucket_of(&self, room: u64) -> usize {
        (room >> self.shift) as usize
    }

    /// Binary splitting: adds bundles of 1, 2, 4, … copies, because any number of copies is a sum of those.
    fn add_row(&mut self, item: &Item, best: &mut [i32]) {
        let start = self.cells.len();
        let first_bucket = self.bucket_of(item.load.weight);
        let mut bundled = 0;
        while bundled < item.copies {
            let copies = (bundled + 1).min(item.copies - bundled);
            bundled += copies;
            let weight = item.load.repeated(copies).weight;
            let buckets = self.bucket_of(weight);
            if buckets >= best.len() {
                continue;
            }
            let gain = (item.profit * copies as i64 - self.parameters.linear.of(weight))
                .clamp(MINUS_INFINITY.into(), MAX_CELL.into()) as i32;
            let better = |without: i32, rest: i32| without.max(rest + gain).min(MAX_CELL);
            self.cells.truncate(start);
            self.cells.extend_from_slice(&best[first_bucket..buckets]);
            self.cells.push(better(best[buckets], best[0]));
            let choices = best[buckets + 1..].iter().zip(&best[1..]);
            if weight == (buckets as u64) << self.shift {
                self.cells.extend(choices.map(|(&without, &rest)| better(without, rest)));
            } else {
                // The rooms of one bucket, less the bundle's weight, span two buckets, so take the better of the two.
                self.cells
                    .extend(choices.zip(&*best).map(|((&without, &rest), &less)| better(without, rest.max(less))));
            }
            best[first_bucket..].copy_from_slice(&self.cells[start..]);
        }
    }

    /// The bound for the item at `position` and the lighter ones. That item must fit in `room`.
    pub fn at(&self, position: usize, room: u64) -> i64 {
        let cell = self.cells[(self.origins[position] + self.bucket_of(room) as isize) as usize];
        self.parameters.linear.of(room) + i64::from(cell)
    }

    /// The bound when no more items can be added.
    pub fn at_end(&self, room: u64) -> i64 {
        if room <= self.parameters.max_waste { 0 } else { MINUS_INFINITY.into() }
    }
}
