//! The `best` method when overlap is the objective, or when the MAE or the number of moves is limited.
//!
//! Such goals couple the windows, so simulated annealing runs on the whole day. Branch and bound then tries small days.

mod anneal;
pub mod curve;
mod descend;
pub mod repair;
mod start;
mod state;

use anneal::{Aim, Annealing, RulesAre};
use evenkeel_model::Proof;
use fastrand::Rng;
use state::State;

use super::{
    EXACT_FLIGHTS,
    branch_and_bound::{BranchAndBound, Ties},
    cost::{Cost, LowerBound},
};
use crate::carousel::{
    Outcome, bound,
    bound::LeastDeviation,
    budget::Budget,
    goal::Goal,
    instance::{Instance, Plan},
};

/// Annealing steps per flight in each round. The first is short, so that even an interrupted run cools fully once.
const ROUNDS: &[usize] = &[1000, 6000];
/// With few moves allowed there is far less to search.
const REPLANNING_ROUNDS: &[usize] = &[200, 1200];
/// The node limit of branch and bound. It finishes a day of ten flights, and takes at most a tenth of a second.
const EXACT_NODES: u32 = 600_000;
/// A [`State`] stores a load for each window and carousel. With more than this, only the initial plans are tried.
const MOST_LOADS: usize = 16_000_000;

/// Why there is no plan within the limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoPlan {
    RuledOut,
    NotFound,
}

pub fn search(instance: &Instance, goal: Goal, seed: u64, budget: &Budget) -> Result<Outcome, NoPlan> {
    if goal.most_moves.is_some() {
        let starts = start::near_current(instance, goal, seed, budget);
        return search_from(instance, goal, &starts, REPLANNING_ROUNDS, seed, budget);
    }
    let mut starts = Vec::new();
    if goal.counts_overlap() {
        starts.push(start::least_overlap(instance, seed, budget));
    }
    let needs_balance = goal.most_deviation.is_some() || !goal.counts_overlap();
    if needs_balance || !instance.keeps_rules(&starts[0], instance.all_flights()) {
        let balanced = super::search(instance, seed, budget);
        if !goal.counts_overlap() && goal.allows_plan(instance, &balanced.plan) {
            return Ok(balanced);
        }
        starts.push(balanced.plan);
    }
    search_from(instance, goal, &starts, ROUNDS, seed, budget)
}

fn search_from(
    instance: &Instance,
    goal: Goal,
    starts: &[Plan],
    rounds: &[usize],
    seed: u64,
    budget: &Budget,
) -> Result<Outcome, NoPlan> {
    let mut search = Search { instance, budget, rng: Rng::with_seed(seed), goal, best: None };
    for plan in starts {
        search.offer(Cost::under(goal, instance, plan), plan);
    }
    let has_one_plan = goal.most_moves == Some(instance.forced_moves()) && start::places_all(instance);
    let most_even = starts.iter().min_by_key(|plan| instance.total_deviation(plan, &instance.windows));
    if let Some(most_even) = most_even.filter(|_| !has_one_plan && instance.windows.len() * instance.k <= MOST_LOADS) {
        for &steps in rounds.iter().take_while(|_| !budget.is_spent()) {
            if search.best.is_none() {
                search.reach_the_limits(most_even, steps);
            }
            search.improve(steps);
        }
    }
    let is_complete = has_one_plan || search.search_completely();
    search.outcome(is_complete)
}

struct Search<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    rng: Rng,
    goal: Goal,
    /// The incumbent: the best plan so far that keeps to the goal's limits.
    best: Option<(Cost, Plan)>,
}

impl<'a> Search<'a> {
    fn offer(&mut self, cost: Cost, plan: &[usize]) {
        if self.goal.allows(cost.deviation, cost.moves) && self.best.as_ref().is_none_or(|(least, _)| cost < *least) {
            self.best = Some((cost, plan.to_vec()));
        }
    }

    fn best_state(&self) -> Option<State<'a>> {
        let (_, plan) = self.best.as_ref().filter(|_| !self.budget.is_spent())?;
        Some(State::new(self.instance, plan.clone()))
    }

    fn anneal(&mut self, mut state: State, aim: Aim, rules: RulesAre, steps: usize) {
        Annealing::new(&state, aim, rules).run(&mut state, steps, self);
    }

    /// Looks for any plan within the limit on the MAE. That limit outranks the rules, so a second try ignores them.
    fn reach_the_limits(&mut self, start: &Plan, steps: usize) {
        for rules in [RulesAre::Kept, RulesAre::Ignored] {
            if self.best.is_none() {
                self.anneal(State::new(self.instance, start.clone()), Aim::Balance, rules, steps);
            }
        }
        self.descend();
    }

    fn improve(&mut self, steps: usize) {
        let goal = self.goal;
        let least_overlap = self.instance.least_overlap();
        if let Some(state) = self.best_state().filter(|state| goal.counts_overlap() && state.overlap > least_overlap) {
            let aim = if goal.most_deviation.is_some() { Aim::Both } else { Aim::Overlap };
            self.anneal(state, aim, RulesAre::Kept, steps);
        }
        if goal.most_moves.is_some() {
            self.descend();
        }
        if let Some(state) = self.best_state() {
            let aim = if goal.counts_overlap() { Aim::BalanceWithNoMoreOverlap } else { Aim::Balance };
            self.anneal(state, aim, RulesAre::Kept, steps);
        }
    }

    fn descend(&mut self) {
        if let Some(mut state) = self.best_state() {
            descend::within_limits(&mut state, self.goal, self.budget);
            self.offer(state.cost(self.goal), &state.plan);
        }
    }

    /// Runs branch and bound if the day is small enough, and returns whether it finished.
    fn search_completely(&mut self) -> bool {
        let instance = self.instance;
        if instance.flight_count() > EXACT_FLIGHTS {
            return false;
        }
        let goal = self.goal;
        let bounds: Vec<LowerBound> =
            instance.windows.iter().map(|window| LowerBound::of(instance, window, self.budget)).collect();
        let to_beat = self.best.as_ref().map(|(cost, _)| cost.clone());
        let exact = BranchAndBound::new(instance, &instance.windows, &bounds, Ties::Ignored, self.budget);
        let (better, ended) = exact.beat(goal, to_beat, EXACT_NODES);
        if let Some(plan) = better {
            self.offer(Cost::under(goal, instance, &plan), &plan);
        }
        ended
    }

    fn outcome(self, is_complete: bool) -> Result<Outcome, NoPlan> {
        let instance = self.instance;
        let (cost, plan) = self.best.ok_or(if is_complete { NoPlan::RuledOut } else { NoPlan::NotFound })?;
        let mut outcome = Outcome::unproven(instance, plan);
        outcome.fewest_violations |=
            is_complete || cost.violations == bound::fewest_violations(instance, instance.all_flights(), self.budget);
        if is_complete && self.goal.counts_overlap() {
            outcome.searched_overlap = Some(cost.overlap);
        } else if is_complete && cost.deviation > outcome.least_deviation.score {
            outcome.least_deviation = LeastDeviation { score: cost.deviation, proof: Proof::Search };
        }
        Ok(outcome)
    }
}
