//! Searches balance and rules together: fewest violations in rule order, then least MAE, then most even totals.
//!
//! Effort is counted in steps for each flight, not in time, so a run is repeatable and ten days cost ten times one.

mod anneal;
mod cost;
mod exact;
mod tabu;
mod totals;
pub mod tradeoff;

use cost::{Cost, Floor};
use evenkeel_model::observer::Unwatched;
use exact::{Exact, Ties};
use fastrand::Rng;

use crate::{
    carousel::{
        Outcome, bound,
        bound::LeastDeviation,
        instance::{Flights, Instance, Plan, span},
        one_pass,
        timer::Timer,
    },
    classic::rule_based,
};

/// A window's change can free its neighbours, so each is visited again. A fourth pass rarely finds anything.
const PASSES: usize = 3;
/// A few milliseconds, as a day has many windows.
const NODES_FOR_A_WINDOW: u32 = 30_000;
/// A fraction of a second, spent once.
const NODES_FOR_A_SMALL_DAY: u32 = 3_000_000;
/// The most flights that a complete search is tried on.
const EXACT_FLIGHTS: usize = 24;

/// Starts from the paper's plan and only ever improves it.
pub fn search(instance: &Instance, seed: u64, timer: &Timer) -> Outcome {
    let start = rule_based::plan(instance, timer, &mut Unwatched).unwrap_or_else(|_| one_pass::plan(instance));
    let mut search = Search::new(instance, start, seed, timer);
    for pass in 0..PASSES {
        search.lessen_violations();
        for index in (0..instance.windows.len()).take_while(|_| !timer.is_up()) {
            search.balance(index);
            if pass == 0 {
                search.search_completely(index);
            }
        }
    }
    let proven = search.prove();
    search.even_out_totals();
    Outcome {
        plan: search.plan,
        fewest_violations: proven.fewest_violations,
        least_deviation: proven.least_deviation,
        searched_overlap: None,
    }
}

/// The first part of the search alone.
fn with_fewer_violations(instance: &Instance, plan: Plan, seed: u64, timer: &Timer) -> Plan {
    if timer.is_up() || instance.keeps_rules(&plan, instance.all_flights()) {
        return plan;
    }
    let mut search = Search::new(instance, plan, seed, timer);
    for _ in 0..PASSES {
        search.lessen_violations();
    }
    search.plan
}

struct Search<'a> {
    instance: &'a Instance,
    timer: &'a Timer,
    plan: Plan,
    /// For each window on its own, as if no rule reached across its edges.
    floors: Vec<Floor>,
    rng: Rng,
}

struct Proven {
    fewest_violations: bool,
    least_deviation: LeastDeviation,
}

impl<'a> Search<'a> {
    fn new(instance: &'a Instance, plan: Plan, seed: u64, timer: &'a Timer) -> Self {
        let floors = instance.windows.iter().map(|window| Floor::of(instance, window, timer)).collect();
        Self { instance, timer, plan, floors, rng: Rng::with_seed(seed) }
    }

    fn lessen_violations(&mut self) {
        let windows = &self.instance.windows;
        for index in (0..windows.len()).take_while(|_| !self.timer.is_up()) {
            if self.instance.tally(&self.plan, windows[index].clone()) > self.floors[index].violations {
                let with_neighbours = span(&windows[index.saturating_sub(1)..windows.len().min(index + 2)]);
                tabu::lessen_violations(self.instance, &mut self.plan, with_neighbours, &mut self.rng, self.timer);
            }
        }
    }

    fn balance(&mut self, index: usize) {
        let window = &self.instance.windows[index..=index];
        let floor = self.floors[index].cost();
        if Cost::of(self.instance, &self.plan, window) > floor {
            anneal::balance(self.instance, &mut self.plan, span(window), floor.deviation, &mut self.rng, self.timer);
        }
    }

    /// A search that ends raises the window's floor to its optimum.
    fn search_completely(&mut self, index: usize) {
        if let Some(floor) = self.optimum(index..index + 1, NODES_FOR_A_WINDOW) {
            self.floors[index] = floor;
        }
    }

    /// The optimum of these windows on their own, if they are small enough and the search ends.
    fn optimum(&mut self, indices: std::ops::Range<usize>, nodes: u32) -> Option<Floor> {
        let windows = &self.instance.windows[indices.clone()];
        if span(windows).len() > EXACT_FLIGHTS || self.timer.is_up() {
            return None;
        }
        let floors = &self.floors[indices];
        let optimum =
            Exact::new(self.instance, windows, floors, Ties::Ignored, self.timer).improve(&mut self.plan, nodes)?;
        Some(Floor::sum(floors).raised_to(optimum))
    }

    fn is_small_day(&self) -> bool {
        self.instance.flight_count() <= EXACT_FLIGHTS
    }

    /// Windows that no rule links are separate problems, and are proven one by one.
    fn prove(&mut self) -> Proven {
        let instance = self.instance;
        let timer = self.timer;
        let mut least_deviation = LeastDeviation::ZERO;
        let mut fewest_violations = true;
        let mut first = 0;
        for linked in instance.windows.chunk_by(|_, later| timer.is_up() || is_linked_to_earlier(instance, later)) {
            let part = self.prove_linked(first..first + linked.len());
            fewest_violations &= part.fewest_violations;
            least_deviation = least_deviation.plus(part.least_deviation);
            first += linked.len();
        }
        if !fewest_violations {
            // Fewer violations in one part could pay for more, and better balance, in another.
            least_deviation = LeastDeviation::of(instance, &instance.windows);
        }
        Proven { fewest_violations, least_deviation }
    }

    fn prove_linked(&mut self, indices: std::ops::Range<usize>) -> Proven {
        let instance = self.instance;
        let windows = &instance.windows[indices.clone()];
        let nodes = if self.is_small_day() { NODES_FOR_A_SMALL_DAY } else { NODES_FOR_A_WINDOW };
        let floor = self.optimum(indices.clone(), nodes).unwrap_or_else(|| Floor::sum(&self.floors[indices]));
        let violations = instance.tally(&self.plan, span(windows));
        if violations == floor.violations {
            return Proven { fewest_violations: true, least_deviation: floor.deviation };
        }
        // A floor's deviation holds only among plans with the floor's violations.
        Proven {
            fewest_violations: violations == bound::fewest_violations(instance, span(windows), self.timer),
            least_deviation: LeastDeviation::of(instance, windows),
        }
    }

    fn even_out_totals(&mut self) {
        totals::even_out(self.instance, &mut self.plan, self.timer);
        if self.is_small_day() {
            Exact::new(self.instance, &self.instance.windows, &self.floors, Ties::ByTotals, self.timer)
                .improve(&mut self.plan, NODES_FOR_A_SMALL_DAY);
        }
    }
}

/// Whether a rule ties a flight before this window to one in it or after it.
fn is_linked_to_earlier(instance: &Instance, window: &Flights) -> bool {
    let mut within_reach =
        (window.start..instance.flight_count()).take_while(|&flight| instance.near[flight].start < window.start);
    within_reach.any(|flight| {
        (instance.rivals(flight).start..window.start).any(|earlier| instance.broken_together(flight, earlier) != 0)
    })
}
