//! A greedy construction heuristic: the fallback when another method runs out of time or memory.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{
    instance::{Flights, Instance, Plan, UNPLACED},
    rules::{Rules, severity},
};

pub fn plan(instance: &Instance) -> Plan {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    place(instance, &mut plan, &instance.windows);
    plan
}

/// In each window, heaviest first, a flight takes the carousel with the least severe violations, and among those the
/// one with the fewest bags. Without rules this is LPT.
pub fn place(instance: &Instance, plan: &mut [usize], windows: &[Flights]) {
    let mut candidates = vec![Candidate::default(); instance.k];
    for window in windows {
        plan[window.clone()].fill(UNPLACED);
        candidates.fill(Candidate::default());
        let pinned_then_heaviest =
            |&flight: &usize| (instance.pinned[flight].is_none(), Reverse(instance.bags[flight]));
        for flight in window.clone().sorted_by_key(pinned_then_heaviest) {
            evaluate(instance, plan, flight, &mut candidates);
            let cost = |Candidate { broken, clashes, load }| (severity(broken), clashes, load);
            let carousel = instance.open_to(flight).min_by_key(|&carousel| cost(candidates[carousel])).unwrap_or(0);
            plan[flight] = carousel;
            candidates[carousel].load += instance.bags[flight];
        }
    }
}

/// What it would cost to put the current flight on one carousel.
#[derive(Clone, Copy, Default)]
struct Candidate {
    broken: Rules,
    /// How many flights on this carousel it should be kept apart from.
    clashes: usize,
    load: u64,
}

fn evaluate(instance: &Instance, plan: &[usize], flight: usize, candidates: &mut [Candidate]) {
    for (carousel, candidate) in candidates.iter_mut().enumerate() {
        candidate.broken = instance.broken_alone(flight, carousel);
        candidate.clashes = 0;
    }
    for other in instance.conflict_range(flight) {
        if let Some(candidate) = candidates.get_mut(plan[other]) {
            let broken = instance.broken_together(flight, other);
            candidate.broken |= broken;
            candidate.clashes += usize::from(broken != 0);
        }
    }
}
