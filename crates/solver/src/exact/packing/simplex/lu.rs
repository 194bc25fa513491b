//! The sparse LU factorisation of the basis B. Solving with it takes time in proportion to its non-zero entries.
//!
//! Each pivot since the last factoring adds one dense eta vector, as in the product form of the inverse.

use evenkeel_model::Meter;

use super::{Entry, markowitz::Elimination};

/// A smaller value is treated as zero.
const DROP_TOLERANCE: f64 = 1e-13;
/// With a number of etas between these limits, the basis is refactored once they have cost as much work as that would.
const MIN_UPDATES: usize = 64;
const MAX_UPDATES: usize = 400;

/// One step of Gaussian elimination.
pub struct Step {
    pub row: usize,
    /// The position of the pivot column in the basis.
    pub position: usize,
    pub pivot: f64,
    /// Where its entries end in `lower` and `upper`.
    pub lower_end: usize,
    pub upper_end: usize,
}

#[derive(Default)]
pub struct Lu {
    pub steps: Vec<Step>,
    /// L: the multiples of each step's pivot row that were subtracted from other rows.
    pub lower: Vec<Entry>,
    /// U: the rest of each step's pivot row. Here an entry's `row` is a basis position.
    pub upper: Vec<Entry>,
}

impl Lu {
    fn lower_of(&self, step: usize) -> &[Entry] {
        let start = step.checked_sub(1).map_or(0, |before| self.steps[before].lower_end);
        &self.lower[start..self.steps[step].lower_end]
    }

    fn upper_of(&self, step: usize) -> &[Entry] {
        let start = step.checked_sub(1).map_or(0, |before| self.steps[before].upper_end);
        &self.upper[start..self.steps[step].upper_end]
    }
}

struct Eta {
    position: usize,
    direction: Vec<f64>,
}

#[derive(Default)]
pub struct LuFactors {
    lu: Lu,
    etas: Vec<Eta>,
    pub factoring_work: u64,
}

impl LuFactors {
    /// Factors as many of the columns as are independent and as time allows. Also gives the column chosen for each row.
    ///
    /// A column's basis position is its pivot row. A row with no column gets a unit column, scaled by `filler(row)`.
    pub fn of(
        rows: usize,
        columns: &[&[Entry]],
        filler: impl Fn(usize) -> f64,
        meter: &mut Meter,
    ) -> (Self, Vec<Option<usize>>) {
        let (mut lu, factoring_work) = Elimination::new(rows, columns).run(meter);
        let mut column_of_row = vec![None; rows];
        let mut row_of_column = vec![None; columns.len()];
        for step in &lu.steps {
            column_of_row[step.row] = Some(step.position);
            row_of_column[step.position] = Some(step.row as u32);
        }
        let mut upper = Vec::with_capacity(lu.upper.len());
        let mut start = 0;
        for step in &mut lu.steps {
            let renamed = |entry: &Entry| Some(Entry { row: row_of_column[entry.row as usize]?, ..*entry });
            upper.extend(lu.upper[start..step.upper_end].iter().filter_map(renamed));
            start = step.upper_end;
            step.upper_end = upper.len();
            step.position = step.row;
        }
        lu.upper = upper;
        for row in (0..rows).filter(|&row| column_of_row[row].is_none()) {
            let lower_end = lu.lower.len();
            let upper_end = lu.upper.len();
            lu.steps.push(Step { row, position: row, pivot: filler(row), lower_end, upper_end });
        }
        (Self { lu, etas: Vec::new(), factoring_work }, column_of_row)
    }

    pub fn should_refactor(&self) -> bool {
        let etas = self.etas.len();
        let work_on_updates = (etas * etas * self.lu.steps.len() / 2) as u64;
        etas >= MAX_UPDATES || (etas >= MIN_UPDATES && work_on_updates >= self.factoring_work)
    }

    /// The work of one FTRAN or BTRAN.
    pub fn work(&self) -> u64 {
        let Lu { steps, lower, upper } = &self.lu;
        (lower.len() + upper.len() + steps.len() * (8 + self.etas.len() / 8)) as u64
    }

    /// Replaces the basic column at `position` by a column whose FTRAN is `direction`.
    pub fn replace(&mut self, position: usize, direction: Vec<f64>) {
        self.etas.push(Eta { position, direction });
    }

    /// FTRAN: solves Bx = `values` in place, which expresses a column in terms of the basic columns.
    pub fn ftran(&self, values: &mut [f64]) {
        let lu = &self.lu;
        for (index, step) in lu.steps.iter().enumerate() {
            subtract(values, lu.lower_of(index), values[step.row]);
        }
        for (index, step) in lu.steps.iter().enumerate().rev() {
            values[step.row] = (values[step.row] - dot(lu.upper_of(index), values)) / step.pivot;
        }
        for Eta { position, direction } in &self.etas {
            let amount = values[*position] / direction[*position];
            if amount.abs() > DROP_TOLERANCE {
                for (value, change) in values.iter_mut().zip(direction) {
                    *value -= amount * change;
                }
            }
            values[*position] = amount;
        }
    }

    /// BTRAN: solves yB = `values` in place. Given the costs of the basic columns, y is the duals.
    pub fn btran(&self, values: &mut [f64]) {
        let mut in_use: Vec<usize> = (0..values.len()).filter(|&position| values[position] != 0.0).collect();
        let is_sparse = in_use.len() < values.len() / 8;
        for Eta { position, direction } in self.etas.iter().rev() {
            let before = std::mem::take(&mut values[*position]);
            let others = if is_sparse {
                in_use.iter().map(|&other| values[other] * direction[other]).sum()
            } else {
                dense_dot(values, direction)
            };
            values[*position] = (before - others) / direction[*position];
            if is_sparse && before == 0.0 && !in_use.contains(position) {
                in_use.push(*position);
            }
        }
        let lu = &self.lu;
        for (index, step) in lu.steps.iter().enumerate() {
            values[step.row] /= step.pivot;
            subtract(values, lu.upper_of(index), values[step.row]);
        }
        for (index, step) in lu.steps.iter().enumerate().rev() {
            values[step.row] -= dot(lu.lower_of(index), values);
        }
    }
}

pub fn dot(entries: &[Entry], values: &[f64]) -> f64 {
    entries.iter().map(|entry| entry.value * values[entry.row as usize]).sum()
}

/// Keeps several partial sums, so that the compiler can vectorise the loop.
pub fn dense_dot(a: &[f64], b: &[f64]) -> f64 {
    const LANES: usize = 8;
    let (a_chunks, a_rest) = a.as_chunks::<LANES>();
    let (b_chunks, b_rest) = b.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}

fn subtract(values: &mut [f64], entries: &[Entry], times: f64) {
    if times.abs() > DROP_TOLERANCE {
        for entry in entries {
            values[entry.row as usize] -= times * entry.value;
        }
    }
}
