//! Sparse Gaussian elimination with Markowitz's rule: pivot where the row and the column have few entries, so that few
//! zeros become non-zero (fill-in).

use evenkeel_model::Meter;

use super::{
    Entry,
    lu::{Lu, Step},
};

/// Threshold pivoting: for stability, a pivot must be at least this fraction of the largest entry in its column.
const PIVOT_THRESHOLD: f64 = 0.1;
/// A column with no larger entry left is taken to be linearly dependent on the others.
const MIN_PIVOT: f64 = 1e-7;
/// Only this many of the shortest columns are searched for a pivot.
const COLUMNS_COMPARED: usize = 3;
const WORK_PER_ENTRY: u64 = 3;
const WORK_PER_STEP: u64 = 150;

#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
    value: f64,
}

pub struct Elimination {
    /// What is left of each column.
    columns: Vec<Vec<Entry>>,
    /// The columns that have an entry in each row.
    rows: Vec<Vec<u32>>,
    /// The columns that are neither pivoted on nor empty. Others are removed from this list lazily.
    active: Vec<usize>,
    /// Columns and rows that had a single entry when last changed. Pivoting on such an entry causes no fill-in.
    singleton_columns: Vec<usize>,
    singleton_rows: Vec<usize>,
    /// Scratch space for `subtract`: one more than each row's position in the current column, or 0 if it is absent.
    positions: Vec<u32>,
    lu: Lu,
    work: u64,
}

impl Elimination {
    pub fn new(row_count: usize, columns: &[&[Entry]]) -> Self {
        let mut rows = vec![Vec::new(); row_count];
        for (column, entries) in columns.iter().enumerate() {
            for entry in *entries {
                rows[entry.row as usize].push(column as u32);
            }
        }
        Self {
            active: (0..columns.len()).collect(),
            singleton_columns: (0..columns.len()).filter(|&column| columns[column].len() == 1).collect(),
            singleton_rows: (0..row_count).filter(|&row| rows[row].len() == 1).collect(),
            columns: columns.iter().map(|entries| entries.to_vec()).collect(),
            rows,
            positions: vec![0; row_count],
            lu: Lu::default(),
            work: 0,
        }
    }

    /// Gives the factors and the work done. The factors refer to columns by input index, not yet by basis position.
    pub fn run(mut self, meter: &mut Meter) -> (Lu, u64) {
        while let Some(pivot) = self.singleton_pivot().or_else(|| self.markowitz_pivot()) {
            let work_before = self.work;
            self.eliminate(pivot);
            if meter.spend(self.work - work_before).is_err() {
                break;
            }
        }
        (self.lu, self.work)
    }

    fn singleton_pivot(&mut self) -> Option<Pivot> {
        while let Some(column) = self.singleton_columns.pop() {
            if self.columns[column].len() == 1
                && let Some(pivot) = self.pivot_in(column)
            {
                return Some(pivot);
            }
        }
        while let Some(row) = self.singleton_rows.pop() {
            if let [column] = self.rows[row][..]
                && let Some(pivot) = self.pivot_in(column as usize).filter(|pivot| self.rows[pivot.row].len() == 1)
            {
                return Some(pivot);
            }
        }
        None
    }

    fn markowitz_pivot(&mut self) -> Option<Pivot> {
        loop {
            self.active.retain(|&column| !self.columns[column].is_empty());
            self.work += 2 * self.active.len() as u64;
            let least = self.active.iter().map(|&column| self.columns[column].len()).min()?;
            let shortest = || self.active.iter().copied().filter(|&column| self.columns[column].len() == least);
            let pivots = shortest().take(COLUMNS_COMPARED).filter_map(|column| self.pivot_in(column));
            if let Some(pivot) = pivots.min_by_key(|pivot| self.rows[pivot.row].len()) {
                return Some(pivot);
            }
            let dependent = shortest().next()?;
            self.take_out(dependent);
        }
    }

    /// Of this column's entries that are large enough to pivot on, the one in the shortest row.
    fn pivot_in(&self, column: usize) -> Option<Pivot> {
        let entries = &self.columns[column];
        let largest = entries.iter().map(|entry| entry.value.abs()).fold(0.0, f64::max);
        let safe = entries.iter().filter(|entry| entry.value.abs() >= MIN_PIVOT.max(PIVOT_THRESHOLD * largest));
        let entry = safe.min_by_key(|entry| self.rows[entry.row as usize].len())?;
        Some(Pivot { row: entry.row as usize, column, value: entry.value })
    }

    fn take_out(&mut self, column: usize) -> Vec<Entry> {
        let entries = std::mem::take(&mut self.columns[column]);
        for entry in &entries {
            let row = &mut self.rows[entry.row as usize];
            row.retain(|&other| other as usize != column);
            if row.len() == 1 {
                self.singleton_rows.push(entry.row as usize);
            }
        }
        entries
    }

    fn eliminate(&mut self, pivot: Pivot) {
        let mut multipliers = self.take_out(pivot.column);
        multipliers.retain(|entry| entry.row as usize != pivot.row);
        for multiplier in &mut multipliers {
            multiplier.value /= pivot.value;
        }
        for column in std::mem::take(&mut self.rows[pivot.row]) {
            let entries = &mut self.columns[column as usize];
            let Some(position) = entries.iter().position(|entry| entry.row as usize == pivot.row) else { continue };
            let value = entries.swap_remove(position).value;
            self.lu.upper.push(Entry { row: column, value });
            if !multipliers.is_empty() {
                self.subtract(column, &multipliers, value);
            }
            if self.columns[column as usize].len() == 1 {
                self.singleton_columns.push(column as usize);
            }
        }
        let Lu { steps, lower, upper } = &mut self.lu;
        lower.extend(multipliers);
        let Pivot { row, column, value } = pivot;
        steps.push(Step { row, position: column, pivot: value, lower_end: lower.len(), upper_end: upper.len() });
        self.work += WORK_PER_STEP;
    }

    fn subtract(&mut self, column: u32, multipliers: &[Entry], times: f64) {
        let entries = &mut self.columns[column as usize];
        for (entry, position) in entries.iter().zip(1..) {
            self.positions[entry.row as usize] = position;
        }
        for &Entry { row, value } in multipliers {
            match self.positions[row as usize] {
                0 => {
                    entries.push(Entry { row, value: -times * value });
                    self.rows[row as usize].push(column);
                }
                position => entries[position as usize - 1].value -= times * value,
            }
        }
        for entry in entries.iter() {
            self.positions[entry.row as usize] = 0;
        }
        self.work += WORK_PER_ENTRY * entries.len() as u64;
    }
}
