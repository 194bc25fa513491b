//! Threshold annealing of the whole day, on a weighted sum of unevenness, overlap and moves.
//!
//! Limits are met by prices, as in Lagrangean relaxation: overlap grows dearer while the plan is even enough, and
//! cheaper while it is not. Floats only guide the steps; the record judges plans exactly.

use fastrand::Rng;

use super::{
    Incumbent,
    board::{Board, Exchange, LONGEST_EXCHANGE},
};
use crate::carousel::{goal::Goal, timer::Timer};

/// Prices change, and the record is consulted, after each.
const STAGES: usize = 400;
/// Energy is counted in average flights. At first a step may lose up to this much, and at last nothing.
const FIRST_ALLOWANCE: f64 = 0.4;
/// A whole dwell of overlap, against a flight's worth of unevenness: about the rate at the knee of a day's curve.
const FIRST_OVERLAP_PRICE: f64 = 0.8;
const FIRST_MOVE_PRICE: f64 = 0.5;
/// From one stage to the next.
const PRICE_FACTOR: f64 = 1.05;
/// While more than this share of the stages is left, the plan is too hot for its MAE to say anything of the price.
const HOT_SHARE: f64 = 0.6;
/// The other steps trade a run of flights between two belts.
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
    // The energy of one unit of each.
    deviation_price: f64,
    overlap_price: f64,
    move_price: f64,
}

impl Annealing {
    pub fn new(board: &Board, aim: Aim, rules: RulesAre) -> Self {
        let instance = board.instance;
        let average = |total: f64| (total / instance.flight_count() as f64).max(1.0);
        let held: i64 = instance.all_flights().map(|flight| instance.shared_seconds(flight, flight)).sum();
        let average_hold_seconds = average(held as f64);
        let average_flight = average(instance.k as f64 * instance.total_bags(instance.all_flights()) as f64);
        let prices_overlap = matches!(aim, Aim::Overlap | Aim::Both);
        Self {
            aim,
            rules,
            free: instance.all_flights().filter(|&flight| instance.pinned[flight].is_none()).collect(),
            average_hold_seconds,
            deviation_price: if aim == Aim::Overlap { 0.0 } else { 1.0 / average_flight },
            overlap_price: if prices_overlap { FIRST_OVERLAP_PRICE / average_hold_seconds } else { 0.0 },
            move_price: 0.0,
        }
    }

    pub(super) fn run(
        mut self,
        board: &mut Board,
        steps_each: usize,
        record: &mut Incumbent,
        rng: &mut Rng,
        timer: &Timer,
    ) {
        let goal = record.goal;
        if goal.most_moves.is_some() {
            self.move_price = FIRST_MOVE_PRICE;
        }
        let steps_in_a_stage = (steps_each as u64 * self.free.len() as u64).div_ceil(STAGES as u64);
        for stages_left in (0..STAGES).rev() {
            let heat = stages_left as f64 / STAGES as f64;
            for _ in 0..steps_in_a_stage {
                let exchange = self.random_exchange(board, rng);
                if timer.forbids(board.work(&exchange)) {
                    return;
                }
                if self.accepts(board, &exchange, goal, FIRST_ALLOWANCE * heat * heat * rng.f64())
                    && board.make(&exchange).is_gt()
                    && self.rules == RulesAre::Kept
                {
                    board.make(&exchange);
                }
            }
            record.offer(board.cost(goal), &board.plan);
            self.adjust_prices(board, goal, heat);
        }
    }

    fn random_exchange(&self, board: &Board, rng: &mut Rng) -> Exchange {
        let instance = board.instance;
        let mut below = |limit: usize| rng.u32(..limit as u32) as usize;
        let flight = self.free[below(self.free.len())];
        let near = &instance.near[flight];
        if below(10) < SWAPS_IN_TEN as usize {
            return Exchange::swapping(&board.plan, flight, near.start + below(near.len()));
        }
        let belts = [board.plan[flight], below(instance.k)];
        let within_reach = flight..instance.near[near.end - 1].end;
        let run = within_reach.filter(|&later| belts.contains(&board.plan[later]));
        Exchange::new(belts, run.take(1 + below(LONGEST_EXCHANGE)))
    }

    /// The cheapest tests come first, as most steps fail.
    fn accepts(&self, board: &Board, exchange: &Exchange, goal: Goal, allowance: f64) -> bool {
        if exchange.is_idle() || exchange.flights().iter().any(|&flight| board.instance.pinned[flight].is_some()) {
            return false;
        }
        let mut worsening = self.deviation_price * board.deviation_change(exchange) as f64;
        if let Some(most) = goal.most_moves {
            let moves = board.moves_after(exchange);
            if moves > most {
                return false;
            }
            worsening += self.move_price * (moves as f64 - board.moves as f64);
        }
        // A step seldom saves more than one dwell of overlap.
        if worsening - self.overlap_price * self.average_hold_seconds > allowance {
            return false;
        }
        match self.aim {
            Aim::Balance => true,
            Aim::BalanceWithNoMoreOverlap => board.overlap_change(exchange) <= 0,
            Aim::Overlap | Aim::Both => {
                worsening + self.overlap_price * board.overlap_change(exchange) as f64 <= allowance
            }
        }
    }

    fn adjust_prices(&mut self, board: &Board, goal: Goal, heat: f64) {
        let factor = |rises: bool| if rises { PRICE_FACTOR } else { 1.0 / PRICE_FACTOR };
        if let Some(most) = goal.most_deviation.filter(|_| self.aim == Aim::Both && heat < HOT_SHARE) {
            self.overlap_price *= factor(board.deviation as u128 <= most);
        }
        if let Some(most) = goal.most_moves {
            self.move_price *= factor(board.moves >= most);
        }
    }
}
