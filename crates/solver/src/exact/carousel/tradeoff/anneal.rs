//! Simulated annealing (threshold accepting) of the whole day, on a weighted sum of deviation, overlap and moves.
//!
//! The weights adapt to meet the limits, as Lagrange multipliers do: overlap weighs more while the MAE is within its
//! limit, and less while it is not. Floats only guide the steps; the incumbent compares plans exactly.

use fastrand::Rng;

use super::{
    Search,
    state::{Exchange, LONGEST_EXCHANGE, State},
};
use crate::carousel::goal::Goal;

/// After each stage, the plan is offered to the incumbent and the weights are adjusted.
const STAGES: usize = 400;
/// The most that an early step may worsen the sum, in units of an average flight's bags. It falls to 0.
const FIRST_THRESHOLD: f64 = 0.4;
/// The weight of one dwell time of overlap, in the same units: about the slope at the knee of the Pareto front.
const FIRST_OVERLAP_WEIGHT: f64 = 0.8;
const FIRST_MOVE_WEIGHT: f64 = 0.5;
/// The factor by which a weight rises or falls after a stage.
const WEIGHT_FACTOR: f64 = 1.05;
/// Above this temperature the MAE is mostly noise, so it is not used to adjust the weight of overlap.
const NOISY_TEMPERATURE: f64 = 0.6;
/// How many steps in ten swap two flights. The others exchange consecutive flights between two belts.
const SWAPS_IN_TEN: u32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Overlap,
    Balance,
    BalanceWithNoMoreOverlap,
    /// The least overlap within the limit on the MAE.
    Both,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RulesAre {
    /// No step adds to the violations.
    Kept,
    Ignored,
}

pub struct Annealing {
    aim: Aim,
    rules: RulesAre,
    /// The flights that are not pinned.
    free: Vec<usize>,
    average_hold_seconds: f64,
    // The weights of one unit of deviation, one second of overlap and one move.
    deviation_weight: f64,
    overlap_weight: f64,
    move_weight: f64,
}

impl Annealing {
    pub fn new(state: &State, aim: Aim, rules: RulesAre) -> Self {
        let instance = state.instance;
        let average = |total: f64| (total / instance.flight_count() as f64).max(1.0);
        let held: i64 = instance.all_flights().map(|flight| instance.shared_seconds(flight, flight)).sum();
        let average_hold_seconds = average(held as f64);
        let average_flight = average(instance.k as f64 * instance.total_bags(instance.all_flights()) as f64);
        let weighs_overlap = matches!(aim, Aim::Overlap | Aim::Both);
        Self {
            aim,
            rules,
            free: instance.all_flights().filter(|&flight| instance.pinned[flight].is_none()).collect(),
            average_hold_seconds,
            deviation_weight: if aim == Aim::Overlap { 0.0 } else { 1.0 / average_flight },
            overlap_weight: if weighs_overlap { FIRST_OVERLAP_WEIGHT / average_hold_seconds } else { 0.0 },
            move_weight: 0.0,
        }
    }

    pub(super) fn run(mut self, state: &mut State, steps_each: usize, search: &mut Search) {
        let goal = search.goal;
        if goal.most_moves.is_some() {
            self.move_weight = FIRST_MOVE_WEIGHT;
        }
        let steps_in_a_stage = (steps_each as u64 * self.free.len() as u64).div_ceil(STAGES as u64);
        for stages_left in (0..STAGES).rev() {
            let temperature = stages_left as f64 / STAGES as f64;
            for _ in 0..steps_in_a_stage {
                let exchange = self.random_exchange(state, &mut search.rng);
                if search.budget.runs_out(state.work(&exchange)) {
                    return;
                }
                let threshold = FIRST_THRESHOLD * temperature * temperature * search.rng.f64();
                if self.accepts(state, &exchange, goal, threshold)
                    && state.apply(&exchange).is_gt()
                    && self.rules == RulesAre::Kept
                {
                    state.apply(&exchange);
                }
            }
            search.offer(state.cost(goal), &state.plan);
            self.adjust_weights(state, goal, temperature);
        }
    }

    fn random_exchange(&self, state: &State, rng: &mut Rng) -> Exchange {
        let instance = state.instance;
        let mut below = |limit: usize| rng.u32(..limit as u32) as usize;
        let flight = self.free[below(self.free.len())];
        let near = &instance.near[flight];
        if below(10) < SWAPS_IN_TEN as usize {
            return Exchange::swapping(&state.plan, flight, near.start + below(near.len()));
        }
        let belts = [state.plan[flight], below(instance.k)];
        let within_reach = flight..instance.near[near.end - 1].end;
        let run = within_reach.filter(|&later| belts.contains(&state.plan[later]));
        Exchange::new(belts, run.take(1 + below(LONGEST_EXCHANGE)))
    }

    /// The cheapest tests come first, as most steps fail.
    fn accepts(&self, state: &State, exchange: &Exchange, goal: Goal, threshold: f64) -> bool {
        if exchange.is_no_op() || exchange.flights().iter().any(|&flight| state.instance.pinned[flight].is_some()) {
            return false;
        }
        let mut worsening = self.deviation_weight * state.deviation_change(exchange) as f64;
        if let Some(most) = goal.most_moves {
            let moves = state.moves_after(exchange);
            if moves > most {
                return false;
            }
            worsening += self.move_weight * (moves as f64 - state.moves as f64);
        }
        // A step seldom saves more than one dwell of overlap.
        if worsening - self.overlap_weight * self.average_hold_seconds > threshold {
            return false;
        }
        match self.aim {
            Aim::Balance => true,
            Aim::BalanceWithNoMoreOverlap => state.overlap_change(exchange) <= 0,
            Aim::Overlap | Aim::Both => {
                worsening + self.overlap_weight * state.overlap_change(exchange) as f64 <= threshold
            }
        }
    }

    fn adjust_weights(&mut self, state: &State, goal: Goal, temperature: f64) {
        let factor = |rises: bool| if rises { WEIGHT_FACTOR } else { 1.0 / WEIGHT_FACTOR };
        if let Some(most) = goal.most_deviation.filter(|_| self.aim == Aim::Both && temperature < NOISY_TEMPERATURE) {
            self.overlap_weight *= factor(state.deviation as u128 <= most);
        }
        if let Some(most) = goal.most_moves {
            self.move_weight *= factor(state.moves >= most);
        }
    }
}
