//! Packing with a limited stock of bins. The search may pass through packings that exceed the stock on its way to one
//! that does not.

use super::{Search, search};
use crate::{
    classic::first_fit_decreasing::first_fit_decreasing,
    exact::incumbent::{Incumbent, IncumbentState},
    packing::instance::{BinType, Cost, INFEASIBLE, Instance, Packing},
};

/// Searches until the incumbent is proven optimal or the time is up.
///
/// With one bin type, the stock only decides which packings are acceptable. So this runs the search for an unlimited
/// stock unchanged, and passes on the packings that fit the real one.
pub fn search_within_stock(instance: &Instance, incumbent: &mut Incumbent<Packing>, seed: u64) {
    let item_count = instance.weights.len();
    let bin_type = match instance.kinds[..] {
        [bin_type] if bin_type.stock < item_count => bin_type,
        _ => return search(instance, incumbent, seed, u32::MAX, INFEASIBLE),
    };
    let mut unlimited = instance.clone();
    // Free bins are given a cost of 1, so that the search still tries to use few of them.
    unlimited.kinds = vec![BinType { stock: item_count, cost: bin_type.cost.max(1), ..bin_type }];
    let cost_of_stock = bin_type.stock as Cost * bin_type.cost.max(1);

    let deadline = incumbent.deadline;
    let mut report_to_parent = |state: &IncumbentState<Packing>| {
        if let Some(packing) = state.best.as_ref().filter(|_| state.value <= cost_of_stock) {
            incumbent.offer(instance.cost(packing), || packing.clone());
        }
        if state.bound > cost_of_stock {
            incumbent.raise(INFEASIBLE, state.proof);
        } else if bin_type.cost > 0 {
            incumbent.raise(state.bound, state.proof);
        }
        incumbent.is_over()
    };
    let mut unlimited_incumbent = Incumbent::new(deadline, &mut report_to_parent);
    if let Some(mut search) = Search::begin(&unlimited, &mut unlimited_incumbent, seed) {
        let is_settled = |state: &IncumbentState<Packing>| {
            state.bound > cost_of_stock || (bin_type.cost == 0 && state.value <= cost_of_stock)
        };
        while !is_settled(&unlimited_incumbent.state) && !unlimited_incumbent.is_over() {
            search.take_turn(&mut unlimited_incumbent);
        }
    }
    let last = unlimited_incumbent.state;
    report_to_parent(&last);
}

/// First fit decreasing with extra bins of the largest type. The number of extra bins doubles until it succeeds.
pub fn packing_beyond_stock(instance: &Instance, incumbent: &mut Incumbent<Packing>) -> Option<Packing> {
    let mut enlarged = instance.clone();
    let mut extra = 1;
    while enlarged.kinds[0].stock < instance.weights.len() && !incumbent.is_over() {
        enlarged.kinds[0].stock = instance.kinds[0].stock + extra;
        if let Some(packing) = first_fit_decreasing(&enlarged) {
            return Some(packing);
        }
        extra *= 2;
    }
    None
}
