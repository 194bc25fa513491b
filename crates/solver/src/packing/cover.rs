//! The least that bins can cost if together they must offer so much of something: weight, places or price.

use num_integer::Integer;

use super::instance::{Cost, IMPOSSIBLE, Kind};

/// The search over whole bins is worth a few microseconds. Past this it settles for parts of bins.
const MOST_NODES: u32 = 2000;

/// So many bins, each offering this much, at this cost.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub count: usize,
    pub amount: u64,
    pub cost: Cost,
}

/// The costs' greatest common divisor. Every packing costs a multiple of it, so a bound may be rounded up to one.
#[derive(Clone, Copy, Debug)]
pub struct CostStep(Cost);

impl CostStep {
    pub fn of(kinds: &[Kind]) -> Self {
        Self(kinds.iter().fold(0, |divisor, kind| kind.cost.gcd(&divisor)))
    }

    pub fn round_up(self, cost: Cost) -> Cost {
        if cost == IMPOSSIBLE || self.0 == 0 { cost } else { cost.next_multiple_of(self.0) }
    }

    /// The most that a packing can cost if it is cheaper than this.
    pub fn below(self, cost: Cost) -> Cost {
        let less = cost.saturating_sub(1);
        less - less.checked_rem(self.0).unwrap_or(0)
    }
}

/// The best value for money first, and those that offer nothing last.
pub fn sort_by_value(offers: &mut [Offer]) {
    offers.sort_by(|a, b| {
        let by_use = (a.amount == 0).cmp(&(b.amount == 0));
        by_use.then((a.cost * Cost::from(b.amount)).cmp(&(b.cost * Cost::from(a.amount))))
    });
}

/// Takes the best value first, and a part of the last bin.
pub fn in_parts(offers: &mut [Offer], needed: u64) -> Cost {
    sort_by_value(offers);
    in_order(offers, needed)
}

/// Stronger than [`in_parts`] with several kinds: it tries whole numbers of bins, if there are few enough ways.
pub fn in_whole_bins(offers: &mut [Offer], needed: u64) -> Cost {
    let in_parts = in_parts(offers, needed);
    if offers.len() == 1 || needed == 0 {
        return in_parts;
    }
    let mut search = WholeBins { best: IMPOSSIBLE, nodes: 0 };
    search.try_counts(offers, needed, 0);
    if search.nodes > MOST_NODES { in_parts } else { search.best }
}

/// The other way round: no bins within this budget offer more.
pub fn most_within(offers: &mut [Offer], mut budget: Cost) -> u128 {
    sort_by_value(offers);
    let mut amount = 0;
    for offer in offers {
        let count = budget.checked_div(offer.cost).unwrap_or(Cost::MAX).min(offer.count as u128);
        amount += count * u128::from(offer.amount);
        budget -= count * offer.cost;
        if count < offer.count as u128 {
            return amount + budget * u128::from(offer.amount) / offer.cost;
        }
    }
    amount
}

fn in_order(offers: &[Offer], needed: u64) -> Cost {
    let mut left = u128::from(needed);
    let mut cost = 0;
    for offer in offers {
        if left == 0 || offer.amount == 0 {
            break;
        }
        let taken = left.min(offer.count as u128 * u128::from(offer.amount));
        cost += (taken * offer.cost).div_ceil(offer.amount.into());
        left -= taken;
    }
    if left == 0 { cost } else { IMPOSSIBLE }
}

struct WholeBins {
    best: Cost,
    nodes: u32,
}

impl WholeBins {
    /// Tries each count of the first offer, from the most that is of use downwards.
    fn try_counts(&mut self, offers: &[Offer], needed: u64, spent_before: Cost) {
        let Some((offer, rest)) = offers.split_first() else { return };
        if offer.amount == 0 {
            return;
        }
        let most = needed.div_ceil(offer.amount).min(offer.count as u64);
        for count in (0..=most).rev() {
            let left = needed.saturating_sub(count * offer.amount);
            let spent = spent_before + Cost::from(count) * offer.cost;
            self.nodes += 1;
            if left == 0 {
                self.best = self.best.min(spent);
            } else if self.nodes > MOST_NODES || spent.saturating_add(in_order(rest, left)) >= self.best {
                return;
            } else {
                self.try_counts(rest, left, spent);
            }
        }
    }
}
