//! The dual simplex method: the prices stay feasible, and the solution becomes so.
//!
//! A node starts from its parent's basis and prices, which a branch or a cut has left slightly wrong. Costs are taken
//! to be whatever makes those prices feasible; the primal method then finishes with the true ones.

use evenkeel_model::deadline::Meter;

use super::{LEAST_PIVOT, RowState, Simplex, TOLERANCE, scatter};

/// A value that is wrong by less than this is left alone.
const FEASIBLE_ENOUGH: f64 = 1e-8;
/// Added to each reduced cost, scattered.
const EASING: f64 = 1e-7;
/// A repair that takes longer than this is going round in circles.
const MOST_PIVOTS_PER_ROW: usize = 10;
/// Keeps an estimate of a row's length from vanishing.
const SHORTEST_ROW: f64 = 1e-4;

pub struct Repair {
    /// For each slot, whether it holds a slack that only stands in for a lost column, and so must come to zero.
    stand_ins: Vec<bool>,
    /// Each slot's row of the inverse: its length, squared.
    row_lengths: Vec<f64>,
    pivots: usize,
}

impl Repair {
    /// Factoring moves the columns: this is each slot's former one.
    pub fn follow(&mut self, former: &[Option<usize>]) {
        self.stand_ins = former.iter().map(|slot| slot.is_some_and(|slot| self.stand_ins[slot])).collect();
        self.row_lengths = former.iter().map(|slot| slot.map_or(1.0, |slot| self.row_lengths[slot])).collect();
    }
}

impl Simplex {
    /// Starts from these added columns, and the rows as they stood beside them. They need not form a basis.
    pub fn start_from(&mut self, columns: &[usize], states: &[RowState], meter: &mut Meter) {
        let loose = (0..self.rows()).filter(|&row| !states[row].is_tight);
        let own_column = |row: usize| if states[row].price > TOLERANCE { self.rows() + row } else { row };
        self.basis = loose.map(own_column).chain(columns.iter().map(|column| self.first_added() + column)).collect();
        self.prices = states.iter().map(|state| state.price).collect();
        let mut stand_ins = vec![false; self.rows()];
        for row in self.factor(meter) {
            stand_ins[row] = self.reduced_cost(self.costs[row], self.matrix.column(row)) > TOLERANCE;
        }
        self.price_columns();
        for (column, reduced_cost) in self.reduced_costs.iter_mut().enumerate() {
            *reduced_cost = reduced_cost.max(0.0) + EASING * scatter(column);
        }
        for &column in &self.basis {
            self.reduced_costs[column] = 0.0;
        }
        self.repair = Some(Repair { stand_ins, row_lengths: vec![1.0; self.rows()], pivots: 0 });
    }

    /// Ends the repair when the solution is feasible.
    pub(super) fn pivot_towards_feasible(&mut self, meter: &mut Meter) {
        let Some(mut repair) = self.repair.take() else { return };
        let Some(slot) = self.worst_slot(&repair) else { return self.reprice() };
        let inverse_row = self.find_pivot_row(slot);
        let entering = self.entering_column(slot).filter(|_| repair.pivots < MOST_PIVOTS_PER_ROW * self.rows());
        let Some(column) = entering else { return self.start_afresh(meter) };
        let direction = self.direction(column);
        if direction[slot].abs() < LEAST_PIVOT / 2.0 {
            return self.start_afresh(meter);
        }
        self.update_row_lengths(&mut repair.row_lengths, slot, inverse_row, &direction);
        let leaving = self.basis[slot];
        self.reduced_costs[column] = self.reduced_costs[column].max(0.0);
        self.pivot(column, slot, direction);
        if std::mem::take(&mut repair.stand_ins[slot]) {
            self.reduced_costs[leaving] = (self.reduced_costs[leaving]
                + self.reduced_cost(self.costs[leaving], self.matrix.column(leaving)))
            .max(EASING);
        }
        repair.pivots += 1;
        self.repair = Some(repair);
    }

    /// With each row's own column, which is always feasible.
    fn start_afresh(&mut self, meter: &mut Meter) {
        let own_column = |row: usize| if self.matrix.column(row)[0].value < 0.0 { self.rows() + row } else { row };
        self.basis = (0..self.rows()).map(own_column).collect();
        self.factor(meter);
        self.reprice();
    }

    /// The one that is most wrong for the length of its row: the steepest edge.
    fn worst_slot(&self, repair: &Repair) -> Option<usize> {
        let mut worst = None;
        let mut slope = 0.0;
        for (slot, &value) in self.values.iter().enumerate() {
            let error = if repair.stand_ins[slot] { value.abs() } else { -value };
            if error > FEASIBLE_ENOUGH && error * error > slope * repair.row_lengths[slot] {
                slope = error * error / repair.row_lengths[slot];
                worst = Some(slot);
            }
        }
        worst
    }

    /// Harris's ratio test, over the columns that would move the slot's value towards zero.
    fn entering_column(&self, slot: usize) -> Option<usize> {
        let sign = self.values[slot].signum();
        let mut furthest = f64::INFINITY;
        let mut near = Vec::new();
        for (column, (&share, &cost)) in self.pivot_row.iter().zip(&self.reduced_costs).enumerate() {
            let pull = sign * share;
            if (pull > LEAST_PIVOT) & (cost <= furthest * pull) && column != self.basis[slot] {
                furthest = furthest.min((cost.max(0.0) + TOLERANCE) / pull);
                near.push((column, pull));
            }
        }
        near.retain(|&(column, pull)| self.reduced_costs[column] <= furthest * pull);
        near.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(column, _)| column)
    }

    /// Forrest and Goldfarb's recurrence.
    fn update_row_lengths(&mut self, lengths: &mut [f64], slot: usize, inverse_row: Vec<f64>, direction: &[f64]) {
        let own: f64 = inverse_row.iter().map(|value| value * value).sum();
        let mut overlaps = inverse_row;
        self.factors.solve(&mut overlaps);
        self.work += self.factors.work();
        let per_pivot = 1.0 / direction[slot];
        for ((length, change), overlap) in lengths.iter_mut().zip(direction).zip(&overlaps) {
            let ratio = change * per_pivot;
            *length = (*length + ratio * (ratio * own - 2.0 * overlap)).max(SHORTEST_ROW + ratio * ratio / 8.0);
        }
        lengths[slot] = (own * per_pivot * per_pivot).max(SHORTEST_ROW);
    }
}
