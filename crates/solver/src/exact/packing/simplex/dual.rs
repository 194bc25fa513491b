//! The dual simplex method: the duals stay feasible while the primal solution is made feasible.
//!
//! A node starts from its parent's basis and duals, which a branch or a cut has made slightly infeasible. Costs are
//! shifted to make those duals feasible, and the primal method then finishes with the true costs.

use evenkeel_model::Meter;

use super::{MIN_PIVOT, RowState, Simplex, TOLERANCE, jitter, ratio_test};

/// A basic variable that is infeasible by less than this is left alone.
const FEASIBILITY_TOLERANCE: f64 = 1e-8;
/// Cost perturbation: a slightly different multiple of this is added to each reduced cost, to break ties.
const PERTURBATION: f64 = 1e-7;
/// A dual phase that takes longer than this is assumed to be cycling.
const MAX_PIVOTS_PER_ROW: usize = 10;
/// Keeps rounding errors from bringing an edge weight down to zero.
const MIN_EDGE_WEIGHT: f64 = 1e-4;

pub struct DualPhase {
    /// For each basis position, whether it holds a slack that replaces a missing column and must be driven to zero.
    is_artificial: Vec<bool>,
    /// For each basis position, the squared norm of its row of the basis inverse.
    edge_weights: Vec<f64>,
    pivots: usize,
}

impl DualPhase {
    /// Follows a refactoring, which reorders the basis. `former` has the old position of each new one.
    pub fn permute(&mut self, former: &[Option<usize>]) {
        self.is_artificial =
            former.iter().map(|position| position.is_some_and(|position| self.is_artificial[position])).collect();
        self.edge_weights =
            former.iter().map(|position| position.map_or(1.0, |position| self.edge_weights[position])).collect();
    }
}

impl Simplex {
    /// Starts from these added columns and the row states of an earlier solution. They need not form a basis.
    pub fn warm_start(&mut self, columns: &[usize], states: &[RowState], meter: &mut Meter) {
        let non_binding = (0..self.rows()).filter(|&row| !states[row].is_binding);
        let logical_column = |row: usize| if states[row].dual > TOLERANCE { self.rows() + row } else { row };
        self.basis =
            non_binding.map(logical_column).chain(columns.iter().map(|column| self.first_added() + column)).collect();
        self.duals = states.iter().map(|state| state.dual).collect();
        let mut is_artificial = vec![false; self.rows()];
        for row in self.factor(meter) {
            is_artificial[row] = self.reduced_cost(self.costs[row], self.matrix.column(row)) > TOLERANCE;
        }
        self.price_columns();
        for (column, reduced_cost) in self.reduced_costs.iter_mut().enumerate() {
            *reduced_cost = reduced_cost.max(0.0) + PERTURBATION * jitter(column);
        }
        for &column in &self.basis {
            self.reduced_costs[column] = 0.0;
        }
        self.dual_phase = Some(DualPhase { is_artificial, edge_weights: vec![1.0; self.rows()], pivots: 0 });
    }

    /// Makes one pivot of the dual method, or ends the dual phase if the solution is feasible.
    pub(super) fn dual_pivot(&mut self, meter: &mut Meter) {
        let Some(mut dual_phase) = self.dual_phase.take() else { return };
        let Some(position) = self.leaving_position(&dual_phase) else { return self.reprice() };
        let inverse_row = self.find_pivot_row(position);
        let entering = self.entering_column(position).filter(|_| dual_phase.pivots < MAX_PIVOTS_PER_ROW * self.rows());
        let Some(column) = entering else { return self.cold_start(meter) };
        let direction = self.direction(column);
        if direction[position].abs() < MIN_PIVOT / 2.0 {
            return self.cold_start(meter);
        }
        self.update_dual_edge_weights(&mut dual_phase.edge_weights, position, inverse_row, &direction);
        let leaving = self.basis[position];
        self.reduced_costs[column] = self.reduced_costs[column].max(0.0);
        self.pivot(column, position, direction);
        if std::mem::take(&mut dual_phase.is_artificial[position]) {
            self.reduced_costs[leaving] = (self.reduced_costs[leaving]
                + self.reduced_cost(self.costs[leaving], self.matrix.column(leaving)))
            .max(PERTURBATION);
        }
        dual_phase.pivots += 1;
        self.dual_phase = Some(dual_phase);
    }

    /// Falls back on the basis of slack and artificial columns, which is always feasible.
    fn cold_start(&mut self, meter: &mut Meter) {
        let logical_column = |row: usize| if self.matrix.column(row)[0].value < 0.0 { self.rows() + row } else { row };
        self.basis = (0..self.rows()).map(logical_column).collect();
        self.factor(meter);
        self.reprice();
    }

    /// Dual steepest edge: the basic variable with the largest infeasibility relative to its edge weight.
    fn leaving_position(&self, dual_phase: &DualPhase) -> Option<usize> {
        let mut worst = None;
        let mut slope = 0.0;
        for (position, &value) in self.values.iter().enumerate() {
            let error = if dual_phase.is_artificial[position] { value.abs() } else { -value };
            if error > FEASIBILITY_TOLERANCE && error * error > slope * dual_phase.edge_weights[position] {
                slope = error * error / dual_phase.edge_weights[position];
                worst = Some(position);
            }
        }
        worst
    }

    /// Harris's ratio test, over the columns that would move the leaving variable towards zero.
    fn entering_column(&self, position: usize) -> Option<usize> {
        let sign = self.values[position].signum();
        let pivots = self.pivot_row.iter().map(|entry| sign * entry);
        ratio_test(&self.reduced_costs, pivots, |column| column != self.basis[position])
    }

    /// Forrest and Goldfarb's recurrence.
    fn update_dual_edge_weights(
        &mut self,
        weights: &mut [f64],
        position: usize,
        inverse_row: Vec<f64>,
        direction: &[f64],
    ) {
        let pivot_weight: f64 = inverse_row.iter().map(|value| value * value).sum();
        let mut products = inverse_row;
        self.factors.ftran(&mut products);
        self.work += self.factors.work();
        let per_pivot = 1.0 / direction[position];
        for ((weight, change), product) in weights.iter_mut().zip(direction).zip(&products) {
            let ratio = change * per_pivot;
            *weight =
                (*weight + ratio * (ratio * pivot_weight - 2.0 * product)).max(MIN_EDGE_WEIGHT + ratio * ratio / 8.0);
        }
        weights[position] = (pivot_weight * per_pivot * per_pivot).max(MIN_EDGE_WEIGHT);
    }
}
