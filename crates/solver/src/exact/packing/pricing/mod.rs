//! Pricing: the fillings that hold more of the prices than a bin costs, many at a time and unlike each other.
//!
//! Each piece in turn leads a depth-first search as the heaviest in the bin. A table says what the rest could add.
//! All of it is in whole numbers, so "no bin holds more" is exact.

mod by_weight;
mod fare;
mod outlook;
mod search;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use evenkeel_model::deadline::{Deadline, Meter, OutOfTime};
use fare::Fare;
use outlook::{Outlook, Terms};
use search::Search;

use super::{cuts::Cut, residual::Residual};
use crate::packing::{
    instance::Kind,
    knapsack::{Part, Pattern},
    room::{Load, Room},
};

/// The prices of one bin's contents must add up to less than this, so that two such sums fit a 32-bit lane.
pub const PRICE_LIMIT: u64 = 1 << 30;
/// A filling that beats its threshold by no more than this owes that to rounding.
const ROUNDING: u64 = 32;
/// The search tries each number of copies of a piece in turn.
const MOST_COPIES: usize = 1000;

/// The table grows while the search is much the slower of the two, and shrinks while it is much the quicker.
const FIRST_CELLS: u64 = 1 << 18;
const FEWEST_CELLS: u64 = 1 << 14;
/// 64 MB.
const MOST_CELLS: u64 = 1 << 24;
const MUCH: u64 = 4;
/// A search that finds nothing in the table's time and these steps starts again with a finer table…
const FEWEST_STEPS: u64 = 20_000;
const CELLS_PER_STEP: u64 = 16;
/// …and with the finest it gives up after these.
const MOST_STEPS: u64 = 1_000_000;

const CELLS_PER_WORK: u64 = 2;
const WORK_PER_STEP: u64 = 20;
const WORK_PER_PIECE: u64 = 100;

/// A size that is still wanted.
struct Piece {
    size: usize,
    load: Load,
    price: i64,
    copies: usize,
    /// The cuts that count it.
    cuts: Vec<usize>,
    /// The places of the pieces that it may not share a bin with.
    apart: Vec<usize>,
}

/// What a filling is worth, and which fillings count.
pub struct Market<'a> {
    pub residual: &'a Residual,
    pub of_size: &'a [i64],
    /// Each with what a filling loses for every two of its sizes.
    pub cuts: &'a [(&'a Cut, u64)],
    pub most_waste: u64,
}

#[derive(Default)]
pub struct Found {
    /// The best first.
    pub patterns: Vec<Pattern>,
    /// No filling is worth more.
    pub most: u64,
    /// Whether it stopped with no pattern, though there may be one.
    pub gave_up: bool,
}

impl Found {
    pub const UNTRIED: Self = Self { patterns: Vec::new(), most: u64::MAX, gave_up: true };
}

pub struct Pricer {
    outlook: Outlook,
    most_cells: u64,
    meter: Meter,
    pub work: u64,
}

impl Pricer {
    pub fn new(deadline: Deadline) -> Self {
        Self { outlook: Outlook::default(), most_cells: FIRST_CELLS, meter: Meter::new(deadline), work: 0 }
    }

    /// For each kind, fillings that are worth more than its threshold.
    pub fn find(&mut self, market: &Market, thresholds: &[u64]) -> Result<Vec<Found>, OutOfTime> {
        let kinds = &market.residual.kinds;
        let places = kinds.iter().map(|kind| kind.room().places).max().unwrap_or(0);
        let pieces = pieces(market, Room { places, ..kinds[0].room() });
        self.work += WORK_PER_PIECE * pieces.len() as u64;
        if pieces.iter().any(|piece| piece.copies > MOST_COPIES) {
            return Ok(kinds.iter().map(|_| Found::UNTRIED).collect());
        }
        let terms =
            Terms { capacity: kinds[0].capacity, most_waste: market.most_waste, fare: least_fare(kinds, thresholds) };
        loop {
            let cells = self.outlook.fill(&pieces, terms, self.most_cells, &mut self.meter)?;
            let can_grow = !self.outlook.is_exact() && self.most_cells < MOST_CELLS;
            let most_steps = if can_grow { FEWEST_STEPS + self.most_cells / CELLS_PER_STEP } else { MOST_STEPS };
            let mut search = Search::new(&pieces, market, &self.outlook, &mut self.meter);
            let mut found = Vec::new();
            for (kind, &threshold) in kinds.iter().zip(thresholds) {
                found.push(if kind.stock == 0 {
                    Found::default()
                } else {
                    search.run(kind.room(), threshold + ROUNDING, most_steps)?
                });
            }
            let table_work = cells / CELLS_PER_WORK;
            let search_work = WORK_PER_STEP * search.steps;
            self.work += table_work + search_work;
            if can_grow && found.iter().any(|found| found.gave_up) {
                self.most_cells = MOST_CELLS.min(MUCH * self.most_cells);
                continue;
            }
            if can_grow && search_work > MUCH * self.most_cells / CELLS_PER_WORK {
                self.most_cells = MOST_CELLS.min(2 * self.most_cells);
            } else if MUCH * search_work < table_work {
                self.most_cells = FEWEST_CELLS.max(self.most_cells - self.most_cells / 8);
            }
            return Ok(found);
        }
    }
}

/// That of the kind whose room is cheapest.
fn least_fare(kinds: &[Kind], thresholds: &[u64]) -> Fare {
    let largest = kinds[0].capacity;
    let for_largest =
        |(kind, &price): (&Kind, _)| u128::from(price) * u128::from(largest) / u128::from(kind.capacity.max(1));
    let least = kinds.iter().zip(thresholds).filter(|(kind, _)| kind.stock > 0).map(for_largest).min();
    Fare::new(largest, least.unwrap_or(0).min(PRICE_LIMIT.into()) as u64)
}

/// Heaviest first.
fn pieces(market: &Market, largest: Room) -> Vec<Piece> {
    let residual = market.residual;
    // A piece with no price can only be of use by filling a bin up.
    let is_of_use = |&size: &usize| market.of_size[size] > 0 || market.most_waste < largest.weight;
    let piece = |size: usize| Piece {
        size,
        load: residual.load_of(size),
        price: market.of_size[size],
        copies: largest.times(residual.load_of(size), residual.sizes[size].count),
        cuts: Vec::new(),
        apart: Vec::new(),
    };
    let mut pieces: Vec<Piece> = residual.wanted().filter(is_of_use).map(piece).collect();
    pieces.retain(|piece| piece.copies > 0);
    pieces.sort_by_key(|piece| Reverse(piece.load.weight));

    let mut place_of = vec![None; residual.sizes.len()];
    for (place, piece) in pieces.iter().enumerate() {
        place_of[piece.size] = Some(place);
    }
    for (index, (cut, _)) in market.cuts.iter().enumerate() {
        for place in cut.sizes.iter().filter_map(|&size| place_of[size]) {
            pieces[place].cuts.push(index);
        }
    }
    for pair in &residual.apart {
        match pair.map(|size| place_of[size]) {
            [Some(a), Some(b)] if a == b => pieces[a].copies = 1,
            [Some(a), Some(b)] => pieces[a.min(b)].apart.push(a.max(b)),
            _ => {}
        }
    }
    pieces
}

/// Until now a part's `size` was its place among the pieces.
fn by_size(taken: &[Part], pieces: &[Piece]) -> Pattern {
    let mut pattern: Pattern = taken.iter().map(|part| Part { size: pieces[part.size].size, ..*part }).collect();
    pattern.sort_unstable();
    pattern
}
