//! The subset-sum table T as a bitset: `T[i][j]` says whether some of the first i weights add up to j.

use serde::{Deserialize, Serialize};

use crate::model::{error::Error, limits};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SumTable {
    last_column: u64,
    words: Vec<u64>,
}

impl SumTable {
    /// Fills the table for sums from 0 to `last_column`.
    ///
    /// # Errors
    /// Refuses a table over [`limits::TABLE_BYTES`] before it takes any memory.
    ///
    /// # Complexity
    /// O(n · columns / 128) time where there is SIMD; n · columns / 8 bytes.
    pub fn new(weights: &[u64], last_column: u64) -> Result<Self, Error> {
        let rows = weights.len() + 1;
        let bytes = u128::from(last_column / 64 + 1) * 8 * rows as u128;
        let too_large = |why: String| {
            let size = format!("{rows} rows by {} columns ({} MB)", last_column + 1, bytes >> 20);
            Error::at(
                "weights",
                format!("the subset-sum table would be {size}, {why}; round the numbers or use another method"),
            )
        };
        if bytes > limits::TABLE_BYTES.into() {
            return Err(too_large(format!("over the limit of {} MB", limits::TABLE_BYTES >> 20)));
        }
        let mut table = Self { last_column, words: Vec::new() };
        let width = table.width();
        table.words.try_reserve_exact(rows * width).map_err(|_| too_large("more memory than is free".into()))?;
        table.words.resize(rows * width, 0);
        table.words[0] = 1;
        for (row, &weight) in weights.iter().enumerate() {
            let (above, below) = table.words[row * width..].split_at_mut(width);
            add_weight(above, &mut below[..width], weight);
        }
        Ok(table)
    }

    fn width(&self) -> usize {
        (self.last_column / 64 + 1) as usize
    }

    pub fn last_column(&self) -> u64 {
        self.last_column
    }

    pub fn reaches(&self, row: usize, sum: u64) -> bool {
        sum <= self.last_column && self.words[row * self.width() + (sum / 64) as usize] >> (sum % 64) & 1 == 1
    }

    /// Walks up from a true cell, yielding `(row, sum, taken)` for each row left. This stands in for the table T′.
    pub fn walk_back<'a>(
        &'a self,
        weights: &'a [u64],
        row: usize,
        sum: u64,
    ) -> impl Iterator<Item = (usize, u64, bool)> + 'a {
        (1..=row).rev().scan(sum, move |left, row| {
            let sum = Some(*left).filter(|&sum| sum > 0)?;
            let taken = !self.reaches(row - 1, sum);
            *left -= if taken { weights[row - 1] } else { 0 };
            Some((row, sum, taken))
        })
    }
}

/// Writes `above | above << weight` into `row`. The loop has no carried state, so the compiler vectorises it.
pub fn add_weight(above: &[u64], row: &mut [u64], weight: u64) {
    let (words, bits) = ((weight / 64).min(above.len() as u64) as usize, weight % 64);
    row[..words].copy_from_slice(&above[..words]);
    if words == above.len() {
        return;
    }
    row[words] = above[words] | above[0] << bits;
    let sources = above[words + 1..].iter().zip(above[1..].iter().zip(above));
    for (cell, (&kept, (&high, &low))) in row[words + 1..].iter_mut().zip(sources) {
        // Two shifts, because one shift by 64 would overflow when `bits` is 0.
        *cell = kept | high << bits | low >> 1 >> (63 - bits);
    }
}
