//! The Lagrangean bound of the loading paper's section 5, by subgradient ascent.
//!
//! Each item pays its bin a multiplier, and each bin then solves a knapsack. Floats only steer the multipliers: the
//! bound for them is worked out in whole numbers. Equal items share a multiplier, which by symmetry loses nothing.

use evenkeel_model::{
    deadline::{Deadline, OutOfTime},
    limits,
};

use crate::packing::{
    cover::CostStep,
    instance::{Cost, Instance, Kind, Size},
    knapsack::{Item, Knapsack},
};

/// As many as the paper tried.
const ITERATIONS: usize = 300;
/// Multipliers are whole numbers, in which the dearest bin costs this much.
const PRECISION: u128 = 1 << 26;
/// Steps that fail to raise the bound so often in a row are taken to be too long.
const STALLS_BEFORE_HALVING: usize = 12;

/// A lower bound on the cost, given some packing's `known` cost.
pub fn bound(instance: &Instance, known: Cost, deadline: Deadline) -> Cost {
    let sizes = instance.sizes();
    if sizes.len() > limits::LAGRANGEAN_SIZES {
        return 0;
    }
    let dearest = instance.kinds.iter().map(|kind| kind.cost).max().unwrap_or(0).max(1);
    let mut dual = Dual { kinds: &instance.kinds, sizes, known, dearest, knapsack: Knapsack::new(deadline) };
    let mut multipliers = dual.first_multipliers();
    let mut best = 0;
    let mut pace = 1.0;
    let mut stalls = 0;
    for _ in 0..ITERATIONS {
        let Ok(Trial { value, uncovered }) = dual.try_out(&multipliers) else { break };
        stalls = if value > best { 0 } else { stalls + 1 };
        best = best.max(value);
        if stalls == STALLS_BEFORE_HALVING {
            pace /= 2.0;
            stalls = 0;
        }
        let squared_length: f64 = uncovered.iter().map(|gap| gap * gap).sum();
        if dual.as_cost(best) >= known || squared_length == 0.0 {
            break;
        }
        let step = pace * (dual.scaled(known) - value) as f64 / squared_length;
        for (multiplier, gap) in multipliers.iter_mut().zip(uncovered) {
            *multiplier = (*multiplier + step * gap).clamp(0.0, PRECISION as f64);
        }
    }
    dual.as_cost(best)
}

/// The paper's problem (L).
struct Dual<'a> {
    kinds: &'a [Kind],
    sizes: Vec<Size>,
    known: Cost,
    dearest: Cost,
    knapsack: Knapsack,
}

struct Trial {
    value: i128,
    /// The items of each size that no bin took: the subgradient. The paper prints its opposite, which would descend.
    uncovered: Vec<f64>,
}

impl Dual<'_> {
    fn scaled(&self, cost: Cost) -> i128 {
        (cost * PRECISION / self.dearest) as i128
    }

    fn as_cost(&self, value: i128) -> Cost {
        CostStep::of(self.kinds).round_up((value as u128 * self.dearest).div_ceil(PRECISION))
    }

    /// In proportion to weight. For equal bins these give bound (4).
    fn first_multipliers(&self) -> Vec<f64> {
        let rate_of = |kind: &Kind| self.scaled(kind.cost) as f64 / kind.room().weight.max(1) as f64;
        let rate = self.kinds.iter().map(rate_of).fold(f64::MAX, f64::min);
        self.sizes.iter().map(|size| rate * size.weight as f64).collect()
    }

    fn try_out(&mut self, multipliers: &[f64]) -> Result<Trial, OutOfTime> {
        let priced = self.sizes.iter().zip(multipliers);
        let items: Vec<Item> = priced.map(|(&size, &multiplier)| Item::priced(size, multiplier as u64)).collect();
        let mut value: i128 = items.iter().map(|item| i128::from(item.profit) * item.copies as i128).sum();
        let mut uncovered: Vec<f64> = self.sizes.iter().map(|size| size.count as f64).collect();
        for kind in self.kinds {
            let best = self.knapsack.best(&items, kind.room())?;
            let gain = i128::from(best.profit) - self.scaled(kind.cost);
            if gain > 0 {
                let bins = kind.most_within(self.known);
                value -= bins as i128 * gain;
                for part in best.pattern {
                    uncovered[part.size] -= bins as f64 * part.copies as f64;
                }
            }
        }
        Ok(Trial { value, uncovered })
    }
}
