//! The basis as sparse triangular factors, so that solving with it costs about as much as it has entries.
//!
//! Each pivot since the last factoring adds one dense update, in product form.

use evenkeel_model::deadline::Meter;

use super::{Entry, elimination::Elimination};

/// Less than this is rounding noise, and is not passed on.
const NOISE: f64 = 1e-13;
/// Between these, the basis is factored afresh when its updates have cost as much as that would.
const FEWEST_UPDATES: usize = 64;
const MOST_UPDATES: usize = 400;

/// One step of Gaussian elimination. A slot is a place in the basis.
pub struct Step {
    pub row: usize,
    pub slot: usize,
    pub pivot: f64,
    /// Where its entries end in `lower` and `upper`.
    pub lower_end: usize,
    pub upper_end: usize,
}

#[derive(Default)]
pub struct Triangles {
    pub steps: Vec<Step>,
    /// The multiples of each step's row that were taken from other rows.
    pub lower: Vec<Entry>,
    /// What was left of each step's row. Here an entry's `row` is a slot.
    pub upper: Vec<Entry>,
}

impl Triangles {
    fn lower_of(&self, step: usize) -> &[Entry] {
        let start = step.checked_sub(1).map_or(0, |before| self.steps[before].lower_end);
        &self.lower[start..self.steps[step].lower_end]
    }

    fn upper_of(&self, step: usize) -> &[Entry] {
        let start = step.checked_sub(1).map_or(0, |before| self.steps[before].upper_end);
        &self.upper[start..self.steps[step].upper_end]
    }
}

struct Update {
    slot: usize,
    direction: Vec<f64>,
}

#[derive(Default)]
pub struct Factors {
    triangles: Triangles,
    updates: Vec<Update>,
    pub work_to_make: u64,
}

impl Factors {
    /// Factors as many of the columns as are independent, and as there is time for. Gives each row's column, if any.
    ///
    /// A column's slot is its row. A row without one gets the unit column with the value that `filler` gives.
    pub fn of(
        rows: usize,
        columns: &[&[Entry]],
        filler: impl Fn(usize) -> f64,
        meter: &mut Meter,
    ) -> (Self, Vec<Option<usize>>) {
        let (mut triangles, work_to_make) = Elimination::new(rows, columns).run(meter);
        let mut column_of_row = vec![None; rows];
        let mut row_of_column = vec![None; columns.len()];
        for step in &triangles.steps {
            column_of_row[step.row] = Some(step.slot);
            row_of_column[step.slot] = Some(step.row as u32);
        }
        let mut upper = Vec::with_capacity(triangles.upper.len());
        let mut start = 0;
        for step in &mut triangles.steps {
            let renamed = |entry: &Entry| Some(Entry { row: row_of_column[entry.row as usize]?, ..*entry });
            upper.extend(triangles.upper[start..step.upper_end].iter().filter_map(renamed));
            start = step.upper_end;
            step.upper_end = upper.len();
            step.slot = step.row;
        }
        triangles.upper = upper;
        for row in (0..rows).filter(|&row| column_of_row[row].is_none()) {
            let lower_end = triangles.lower.len();
            let upper_end = triangles.upper.len();
            triangles.steps.push(Step { row, slot: row, pivot: filler(row), lower_end, upper_end });
        }
        (Self { triangles, updates: Vec::new(), work_to_make }, column_of_row)
    }

    pub fn is_stale(&self) -> bool {
        let updates = self.updates.len();
        let work_on_updates = (updates * updates * self.triangles.steps.len() / 2) as u64;
        updates >= MOST_UPDATES || (updates >= FEWEST_UPDATES && work_on_updates >= self.work_to_make)
    }

    /// Of one solve, in about a nanosecond's worth.
    pub fn work(&self) -> u64 {
        let Triangles { steps, lower, upper } = &self.triangles;
        (lower.len() + upper.len() + steps.len() * (8 + self.updates.len() / 8)) as u64
    }

    /// The column in this slot gives way to the one that has this direction.
    pub fn replace(&mut self, slot: usize, direction: Vec<f64>) {
        self.updates.push(Update { slot, direction });
    }

    /// Turns a column into the amounts of the basis that add up to it.
    pub fn solve(&self, values: &mut [f64]) {
        let triangles = &self.triangles;
        for (index, step) in triangles.steps.iter().enumerate() {
            subtract(values, triangles.lower_of(index), values[step.row]);
        }
        for (index, step) in triangles.steps.iter().enumerate().rev() {
            values[step.row] = (values[step.row] - dot(triangles.upper_of(index), values)) / step.pivot;
        }
        for Update { slot, direction } in &self.updates {
            let amount = values[*slot] / direction[*slot];
            if amount.abs() > NOISE {
                for (value, change) in values.iter_mut().zip(direction) {
                    *value -= amount * change;
                }
            }
            values[*slot] = amount;
        }
    }

    /// Turns a cost for each slot into the prices of the rows at which each column of the basis costs just that.
    pub fn solve_for_prices(&self, values: &mut [f64]) {
        let mut in_use: Vec<usize> = (0..values.len()).filter(|&slot| values[slot] != 0.0).collect();
        let is_sparse = in_use.len() < values.len() / 8;
        for Update { slot, direction } in self.updates.iter().rev() {
            let own = std::mem::take(&mut values[*slot]);
            let others = if is_sparse {
                in_use.iter().map(|&other| values[other] * direction[other]).sum()
            } else {
                dense_dot(values, direction)
            };
            values[*slot] = (own - others) / direction[*slot];
            if is_sparse && own == 0.0 && !in_use.contains(slot) {
                in_use.push(*slot);
            }
        }
        let triangles = &self.triangles;
        for (index, step) in triangles.steps.iter().enumerate() {
            values[step.row] /= step.pivot;
            subtract(values, triangles.upper_of(index), values[step.row]);
        }
        for (index, step) in triangles.steps.iter().enumerate().rev() {
            values[step.row] -= dot(triangles.lower_of(index), values);
        }
    }
}

pub fn dot(entries: &[Entry], values: &[f64]) -> f64 {
    entries.iter().map(|entry| entry.value * values[entry.row as usize]).sum()
}

/// Several sums at once, which the processor can work on side by side.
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
    if times.abs() > NOISE {
        for entry in entries {
            values[entry.row as usize] -= times * entry.value;
        }
    }
}
