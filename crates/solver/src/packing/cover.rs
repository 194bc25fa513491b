//! A small covering problem: the cheapest bins that together supply a required amount of weight, item slots or profit.

use num_integer::Integer;

use super::instance::{BinType, Cost, INFEASIBLE};

/// The node limit of [`integer_cost`], a few microseconds. Beyond it, the fractional cost is used.
const MAX_NODES: u32 = 2000;

/// `count` bins, each of which supplies `amount` and costs `cost`.
#[derive(Clone, Copy, Debug)]
pub struct Supply {
    pub count: usize,
    pub amount: u64,
    pub cost: Cost,
}

/// The costs' greatest common divisor. Every packing costs a multiple of it, so a bound may be rounded up to one.
#[derive(Clone, Copy, Debug)]
pub struct CostStep(Cost);

impl CostStep {
    pub fn of(bin_types: &[BinType]) -> Self {
        Self(bin_types.iter().fold(0, |divisor, bin_type| bin_type.cost.gcd(&divisor)))
    }

    pub fn round_up(self, cost: Cost) -> Cost {
        if cost == INFEASIBLE || self.0 == 0 { cost } else { cost.next_multiple_of(self.0) }
    }

    /// The highest multiple of the step that is less than `cost`.
    pub fn below(self, cost: Cost) -> Cost {
        let less = cost.saturating_sub(1);
        less - less.checked_rem(self.0).unwrap_or(0)
    }
}

/// Sorts by cost per unit supplied, with the bins that supply nothing last.
pub fn sort_by_unit_cost(supplies: &mut [Supply]) {
    supplies.sort_by(|a, b| {
        let useless_last = (a.amount == 0).cmp(&(b.amount == 0));
        useless_last.then((a.cost * Cost::from(b.amount)).cmp(&(b.cost * Cost::from(a.amount))))
    });
}

/// The cost if a fraction of a bin may be bought: take the lowest unit cost first, and part of the last bin.
pub fn fractional_cost(supplies: &mut [Supply], needed: u64) -> Cost {
    sort_by_unit_cost(supplies);
    greedy_cost(supplies, needed)
}

/// The cost in whole bins, by branch and bound. With one bin type, or too many nodes, it gives [`fractional_cost`].
pub fn integer_cost(supplies: &mut [Supply], needed: u64) -> Cost {
    let relaxed = fractional_cost(supplies, needed);
    if supplies.len() == 1 || needed == 0 {
        return relaxed;
    }
    let mut search = BranchAndBound { best: INFEASIBLE, nodes: 0 };
    search.try_counts(supplies, needed, 0);
    if search.nodes > MAX_NODES { relaxed } else { search.best }
}

/// The reverse question: an upper bound on what bins within this budget can supply.
pub fn most_within(supplies: &mut [Supply], mut budget: Cost) -> u128 {
    sort_by_unit_cost(supplies);
    let mut amount = 0;
    for supply in supplies {
        let count = budget.checked_div(supply.cost).unwrap_or(Cost::MAX).min(supply.count as u128);
        amount += count * u128::from(supply.amount);
        budget -= count * supply.cost;
        if count < supply.count as u128 {
            return amount + budget * u128::from(supply.amount) / supply.cost;
        }
    }
    amount
}

fn greedy_cost(supplies: &[Supply], needed: u64) -> Cost {
    let mut left = u128::from(needed);
    let mut cost = 0;
    for supply in supplies {
        if left == 0 || supply.amount == 0 {
            break;
        }
        let taken = left.min(supply.count as u128 * u128::from(supply.amount));
        cost += (taken * supply.cost).div_ceil(supply.amount.into());
        left -= taken;
    }
    if left == 0 { cost } else { INFEASIBLE }
}

struct BranchAndBound {
    best: Cost,
    nodes: u32,
}

impl BranchAndBound {
    /// Tries each number of bins of the first type, from the most that is useful down to none.
    fn try_counts(&mut self, supplies: &[Supply], needed: u64, spent_before: Cost) {
        let Some((supply, rest)) = supplies.split_first() else { return };
        if supply.amount == 0 {
            return;
        }
        let most = needed.div_ceil(supply.amount).min(supply.count as u64);
        for count in (0..=most).rev() {
            let left = needed.saturating_sub(count * supply.amount);
            let spent = spent_before + Cost::from(count) * supply.cost;
            self.nodes += 1;
            if left == 0 {
                self.best = self.best.min(spent);
            } else if self.nodes > MAX_NODES || spent.saturating_add(greedy_cost(rest, left)) >= self.best {
                return;
            } else {
                self.try_counts(rest, left, spent);
            }
        }
    }
}
