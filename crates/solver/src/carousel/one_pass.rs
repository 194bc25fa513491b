//! A fair plan for one look at each close pair of flights. It stands in where a method has run out of time or memory.

use std::cmp::Reverse;

use super::{
    instance::{Flights, Instance, Plan, UNPLACED},
    rules::{Rules, gravity},
};

pub fn plan(instance: &Instance) -> Plan {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    place(instance, &mut plan, &instance.windows);
    plan
}

/// Window by window and heaviest first, each flight goes where it breaks least, and then where the bags are fewest.
/// Without rules this is LPT.
pub fn place(instance: &Instance, plan: &mut [usize], windows: &[Flights]) {
    let mut places = vec![Place::default(); instance.k];
    for window in windows {
        plan[window.clone()].fill(UNPLACED);
        places.fill(Place::default());
        let mut flights: Vec<usize> = window.clone().collect();
        flights.sort_by_key(|&flight| (instance.pinned[flight].is_none(), Reverse(instance.bags[flight])));
        for flight in flights {
            survey(instance, plan, flight, &mut places);
            let carousel = instance.open_to(flight).min_by_key(|&carousel| places[carousel].cost()).unwrap_or(0);
            plan[flight] = carousel;
            places[carousel].load += instance.bags[flight];
        }
    }
}

/// One carousel, as the flight that is being placed finds it.
#[derive(Clone, Copy, Default)]
struct Place {
    broken: Rules,
    /// The flights there that it should be kept apart from.
    clashes: usize,
    load: u64,
}

impl Place {
    fn cost(self) -> impl Ord {
        (gravity(self.broken), self.clashes, self.load)
    }
}

fn survey(instance: &Instance, plan: &[usize], flight: usize, places: &mut [Place]) {
    for (carousel, place) in places.iter_mut().enumerate() {
        place.broken = instance.broken_alone(flight, carousel);
        place.clashes = 0;
    }
    for rival in instance.rivals(flight) {
        if let Some(place) = places.get_mut(plan[rival]) {
            let broken = instance.broken_together(flight, rival);
            place.broken |= broken;
            place.clashes += usize::from(broken != 0);
        }
    }
}
