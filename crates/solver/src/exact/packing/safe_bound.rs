//! A numerically safe lower bound from the LP's duals, in the manner of Farley's bound.
//!
//! Treat each item's dual as its profit, and each cut's dual as a penalty on a bin that holds two of the cut's items. A
//! packing pays each penalty at most once, so its bins together hold at least the sum of the profits less the sum of
//! the penalties. Pricing gives the most that one bin can hold, and so a least number of bins.
//!
//! The argument holds for any duals at all. They are rounded to integers first, so no float enters the bound.

use super::{master::RestrictedMaster, pricing::PROFIT_LIMIT, rational_reconstruction, residual::Residual};
use crate::packing::{
    cover,
    cover::Supply,
    instance::{BinType, Cost, Size},
};

/// Keeps the scale finite when all duals are zero.
const MIN_PROFIT: f64 = 1e-9;
/// Leaves a margin for the rounding of floats.
const NEARLY_THE_LIMIT: f64 = 0.999 * PROFIT_LIMIT as f64;
/// Rounding loses a tiny part of each bin's profit. With more items than this, the losses could change the bound.
pub const VERY_MANY_ITEMS: usize = 100_000;

pub struct IntegerDuals {
    pub of_size: Vec<i64>,
    pub of_cut: Vec<u64>,
    /// For each bin type, an upper bound on the profit of one bin.
    pub max_profit: Vec<u64>,
    /// The profit that the bins of any packing hold together, at least.
    required: u64,
    /// The factor by which the LP's duals were multiplied.
    pub scale: f64,
}

impl IntegerDuals {
    /// Scales the duals up as far as [`PROFIT_LIMIT`] allows, and rounds them. The caller fills `max_profit` by
    /// pricing.
    pub fn of(master: &RestrictedMaster, residual: &Residual, trial: &[f64]) -> Self {
        let (of_rows, of_cuts) = trial.split_at(master.remaining.len());
        let (max_bin_profit, critical_size) = dantzig_bound(master, residual, of_rows);
        let finest = NEARLY_THE_LIMIT / max_bin_profit.max(MIN_PROFIT);
        let common = (residual.item_count() > VERY_MANY_ITEMS)
            .then(|| rational_reconstruction::common(of_rows, finest))
            .flatten();
        let scale = common.map_or(finest, |common| common * (finest / common).floor());
        let to_whole = if common.is_some() { f64::round } else { f64::floor };
        let mut of_size = vec![0; residual.sizes.len()];
        for (&size, dual) in master.remaining.iter().zip(of_rows) {
            of_size[size] = (to_whole(dual * scale) as i64).clamp(-(PROFIT_LIMIT as i64), PROFIT_LIMIT as i64);
        }
        if !is_within_profit_limit(&of_size, residual, critical_size) {
            of_size.fill(0);
        }
        let of_cut: Vec<u64> = of_cuts.iter().map(|dual| ((dual * scale).ceil() as u64).min(PROFIT_LIMIT)).collect();
        let of_items: i64 = residual.sizes.iter().zip(&of_size).map(|(size, dual)| dual * size.count as i64).sum();
        Self {
            required: (of_items.max(0) as u64).saturating_sub(of_cut.iter().sum()),
            of_size,
            of_cut,
            max_profit: Vec::new(),
            scale,
        }
    }

    fn supplies(&self, residual: &Residual) -> Vec<Supply> {
        let supply = |((bin_type, committed), &amount): ((&BinType, _), _)| Supply {
            count: bin_type.stock - committed,
            amount,
            cost: bin_type.cost,
        };
        residual.bin_types.iter().zip(&residual.committed).zip(&self.max_profit).map(supply).collect()
    }

    /// The required profit that the committed bins cannot hold.
    fn uncovered(&self, residual: &Residual) -> u64 {
        let profit =
            residual.committed.iter().zip(&self.max_profit).map(|(&bins, max_profit)| bins as u64 * max_profit);
        profit.fold(self.required, u64::saturating_sub)
    }

    /// A lower bound on the cost of the bins beyond those filled or committed.
    pub fn bound(&self, residual: &Residual) -> Cost {
        cover::integer_cost(&mut self.supplies(residual), self.uncovered(residual))
    }

    /// The same bound with fractions of bins allowed, in the master's scaled costs.
    pub fn estimate(&self, master: &RestrictedMaster, residual: &Residual) -> f64 {
        let mut supplies = self.supplies(residual);
        cover::sort_by_unit_cost(&mut supplies);
        let mut left = self.uncovered(residual) as f64;
        let mut cost = 0.0;
        for supply in supplies.iter().filter(|supply| supply.amount > 0) {
            let taken = left.min(supply.amount as f64 * supply.count as f64);
            cost += master.scaled_cost(taken / supply.amount as f64, supply.cost);
            left -= taken;
        }
        cost
    }
}

/// Dantzig's bound on the profit of the largest bin: take items by profit per unit of weight, and a fraction of the
/// first that does not fit. Also gives the size of that critical item.
fn dantzig_bound(master: &RestrictedMaster, residual: &Residual, duals: &[f64]) -> (f64, Option<usize>) {
    let positive = master.remaining.iter().zip(duals).filter(|(_, dual)| **dual > 0.0);
    let mut by_density: Vec<_> =
        positive.map(|(&size, &dual)| (dual / residual.sizes[size].weight as f64, size, dual)).collect();
    by_density.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut room = residual.bin_types[0].capacity;
    let mut profit = 0.0;
    for (density, size, dual) in by_density {
        let Size { weight, count } = residual.sizes[size];
        let Some(left) = room.checked_sub(weight * count as u64) else {
            return (profit + density * room as f64, Some(size));
        };
        room = left;
        profit += dual * count as f64;
    }
    (profit, None)
}

/// Checks in integers that no bin's profit reaches the limit. A bin holds at most its capacity at the critical item's
/// profit per unit of weight, plus what every item earns above that rate.
fn is_within_profit_limit(of_size: &[i64], residual: &Residual, critical_size: Option<usize>) -> bool {
    let dual = critical_size.map_or(0, |size| i128::from(of_size[size]));
    let weight = critical_size.map_or(1, |size| i128::from(residual.sizes[size].weight));
    let above = |(size, &item_profit): (&Size, &i64)| {
        (i128::from(item_profit) * weight - dual * i128::from(size.weight)).max(0) * size.count as i128
    };
    let profit =
        dual * i128::from(residual.bin_types[0].capacity) + residual.sizes.iter().zip(of_size).map(above).sum::<i128>();
    profit < i128::from(PROFIT_LIMIT) * weight
}
