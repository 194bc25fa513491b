//! The primal simplex method: the solution stays feasible and gets cheaper. It takes in new columns.
//!
//! It follows the steepest edge. A column's edge is measured when it first could enter, and updated from then on.

use super::{LEAST_PIVOT, Simplex, TOLERANCE, factors::dense_dot};

/// It stays so through every update.
pub const UNMEASURED: f64 = f64::NAN;
/// For one pivot. More would keep the clock waiting.
const MOST_MEASURED: usize = 50;

impl Simplex {
    /// False when no column improves the solution.
    pub(super) fn pivot_towards_cheapest(&mut self) -> bool {
        let Some(column) = self.steepest_column() else { return false };
        let direction = self.direction(column);
        let Some(slot) = self.blocking_slot(&direction) else {
            // No cost is negative, so only noise can make a step seem endless.
            self.reduced_costs[column] = 0.0;
            return true;
        };
        self.find_pivot_row(slot);
        self.update_edges(slot, &direction);
        self.values[slot] = self.values[slot].max(0.0);
        self.pivot(column, slot, direction);
        true
    }

    /// The one that saves most for the length of its edge.
    fn steepest_column(&mut self) -> Option<usize> {
        let mut steepest = None;
        let mut slope = 0.0;
        let mut measured = 0;
        for column in 0..self.costs.len() {
            let saving = -self.reduced_costs[column] - TOLERANCE;
            if self.edges[column].is_nan() & (saving > 0.0) && measured < MOST_MEASURED {
                measured += 1;
                let direction = self.direction(column);
                self.edges[column] = 1.0 + dense_dot(&direction, &direction);
            }
            if saving * saving.abs() > slope * self.edges[column] {
                slope = saving * saving / self.edges[column];
                steepest = Some(column);
            }
        }
        steepest
    }

    /// Harris's ratio test: of the slots that nearly tie, the one with the largest pivot.
    fn blocking_slot(&self, direction: &[f64]) -> Option<usize> {
        let mut furthest = f64::INFINITY;
        let mut near = Vec::new();
        for (slot, (&change, &value)) in direction.iter().zip(&self.values).enumerate() {
            if (change > LEAST_PIVOT) & (value <= furthest * change) {
                furthest = furthest.min((value.max(0.0) + TOLERANCE) / change);
                near.push(slot);
            }
        }
        near.retain(|&slot| self.values[slot] <= furthest * direction[slot]);
        near.into_iter().max_by(|&a, &b| direction[a].total_cmp(&direction[b]))
    }

    /// Goldfarb and Reid's recurrence.
    fn update_edges(&mut self, slot: usize, direction: &[f64]) {
        let own = 1.0 + dense_dot(direction, direction);
        let mut weights = direction.to_vec();
        self.factors.solve_for_prices(&mut weights);
        let mut overlaps = Vec::new();
        self.work += self.factors.work() + self.matrix.weigh(&weights, &mut overlaps);
        let per_pivot = 1.0 / direction[slot];
        for ((edge, share), overlap) in self.edges.iter_mut().zip(&self.pivot_row).zip(&overlaps) {
            let ratio = share * per_pivot;
            let least = 1.0 + ratio * ratio;
            let updated = *edge + ratio * (ratio * own - 2.0 * overlap);
            *edge = if updated < least { least } else { updated };
        }
        self.edges[self.basis[slot]] = own * per_pivot * per_pivot;
    }
}
