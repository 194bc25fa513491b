//! The most price that the lighter pieces could still add to a bin, for each room, by dynamic programming.
//!
//! It ignores cuts, pieces kept apart and limits on items, so it only ever promises too much. Where the table would be
//! too large, one cell stands for a band of rooms. Little is lost by that, because prices are nearly in proportion to
//! weight, and a cell holds only what a room can earn beyond that proportion.

use std::ops::Range;

use evenkeel_model::deadline::{Meter, OutOfTime};

use super::{PRICE_LIMIT, Piece, fare::Fare};

/// Where no filling leaves little enough waste.
const HOPELESS: i32 = -(PRICE_LIMIT as i32);
/// No real bin is worth more, so a cell may stop here.
const HIGHEST: i32 = PRICE_LIMIT as i32 - 1;

#[derive(Clone, Copy, Default)]
pub struct Terms {
    pub capacity: u64,
    pub most_waste: u64,
    pub fare: Fare,
}

/// Keeps its memory from one round to the next.
#[derive(Default)]
pub struct Outlook {
    terms: Terms,
    /// A band is 2 to this power wide.
    shift: u32,
    cells: Vec<i32>,
    /// For each piece, where its row would start if it began at room 0.
    origins: Vec<isize>,
}

impl Outlook {
    /// The pieces are heaviest first. Gives the number of cells worked out, which is about `most_cells` or fewer.
    pub fn fill(
        &mut self,
        pieces: &[Piece],
        terms: Terms,
        most_cells: u64,
        meter: &mut Meter,
    ) -> Result<u64, OutOfTime> {
        let of_piece = |piece: &Piece| {
            u128::from(terms.capacity.saturating_sub(2 * piece.load.weight)) * u128::from(piece.copies.ilog2() + 1)
        };
        let cells = pieces.iter().map(of_piece).sum::<u128>() + 4 * u128::from(terms.capacity);
        self.terms = terms;
        self.shift = cells.div_ceil(most_cells.into()).next_power_of_two().ilog2();
        self.cells.clear();
        self.origins.resize(pieces.len(), 0);

        let least_rooms = (0..=terms.capacity >> self.shift).map(|band| band << self.shift);
        let left_empty = |room: u64| if room <= terms.most_waste { -terms.fare.of(room) as i32 } else { HOPELESS };
        let mut best: Vec<i32> = least_rooms.map(left_empty).collect();
        for (place, piece) in pieces.iter().enumerate().rev() {
            let bands = self.bands_needed(piece);
            meter.spend(bands.len() as u64)?;
            self.origins[place] = self.cells.len() as isize - bands.start as isize;
            if !bands.is_empty() {
                self.add_row(piece, &mut best[..bands.end]);
            }
        }
        Ok((cells >> self.shift) as u64)
    }

    /// A piece is looked up only in a bin that holds one as heavy, and has room for it. That spares most of the table.
    fn bands_needed(&self, piece: &Piece) -> Range<usize> {
        let weight = piece.load.weight;
        let room = self.terms.capacity - weight;
        if weight > room { 0..0 } else { self.band_of(weight)..self.band_of(room) + 1 }
    }

    pub fn is_exact(&self) -> bool {
        self.shift == 0
    }

    fn band_of(&self, room: u64) -> usize {
        (room >> self.shift) as usize
    }

    /// Takes bundles of 1, 2, 4, … copies, since any number of copies is a sum of those.
    fn add_row(&mut self, piece: &Piece, best: &mut [i32]) {
        let start = self.cells.len();
        let first_band = self.band_of(piece.load.weight);
        let mut bundled = 0;
        while bundled < piece.copies {
            let copies = (bundled + 1).min(piece.copies - bundled);
            bundled += copies;
            let weight = piece.load.repeated(copies).weight;
            let bands = self.band_of(weight);
            if bands >= best.len() {
                continue;
            }
            let gain = (piece.price * copies as i64 - self.terms.fare.of(weight)).clamp(HOPELESS.into(), HIGHEST.into())
                as i32;
            let better = |without: i32, rest: i32| without.max(rest + gain).min(HIGHEST);
            self.cells.truncate(start);
            self.cells.extend_from_slice(&best[first_band..bands]);
            self.cells.push(better(best[bands], best[0]));
            let choices = best[bands + 1..].iter().zip(&best[1..]);
            if weight == (bands as u64) << self.shift {
                self.cells.extend(choices.map(|(&without, &rest)| better(without, rest)));
            } else {
                // What the bundle leaves of a band's rooms lies in two bands.
                self.cells
                    .extend(choices.zip(&*best).map(|((&without, &rest), &less)| better(without, rest.max(less))));
            }
            best[first_band..].copy_from_slice(&self.cells[start..]);
        }
    }

    /// For a room that the piece at `place` fits, from that piece and the lighter ones.
    pub fn at(&self, place: usize, room: u64) -> i64 {
        let cell = self.cells[(self.origins[place] + self.band_of(room) as isize) as usize];
        self.terms.fare.of(room) + i64::from(cell)
    }

    /// For a room that stays empty.
    pub fn at_end(&self, room: u64) -> i64 {
        if room <= self.terms.most_waste { 0 } else { HOPELESS.into() }
    }
}
