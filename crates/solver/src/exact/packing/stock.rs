//! A short stock must not hinder the search: the way to a packing within it may lead through packings beyond it.

use super::{Search, search};
use crate::{
    classic::first_fit,
    exact::incumbent::{Incumbent, Standing},
    packing::instance::{Cost, IMPOSSIBLE, Instance, Kind, Packing},
};

/// Searches until there is a proof or the time is up.
///
/// With one kind of bin, the stock only decides which answers count. So the search is that for an unlimited stock,
/// step for step, and finds whatever that would.
pub fn search_within_stock(instance: &Instance, incumbent: &mut Incumbent<Packing>, seed: u64) {
    let item_count = instance.weights.len();
    let kind = match instance.kinds[..] {
        [kind] if kind.stock < item_count => kind,
        _ => return search(instance, incumbent, seed, u32::MAX, IMPOSSIBLE),
    };
    let mut unlimited = instance.clone();
    // Bins that are free can still run out.
    unlimited.kinds = vec![Kind { stock: item_count, cost: kind.cost.max(1), ..kind }];
    let whole_stock = kind.stock as Cost * kind.cost.max(1);

    let deadline = incumbent.deadline;
    let mut pass_on = |standing: &Standing<Packing>| {
        if let Some(packing) = standing.best.as_ref().filter(|_| standing.value <= whole_stock) {
            incumbent.offer(instance.cost(packing), || packing.clone());
        }
        if standing.bound > whole_stock {
            incumbent.raise(IMPOSSIBLE, standing.proof);
        } else if kind.cost > 0 {
            incumbent.raise(standing.bound, standing.proof);
        }
        incumbent.is_over()
    };
    let mut own = Incumbent::new(deadline, &mut pass_on);
    if let Some(mut search) = Search::begin(&unlimited, &mut own, seed) {
        let is_settled = |standing: &Standing<Packing>| {
            standing.bound > whole_stock || (kind.cost == 0 && standing.value <= whole_stock)
        };
        while !is_settled(&own.standing) && !own.is_over() {
            search.take_turn(&mut own);
        }
    }
    let last = own.standing;
    pass_on(&last);
}

/// First fit decreasing with more of the largest bins than there are, but no more than twice the extra it needs.
pub fn overdrawn_packing(instance: &Instance, incumbent: &mut Incumbent<Packing>) -> Option<Packing> {
    let mut lavish = instance.clone();
    let mut extra = 1;
    while lavish.kinds[0].stock < instance.weights.len() && !incumbent.is_over() {
        lavish.kinds[0].stock = instance.kinds[0].stock + extra;
        if let Some(packing) = first_fit::decreasing(&lavish, None) {
            return Some(packing);
        }
        extra *= 2;
    }
    None
}
