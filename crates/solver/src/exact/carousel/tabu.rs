//! Tabu search on violations alone. It passes through worse plans, which is what chains of displaced flights need.

use std::ops::Range;

use fastrand::Rng;

use crate::carousel::{
    instance::{Flights, Instance},
    tally::Tally,
    timer::Timer,
    violations::Swap,
};

/// Far longer than any chain of displaced flights in three windows of a usual size.
const STEPS_WITHOUT_GAIN: usize = 400;
/// For how many steps a flight may not go back. It varies so that the search does not fall into a cycle.
const TENURE: Range<u32> = 2..12;

/// Moves only these flights, and leaves the plan as it was unless it finds fewer violations.
pub fn lessen_violations(instance: &Instance, plan: &mut [usize], flights: Flights, rng: &mut Rng, timer: &Timer) {
    let mut tabu = Tabu { instance, timer, barred_until: vec![0; flights.len() * instance.k], flights, step: 1 };
    let mut moves_since_best: Vec<Swap> = Vec::new();
    let mut change_since_best = Tally::default();
    while let Some(next) = tabu.mildest_move(plan, rng) {
        if moves_since_best.len() == STEPS_WITHOUT_GAIN {
            break;
        }
        tabu.bar_return(next.swap, rng);
        next.swap.apply(plan);
        moves_since_best.push(next.swap);
        change_since_best.add_tally(&next.change, 1);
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
    timer: &'a Timer,
    flights: Flights,
    /// For each flight and carousel, the last step at which the one may not go to the other.
    barred_until: Vec<u32>,
    step: u32,
}

struct Move {
    swap: Swap,
    change: Tally,
    /// Breaks ties at random.
    lot: u32,
}

impl Tabu<'_> {
    fn slot(&self, flight: usize, carousel: usize) -> usize {
        (flight - self.flights.start) * self.instance.k + carousel
    }

    fn bar_return(&mut self, swap: Swap, rng: &mut Rng) {
        let slot = self.slot(swap.flight, swap.from);
        self.barred_until[slot] = self.step + rng.u32(TENURE);
        self.step += 1;
    }

    /// The best move, even if it is for the worse, of a flight that breaks a rule. `None` also when time is up.
    fn mildest_move(&self, plan: &[usize], rng: &mut Rng) -> Option<Move> {
        let instance = self.instance;
        let mut best: Option<Move> = None;
        let mut broken_now = Tally::default();
        let mut change = Tally::default();
        for flight in self.flights.clone().filter(|&flight| instance.pinned[flight].is_none()) {
            if self.timer.forbids(instance.k * (1 + instance.rivals(flight).len())) {
                return None;
            }
            let from = plan[flight];
            broken_now.clear();
            instance.count(&mut broken_now, plan, flight, from, 1);
            if broken_now.sign().is_eq() {
                continue;
            }
            for to in (0..instance.k).filter(|&to| to != from && self.barred_until[self.slot(flight, to)] < self.step) {
                change.clear();
                change.add_tally(&broken_now, -1);
                instance.count(&mut change, plan, flight, to, 1);
                let lot = rng.u32(..);
                if best.as_ref().is_none_or(|best| (&change, lot) < (&best.change, best.lot)) {
                    best = Some(Move { swap: Swap { flight, from, to, partner: None }, change: change.clone(), lot });
                }
            }
        }
        best
    }
}
