//! A packing problem in whole numbers. Items are known by their rank, heaviest first.

use std::cmp::Reverse;

use evenkeel_model::{
    decimal::Decimal,
    error::Error,
    fraction::Fraction,
    limits,
    problem::pack::Pack,
    weights::{Scale, Weights, heaviest_first},
};
use serde::{Deserialize, Serialize};

use super::room::{Load, Room};

pub type Cost = u128;
/// The cost of what cannot be done.
pub const IMPOSSIBLE: Cost = Cost::MAX;

/// A kind of bin.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Kind {
    pub capacity: u64,
    /// Never more than the number of items.
    pub stock: usize,
    pub max_items: usize,
    /// 1 when bins are counted.
    pub cost: Cost,
    pub input_index: usize,
}

impl Kind {
    /// That of an empty bin.
    pub fn room(&self) -> Room {
        Room { weight: self.capacity, places: self.max_items }
    }

    /// The most bins of this kind in a packing that costs no more than `budget`.
    pub fn most_within(&self, budget: Cost) -> usize {
        match budget.checked_div(self.cost) {
            Some(affordable) => affordable.min(self.stock as Cost) as usize,
            None => self.stock,
        }
    }
}

/// All the items of one weight.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size {
    pub weight: u64,
    pub count: usize,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Descending.
    pub weights: Vec<u64>,
    /// Each rank's index in the request.
    pub items: Vec<u32>,
    /// Those in stock, largest first.
    pub kinds: Vec<Kind>,
    cost_scale: Scale,
}

/// No bin is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Packing {
    /// By rank.
    pub bin_of: Vec<u32>,
    pub kinds: Vec<usize>,
}

/// The request's bins in whole numbers.
pub struct Stock {
    /// In the request's order.
    pub kinds: Vec<Kind>,
    cost_scale: Scale,
}

impl Stock {
    /// A bin's room is what its trimmed ends leave, plus the one kerf that its last piece does not need.
    pub fn new(problem: &Pack, scale: Scale, item_count: usize) -> Result<Self, Error> {
        let cost_scale = Scale::fitting(problem.bins.iter().map(|bin_type| problem.cost_of(bin_type)));
        let mut kinds = Vec::new();
        for (input_index, bin_type) in problem.bins.iter().enumerate() {
            let cost = cost_scale.units(problem.cost_of(bin_type));
            if cost > limits::TOTAL {
                let most = cost_scale.decimal(limits::TOTAL);
                return Err(Error::at("boxes", format!("a cost is too large; at this precision the limit is {most}")));
            }
            let trimmed = bin_type.capacity.millionths().checked_sub(2 * problem.trim.millionths());
            let usable = Decimal::from_millionths(trimmed.unwrap_or(0) + problem.kerf.millionths());
            let in_stock = bin_type.count.map_or(item_count, |count| count.min(item_count as u64) as usize);
            kinds.push(Kind {
                capacity: scale.units(usable).min(limits::TOTAL),
                stock: if trimmed.is_some() { in_stock } else { 0 },
                max_items: bin_type.max_items.map_or(item_count, |most| most.min(item_count)),
                cost: cost.into(),
                input_index,
            });
        }
        Ok(Self { kinds, cost_scale })
    }

    pub fn amount(&self, cost: Cost) -> Fraction {
        amount(cost, self.cost_scale)
    }
}

/// A cost in the request's terms. [`IMPOSSIBLE`] stays above every real one.
fn amount(cost: Cost, scale: Scale) -> Fraction {
    scale.amount(Fraction::from(i128::try_from(cost).unwrap_or(i128::MAX)))
}

/// Those in stock, in the order in which the methods want them.
pub fn largest_first(mut kinds: Vec<Kind>) -> Vec<Kind> {
    kinds.retain(|kind| kind.stock > 0);
    kinds.sort_by_key(|kind| (Reverse(kind.room()), kind.cost, kind.input_index));
    kinds
}

impl Instance {
    /// For a problem that is not a cut list.
    pub fn new(problem: &Pack, weights: &Weights) -> Result<Self, Error> {
        let Stock { kinds, cost_scale } = Stock::new(problem, weights.scale, weights.units.len())?;
        Ok(Self { cost_scale, ..Self::of(&weights.units, kinds) })
    }

    pub fn of(weights: &[u64], kinds: Vec<Kind>) -> Self {
        let (weights, items) = heaviest_first(weights).into_iter().unzip();
        Self { weights, items, kinds: largest_first(kinds), cost_scale: Scale::default() }
    }

    /// Any number of bins of one capacity, counted.
    pub fn with_equal_bins(weights: &[u64], capacity: u64) -> Self {
        let kind = Kind { capacity, stock: weights.len(), max_items: weights.len(), cost: 1, input_index: 0 };
        Self::of(weights, vec![kind])
    }

    /// Some of the items, by ascending rank, with these kinds as they are.
    pub fn part(&self, ranks: &[usize], kinds: Vec<Kind>) -> Self {
        let weights = ranks.iter().map(|&rank| self.weights[rank]).collect();
        let items = ranks.iter().map(|&rank| self.items[rank]).collect();
        Self { weights, items, kinds, cost_scale: self.cost_scale }
    }

    pub fn everything(&self) -> Load {
        Load { weight: self.weights.iter().sum(), items: self.weights.len() }
    }

    pub fn cost(&self, packing: &Packing) -> Cost {
        packing.kinds.iter().map(|&kind| self.kinds[kind].cost).sum()
    }

    pub fn amount(&self, cost: Cost) -> Fraction {
        amount(cost, self.cost_scale)
    }

    /// Heaviest first.
    pub fn sizes(&self) -> Vec<Size> {
        self.weights.chunk_by(|a, b| a == b).map(|run| Size { weight: run[0], count: run.len() }).collect()
    }

    /// What each bin holds.
    pub fn loads(&self, packing: &Packing) -> Vec<Load> {
        let mut loads = vec![Load::default(); packing.kinds.len()];
        for (&weight, &index) in self.weights.iter().zip(&packing.bin_of) {
            loads[index as usize] += Load::one(weight);
        }
        loads
    }

    /// The items of each bin, by their index in the request.
    pub fn groups(&self, packing: &Packing) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); packing.kinds.len()];
        for (&item, &index) in self.items.iter().zip(&packing.bin_of) {
            groups[index as usize].push(item as usize);
        }
        for group in &mut groups {
            group.sort_unstable();
        }
        groups
    }

    /// The other way round, with each bin's index in the request.
    pub fn packing_of(&self, groups: &[Vec<usize>], bin_types: &[usize]) -> Option<Packing> {
        let mut bin_of_item = vec![0; self.items.len()];
        for (group, index) in groups.iter().zip(0..) {
            group.iter().for_each(|&item| bin_of_item[item] = index);
        }
        let kind_of = |&bin_type: &usize| self.kinds.iter().position(|kind| kind.input_index == bin_type);
        let kinds = bin_types.iter().map(kind_of).collect::<Option<_>>()?;
        Some(Packing { bin_of: self.items.iter().map(|&item| bin_of_item[item as usize]).collect(), kinds })
    }

    /// The kind of every bin in stock, largest first: the order in which the papers open them.
    pub fn bins(&self) -> impl Iterator<Item = usize> {
        self.kinds.iter().enumerate().flat_map(|(index, kind)| std::iter::repeat_n(index, kind.stock))
    }
}
