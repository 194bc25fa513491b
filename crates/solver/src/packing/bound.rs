//! The continuous lower bound, L1, which is (4) in the loading paper: the bins must have room for the total weight.

use evenkeel_model::Proof;

use super::{
    cover::{self, CostStep, Supply},
    instance::{BinType, Cost, Instance},
    room::Load,
};

/// A cost that no packing is below, with the argument that proves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LowerBound {
    /// [`INFEASIBLE`](super::instance::INFEASIBLE) when there is no packing at all.
    pub cost: Cost,
    pub proof: Proof,
}

impl LowerBound {
    /// The higher of the two bounds. In a tie, `self` and its proof are kept.
    pub fn raised_to(self, cost: Cost, proof: Proof) -> Self {
        if cost > self.cost { Self { cost, proof } } else { self }
    }

    /// The least cost of bins with enough capacity for the total weight, and enough item slots for the number of items.
    pub fn to_hold(everything: Load, bin_types: &[BinType]) -> Self {
        let step = CostStep::of(bin_types);
        let cost_of = |needed: u64, amount: fn(&BinType) -> u64| {
            let supply =
                |bin_type: &BinType| Supply { count: bin_type.stock, amount: amount(bin_type), cost: bin_type.cost };
            let mut supplies: Vec<Supply> = bin_types.iter().map(supply).collect();
            step.round_up(cover::fractional_cost(&mut supplies, needed))
        };
        let by_weight = cost_of(everything.weight, |bin_type| bin_type.room().weight);
        let by_number = cost_of(everything.items as u64, |bin_type| bin_type.room().places as u64);
        Self { cost: by_weight, proof: Proof::Total }.raised_to(by_number, Proof::ItemLimit)
    }
}

pub fn by_capacity(instance: &Instance) -> LowerBound {
    LowerBound::to_hold(instance.everything(), &instance.kinds)
}

/// A lower bound on the number of bins, whatever they cost. `None` if the whole stock is too small.
pub fn fewest_bins(instance: &Instance) -> Option<usize> {
    let counted: Vec<BinType> = instance.kinds.iter().map(|bin_type| BinType { cost: 1, ..*bin_type }).collect();
    usize::try_from(LowerBound::to_hold(instance.everything(), &counted).cost).ok()
}
