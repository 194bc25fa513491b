//! Gaussian elimination that keeps a sparse matrix sparse, by Markowitz's rule: pivot where row and column are short.

use evenkeel_model::deadline::Meter;

use super::{
    Entry,
    factors::{Step, Triangles},
};

/// A pivot must be at least this share of the largest entry in its column, or errors would grow.
const LEAST_SHARE: f64 = 0.1;
/// A column with nothing larger left depends on the others.
const LEAST_PIVOT: f64 = 1e-7;
/// The search for a pivot ends with this many of the shortest columns.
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
    /// Those that are neither used nor empty, and some that have just become so.
    open: Vec<usize>,
    /// These had one entry when last seen. Pivoting on it fills nothing in.
    short_columns: Vec<usize>,
    short_rows: Vec<usize>,
    /// One more than each row's place in the column at hand, or 0.
    places: Vec<u32>,
    triangles: Triangles,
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
            open: (0..columns.len()).collect(),
            short_columns: (0..columns.len()).filter(|&column| columns[column].len() == 1).collect(),
            short_rows: (0..row_count).filter(|&row| rows[row].len() == 1).collect(),
            columns: columns.iter().map(|entries| entries.to_vec()).collect(),
            rows,
            places: vec![0; row_count],
            triangles: Triangles::default(),
            work: 0,
        }
    }

    /// The factors, with columns in place of slots, and the work done.
    pub fn run(mut self, meter: &mut Meter) -> (Triangles, u64) {
        while let Some(pivot) = self.lone_entry().or_else(|| self.least_filling()) {
            let work_before = self.work;
            self.eliminate(pivot);
            if meter.spend(self.work - work_before).is_err() {
                break;
            }
        }
        (self.triangles, self.work)
    }

    fn lone_entry(&mut self) -> Option<Pivot> {
        while let Some(column) = self.short_columns.pop() {
            if self.columns[column].len() == 1
                && let Some(pivot) = self.pivot_in(column)
            {
                return Some(pivot);
            }
        }
        while let Some(row) = self.short_rows.pop() {
            if let [column] = self.rows[row][..]
                && let Some(pivot) = self.pivot_in(column as usize).filter(|pivot| self.rows[pivot.row].len() == 1)
            {
                return Some(pivot);
            }
        }
        None
    }

    fn least_filling(&mut self) -> Option<Pivot> {
        loop {
            self.open.retain(|&column| !self.columns[column].is_empty());
            self.work += 2 * self.open.len() as u64;
            let least = self.open.iter().map(|&column| self.columns[column].len()).min()?;
            let shortest = || self.open.iter().copied().filter(|&column| self.columns[column].len() == least);
            let pivots = shortest().take(COLUMNS_COMPARED).filter_map(|column| self.pivot_in(column));
            if let Some(pivot) = pivots.min_by_key(|pivot| self.rows[pivot.row].len()) {
                return Some(pivot);
            }
            let dependent = shortest().next()?;
            self.take_out(dependent);
        }
    }

    /// The safe entry of this column that is in the shortest row.
    fn pivot_in(&self, column: usize) -> Option<Pivot> {
        let entries = &self.columns[column];
        let largest = entries.iter().map(|entry| entry.value.abs()).fold(0.0, f64::max);
        let safe = entries.iter().filter(|entry| entry.value.abs() >= LEAST_PIVOT.max(LEAST_SHARE * largest));
        let entry = safe.min_by_key(|entry| self.rows[entry.row as usize].len())?;
        Some(Pivot { row: entry.row as usize, column, value: entry.value })
    }

    fn take_out(&mut self, column: usize) -> Vec<Entry> {
        let entries = std::mem::take(&mut self.columns[column]);
        for entry in &entries {
            let row = &mut self.rows[entry.row as usize];
            row.retain(|&other| other as usize != column);
            if row.len() == 1 {
                self.short_rows.push(entry.row as usize);
            }
        }
        entries
    }

    fn eliminate(&mut self, pivot: Pivot) {
        let mut multiples = self.take_out(pivot.column);
        multiples.retain(|entry| entry.row as usize != pivot.row);
        for multiple in &mut multiples {
            multiple.value /= pivot.value;
        }
        for column in std::mem::take(&mut self.rows[pivot.row]) {
            let entries = &mut self.columns[column as usize];
            let Some(place) = entries.iter().position(|entry| entry.row as usize == pivot.row) else { continue };
            let value = entries.swap_remove(place).value;
            self.triangles.upper.push(Entry { row: column, value });
            if !multiples.is_empty() {
                self.subtract(column, &multiples, value);
            }
            if self.columns[column as usize].len() == 1 {
                self.short_columns.push(column as usize);
            }
        }
        let Triangles { steps, lower, upper } = &mut self.triangles;
        lower.extend(multiples);
        let Pivot { row, column, value } = pivot;
        steps.push(Step { row, slot: column, pivot: value, lower_end: lower.len(), upper_end: upper.len() });
        self.work += WORK_PER_STEP;
    }

    fn subtract(&mut self, column: u32, multiples: &[Entry], times: f64) {
        let entries = &mut self.columns[column as usize];
        for (entry, place) in entries.iter().zip(1..) {
            self.places[entry.row as usize] = place;
        }
        for &Entry { row, value } in multiples {
            match self.places[row as usize] {
                0 => {
                    entries.push(Entry { row, value: -times * value });
                    self.rows[row as usize].push(column);
                }
                place => entries[place as usize - 1].value -= times * value,
            }
        }
        for entry in entries.iter() {
            self.places[entry.row as usize] = 0;
        }
        self.work += WORK_PER_ENTRY * entries.len() as u64;
    }
}
