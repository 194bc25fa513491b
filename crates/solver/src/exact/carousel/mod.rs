//! The `best` method for carousels: fewest violations in rule order, then least MAE, then most even totals.
//!
//! Tabu search removes violations, simulated annealing balances each window, and branch and bound proves small parts
//! optimal. Effort is counted in steps per flight, not in time, so a run is reproducible and scales linearly.

mod anneal;
mod branch_and_bound;
mod cost;
mod tabu;
mod totals;
pub mod tradeoff;

use branch_and_bound::{BranchAndBound, Ties};
use cost::{Cost, LowerBound};
use evenkeel_model::Unwatched;
use fastrand::Rng;

use crate::{
    carousel::{
        Outcome, bound,
        bound::LeastDeviation,
        budget::Budget,
        instance::{Flights, Instance, Plan, span},
        one_pass,
    },
    classic::rule_based,
};

/// Changing one window can allow improvements in its neighbours. A fourth pass rarely finds anything.
const PASSES: usize = 3;
/// The node limit of branch and bound on one window: a few milliseconds, as a day has many windows.
const NODES_FOR_A_WINDOW: u32 = 30_000;
/// The node limit on a whole small day: a fraction of a second.
const NODES_FOR_A_SMALL_DAY: u32 = 3_000_000;
/// The most flights that a complete search is tried on.
const EXACT_FLIGHTS: usize = 24;

/// Starts from the paper's plan and only ever improves it.
pub fn search(instance: &Instance, seed: u64, budget: &Budget) -> Outcome {
    let start = rule_based::plan(instance, budget, &mut Unwatched).unwrap_or_else(|_| one_pass::plan(instance));
    let mut search = Search::new(instance, start, seed, budget);
    for pass in 0..PASSES {
        search.reduce_violations();
        for index in (0..instance.windows.len()).take_while(|_| !budget.is_spent()) {
            search.balance(index);
            // If branch and bound finishes, the window's lower bound rises to the optimum.
            if pass == 0
                && let Some(optimum) = search.optimum(index..index + 1, NODES_FOR_A_WINDOW)
            {
                search.bounds[index] = optimum;
            }
        }
    }
    let (fewest_violations, least_deviation) = search.prove();
    search.even_out_totals();
    Outcome { plan: search.plan, fewest_violations, least_deviation, searched_overlap: None }
}

/// Runs only the tabu search, which reduces violations.
fn with_fewer_violations(instance: &Instance, plan: Plan, seed: u64, budget: &Budget) -> Plan {
    if budget.is_spent() || instance.keeps_rules(&plan, instance.all_flights()) {
        return plan;
    }
    let mut search = Search::new(instance, plan, seed, budget);
    for _ in 0..PASSES {
        search.reduce_violations();
    }
    search.plan
}

struct Search<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    plan: Plan,
    /// A lower bound for each window, ignoring conflicts with flights in other windows.
    bounds: Vec<LowerBound>,
    rng: Rng,
}

impl<'a> Search<'a> {
    fn new(instance: &'a Instance, plan: Plan, seed: u64, budget: &'a Budget) -> Self {
        let bounds = instance.windows.iter().map(|window| LowerBound::of(instance, window, budget)).collect();
        Self { instance, budget, plan, bounds, rng: Rng::with_seed(seed) }
    }

    fn reduce_violations(&mut self) {
        let windows = &self.instance.windows;
        for index in (0..windows.len()).take_while(|_| !self.budget.is_spent()) {
            if self.instance.violation_counts(&self.plan, windows[index].clone()) > self.bounds[index].violations {
                let with_neighbours = span(&windows[index.saturating_sub(1)..windows.len().min(index + 2)]);
                tabu::reduce_violations(self.instance, &mut self.plan, with_neighbours, &mut self.rng, self.budget);
            }
        }
    }

    fn balance(&mut self, index: usize) {
        let window = &self.instance.windows[index..=index];
        let bound = self.bounds[index].cost();
        if Cost::of(self.instance, &self.plan, window) > bound {
            anneal::balance(self.instance, &mut self.plan, span(window), bound.deviation, &mut self.rng, self.budget);
        }
    }

    /// The optimum of these windows in isolation, if they are small enough and branch and bound finishes.
    fn optimum(&mut self, indices: std::ops::Range<usize>, nodes: u32) -> Option<LowerBound> {
        let windows = &self.instance.windows[indices.clone()];
        if span(windows).len() > EXACT_FLIGHTS || self.budget.is_spent() {
            return None;
        }
        let bounds = &self.bounds[indices];
        let optimum = BranchAndBound::new(self.instance, windows, bounds, Ties::Ignored, self.budget)
            .improve(&mut self.plan, nodes)?;
        Some(LowerBound::sum(bounds).raised_to(optimum))
    }

    fn is_small_day(&self) -> bool {
        self.instance.flight_count() <= EXACT_FLIGHTS
    }

    /// Windows that no rule links are separate problems, and are proven one by one.
    /// Returns whether the plan is proven to have the fewest violations, and a lower bound on the deviation.
    fn prove(&mut self) -> (bool, LeastDeviation) {
        let instance = self.instance;
        let budget = self.budget;
        let mut least_deviation = LeastDeviation::ZERO;
        let mut fewest_violations = true;
        let mut first = 0;
        for linked in instance.windows.chunk_by(|_, later| budget.is_spent() || is_linked_to_earlier(instance, later)) {
            let (has_fewest, deviation) = self.prove_linked(first..first + linked.len());
            fewest_violations &= has_fewest;
            least_deviation = least_deviation.plus(deviation);
            first += linked.len();
        }
        if !fewest_violations {
            // Fewer violations in one part could pay for more, and better balance, in another.
            least_deviation = LeastDeviation::of(instance, &instance.windows);
        }
        (fewest_violations, least_deviation)
    }

    fn prove_linked(&mut self, indices: std::ops::Range<usize>) -> (bool, LeastDeviation) {
        let instance = self.instance;
        let windows = &instance.windows[indices.clone()];
        let nodes = if self.is_small_day() { NODES_FOR_A_SMALL_DAY } else { NODES_FOR_A_WINDOW };
        let bound = self.optimum(indices.clone(), nodes).unwrap_or_else(|| LowerBound::sum(&self.bounds[indices]));
        let violations = instance.violation_counts(&self.plan, span(windows));
        if violations == bound.violations {
            return (true, bound.deviation);
        }
        // The bound on the deviation holds only for plans whose violations equal the bound on the violations.
        let has_fewest = violations == bound::fewest_violations(instance, span(windows), self.budget);
        (has_fewest, LeastDeviation::of(instance, windows))
    }

    fn even_out_totals(&mut self) {
        totals::even_out(self.instance, &mut self.plan, self.budget);
        if self.is_small_day() {
            BranchAndBound::new(self.instance, &self.instance.windows, &self.bounds, Ties::ByTotals, self.budget)
                .improve(&mut self.plan, NODES_FOR_A_SMALL_DAY);
        }
    }
}

/// Whether a rule ties a flight before this window to one in it or after it.
fn is_linked_to_earlier(instance: &Instance, window: &Flights) -> bool {
    let mut within_reach =
        (window.start..instance.flight_count()).take_while(|&flight| instance.near[flight].start < window.start);
    within_reach.any(|flight| {
        (instance.conflict_range(flight).start..window.start)
            .any(|earlier| instance.broken_together(flight, earlier) != 0)
    })
}
