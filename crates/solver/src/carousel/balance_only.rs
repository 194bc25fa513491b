//! The paper's two baselines. Group g of each window goes to carousel g, whatever the rules say. Pins still hold.

use evenkeel_model::{error::Error, observer::Unwatched};

use super::{
    instance::{Flights, Instance, Plan, UNPLACED},
    one_pass,
    timer::Timer,
};
use crate::{
    classic::{list_scheduling, rbksp},
    partition::{Groups, Outcome},
};

/// A large cut watches the deadline itself. This has the clock read after every ten small ones.
const LOOKS_FOR_A_SMALL_CUT: usize = 3500;

/// Each flight, as it arrives, joins the carousel with the fewest bags in its window.
pub fn greedy(instance: &Instance) -> Plan {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    for window in &instance.windows {
        let groups =
            list_scheduling::in_input_order(&instance.bags[window.clone()], instance.k, list_scheduling::Counts::Any);
        give_out(instance, &mut plan, &as_flights(groups, window));
    }
    plan
}

/// Windows that time does not reach are placed in one pass.
pub fn rbksp(instance: &Instance, timer: &Timer) -> Result<Plan, Error> {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    for (index, window) in instance.windows.iter().enumerate() {
        let Some(groups) = cut_into_groups(instance, window.clone(), timer)? else {
            one_pass::place(instance, &mut plan, &instance.windows[index..]);
            break;
        };
        give_out(instance, &mut plan, &groups);
    }
    Ok(plan)
}

/// RBkSP's groups for one window, or `None` if time ran out.
pub fn cut_into_groups(instance: &Instance, window: Flights, timer: &Timer) -> Result<Option<Groups>, Error> {
    if timer.forbids(LOOKS_FOR_A_SMALL_CUT) {
        return Ok(None);
    }
    match rbksp::cut_one_out(&instance.bags[window.clone()], instance.k, None, timer.deadline, &mut Unwatched) {
        Ok(Outcome::Found { groups, .. }) => Ok(Some(as_flights(groups, &window))),
        Ok(Outcome::GaveUp(_)) => Ok(None),
        Err(error) => Err(Error::at("flights", error.message())),
    }
}

/// A partition numbers the flights from the start of their window.
fn as_flights(mut groups: Groups, window: &Flights) -> Groups {
    for flight in groups.iter_mut().flatten() {
        *flight += window.start;
    }
    groups
}

fn give_out(instance: &Instance, plan: &mut [usize], groups: &Groups) {
    for (carousel, group) in groups.iter().enumerate() {
        for &flight in group {
            plan[flight] = instance.pinned[flight].unwrap_or(carousel);
        }
    }
}
