//! The paper's two baselines. Group g of each window goes to carousel g, ignoring all rules except pins.

use evenkeel_model::{Error, Unwatched};

use super::{
    budget::Budget,
    instance::{Flights, Instance, Plan, UNPLACED},
    one_pass,
};
use crate::{
    classic::{
        list_scheduling::{Counts, list_scheduling},
        rbksp,
    },
    partition::{Groups, Outcome},
};

/// RBkSP checks the deadline itself only on large windows. This charge reads the clock every ten small ones.
const WORK_OF_A_SMALL_WINDOW: usize = 3500;

/// Each flight, as it arrives, joins the carousel with the fewest bags in its window.
pub fn greedy(instance: &Instance) -> Plan {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    for window in &instance.windows {
        let groups = list_scheduling(&instance.bags[window.clone()], instance.k, Counts::Any, &mut Unwatched);
        assign(instance, &mut plan, &as_flights(groups, window));
    }
    plan
}

/// Partitions each window by RBkSP. If time runs out, the remaining windows are placed greedily.
pub fn rbksp(instance: &Instance, budget: &Budget) -> Result<Plan, Error> {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    for (index, window) in instance.windows.iter().enumerate() {
        let Some(groups) = cut_into_groups(instance, window.clone(), budget)? else {
            one_pass::place(instance, &mut plan, &instance.windows[index..]);
            break;
        };
        assign(instance, &mut plan, &groups);
    }
    Ok(plan)
}

/// RBkSP's groups for one window, or `None` if time ran out.
pub fn cut_into_groups(instance: &Instance, window: Flights, budget: &Budget) -> Result<Option<Groups>, Error> {
    if budget.runs_out(WORK_OF_A_SMALL_WINDOW) {
        return Ok(None);
    }
    match rbksp::cut_one_out(&instance.bags[window.clone()], instance.k, None, budget.deadline, &mut Unwatched) {
        Ok(Outcome::Found { groups, .. }) => Ok(Some(as_flights(groups, &window))),
        Ok(Outcome::GaveUp(_)) => Ok(None),
        Err(error) => Err(Error::too_large("flights", error.message())),
    }
}

/// Converts indices within the window to indices within the day.
fn as_flights(mut groups: Groups, window: &Flights) -> Groups {
    for flight in groups.iter_mut().flatten() {
        *flight += window.start;
    }
    groups
}

fn assign(instance: &Instance, plan: &mut [usize], groups: &Groups) {
    for (carousel, group) in groups.iter().enumerate() {
        for &flight in group {
            plan[flight] = instance.pinned[flight].unwrap_or(carousel);
        }
    }
}
