//! The revised simplex method, primal and dual, which solves the restricted master problem.
//!
//! Column generation needs duals, cheap new columns and warm starts from a related LP's basis. `docs/performance.md`
//! compares this code with a library. Its results only guide the search, so a rounding error can cost time but cannot
//! cause a wrong answer.

mod dual;
mod lu;
mod markowitz;
mod matrix;
mod primal;
#[cfg(test)]
mod tests;

use dual::DualPhase;
use evenkeel_model::Meter;
use lu::{LuFactors, dot};
use matrix::Matrix;

/// A reduced cost or a value smaller than this is rounding noise.
const TOLERANCE: f64 = 1e-9;
/// Dividing by less than this would spoil the factors.
const MIN_PIVOT: f64 = 1e-6;
const WORK_PER_COLUMN: u64 = 4;
const WORK_PER_ROW: u64 = 8;

#[derive(Clone, Copy)]
pub struct Entry {
    pub row: u32,
    pub value: f64,
}

#[derive(Clone, Copy)]
pub enum Row {
    /// Each unit short of `amount` costs `penalty`, so the LP is always feasible. Each unit over costs `surplus_cost`.
    AtLeast {
        amount: f64,
        penalty: f64,
        surplus_cost: f64,
    },
    AtMost(f64),
}

/// A row's part in a solution, kept for a warm start.
#[derive(Clone, Copy, Default)]
pub struct RowState {
    pub dual: f64,
    /// Whether the row's slack and artificial variables were both non-basic, so that it held with equality.
    pub is_binding: bool,
}

/// A linear program: minimise the cost of non-negative variables, subject to the rows.
///
/// Each row has two logical columns: column `row` is its slack, and column `rows + row` is its artificial variable. The
/// caller's columns come after these.
#[derive(Default)]
pub struct Simplex {
    rhs: Vec<f64>,
    costs: Vec<f64>,
    matrix: Matrix,
    /// The column at each position of the basis.
    basis: Vec<usize>,
    /// The value of each basic variable.
    values: Vec<f64>,
    factors: LuFactors,
    reduced_costs: Vec<f64>,
    /// Each column's steepest-edge weight: the squared distance that the solution moves per unit of the column.
    edge_weights: Vec<f64>,
    /// The leaving variable's row of the simplex tableau.
    pivot_row: Vec<f64>,
    /// Set while the dual method is making a warm start's basis feasible.
    dual_phase: Option<DualPhase>,
    pub duals: Vec<f64>,
    pub work: u64,
}

/// A number from 1 to 2 that differs for nearby indices. Perturbing by tiny multiples of it prevents degenerate
/// stalling.
fn jitter(index: usize) -> f64 {
    const STRIDE: u64 = 7919;
    const RANGE: u64 = 10_007;
    1.0 + (index as u64 * STRIDE % RANGE) as f64 / RANGE as f64
}

/// Harris's ratio test. Each value falls at the rate of its pivot. Of the allowed ones that nearly tie for reaching
/// zero first, this gives the one with the largest pivot.
fn ratio_test(values: &[f64], pivots: impl Iterator<Item = f64>, is_allowed: impl Fn(usize) -> bool) -> Option<usize> {
    let mut max_step = f64::INFINITY;
    let mut candidates = Vec::new();
    for (index, (pivot, &value)) in pivots.zip(values).enumerate() {
        if (pivot > MIN_PIVOT) & (value <= max_step * pivot) && is_allowed(index) {
            max_step = max_step.min((value.max(0.0) + TOLERANCE) / pivot);
            candidates.push((index, pivot));
        }
    }
    candidates.retain(|&(index, pivot)| values[index] <= max_step * pivot);
    candidates.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

impl Simplex {
    pub fn new(rows: &[Row]) -> Self {
        const MIN_PERTURBATION: f64 = 1e-8;
        // A smaller perturbation of a large right-hand side would be lost to rounding.
        const RELATIVE_PERTURBATION: f64 = 1e-13;
        let rhs = rows.iter().map(|&(Row::AtLeast { amount, .. } | Row::AtMost(amount))| amount);
        let perturbation = rhs.map(|amount| amount * RELATIVE_PERTURBATION).fold(MIN_PERTURBATION, f64::max);
        let mut simplex = Self { duals: vec![0.0; rows.len()], ..Self::default() };
        for (index, row) in rows.iter().enumerate() {
            let (amount, sign, cost, basic) = match *row {
                Row::AtLeast { amount, surplus_cost, .. } => (amount, -1.0, surplus_cost, rows.len() + index),
                Row::AtMost(amount) => (amount, 1.0, 0.0, index),
            };
            simplex.rhs.push(amount + sign * perturbation * jitter(index));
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
        self.edge_weights.push(primal::UNKNOWN_WEIGHT);
    }

    /// A column's cost less the duals of its entries. If that is negative, the column can improve the solution.
    pub fn reduced_cost(&self, cost: f64, entries: &[Entry]) -> f64 {
        cost - dot(entries, &self.duals)
    }

    /// Each added column's reduced cost.
    pub fn reduced_costs(&self) -> &[f64] {
        &self.reduced_costs[self.first_added()..]
    }

    pub fn objective(&self) -> f64 {
        self.basis.iter().zip(&self.values).map(|(&column, value)| self.costs[column] * value).sum()
    }

    /// Each basic column that the caller added, and its value.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        let added = self.basis.iter().zip(&self.values).filter(|&(&column, _)| column >= self.first_added());
        added.map(|(column, &amount)| (column - self.first_added(), amount))
    }

    pub fn row_states(&self) -> Vec<RowState> {
        let mut states: Vec<RowState> = self.duals.iter().map(|&dual| RowState { dual, is_binding: true }).collect();
        for &column in self.basis.iter().filter(|&&column| column < self.first_added()) {
            states[column % self.rows()].is_binding = false;
        }
        states
    }

    /// Makes at most `max_pivots` pivots, while there is time. True if the solution is optimal.
    pub fn optimise(&mut self, max_pivots: usize, meter: &mut Meter) -> bool {
        if self.values.is_empty() {
            self.factor(meter);
            self.reprice();
        }
        for _ in 0..max_pivots {
            let work_before = self.work;
            if self.dual_phase.is_some() {
                self.dual_pivot(meter);
            } else if !self.primal_pivot() {
                self.update_duals();
                return true;
            }
            if self.factors.should_refactor() {
                self.factor(meter);
                if self.dual_phase.is_none() {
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
        self.rhs.len()
    }

    fn first_added(&self) -> usize {
        2 * self.rows()
    }

    /// Factors the columns in `basis`, however many, and completes the basis with slacks. Gives the positions of those.
    fn factor(&mut self, meter: &mut Meter) -> Vec<usize> {
        let columns: Vec<&[Entry]> = self.basis.iter().map(|&column| self.matrix.column(column)).collect();
        let (factors, chosen) = LuFactors::of(self.rows(), &columns, |row| self.matrix.column(row)[0].value, meter);
        let basis: Vec<usize> =
            chosen.iter().zip(0..).map(|(chosen, row)| chosen.map_or(row, |at| self.basis[at])).collect();
        if let Some(dual_phase) = &mut self.dual_phase {
            dual_phase.permute(&chosen);
        }
        self.basis = basis;
        self.factors = factors;
        self.values.clone_from(&self.rhs);
        self.factors.ftran(&mut self.values);
        self.work += self.factors.factoring_work;
        (0..self.rows()).filter(|&row| chosen[row].is_none()).collect()
    }

    fn update_duals(&mut self) {
        self.duals = self.basis.iter().map(|&column| self.costs[column]).collect();
        self.factors.btran(&mut self.duals);
        self.work += 2 * self.factors.work();
    }

    /// Recomputes the duals and reduced costs, which clears the rounding errors that updates accumulate.
    fn reprice(&mut self) {
        self.update_duals();
        self.price_columns();
    }

    fn price_columns(&mut self) {
        self.work += self.matrix.multiply_transposed(&self.duals, &mut self.reduced_costs);
        for (reduced_cost, cost) in self.reduced_costs.iter_mut().zip(&self.costs) {
            *reduced_cost = cost - *reduced_cost;
        }
        for &column in &self.basis {
            self.reduced_costs[column] = 0.0;
        }
    }

    /// How much each basic variable falls per unit of this entering column.
    fn direction(&mut self, column: usize) -> Vec<f64> {
        let mut direction = vec![0.0; self.rows()];
        for entry in self.matrix.column(column) {
            direction[entry.row as usize] = entry.value;
        }
        self.factors.ftran(&mut direction);
        self.work += self.factors.work();
        direction
    }

    /// Computes `pivot_row` for this basis position, and gives that position's row of the basis inverse.
    fn find_pivot_row(&mut self, position: usize) -> Vec<f64> {
        let mut inverse_row = vec![0.0; self.rows()];
        inverse_row[position] = 1.0;
        self.factors.btran(&mut inverse_row);
        self.work += self.factors.work() + self.matrix.multiply_transposed(&inverse_row, &mut self.pivot_row);
        for &column in &self.basis {
            self.pivot_row[column] = 0.0;
        }
        self.pivot_row[self.basis[position]] = 1.0;
        inverse_row
    }

    /// Brings the column into the basis at `position`. `pivot_row` must have been computed for that position.
    fn pivot(&mut self, column: usize, position: usize, direction: Vec<f64>) {
        let step = self.values[position] / direction[position];
        for (value, change) in self.values.iter_mut().zip(&direction) {
            *value -= step * change;
        }
        self.values[position] = step;
        let dual_step = self.reduced_costs[column] / direction[position];
        for (reduced_cost, entry) in self.reduced_costs.iter_mut().zip(&self.pivot_row) {
            *reduced_cost -= dual_step * entry;
        }
        self.reduced_costs[column] = 0.0;
        self.basis[position] = column;
        self.factors.replace(position, direction);
        self.work += WORK_PER_COLUMN * self.costs.len() as u64 + WORK_PER_ROW * self.rows() as u64;
    }
}
