//! `best` where overlap is the objective, or where the MAE or the number of moves is limited.
//!
//! Such goals tie all the windows together, so this anneals the whole day at once. Its effort is counted in steps for
//! each flight too.

mod anneal;
mod board;
pub mod curve;
mod descend;
pub mod mend;
mod start;

use anneal::{Aim, Annealing, RulesAre};
use board::Board;
use evenkeel_model::proof::Proof;
use fastrand::Rng;

use super::{
    EXACT_FLIGHTS,
    cost::{Cost, Floor},
    exact::{Exact, Ties},
};
use crate::carousel::{
    Outcome, bound,
    bound::LeastDeviation,
    goal::Goal,
    instance::{Instance, Plan},
    timer::Timer,
};

/// Steps for each flight in each round. The first is short, so that a run that is cut off still has a cooled plan.
const ROUNDS: &[usize] = &[1000, 6000];
/// With few moves allowed there is far less to search.
const REPLANNING_ROUNDS: &[usize] = &[200, 1200];
/// Enough to finish a day of ten flights, and a tenth of a second lost on one that is too hard.
const EXACT_NODES: u32 = 600_000;
/// A board holds a number for each window and carousel. Past this many, only the starting plans are tried.
const MOST_LOADS: usize = 16_000_000;

/// Why there is no plan within the limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoPlan {
    RuledOut,
    NotFound,
}

pub fn search(instance: &Instance, goal: Goal, seed: u64, timer: &Timer) -> Result<Outcome, NoPlan> {
    if goal.most_moves.is_some() {
        return search_from(
            instance,
            goal,
            &start::near_current(instance, goal, seed, timer),
            REPLANNING_ROUNDS,
            seed,
            timer,
        );
    }
    let mut starts = Vec::new();
    if goal.counts_overlap() {
        starts.push(start::least_overlap(instance, seed, timer));
    }
    let needs_balance = goal.most_deviation.is_some() || !goal.counts_overlap();
    if needs_balance || !instance.keeps_rules(&starts[0], instance.all_flights()) {
        let balanced = super::search(instance, seed, timer);
        if !goal.counts_overlap() && goal.allows_plan(instance, &balanced.plan) {
            return Ok(balanced);
        }
        starts.push(balanced.plan);
    }
    search_from(instance, goal, &starts, ROUNDS, seed, timer)
}

fn search_from(
    instance: &Instance,
    goal: Goal,
    starts: &[Plan],
    rounds: &[usize],
    seed: u64,
    timer: &Timer,
) -> Result<Outcome, NoPlan> {
    let mut search = Search { instance, timer, rng: Rng::with_seed(seed), record: Incumbent { goal, best: None } };
    for plan in starts {
        search.record.offer(Cost::under(goal, instance, plan), plan);
    }
    let has_one_plan = goal.most_moves == Some(instance.forced_moves()) && start::places_all(instance);
    let most_even = starts.iter().min_by_key(|plan| instance.total_deviation(plan, &instance.windows));
    if let Some(most_even) = most_even.filter(|_| !has_one_plan && instance.windows.len() * instance.k <= MOST_LOADS) {
        for &steps in rounds.iter().take_while(|_| !timer.is_up()) {
            if search.record.best.is_none() {
                search.reach_the_limits(most_even, steps);
            }
            search.improve(steps);
        }
    }
    let is_complete = has_one_plan || search.search_completely();
    search.outcome(is_complete)
}

/// The best plan so far that keeps to the limits.
struct Incumbent {
    goal: Goal,
    best: Option<(Cost, Plan)>,
}

impl Incumbent {
    fn offer(&mut self, cost: Cost, plan: &[usize]) {
        if self.goal.allows(cost.deviation, cost.moves) && self.best.as_ref().is_none_or(|(least, _)| cost < *least) {
            self.best = Some((cost, plan.to_vec()));
        }
    }
}

struct Search<'a> {
    instance: &'a Instance,
    timer: &'a Timer,
    rng: Rng,
    record: Incumbent,
}

impl<'a> Search<'a> {
    fn best_board(&self) -> Option<Board<'a>> {
        let (_, plan) = self.record.best.as_ref().filter(|_| !self.timer.is_up())?;
        Some(Board::new(self.instance, plan.clone()))
    }

    fn anneal(&mut self, mut board: Board, aim: Aim, rules: RulesAre, steps: usize) {
        Annealing::new(&board, aim, rules).run(&mut board, steps, &mut self.record, &mut self.rng, self.timer);
    }

    /// Looks for any plan that is even enough. The limit on the MAE outranks the rules, so they give way if they must.
    fn reach_the_limits(&mut self, start: &Plan, steps: usize) {
        for rules in [RulesAre::Kept, RulesAre::Ignored] {
            if self.record.best.is_none() {
                self.anneal(Board::new(self.instance, start.clone()), Aim::Balance, rules, steps);
            }
        }
        self.descend();
    }

    fn improve(&mut self, steps: usize) {
        let goal = self.record.goal;
        let least_overlap = self.instance.least_overlap();
        if let Some(board) = self.best_board().filter(|board| goal.counts_overlap() && board.overlap > least_overlap) {
            let aim = if goal.most_deviation.is_some() { Aim::Both } else { Aim::Overlap };
            self.anneal(board, aim, RulesAre::Kept, steps);
        }
        if goal.most_moves.is_some() {
            self.descend();
        }
        if let Some(board) = self.best_board() {
            let aim = if goal.counts_overlap() { Aim::BalanceWithNoMoreOverlap } else { Aim::Balance };
            self.anneal(board, aim, RulesAre::Kept, steps);
        }
    }

    fn descend(&mut self) {
        if let Some(mut board) = self.best_board() {
            descend::within_limits(&mut board, self.record.goal, self.timer);
            self.record.offer(board.cost(self.record.goal), &board.plan);
        }
    }

    /// Whether the day was small enough for every plan to be ruled in or out.
    fn search_completely(&mut self) -> bool {
        let instance = self.instance;
        if instance.flight_count() > EXACT_FLIGHTS {
            return false;
        }
        let goal = self.record.goal;
        let floors: Vec<Floor> =
            instance.windows.iter().map(|window| Floor::of(instance, window, self.timer)).collect();
        let to_beat = self.record.best.as_ref().map(|(cost, _)| cost.clone());
        let exact = Exact::new(instance, &instance.windows, &floors, Ties::Ignored, self.timer);
        let searched = exact.beat(goal, to_beat, EXACT_NODES);
        if let Some(plan) = searched.better {
            self.record.offer(Cost::under(goal, instance, &plan), &plan);
        }
        searched.ended
    }

    fn outcome(self, is_complete: bool) -> Result<Outcome, NoPlan> {
        let instance = self.instance;
        let (cost, plan) = self.record.best.ok_or(if is_complete { NoPlan::RuledOut } else { NoPlan::NotFound })?;
        let mut outcome = Outcome::unproven(instance, plan);
        outcome.fewest_violations |=
            is_complete || cost.violations == bound::fewest_violations(instance, instance.all_flights(), self.timer);
        if is_complete && self.record.goal.counts_overlap() {
            outcome.searched_overlap = Some(cost.overlap);
        } else if is_complete && cost.deviation > outcome.least_deviation.score {
            outcome.least_deviation = LeastDeviation { score: cost.deviation, proof: Proof::Search };
        }
        Ok(outcome)
    }
}
