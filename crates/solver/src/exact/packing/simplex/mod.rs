//! The linear program of column generation: the revised simplex method, primal and dual, on a sparse basis.
//!
//! It is ours because it must give prices, take new columns cheaply and start from a related program's basis;
//! `docs/performance.md` has the comparison. Its results only steer the search, so rounding errors can cost time but
//! never a wrong answer.

mod dual;
mod elimination;
mod factors;
mod matrix;
mod primal;
#[cfg(test)]
mod tests;

use dual::Repair;
use evenkeel_model::deadline::Meter;
use factors::{Factors, dot};
use matrix::Matrix;

/// A reduced cost or a value smaller than this is rounding noise.
const TOLERANCE: f64 = 1e-9;
/// Dividing by less than this would spoil the factors.
const LEAST_PIVOT: f64 = 1e-6;
const WORK_PER_COLUMN: u64 = 4;
const WORK_PER_ROW: u64 = 8;

#[derive(Clone, Copy)]
pub struct Entry {
    pub row: u32,
    pub value: f64,
}

#[derive(Clone, Copy)]
pub enum Row {
    /// Each unit short of it costs `penalty`, so the program always has a solution, and each unit over costs `excess`.
    AtLeast {
        amount: f64,
        penalty: f64,
        excess: f64,
    },
    AtMost(f64),
}

/// How a row stood in a solution.
#[derive(Clone, Copy, Default)]
pub struct RowState {
    pub price: f64,
    /// Whether the columns of the basis had to meet it exactly.
    pub is_tight: bool,
}

/// An added column of the basis.
pub struct Used {
    pub column: usize,
    pub amount: f64,
}

/// Least cost such that every row holds.
///
/// Each row has two columns of its own: column `row` takes up its slack, and column `rows + row` buys its shortfall.
pub struct Simplex {
    amounts: Vec<f64>,
    costs: Vec<f64>,
    matrix: Matrix,
    /// The column in each slot, and how much of it is used.
    basis: Vec<usize>,
    values: Vec<f64>,
    factors: Factors,
    reduced_costs: Vec<f64>,
    /// How far the solution moves for a unit of each column, squared.
    edges: Vec<f64>,
    /// How much of each column the leaving slot stands for.
    pivot_row: Vec<f64>,
    /// Set while a borrowed basis is being made feasible.
    repair: Option<Repair>,
    pub prices: Vec<f64>,
    pub work: u64,
}

/// Between 1 and 2, and different for neighbours. Tiny multiples of it break ties, which keeps the method from stalling.
fn scatter(index: usize) -> f64 {
    const STRIDE: u64 = 7919;
    const RANGE: u64 = 10_007;
    1.0 + (index as u64 * STRIDE % RANGE) as f64 / RANGE as f64
}

impl Simplex {
    pub fn new(rows: &[Row]) -> Self {
        const LEAST_EASING: f64 = 1e-8;
        // Any less would be lost in the floats' own rounding.
        const EASING_OF_THE_LARGEST: f64 = 1e-13;
        let amounts = rows.iter().map(|&(Row::AtLeast { amount, .. } | Row::AtMost(amount))| amount);
        let easing = amounts.map(|amount| amount * EASING_OF_THE_LARGEST).fold(LEAST_EASING, f64::max);
        let mut simplex = Self {
            amounts: Vec::new(),
            costs: Vec::new(),
            matrix: Matrix::default(),
            basis: Vec::new(),
            values: Vec::new(),
            factors: Factors::default(),
            reduced_costs: Vec::new(),
            edges: Vec::new(),
            pivot_row: Vec::new(),
            repair: None,
            prices: vec![0.0; rows.len()],
            work: 0,
        };
        for (index, row) in rows.iter().enumerate() {
            let (amount, sign, cost, basic) = match *row {
                Row::AtLeast { amount, excess, .. } => (amount, -1.0, excess, rows.len() + index),
                Row::AtMost(amount) => (amount, 1.0, 0.0, index),
            };
            simplex.amounts.push(amount + sign * easing * scatter(index));
            simplex.basis.push(basic);
            simplex.add(cost, &[Entry { row: index as u32, value: sign }]);
        }
        for (index, row) in rows.iter().enumerate() {
            match *row {
                Row::AtLeast { penalty, .. } => simplex.add(penalty, &[Entry { row: index as u32, value: 1.0 }]),
                Row::AtMost(_) => simplex.add(0.0, &[]),
            }
        }
        simplex
    }

    pub fn add(&mut self, cost: f64, entries: &[Entry]) {
        self.costs.push(cost);
        self.matrix.push(entries);
        self.reduced_costs.push(self.reduced_cost(cost, entries));
        self.edges.push(primal::UNMEASURED);
    }

    /// What a column costs beyond the price of what it holds. Below zero, it would improve the solution.
    pub fn reduced_cost(&self, cost: f64, entries: &[Entry]) -> f64 {
        cost - dot(entries, &self.prices)
    }

    /// Each added column's reduced cost.
    pub fn reduced_costs(&self) -> &[f64] {
        &self.reduced_costs[self.first_added()..]
    }

    pub fn objective(&self) -> f64 {
        self.basis.iter().zip(&self.values).map(|(&column, value)| self.costs[column] * value).sum()
    }

    pub fn solution(&self) -> impl Iterator<Item = Used> {
        let added = self.basis.iter().zip(&self.values).filter(|&(&column, _)| column >= self.first_added());
        added.map(|(column, &amount)| Used { column: column - self.first_added(), amount })
    }

    pub fn row_states(&self) -> Vec<RowState> {
        let mut states: Vec<RowState> = self.prices.iter().map(|&price| RowState { price, is_tight: true }).collect();
        for &column in self.basis.iter().filter(|&&column| column < self.first_added()) {
            states[column % self.rows()].is_tight = false;
        }
        states
    }

    /// Pivots at most this often, and only while there is time. True when no column improves the solution.
    pub fn optimise(&mut self, most_pivots: usize, meter: &mut Meter) -> bool {
        if self.values.is_empty() {
            self.factor(meter);
            self.reprice();
        }
        for _ in 0..most_pivots {
            let work_before = self.work;
            if self.repair.is_some() {
                self.pivot_towards_feasible(meter);
            } else if !self.pivot_towards_cheapest() {
                self.update_prices();
                return true;
            }
            if self.factors.is_stale() {
                self.factor(meter);
                if self.repair.is_none() {
                    self.reprice();
                }
            }
            if meter.spend(self.work - work_before).is_err() {
                break;
            }
        }
        false
    }

    fn rows(&self) -> usize {
        self.amounts.len()
    }

    fn first_added(&self) -> usize {
        2 * self.rows()
    }

    /// Factors the columns in `basis`, however many, and completes them with slack columns. Gives the slots so filled.
    fn factor(&mut self, meter: &mut Meter) -> Vec<usize> {
        let columns: Vec<&[Entry]> = self.basis.iter().map(|&column| self.matrix.column(column)).collect();
        let (factors, chosen) = Factors::of(self.rows(), &columns, |row| self.matrix.column(row)[0].value, meter);
        let basis: Vec<usize> = chosen.iter().zip(0..).map(|(own, row)| own.map_or(row, |at| self.basis[at])).collect();
        if let Some(repair) = &mut self.repair {
            repair.follow(&chosen);
        }
        self.basis = basis;
        self.factors = factors;
        self.values.clone_from(&self.amounts);
        self.factors.solve(&mut self.values);
        self.work += self.factors.work_to_make;
        (0..self.rows()).filter(|&row| chosen[row].is_none()).collect()
    }

    fn update_prices(&mut self) {
        self.prices = self.basis.iter().map(|&column| self.costs[column]).collect();
        self.factors.solve_for_prices(&mut self.prices);
        self.work += 2 * self.factors.work();
    }

    /// Works the reduced costs out afresh, before the errors of their updates add up.
    fn reprice(&mut self) {
        self.update_prices();
        self.price_columns();
    }

    fn price_columns(&mut self) {
        self.work += self.matrix.weigh(&self.prices, &mut self.reduced_costs);
        for (worth, cost) in self.reduced_costs.iter_mut().zip(&self.costs) {
            *worth = cost - *worth;
        }
        for &column in &self.basis {
            self.reduced_costs[column] = 0.0;
        }
    }

    /// How fast each column of the basis gives way as this one comes in.
    fn direction(&mut self, column: usize) -> Vec<f64> {
        let mut direction = vec![0.0; self.rows()];
        for entry in self.matrix.column(column) {
            direction[entry.row as usize] = entry.value;
        }
        self.factors.solve(&mut direction);
        self.work += self.factors.work();
        direction
    }

    /// Fills `pivot_row` for this slot, and gives the slot's row of the inverse.
    fn find_pivot_row(&mut self, slot: usize) -> Vec<f64> {
        let mut inverse_row = vec![0.0; self.rows()];
        inverse_row[slot] = 1.0;
        self.factors.solve_for_prices(&mut inverse_row);
        self.work += self.factors.work() + self.matrix.weigh(&inverse_row, &mut self.pivot_row);
        for &column in &self.basis {
            self.pivot_row[column] = 0.0;
        }
        self.pivot_row[self.basis[slot]] = 1.0;
        inverse_row
    }

    /// The column takes the slot, whose `pivot_row` has been found.
    fn pivot(&mut self, column: usize, slot: usize, direction: Vec<f64>) {
        let step = self.values[slot] / direction[slot];
        for (value, change) in self.values.iter_mut().zip(&direction) {
            *value -= step * change;
        }
        self.values[slot] = step;
        let price_step = self.reduced_costs[column] / direction[slot];
        for (reduced_cost, share) in self.reduced_costs.iter_mut().zip(&self.pivot_row) {
            *reduced_cost -= price_step * share;
        }
        self.reduced_costs[column] = 0.0;
        self.basis[slot] = column;
        self.factors.replace(slot, direction);
        self.work += WORK_PER_COLUMN * self.costs.len() as u64 + WORK_PER_ROW * self.rows() as u64;
    }
}
