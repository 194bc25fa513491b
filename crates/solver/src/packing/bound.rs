//! The loading paper's bound (4): it takes at least as many bins as the largest ones need to hold the total.

use evenkeel_model::proof::Proof;

use super::{
    cover,
    cover::{CostStep, Offer},
    instance::{Cost, Instance, Kind},
    room::Load,
};

/// No packing costs less than this, for this reason.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LowerBound {
    /// [`IMPOSSIBLE`](super::instance::IMPOSSIBLE) when there is no packing at all.
    pub cost: Cost,
    pub proof: Proof,
}

impl LowerBound {
    /// The higher of the two. On a tie this one stands, with its reason.
    pub fn raised_to(self, cost: Cost, proof: Proof) -> Self {
        if cost > self.cost { Self { cost, proof } } else { self }
    }

    /// The bins must have room for the weight of all the items, and places for their number.
    pub fn to_hold(everything: Load, kinds: &[Kind]) -> Self {
        let step = CostStep::of(kinds);
        let cost_of = |needed: u64, amount: fn(&Kind) -> u64| {
            let offer = |kind: &Kind| Offer { count: kind.stock, amount: amount(kind), cost: kind.cost };
            let mut offers: Vec<Offer> = kinds.iter().map(offer).collect();
            step.round_up(cover::in_parts(&mut offers, needed))
        };
        let by_weight = cost_of(everything.weight, |kind| kind.room().weight);
        let by_number = cost_of(everything.items as u64, |kind| kind.room().places as u64);
        Self { cost: by_weight, proof: Proof::Total }.raised_to(by_number, Proof::ItemLimit)
    }
}

pub fn by_capacity(instance: &Instance) -> LowerBound {
    LowerBound::to_hold(instance.everything(), &instance.kinds)
}

/// The bound in bins, whatever they cost. `None` when all the stock is too little.
pub fn fewest_bins(instance: &Instance) -> Option<usize> {
    let counted: Vec<Kind> = instance.kinds.iter().map(|kind| Kind { cost: 1, ..*kind }).collect();
    usize::try_from(LowerBound::to_hold(instance.everything(), &counted).cost).ok()
}
