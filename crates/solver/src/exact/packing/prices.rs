//! The linear program's prices as whole numbers, and the bound that they prove.
//!
//! Give each item a price, and take a price off for each cut that a bin counts towards. A packing counts at most once
//! towards a cut, so its bins are together worth at least the items' prices less the cuts'. No bin is worth more than
//! the best filling, and so enough bins must be bought. That holds for any prices, so no float enters the bound.

use super::{denominator, pricing::PRICE_LIMIT, program::Program, residual::Residual};
use crate::packing::{
    cover,
    cover::Offer,
    instance::{Cost, Kind, Size},
};

/// Keeps the scale finite when all prices are zero.
const LEAST_PRICE: f64 = 1e-9;
/// Leaves a margin for the rounding of floats.
const NEARLY_THE_LIMIT: f64 = 0.999 * PRICE_LIMIT as f64;
/// Rounding and pricing each overlook a sliver of every bin. With more items than this, the slivers add up.
pub const VERY_MANY_ITEMS: usize = 100_000;

pub struct Prices {
    pub of_size: Vec<i64>,
    pub of_cut: Vec<u64>,
    /// For each kind, the most that one bin can be worth.
    pub most: Vec<u64>,
    /// What the bins must be worth together.
    pub needed: u64,
    /// The whole-number price of the dearest bin.
    pub scale: f64,
}

impl Prices {
    /// Scaled as finely as pricing allows. `most` is left for pricing to fill in.
    pub fn of(program: &Program, residual: &Residual, trial: &[f64]) -> Self {
        let (of_rows, of_cuts) = trial.split_at(program.wanted.len());
        let (most_in_a_bin, last_to_fit) = densest_bin(program, residual, of_rows);
        let finest = NEARLY_THE_LIMIT / most_in_a_bin.max(LEAST_PRICE);
        let common = (residual.item_count() > VERY_MANY_ITEMS).then(|| denominator::common(of_rows, finest)).flatten();
        let scale = common.map_or(finest, |common| common * (finest / common).floor());
        let to_whole = if common.is_some() { f64::round } else { f64::floor };
        let mut of_size = vec![0; residual.sizes.len()];
        for (&size, price) in program.wanted.iter().zip(of_rows) {
            of_size[size] = (to_whole(price * scale) as i64).clamp(-(PRICE_LIMIT as i64), PRICE_LIMIT as i64);
        }
        if !keeps_to_the_limit(&of_size, residual, last_to_fit) {
            of_size.fill(0);
        }
        let of_cut: Vec<u64> = of_cuts.iter().map(|price| ((price * scale).ceil() as u64).min(PRICE_LIMIT)).collect();
        let of_items: i64 = residual.sizes.iter().zip(&of_size).map(|(size, price)| price * size.count as i64).sum();
        Self {
            needed: (of_items.max(0) as u64).saturating_sub(of_cut.iter().sum()),
            of_size,
            of_cut,
            most: Vec::new(),
            scale,
        }
    }

    fn offers(&self, residual: &Residual) -> Vec<Offer> {
        let offer = |((kind, prepaid), &amount): ((&Kind, _), _)| Offer {
            count: kind.stock - prepaid,
            amount,
            cost: kind.cost,
        };
        residual.kinds.iter().zip(&residual.prepaid).zip(&self.most).map(offer).collect()
    }

    /// What is needed beyond the bins that are paid for.
    fn unpaid(&self, residual: &Residual) -> u64 {
        let worth = residual.prepaid.iter().zip(&self.most).map(|(&bins, most)| bins as u64 * most);
        worth.fold(self.needed, u64::saturating_sub)
    }

    /// The least that is still to pay.
    pub fn bound(&self, residual: &Residual) -> Cost {
        cover::in_whole_bins(&mut self.offers(residual), self.unpaid(residual))
    }

    /// The bound before any rounding, in the program's terms.
    pub fn estimate(&self, program: &Program, residual: &Residual) -> f64 {
        let mut offers = self.offers(residual);
        cover::sort_by_value(&mut offers);
        let mut left = self.unpaid(residual) as f64;
        let mut cost = 0.0;
        for offer in offers.iter().filter(|offer| offer.amount > 0) {
            let taken = left.min(offer.amount as f64 * offer.count as f64);
            cost += program.cost_of(taken / offer.amount as f64, offer.cost);
            left -= taken;
        }
        cost
    }
}

/// Fills the largest bin with the most price for the weight first. Gives its worth, and the size that fits only in part.
fn densest_bin(program: &Program, residual: &Residual, prices: &[f64]) -> (f64, Option<usize>) {
    let priced = program.wanted.iter().zip(prices).filter(|(_, price)| **price > 0.0);
    let mut by_density: Vec<_> =
        priced.map(|(&size, &price)| (price / residual.sizes[size].weight as f64, size, price)).collect();
    by_density.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut room = residual.kinds[0].capacity;
    let mut worth = 0.0;
    for (density, size, price) in by_density {
        let Size { weight, count } = residual.sizes[size];
        let Some(left) = room.checked_sub(weight * count as u64) else {
            return (worth + density * room as f64, Some(size));
        };
        room = left;
        worth += price * count as f64;
    }
    (worth, None)
}

/// The same in whole numbers: a bin is worth at most its capacity at one size's rate, and what every item has above that.
fn keeps_to_the_limit(of_size: &[i64], residual: &Residual, last_to_fit: Option<usize>) -> bool {
    let price = last_to_fit.map_or(0, |size| i128::from(of_size[size]));
    let weight = last_to_fit.map_or(1, |size| i128::from(residual.sizes[size].weight));
    let above = |(size, &own): (&Size, &i64)| {
        (i128::from(own) * weight - price * i128::from(size.weight)).max(0) * size.count as i128
    };
    let worth =
        price * i128::from(residual.kinds[0].capacity) + residual.sizes.iter().zip(of_size).map(above).sum::<i128>();
    worth < i128::from(PRICE_LIMIT) * weight
}
