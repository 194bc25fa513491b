//! Finds the heaviest piece that fits a room in a step or two, where a binary search would take ten.

use super::Piece;

const BANDS_PER_PIECE: u64 = 4;

pub struct ByWeight {
    /// Descending, and then a zero that ends every scan.
    weights: Vec<u64>,
    /// A band of rooms is 2 to this power wide.
    shift: u32,
    /// The first piece that fits the largest room of each band.
    firsts: Vec<u32>,
}

impl ByWeight {
    pub fn new(pieces: &[Piece]) -> Self {
        let weights: Vec<u64> = pieces.iter().map(|piece| piece.load.weight).chain([0]).collect();
        let shift = (weights[0] / (BANDS_PER_PIECE * weights.len() as u64)).checked_ilog2().map_or(0, |bits| bits + 1);
        let mut firsts = Vec::new();
        let mut first = pieces.len();
        for band in 0..=weights[0] >> shift {
            while first > 0 && weights[first - 1] >> shift <= band {
                first -= 1;
            }
            firsts.push(first as u32);
        }
        Self { weights, shift, firsts }
    }

    /// The number of pieces, if none fits.
    pub fn first_within(&self, room: u64) -> usize {
        let mut place = self.firsts[(room.min(self.weights[0]) >> self.shift) as usize] as usize;
        while self.weights[place] > room {
            place += 1;
        }
        place
    }
}
