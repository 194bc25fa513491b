//! Initial plans for simulated annealing.

use super::{MOST_LOADS, descend, state::State};
use crate::{
    carousel::{
        budget::Budget,
        goal::Goal,
        instance::{Instance, Plan, UNPLACED},
        rules::severity,
    },
    exact::carousel as best,
};

/// A greedy plan for overlap. It is optimal if all dwell times are equal and there are no rules or pins.
pub fn least_overlap(instance: &Instance, seed: u64, budget: &Budget) -> Plan {
    let pins = instance.pinned.iter().map(|pin| pin.unwrap_or(UNPLACED)).collect();
    best::with_fewer_violations(instance, complete_greedily(instance, pins), seed, budget)
}

/// The current plan, and its improvements by tabu search and by steepest descent.
pub fn near_current(instance: &Instance, goal: Goal, seed: u64, budget: &Budget) -> Vec<Plan> {
    let current = current_plan(instance);
    let mut starts = vec![best::with_fewer_violations(instance, current.clone(), seed, budget)];
    starts.retain(|plan| goal.most_moves.is_none_or(|most| instance.moves(plan) <= most));
    if instance.windows.len() * instance.k <= MOST_LOADS && !budget.is_spent() {
        let mut state = State::new(instance, current.clone());
        descend::within_limits(&mut state, Goal { most_deviation: None, ..goal }, budget);
        starts.push(state.plan);
    }
    starts.push(current);
    starts
}

/// Each flight on its pinned or current belt. Flights with neither are placed greedily.
pub fn current_plan(instance: &Instance) -> Plan {
    let given = instance.all_flights().map(|flight| given_belt(instance, flight).unwrap_or(UNPLACED));
    complete_greedily(instance, given.collect())
}

/// Whether every flight has a pin or a current belt.
pub fn places_all(instance: &Instance) -> bool {
    instance.all_flights().all(|flight| given_belt(instance, flight).is_some())
}

fn given_belt(instance: &Instance, flight: usize) -> Option<usize> {
    instance.pinned[flight].or(instance.current[flight])
}

/// Places the unplaced flights in order of arrival, by least severe violations, then overlap, then bags.
fn complete_greedily(instance: &Instance, mut plan: Plan) -> Plan {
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
    for other in instance.conflict_range(flight).filter(|&other| plan[other] != UNPLACED) {
        broken[plan[other]] |= instance.broken_together(flight, other);
    }
    let mut overlaps = vec![0; instance.k];
    for other in instance.overlap_range[flight].clone().filter(|&other| plan[other] != UNPLACED) {
        overlaps[plan[other]] += instance.shared_seconds(flight, other);
    }
    (0..instance.k).min_by_key(|&belt| (severity(broken[belt]), overlaps[belt], loads[belt])).unwrap_or(0)
}
