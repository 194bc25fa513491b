//! The primal simplex method: the solution stays feasible while its cost falls. It runs after new columns are added.
//!
//! The entering column is chosen by steepest edge. A column's edge weight is computed when it first has a negative
//! reduced cost, and is updated at each pivot from then on.

use super::{Simplex, TOLERANCE, lu::dense_dot, ratio_test};

/// NaN, so that a weight that has not been computed stays unknown through every update.
pub const UNKNOWN_WEIGHT: f64 = f64::NAN;
/// The most weights computed for one pivot, so that the deadline is still checked often.
const MAX_WEIGHTS_COMPUTED: usize = 50;

impl Simplex {
    /// Makes one pivot. False if no column improves the solution.
    pub(super) fn primal_pivot(&mut self) -> bool {
        let Some(column) = self.steepest_edge_column() else { return false };
        let direction = self.direction(column);
        let Some(position) = ratio_test(&self.values, direction.iter().copied(), |_| true) else {
            // No cost is negative, so the LP is bounded, and an unbounded direction can only be a rounding error.
            self.reduced_costs[column] = 0.0;
            return true;
        };
        self.find_pivot_row(position);
        self.update_edge_weights(position, &direction);
        self.values[position] = self.values[position].max(0.0);
        self.pivot(column, position, direction);
        true
    }

    /// The column with the most negative reduced cost relative to the length of its edge.
    fn steepest_edge_column(&mut self) -> Option<usize> {
        let mut steepest = None;
        let mut slope = 0.0;
        let mut computed = 0;
        for column in 0..self.costs.len() {
            let saving = -self.reduced_costs[column] - TOLERANCE;
            if self.edge_weights[column].is_nan() & (saving > 0.0) && computed < MAX_WEIGHTS_COMPUTED {
                computed += 1;
                let direction = self.direction(column);
                self.edge_weights[column] = 1.0 + dense_dot(&direction, &direction);
            }
            if saving * saving.abs() > slope * self.edge_weights[column] {
                slope = saving * saving / self.edge_weights[column];
                steepest = Some(column);
            }
        }
        steepest
    }

    /// Goldfarb and Reid's recurrence.
    fn update_edge_weights(&mut self, position: usize, direction: &[f64]) {
        let entering_weight = 1.0 + dense_dot(direction, direction);
        let mut weights = direction.to_vec();
        self.factors.btran(&mut weights);
        let mut products = Vec::new();
        self.work += self.factors.work() + self.matrix.multiply_transposed(&weights, &mut products);
        let per_pivot = 1.0 / direction[position];
        for ((edge, entry), product) in self.edge_weights.iter_mut().zip(&self.pivot_row).zip(&products) {
            let ratio = entry * per_pivot;
            let least = 1.0 + ratio * ratio;
            let updated = *edge + ratio * (ratio * entering_weight - 2.0 * product);
            *edge = if updated < least { least } else { updated };
        }
        self.edge_weights[self.basis[position]] = entering_weight * per_pivot * per_pivot;
    }
}
