//! A bin packing instance in whole numbers. An item is identified by its rank: its position in order of descending
//! weight.

use std::cmp::Reverse;

use evenkeel_model::{Decimal, Error, Fraction, Scale, Weights, limits, problem::pack::Pack, weights::heaviest_first};
use serde::{Deserialize, Serialize};

use super::room::{Load, Room};

pub type Cost = u128;
/// The cost or bound of a problem that has no solution. It is above every real cost.
pub const INFEASIBLE: Cost = Cost::MAX;

/// A type of bin from the request, converted to whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BinType {
    pub capacity: u64,
    /// How many bins are available, capped at the number of items.
    pub stock: usize,
    pub max_items: usize,
    /// The cost of one bin, which is 1 when the objective is the number of bins.
    pub cost: Cost,
    /// The index of this type in the request.
    pub input_index: usize,
}

impl BinType {
    /// The room in an empty bin.
    pub fn room(&self) -> Room {
        Room { weight: self.capacity, places: self.max_items }
    }

    /// The most bins of this type in a packing that costs no more than `budget`.
    pub fn most_within(&self, budget: Cost) -> usize {
        budget.checked_div(self.cost).map_or(self.stock, |affordable| affordable.min(self.stock as Cost) as usize)
    }
}

/// An item type: a weight, and the number of items that have it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size {
    pub weight: u64,
    pub count: usize,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// The weight of each rank, so in descending order.
    pub weights: Vec<u64>,
    /// Each rank's index in the request.
    pub items: Vec<u32>,
    /// The bin types that are in stock, largest first.
    pub kinds: Vec<BinType>,
    cost_scale: Scale,
}

/// An assignment of items to bins, in which no bin is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Packing {
    /// The bin of each item, by rank.
    pub bin_of: Vec<u32>,
    /// The type of each bin, as an index into the instance's bin types.
    pub kinds: Vec<usize>,
}

/// The request's bins in whole numbers.
pub struct Stock {
    /// In the request's order.
    pub kinds: Vec<BinType>,
    cost_scale: Scale,
}

impl Stock {
    /// A bin's capacity is what is left after trimming both ends, plus one kerf, because its last piece needs no cut.
    pub fn new(problem: &Pack, scale: Scale, item_count: usize) -> Result<Self, Error> {
        let cost_scale = Scale::fitting(problem.bins.iter().map(|requested| problem.cost_of(requested)));
        let mut bin_types = Vec::new();
        for (input_index, requested) in problem.bins.iter().enumerate() {
            let cost = cost_scale.units(problem.cost_of(requested));
            cost_scale.check_size("boxes", "a cost", cost.into())?;
            let trimmed = requested.capacity.millionths().checked_sub(2 * problem.trim.millionths());
            let usable = Decimal::from_millionths(trimmed.unwrap_or(0) + problem.kerf.millionths());
            let in_stock = requested.count.map_or(item_count, |count| count.min(item_count as u64) as usize);
            bin_types.push(BinType {
                capacity: scale.units(usable).min(limits::TOTAL),
                stock: if trimmed.is_some() { in_stock } else { 0 },
                max_items: requested.max_items.map_or(item_count, |most| most.min(item_count)),
                cost: cost.into(),
                input_index,
            });
        }
        Ok(Self { kinds: bin_types, cost_scale })
    }

    pub fn amount(&self, cost: Cost) -> Fraction {
        amount(cost, self.cost_scale)
    }
}

/// Converts a cost back to the request's units. [`INFEASIBLE`] stays above every real cost.
fn amount(cost: Cost, scale: Scale) -> Fraction {
    scale.amount(Fraction::from(i128::try_from(cost).unwrap_or(i128::MAX)))
}

/// The bin types that are in stock, largest first, which is the order that the algorithms expect.
pub fn largest_first(mut bin_types: Vec<BinType>) -> Vec<BinType> {
    bin_types.retain(|bin_type| bin_type.stock > 0);
    bin_types.sort_by_key(|bin_type| (Reverse(bin_type.room()), bin_type.cost, bin_type.input_index));
    bin_types
}

impl Instance {
    /// For a problem that is not a cut list.
    pub fn new(problem: &Pack, weights: &Weights) -> Result<Self, Error> {
        let Stock { kinds: bin_types, cost_scale } = Stock::new(problem, weights.scale, weights.units.len())?;
        Ok(Self { cost_scale, ..Self::of(&weights.units, bin_types) })
    }

    pub fn of(weights: &[u64], bin_types: Vec<BinType>) -> Self {
        let (weights, items) = heaviest_first(weights).into_iter().unzip();
        Self { weights, items, kinds: largest_first(bin_types), cost_scale: Scale::default() }
    }

    /// Classical bin packing: minimise the number of bins, all of one capacity.
    pub fn with_equal_bins(weights: &[u64], capacity: u64) -> Self {
        let bin_type = BinType { capacity, stock: weights.len(), max_items: weights.len(), cost: 1, input_index: 0 };
        Self::of(weights, vec![bin_type])
    }

    /// The instance with only the items of these ranks, which must ascend. The bin types are not sorted or filtered.
    pub fn part(&self, ranks: &[usize], bin_types: Vec<BinType>) -> Self {
        let weights = ranks.iter().map(|&rank| self.weights[rank]).collect();
        let items = ranks.iter().map(|&rank| self.items[rank]).collect();
        Self { weights, items, kinds: bin_types, cost_scale: self.cost_scale }
    }

    pub fn everything(&self) -> Load {
        Load { weight: self.weights.iter().sum(), items: self.weights.len() }
    }

    pub fn cost(&self, packing: &Packing) -> Cost {
        packing.kinds.iter().map(|&bin_type| self.kinds[bin_type].cost).sum()
    }

    pub fn amount(&self, cost: Cost) -> Fraction {
        amount(cost, self.cost_scale)
    }

    /// The distinct weights with their counts, heaviest first.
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

    /// The inverse of [`Self::groups`]. `input_indices` has each bin's type, as an index into the request's types.
    pub fn packing_of(&self, groups: &[Vec<usize>], input_indices: &[usize]) -> Option<Packing> {
        let mut bin_of_item = vec![0; self.items.len()];
        for (group, index) in groups.iter().zip(0..) {
            group.iter().for_each(|&item| bin_of_item[item] = index);
        }
        let bin_type_of =
            |&input_index: &usize| self.kinds.iter().position(|bin_type| bin_type.input_index == input_index);
        let bin_types = input_indices.iter().map(bin_type_of).collect::<Option<_>>()?;
        Some(Packing { bin_of: self.items.iter().map(|&item| bin_of_item[item as usize]).collect(), kinds: bin_types })
    }

    /// The type of every bin in stock, largest first, which is the order in which the papers open them.
    pub fn bins(&self) -> impl Iterator<Item = usize> {
        self.kinds.iter().enumerate().flat_map(|(index, bin_type)| std::iter::repeat_n(index, bin_type.stock))
    }
}
