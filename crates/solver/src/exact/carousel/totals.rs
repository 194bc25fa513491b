//! Breaks ties between equally good plans by hill climbing towards even totals over the whole schedule.

use crate::carousel::{
    budget::Budget,
    counts::RuleCounts,
    instance::{Flights, Instance},
};

/// Each sweep gains far less than the one before.
const SWEEPS: usize = 6;

/// Each move exchanges all of two carousels' flights in one window, which leaves that window's MAE unchanged.
pub fn even_out(instance: &Instance, plan: &mut [usize], budget: &Budget) {
    let mut totals = instance.loads(plan, instance.all_flights());
    for window in (0..SWEEPS).flat_map(|_| &instance.windows).take_while(|_| !budget.is_spent()) {
        let mut loads = instance.loads(plan, window.clone());
        for one in 0..instance.k {
            for other in 0..one {
                let one_after = totals[one] - loads[one] + loads[other];
                let other_after = totals[other] - loads[other] + loads[one];
                let is_more_even = one_after.abs_diff(other_after) < totals[one].abs_diff(totals[other]);
                if is_more_even && try_swap(instance, plan, window.clone(), [one, other], budget) {
                    totals[one] = one_after;
                    totals[other] = other_after;
                    loads.swap(one, other);
                }
            }
        }
    }
}

/// Makes the exchange and returns true, unless it would move a pinned flight or add violations.
fn try_swap(instance: &Instance, plan: &mut [usize], window: Flights, pair: [usize; 2], budget: &Budget) -> bool {
    if budget.runs_out(window.len()) {
        return false;
    }
    let flights: Vec<usize> = window.filter(|&flight| pair.contains(&plan[flight])).collect();
    let work = flights.iter().map(|&flight| instance.conflict_range(flight).len()).sum();
    if flights.iter().any(|&flight| instance.pinned[flight].is_some()) || budget.runs_out(work) {
        return false;
    }
    let opposite = |carousel: usize| if carousel == pair[0] { pair[1] } else { pair[0] };
    let mut change = RuleCounts::default();
    for &flight in &flights {
        instance.move_flight(&mut change, plan, flight, opposite(plan[flight]));
    }
    let is_harmless = change.sign().is_le();
    if !is_harmless {
        for &flight in &flights {
            plan[flight] = opposite(plan[flight]);
        }
    }
    is_harmless
}
