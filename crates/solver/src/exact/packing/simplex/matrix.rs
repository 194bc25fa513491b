//! The sparse constraint matrix A, stored both by column and by row.

use super::Entry;

#[derive(Default)]
pub struct Matrix {
    entries: Vec<Entry>,
    /// Where each column's entries end.
    ends: Vec<u32>,
    /// The same entries row by row, so here an entry's `row` is a column. It is rebuilt lazily after columns are added.
    by_row: Vec<Entry>,
    row_starts: Vec<u32>,
}

impl Matrix {
    pub fn push(&mut self, entries: &[Entry]) {
        self.entries.extend_from_slice(entries);
        self.ends.push(self.entries.len() as u32);
    }

    pub fn column(&self, column: usize) -> &[Entry] {
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.entries[start as usize..self.ends[column] as usize]
    }

    /// Sets `totals` to the product of the row vector `weights` and A. Gives the number of entries read.
    pub fn multiply_transposed(&mut self, weights: &[f64], totals: &mut Vec<f64>) -> u64 {
        if self.by_row.len() < self.entries.len() {
            self.sort_by_row(weights.len());
        }
        totals.clear();
        totals.resize(self.ends.len(), 0.0);
        let mut read = 0;
        for (&weight, ends) in weights.iter().zip(self.row_starts.windows(2)).filter(|(weight, _)| **weight != 0.0) {
            for entry in &self.by_row[ends[0] as usize..ends[1] as usize] {
                totals[entry.row as usize] += weight * entry.value;
            }
            read += u64::from(ends[1] - ends[0]);
        }
        read
    }

    fn sort_by_row(&mut self, rows: usize) {
        self.row_starts = vec![0; rows + 1];
        for entry in &self.entries {
            self.row_starts[entry.row as usize + 1] += 1;
        }
        for row in 0..rows {
            self.row_starts[row + 1] += self.row_starts[row];
        }
        let mut next = self.row_starts.clone();
        let mut by_row = self.entries.clone();
        for column in 0..self.ends.len() {
            for entry in self.column(column) {
                by_row[next[entry.row as usize] as usize] = Entry { row: column as u32, ..*entry };
                next[entry.row as usize] += 1;
            }
        }
        self.by_row = by_row;
    }
}
