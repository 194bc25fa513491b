//! Tabu search that minimises violations and ignores balance.
//!
//! Removing a violation can take a chain of moves that first makes things worse. So the search always makes the best
//! move, even a worsening one, and forbids undoing it for a few steps.

use std::ops::Range;

use fastrand::Rng;

use crate::carousel::{
    budget::Budget,
    counts::RuleCounts,
    instance::{Flights, Instance},
    violations::Swap,
};

/// When to give up. This is far longer than any useful chain of moves in three windows of a usual size.
const STEPS_WITHOUT_GAIN: usize = 400;
/// For how many steps a flight may not return to the carousel it left. It is random, to avoid cycles.
const TENURE: Range<u32> = 2..12;

/// Moves only these flights, and leaves the plan as it was unless it finds fewer violations.
pub fn reduce_violations(instance: &Instance, plan: &mut [usize], flights: Flights, rng: &mut Rng, budget: &Budget) {
    let mut tabu = Tabu { instance, budget, tabu_until: vec![0; flights.len() * instance.k], flights, step: 1 };
    let mut moves_since_best: Vec<Swap> = Vec::new();
    let mut change_since_best = RuleCounts::default();
    while let Some(next) = tabu.best_move(plan, rng) {
        if moves_since_best.len() == STEPS_WITHOUT_GAIN {
            break;
        }
        let way_back = tabu.slot(next.swap.flight, next.swap.from);
        tabu.tabu_until[way_back] = tabu.step + rng.u32(TENURE);
        tabu.step += 1;
        next.swap.apply(plan);
        moves_since_best.push(next.swap);
        change_since_best.add_scaled(&next.change, 1);
        if change_since_best.sign().is_lt() {
            change_since_best.clear();
            moves_since_best.clear();
        }
    }
    for swap in moves_since_best.into_iter().rev() {
        swap.undo(plan);
    }
}

struct Tabu<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    flights: Flights,
    /// The tabu list: for each flight and carousel, the last step at which that move is forbidden.
    tabu_until: Vec<u32>,
    step: u32,
}

struct Move {
    swap: Swap,
    change: RuleCounts,
    /// Breaks ties at random.
    random: u32,
}

impl Tabu<'_> {
    fn slot(&self, flight: usize, carousel: usize) -> usize {
        (flight - self.flights.start) * self.instance.k + carousel
    }

    /// The best move that is not tabu, of a flight that breaks a rule. `None` if there is none, or time is up.
    fn best_move(&self, plan: &[usize], rng: &mut Rng) -> Option<Move> {
        let instance = self.instance;
        let mut best: Option<Move> = None;
        let mut broken_now = RuleCounts::default();
        let mut change = RuleCounts::default();
        for flight in self.flights.clone().filter(|&flight| instance.pinned[flight].is_none()) {
            if self.budget.runs_out(instance.k * (1 + instance.conflict_range(flight).len())) {
                return None;
            }
            let from = plan[flight];
            broken_now.clear();
            instance.add_violations(&mut broken_now, plan, flight, from, 1);
            if broken_now.sign().is_eq() {
                continue;
            }
            for to in (0..instance.k).filter(|&to| to != from && self.tabu_until[self.slot(flight, to)] < self.step) {
                change.clear();
                change.add_scaled(&broken_now, -1);
                instance.add_violations(&mut change, plan, flight, to, 1);
                let random = rng.u32(..);
                if best.as_ref().is_none_or(|best| (&change, random) < (&best.change, best.random)) {
                    best =
                        Some(Move { swap: Swap { flight, from, to, partner: None }, change: change.clone(), random });
                }
            }
        }
        best
    }
}
