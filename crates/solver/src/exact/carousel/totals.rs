//! The tie-break: even totals over the whole schedule.

use crate::carousel::{
    instance::{Flights, Instance},
    tally::Tally,
    timer::Timer,
};

/// Each sweep gains far less than the one before.
const SWEEPS: usize = 6;

/// Lets two carousels trade all their flights of one window, which leaves its MAE as it is.
pub fn even_out(instance: &Instance, plan: &mut [usize], timer: &Timer) {
    let mut totals = instance.loads(plan, instance.all_flights());
    for window in (0..SWEEPS).flat_map(|_| &instance.windows).take_while(|_| !timer.is_up()) {
        let mut loads = instance.loads(plan, window.clone());
        for one in 0..instance.k {
            for other in 0..one {
                let one_after = totals[one] - loads[one] + loads[other];
                let other_after = totals[other] - loads[other] + loads[one];
                let is_more_even = one_after.abs_diff(other_after) < totals[one].abs_diff(totals[other]);
                if is_more_even && trade(instance, plan, window.clone(), [one, other], timer) {
                    totals[one] = one_after;
                    totals[other] = other_after;
                    loads.swap(one, other);
                }
            }
        }
    }
}

/// Makes the trade, unless it would move a pin or add to the violations.
fn trade(instance: &Instance, plan: &mut [usize], window: Flights, [one, other]: [usize; 2], timer: &Timer) -> bool {
    if timer.forbids(window.len()) {
        return false;
    }
    let flights: Vec<usize> = window.filter(|&flight| plan[flight] == one || plan[flight] == other).collect();
    let work = flights.iter().map(|&flight| instance.rivals(flight).len()).sum();
    if flights.iter().any(|&flight| instance.pinned[flight].is_some()) || timer.forbids(work) {
        return false;
    }
    let opposite = |carousel: usize| if carousel == one { other } else { one };
    let mut change = Tally::default();
    for &flight in &flights {
        instance.shift(&mut change, plan, flight, opposite(plan[flight]));
    }
    let is_harmless = change.sign().is_le();
    if !is_harmless {
        for &flight in &flights {
            plan[flight] = opposite(plan[flight]);
        }
    }
    is_harmless
}
