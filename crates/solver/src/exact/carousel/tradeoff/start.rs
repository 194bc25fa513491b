//! Plans for the annealer to start from.

use super::{MOST_LOADS, board::Board, descend};
use crate::{
    carousel::{
        goal::Goal,
        instance::{Instance, Plan, UNPLACED},
        rules::gravity,
        timer::Timer,
    },
    exact::carousel as best,
};

/// With one dwell time and no rules or pins, this has the least overlap that there can be.
pub fn least_overlap(instance: &Instance, seed: u64, timer: &Timer) -> Plan {
    let pins = instance.pinned.iter().map(|pin| pin.unwrap_or(UNPLACED)).collect();
    best::with_fewer_violations(instance, filled(instance, pins), seed, timer)
}

/// The plan as it stands, and what two quick searches make of it.
pub fn near_current(instance: &Instance, goal: Goal, seed: u64, timer: &Timer) -> Vec<Plan> {
    let standing = standing(instance);
    let mut starts = vec![best::with_fewer_violations(instance, standing.clone(), seed, timer)];
    starts.retain(|plan| goal.most_moves.is_none_or(|most| instance.moves(plan) <= most));
    if instance.windows.len() * instance.k <= MOST_LOADS && !timer.is_up() {
        let mut board = Board::new(instance, standing.clone());
        descend::within_limits(&mut board, Goal { most_deviation: None, ..goal }, timer);
        starts.push(board.plan);
    }
    starts.push(standing);
    starts
}

/// Each flight on its pin or its current belt, and the others fitted in.
pub fn standing(instance: &Instance) -> Plan {
    filled(instance, instance.all_flights().map(|flight| settled(instance, flight).unwrap_or(UNPLACED)).collect())
}

/// Whether every flight has a pin or a current belt.
pub fn places_all(instance: &Instance) -> bool {
    instance.all_flights().all(|flight| settled(instance, flight).is_some())
}

fn settled(instance: &Instance, flight: usize) -> Option<usize> {
    instance.pinned[flight].or(instance.current[flight])
}

/// In order of arrival, each flight with no belt takes the one where it breaks least, then overlaps least, and then
/// finds the fewest bags.
fn filled(instance: &Instance, mut plan: Plan) -> Plan {
    for window in &instance.windows {
        let mut loads = instance.loads(&plan, window.clone());
        for flight in window.clone() {
            if plan[flight] == UNPLACED {
                plan[flight] = best_belt(instance, &plan, flight, &loads);
                loads[plan[flight]] += instance.bags[flight];
            }
        }
    }
    plan
}

fn best_belt(instance: &Instance, plan: &[usize], flight: usize, loads: &[u64]) -> usize {
    let mut broken: Vec<_> = (0..instance.k).map(|belt| instance.broken_alone(flight, belt)).collect();
    for rival in instance.rivals(flight).filter(|&rival| plan[rival] != UNPLACED) {
        broken[plan[rival]] |= instance.broken_together(flight, rival);
    }
    let mut overlaps = vec![0; instance.k];
    for other in instance.sharers[flight].clone().filter(|&other| plan[other] != UNPLACED) {
        overlaps[plan[other]] += instance.shared_seconds(flight, other);
    }
    (0..instance.k).min_by_key(|&belt| (gravity(broken[belt]), overlaps[belt], loads[belt])).unwrap_or(0)
}
