//! The knapsack by dynamic programming. A cell is the highest profit that fits a given room, using the rows so far.
//!
//! Each row adds a bundle of 1, 2, 4, … copies of an item, because any number of copies is a sum of those (binary
//! splitting). If the limit on items per bin can be reached, a row has one layer for each number of items allowed.

use evenkeel_model::{Meter, deadline::OutOfTime};

use super::{Best, Candidate, PROFIT_LIMIT, Part, Pattern};
use crate::packing::room::Room;

/// About 100 MB.
const MAX_CELLS: u64 = 24_000_000;

#[derive(Clone, Copy)]
pub struct Shape {
    width: usize,
    layers: usize,
    pub cells: u64,
}

impl Shape {
    /// `None` if the table would be too large, or its profits could overflow.
    pub fn if_affordable(candidates: &[Candidate], room: Room) -> Option<Self> {
        let layers = if places_can_run_out(candidates, room) { room.places as u64 + 1 } else { 1 };
        let bundles: u64 = candidates.iter().map(|candidate| u64::from(candidate.item.copies.ilog2() + 1)).sum();
        let width = room.weight + 1;
        let cells = (bundles + 1).saturating_mul(layers).saturating_mul(width);
        if cells > MAX_CELLS || could_reach_profit_limit(candidates, room) {
            return None;
        }
        Some(Self { width: width as usize, layers: layers as usize, cells })
    }

    fn row(self) -> usize {
        self.width * self.layers
    }
}

fn places_can_run_out(candidates: &[Candidate], room: Room) -> bool {
    let lightest = candidates.iter().map(|candidate| candidate.item.weight).min().unwrap_or(1);
    let copies = candidates.iter().map(|candidate| candidate.item.copies).sum();
    Room { places: usize::MAX, ..room }.copies_of(lightest, copies) > room.places
}

fn could_reach_profit_limit(candidates: &[Candidate], room: Room) -> bool {
    let profits = candidates.iter().map(|Candidate { item, .. }| item.profit.saturating_mul(item.copies as u64));
    profits.fold(0, u64::saturating_add) >= PROFIT_LIMIT && candidates[0].item.is_dense_enough(PROFIT_LIMIT, room)
}

struct Bundle {
    part: Part,
    weight: usize,
    /// How many layers it uses up.
    places: usize,
    profit: u32,
}

fn bundles(candidates: &[Candidate], shape: Shape) -> Vec<Bundle> {
    let mut bundles = Vec::new();
    for &Candidate { size, item } in candidates {
        let mut bundled = 0;
        while bundled < item.copies {
            let copies = (bundled + 1).min(item.copies - bundled);
            bundles.push(Bundle {
                part: Part { size, copies },
                weight: item.weight as usize * copies,
                places: if shape.layers > 1 { copies } else { 0 },
                profit: (item.profit * copies as u64) as u32,
            });
            bundled += copies;
        }
    }
    bundles
}

/// The table's allocation is reused from one knapsack to the next.
#[derive(Default)]
pub struct Table {
    cells: Vec<u32>,
}

impl Table {
    pub fn best(&mut self, candidates: &[Candidate], shape: Shape, meter: &mut Meter) -> Result<Best, OutOfTime> {
        let bundles = bundles(candidates, shape);
        self.cells.reserve((shape.cells as usize).saturating_sub(self.cells.len()));
        self.grow_to(shape.row());
        self.cells[..shape.row()].fill(0);
        for (row, bundle) in bundles.iter().enumerate() {
            meter.spend(shape.row() as u64)?;
            self.grow_to((row + 2) * shape.row());
            let (above, below) = self.cells[row * shape.row()..].split_at_mut(shape.row());
            fill_row(above, below, bundle, shape);
        }
        Ok(self.trace_back(&bundles, shape))
    }

    /// The table grows a row at a time, because clearing all of it at once could overrun the deadline.
    fn grow_to(&mut self, cells: usize) {
        self.cells.resize(self.cells.len().max(cells), 0);
    }

    /// A bundle was taken wherever a cell differs from the one above it.
    fn trace_back(&self, bundles: &[Bundle], shape: Shape) -> Best {
        let at = |row: usize, cell: usize| self.cells[row * shape.row() + cell];
        let mut cell = shape.row() - 1;
        let profit = at(bundles.len(), cell).into();
        let mut pattern = Pattern::new();
        for (row, bundle) in bundles.iter().enumerate().rev() {
            if at(row + 1, cell) != at(row, cell) {
                cell -= bundle.weight + bundle.places * shape.width;
                match pattern.last_mut() {
                    Some(last) if last.size == bundle.part.size => last.copies += bundle.part.copies,
                    _ => pattern.push(bundle.part),
                }
            }
        }
        pattern.sort_unstable();
        Best { profit, pattern }
    }
}

fn fill_row(above: &[u32], below: &mut [u32], bundle: &Bundle, Shape { width, layers, .. }: Shape) {
    for layer in 0..layers {
        let without = &above[layer * width..][..width];
        let cells = &mut below[layer * width..][..width];
        let first_to_fit = if layer >= bundle.places { bundle.weight } else { width };
        cells[..first_to_fit].copy_from_slice(&without[..first_to_fit]);
        let sources = &above[layer.saturating_sub(bundle.places) * width..];
        for ((cell, &without), &source) in cells[first_to_fit..].iter_mut().zip(&without[first_to_fit..]).zip(sources) {
            // Compared as signed numbers, because every SIMD instruction set can do that.
            *cell = (without as i32).max((source + bundle.profit) as i32) as u32;
        }
    }
}
