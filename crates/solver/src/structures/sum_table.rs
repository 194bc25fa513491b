//! The subset-sum table T as a bitset: `T[i][j]` says whether some of the first i weights add up to j.

use std::ops::Range;

use evenkeel_model::{Deadline, Error, Meter, deadline::OutOfTime, limits};
use serde::{Deserialize, Serialize};

const CELLS_PER_WORD: u64 = u64::BITS as u64;

// What each step costs, roughly in nanoseconds. Most of a word's cost is in getting fresh memory.
const WORK_PER_ROW: u64 = 30;
const WORK_PER_WORD: u64 = 4;
/// One row may be half of a huge table, so memory is zeroed this many words at a time, checking the deadline between.
const WORDS_PER_PIECE: usize = (Meter::STRETCH / WORK_PER_WORD) as usize;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SumTable {
    last_column: u64,
    words: Vec<u64>,
}

/// A cell on the way back up the table, and whether its row's weight is in the subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TracebackStep {
    pub row: usize,
    pub sum: u64,
    pub taken: bool,
}

impl SumTable {
    /// A table with no rows yet.
    ///
    /// # Errors
    /// Refuses one over [`limits::TABLE_BYTES`] before it takes any memory.
    pub(crate) fn reserve(weight_count: usize, last_column: u64) -> Result<Self, Error> {
        let rows = weight_count + 1;
        let bytes = u128::from(last_column / CELLS_PER_WORD + 1) * (rows * size_of::<u64>()) as u128;
        let too_large = |why: &str| {
            let size = format!("{rows} rows by {} columns ({} MB)", last_column + 1, bytes >> 20);
            let advice = "round the numbers or use another method";
            Error::too_large("weights", format!("the subset-sum table would be {size}, {why}; {advice}"))
        };
        if bytes > limits::TABLE_BYTES.into() {
            return Err(too_large(&format!("over the limit of {} MB", limits::TABLE_BYTES >> 20)));
        }
        let mut table = Self { last_column, words: Vec::new() };
        table.words.try_reserve_exact(rows * table.width()).map_err(|_| too_large("more memory than is free"))?;
        Ok(table)
    }

    /// Adds row 0, and a row for each weight.
    ///
    /// # Complexity
    /// O(n · columns / 128) time where there is SIMD; n · columns / 8 bytes.
    pub(crate) fn fill(&mut self, weights: &[u64], meter: &mut Meter) -> Result<(), OutOfTime> {
        let width = self.width();
        self.claim_row(0, weights.len(), meter)?;
        self.words[0] = 1;
        let mut total = 0u64;
        let mut solid = 0..0;
        for (row_above, &weight) in weights.iter().enumerate() {
            self.claim_row(row_above + 1, weights.len(), meter)?;
            total = total.saturating_add(weight);
            // Past the total so far, every cell stays false.
            let used = (total.min(self.last_column) / CELLS_PER_WORD) as usize + 1;
            let (above, row) = self.words[row_above * width..].split_at_mut(width);
            solid = add_weight_around(&above[..used], &mut row[..used], weight, solid);
        }
        Ok(())
    }

    /// Makes sure that the row is there, all false. Narrow rows are claimed many at a time.
    fn claim_row(&mut self, row: usize, last_row: usize, meter: &mut Meter) -> Result<(), OutOfTime> {
        meter.spend(WORK_PER_ROW)?;
        while self.words.len() < (row + 1) * self.width() {
            let piece = WORDS_PER_PIECE.min((last_row + 1) * self.width() - self.words.len());
            meter.spend(WORK_PER_WORD * piece as u64)?;
            self.words.resize(self.words.len() + piece, 0);
        }
        Ok(())
    }

    /// Words in a row.
    fn width(&self) -> usize {
        (self.last_column / CELLS_PER_WORD + 1) as usize
    }

    pub fn reaches(&self, row: usize, sum: u64) -> bool {
        if sum > self.last_column {
            return false;
        }
        let word = self.words[row * self.width() + (sum / CELLS_PER_WORD) as usize];
        word >> (sum % CELLS_PER_WORD) & 1 == 1
    }

    /// Walks up from a true cell until the sum is used up, taking a weight only where the row above cannot do without
    /// it. This stands in for the paper's second table, T′.
    pub fn walk_back<'a>(
        &'a self,
        weights: &'a [u64],
        row: usize,
        sum: u64,
    ) -> impl Iterator<Item = TracebackStep> + 'a {
        let mut left = sum;
        (1..=row).rev().map_while(move |row| {
            if left == 0 {
                return None;
            }
            let step = TracebackStep { row, sum: left, taken: !self.reaches(row - 1, left) };
            if step.taken {
                left -= weights[row - 1];
            }
            Some(step)
        })
    }

    /// The filled table for sums from 0 to `last_column`.
    ///
    /// # Errors
    /// As [`Self::reserve`].
    pub fn new(weights: &[u64], last_column: u64) -> Result<Self, Error> {
        let mut table = Self::reserve(weights.len(), last_column)?;
        table.fill(weights, &mut Meter::new(Deadline::never())).map_err(|OutOfTime| Error::new("time ran out"))?;
        Ok(table)
    }

    pub fn last_column(&self) -> u64 {
        self.last_column
    }
}

/// Does what [`add_weight`] does, but skips `solid`: a run of words in the row above whose cells are all true, and so
/// stay true. Rows soon have a long one. Returns such a run for the new row.
fn add_weight_around(above: &[u64], row: &mut [u64], weight: u64, mut solid: Range<usize>) -> Range<usize> {
    let words_spanned = weight / CELLS_PER_WORD + 1;
    if solid.len() as u64 > words_spanned {
        // The words after the run are worked out from this far back in it.
        let from = solid.end - words_spanned as usize;
        add_weight(&above[..solid.start], &mut row[..solid.start], weight);
        row[solid.start..from].fill(u64::MAX);
        add_weight(&above[from..], &mut row[from..], weight);
    } else {
        add_weight(above, row, weight);
        solid = row.len() / 2..row.len() / 2;
    }
    let is_full = |word: &&u64| **word == u64::MAX;
    let start = solid.start - row[..solid.start].iter().rev().take_while(is_full).count();
    let end = solid.end + row[solid.end..].iter().take_while(is_full).count();
    start..end
}

/// Writes `above | above << weight` into `row`. The loop has no carried state, so the compiler vectorises it.
pub fn add_weight(above: &[u64], row: &mut [u64], weight: u64) {
    let words = (weight / CELLS_PER_WORD).min(above.len() as u64) as usize;
    let bits = weight % CELLS_PER_WORD;
    row[..words].copy_from_slice(&above[..words]);
    if words == above.len() {
        return;
    }
    row[words] = above[words] | above[0] << bits;
    let sources = above[words + 1..].iter().zip(above[1..].iter().zip(above));
    for (cell, (&kept, (&high, &low))) in row[words + 1..].iter_mut().zip(sources) {
        // Two shifts, because one shift by 64 would overflow when `bits` is 0.
        *cell = kept | high << bits | low >> 1 >> (CELLS_PER_WORD - 1 - bits);
    }
}

#[cfg(test)]
mod tests {
    use super::SumTable;

    #[test]
    fn every_cell_follows_the_recurrence_and_walks_back_to_its_sum() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let most = [3, 64, 200, 900][rng.usize(..4)];
            let last_column = rng.u64(..4000);
            // Multiples of 64 shift a row by whole words, which is a case of its own.
            let weight = |_| if rng.u32(..4) == 0 { 64 * rng.u64(..4) } else { rng.u64(..=most) };
            let weights: Vec<u64> = (0..last_column % 50).map(weight).collect();
            let table = SumTable::new(&weights, last_column).unwrap();
            for sum in 0..=last_column {
                assert_eq!(table.reaches(0, sum), sum == 0);
                for (row, &weight) in weights.iter().enumerate() {
                    let expected = table.reaches(row, sum) || (sum >= weight && table.reaches(row, sum - weight));
                    assert_eq!(table.reaches(row + 1, sum), expected, "{weights:?}, row {row}, sum {sum}");
                    if expected && sum < 500 {
                        let taken = table.walk_back(&weights, row + 1, sum).filter(|step| step.taken);
                        assert_eq!(taken.map(|step| weights[step.row - 1]).sum::<u64>(), sum);
                    }
                }
            }
        }
    }
}
