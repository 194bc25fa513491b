//! A lower bound for bin packing by Lagrangean relaxation and subgradient ascent.
//!
//! Drop the constraint that each item is packed exactly once, and instead let each item pay a multiplier to any bin
//! that takes it. Each bin then solves a knapsack problem on its own, and any multipliers give a lower bound. The
//! ascent raises the multipliers of items that no bin took, and lowers those of items taken twice.
//!
//! Floats only steer the multipliers: each bound is worked out in whole numbers. Equal items share a multiplier, which
//! by symmetry loses nothing.
//!
//! **Source:** Hung and Brown, "An Algorithm for a Class of Loading Problems", section 5.
//!
//! **Cost:** at most 300 steps, each with one knapsack problem for each kind of bin.
//!
//! ```
//! use evenkeel_model::deadline::Deadline;
//! use evenkeel_solver::{classic::lagrangean::bound, packing::instance::Instance};
//!
//! // By total weight, 4 bins might do. But a bin holds only two of these items.
//! let instance = Instance::with_equal_bins(&[4; 10], 10);
//! assert_eq!(bound(&instance, 5, Deadline::never()), 5);
//! ```

use evenkeel_model::{Deadline, deadline::OutOfTime, limits};

use crate::packing::{
    cover::CostStep,
    instance::{BinType, Cost, Instance, Size},
    knapsack::{Item, Knapsack},
};

/// As many as the paper tried.
const ITERATIONS: usize = 300;
/// Multipliers are rounded to whole numbers, on a scale where the most expensive bin costs this much.
const PRECISION: u128 = 1 << 26;
/// After this many steps in a row that fail to raise the bound, the step length is halved.
const STALLS_BEFORE_HALVING: usize = 12;

/// A lower bound on the cost of any packing. `known` is the cost of some packing, and sets the length of the steps.
pub fn bound(instance: &Instance, known: Cost, deadline: Deadline) -> Cost {
    let sizes = instance.sizes();
    if sizes.len() > limits::LAGRANGEAN_SIZES {
        return 0;
    }
    let highest_cost = instance.kinds.iter().map(|kind| kind.cost).max().unwrap_or(0).max(1);
    let mut dual = Dual { kinds: &instance.kinds, sizes, known, highest_cost, knapsack: Knapsack::new(deadline) };
    let mut multipliers = dual.first_multipliers();
    let mut best = 0;
    let mut step_scale = 1.0;
    let mut stalls = 0;
    for _ in 0..ITERATIONS {
        let Ok(Evaluation { value, uncovered }) = dual.evaluate(&multipliers) else { break };
        stalls = if value > best { 0 } else { stalls + 1 };
        best = best.max(value);
        if stalls == STALLS_BEFORE_HALVING {
            step_scale /= 2.0;
            stalls = 0;
        }
        let squared_length: f64 = uncovered.iter().map(|gap| gap * gap).sum();
        if dual.as_cost(best) >= known || squared_length == 0.0 {
            break;
        }
        let step = step_scale * (dual.scaled(known) - value) as f64 / squared_length;
        for (multiplier, gap) in multipliers.iter_mut().zip(uncovered) {
            *multiplier = (*multiplier + step * gap).clamp(0.0, PRECISION as f64);
        }
    }
    dual.as_cost(best)
}

/// The Lagrangean dual, the paper's problem (L).
struct Dual<'a> {
    kinds: &'a [BinType],
    sizes: Vec<Size>,
    known: Cost,
    highest_cost: Cost,
    knapsack: Knapsack,
}

struct Evaluation {
    value: i128,
    /// The items of each size that no bin took: the subgradient. The paper prints its opposite, which would descend.
    uncovered: Vec<f64>,
}

impl Dual<'_> {
    fn scaled(&self, cost: Cost) -> i128 {
        (cost * PRECISION / self.highest_cost) as i128
    }

    fn as_cost(&self, value: i128) -> Cost {
        CostStep::of(self.kinds).round_up((value as u128 * self.highest_cost).div_ceil(PRECISION))
    }

    /// Multipliers in proportion to weight. For equal bins these give the simple bound, total weight over capacity.
    fn first_multipliers(&self) -> Vec<f64> {
        let rate_of = |kind: &BinType| self.scaled(kind.cost) as f64 / kind.room().weight.max(1) as f64;
        let rate = self.kinds.iter().map(rate_of).fold(f64::MAX, f64::min);
        self.sizes.iter().map(|size| rate * size.weight as f64).collect()
    }

    fn evaluate(&mut self, multipliers: &[f64]) -> Result<Evaluation, OutOfTime> {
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
        Ok(Evaluation { value, uncovered })
    }
}
