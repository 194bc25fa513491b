//! Depth-first branch and bound over some consecutive windows, ignoring all other flights.

use std::ops::ControlFlow;

use super::cost::{Cost, LowerBound};
use crate::{
    carousel::{
        bound::{LeastDeviation, unavoidable_alone},
        budget::Budget,
        counts::RuleCounts,
        goal::Goal,
        instance::{Flights, Instance, Plan, span},
    },
    partition::score::Score,
};

/// What decides between plans of equal cost.
#[derive(Clone, Copy, PartialEq)]
pub enum Ties {
    Ignored,
    ByTotals,
}

pub struct BranchAndBound<'a> {
    instance: &'a Instance,
    windows: &'a [Flights],
    ties: Ties,
    goal: Goal,
    /// A lower bound on the whole day's overlap, or 0 if overlap is not the objective.
    least_overlap: i64,
    budget: &'a Budget,
    levels: Vec<Level>,
    /// For symmetry breaking: for each carousel, the first one that is interchangeable with it.
    classes: Vec<usize>,
    /// The carousel of each level's flight, down to the depth that the search is at.
    chosen: Vec<usize>,
    /// By window, and then by carousel.
    loads: Vec<Vec<u64>>,
    flights_on: Vec<u32>,
    /// `None` until some plan keeps to the goal's limits.
    best: Option<TieBrokenCost>,
    /// Empty until the search beats the plan that it was given.
    best_choice: Vec<usize>,
    nodes_left: u32,
}

/// A cost with its tie-break, compared lexicographically.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct TieBrokenCost {
    cost: Cost,
    deviation_of_totals: Score,
}

/// One level of the search tree, which places one flight. Levels go window by window, heaviest flight first.
struct Level {
    flight: usize,
    window: usize,
    window_bags: u64,
    window_bound: Score,
    /// A lower bound for the flights after this one.
    ahead: Cost,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(
        instance: &'a Instance,
        windows: &'a [Flights],
        bounds: &[LowerBound],
        ties: Ties,
        budget: &'a Budget,
    ) -> Self {
        Self {
            instance,
            windows,
            ties,
            goal: Goal::PLAIN,
            least_overlap: 0,
            budget,
            levels: levels(instance, windows, bounds),
            classes: Vec::new(),
            chosen: Vec::new(),
            loads: vec![vec![0; instance.k]; windows.len()],
            flights_on: vec![0; instance.k],
            best: None,
            best_choice: Vec::new(),
            nodes_left: 0,
        }
    }

    /// Improves `plan`, unless that would worsen it with the other flights counted. Returns the optimum if proven.
    pub fn improve(mut self, plan: &mut [usize], nodes: u32) -> Option<Cost> {
        self.best = Some(self.cost_of(plan));
        let ended = self.search(nodes);
        self.adopt_if_no_worse(plan);
        self.best.filter(|_| ended).map(|best| best.cost)
    }

    /// Searches the whole day for a plan that keeps to the goal's limits and costs less. Also returns whether the
    /// search finished, which proves its result optimal.
    pub fn beat(mut self, goal: Goal, to_beat: Option<Cost>, nodes: u32) -> (Option<Plan>, bool) {
        self.goal = goal;
        self.least_overlap = if goal.counts_overlap() { self.instance.least_overlap() } else { 0 };
        self.best = to_beat.map(|cost| TieBrokenCost { cost, deviation_of_totals: 0 });
        let ended = self.search(nodes);
        let mut plan = vec![0; self.levels.len()];
        for (level, &carousel) in self.levels.iter().zip(&self.best_choice) {
            plan[level.flight] = carousel;
        }
        ((!self.best_choice.is_empty()).then_some(plan), ended)
    }

    fn search(&mut self, nodes: u32) -> bool {
        self.classes = symmetry_classes(self.instance, span(self.windows), self.goal);
        self.chosen = vec![0; self.levels.len()];
        self.nodes_left = nodes;
        self.place(0, &Cost::default()).is_continue()
    }

    fn cost_of(&mut self, plan: &[usize]) -> TieBrokenCost {
        self.chosen = self.levels.iter().map(|level| plan[level.flight]).collect();
        let mut cost = Cost { deviation: self.instance.total_deviation(plan, self.windows), ..Cost::default() };
        for depth in 0..self.levels.len() {
            self.add_cost(&mut cost, depth);
        }
        let deviation_of_totals =
            if self.ties == Ties::ByTotals { self.instance.deviation(plan, span(self.windows)) } else { 0 };
        TieBrokenCost { cost, deviation_of_totals }
    }

    fn adopt_if_no_worse(&self, plan: &mut [usize]) {
        let flights = span(self.windows);
        let old_plan = plan[flights.clone()].to_vec();
        let old_deviation = self.instance.total_deviation(plan, self.windows);
        let mut change = RuleCounts::default();
        for (level, &carousel) in self.levels.iter().zip(&self.best_choice) {
            self.instance.move_flight(&mut change, plan, level.flight, carousel);
        }
        let new_deviation = self.instance.total_deviation(plan, self.windows);
        if change.sign().then(new_deviation.cmp(&old_deviation)).is_gt() {
            plan[flights].copy_from_slice(&old_plan);
        }
    }

    /// Adds the violations, moves and overlap of this level's flight, given the flights placed before it.
    fn add_cost(&self, cost: &mut Cost, depth: usize) {
        let flight = self.levels[depth].flight;
        let carousel = self.chosen[depth];
        cost.violations.add(self.instance.broken_alone(flight, carousel), 1);
        cost.moves += usize::from(self.goal != Goal::PLAIN && self.instance.is_a_move(flight, carousel));
        for (earlier, _) in self.levels.iter().zip(&self.chosen[..depth]).filter(|&(_, &own)| own == carousel) {
            cost.violations.add(self.instance.broken_together(flight, earlier.flight), 1);
            if self.goal.counts_overlap() {
                cost.overlap += self.instance.shared_seconds(flight, earlier.flight);
            }
        }
    }

    /// Twice the load above the mean: a lower bound on the deviation, which it rises to as flights are placed.
    fn excess(&self, loads: impl Iterator<Item = u64>, total: u64) -> Score {
        2 * Score::from(loads.map(|load| (self.instance.k as u64 * load).saturating_sub(total)).sum::<u64>())
    }

    fn excess_of_totals(&self) -> Score {
        if self.ties == Ties::Ignored {
            return 0;
        }
        let totals = (0..self.instance.k).map(|carousel| self.loads.iter().map(|loads| loads[carousel]).sum());
        self.excess(totals, self.instance.total_bags(span(self.windows)))
    }

    /// Of carousels that are alike and still empty, only the first needs trying.
    fn is_symmetric_to_earlier(&self, carousel: usize) -> bool {
        let is_alike = |other: usize| self.flights_on[other] == 0 && self.classes[other] == self.classes[carousel];
        self.flights_on[carousel] == 0 && (0..carousel).any(is_alike)
    }

    /// Branches on the flight at `depth`. `so_far` has the cost of the flights placed, but the deviation of completed
    /// windows only. Returns `Break` when the nodes or the time run out.
    fn place(&mut self, depth: usize, so_far: &Cost) -> ControlFlow<()> {
        let Some(&Level { flight, window, .. }) = self.levels.get(depth) else {
            self.best = Some(TieBrokenCost { cost: so_far.clone(), deviation_of_totals: self.excess_of_totals() });
            self.best_choice.clone_from(&self.chosen);
            return ControlFlow::Continue(());
        };
        for carousel in self.instance.open_to(flight) {
            if self.is_symmetric_to_earlier(carousel) {
                continue;
            }
            if self.nodes_left == 0 || self.budget.runs_out(self.instance.k) {
                return ControlFlow::Break(());
            }
            self.nodes_left -= 1;
            self.chosen[depth] = carousel;
            self.flights_on[carousel] += 1;
            self.loads[window][carousel] += self.instance.bags[flight];
            self.descend_if_promising(depth, so_far)?;
            self.flights_on[carousel] -= 1;
            self.loads[window][carousel] -= self.instance.bags[flight];
        }
        ControlFlow::Continue(())
    }

    fn descend_if_promising(&mut self, depth: usize, so_far: &Cost) -> ControlFlow<()> {
        let level = &self.levels[depth];
        let mut next = so_far.clone();
        self.add_cost(&mut next, depth);
        let in_window =
            self.excess(self.loads[level.window].iter().copied(), level.window_bags).max(level.window_bound);

        let mut least = TieBrokenCost { cost: next.clone(), deviation_of_totals: self.excess_of_totals() };
        least.cost.add(&level.ahead);
        least.cost.deviation += in_window;
        least.cost.overlap = least.cost.overlap.max(self.least_overlap);
        let is_allowed = self.goal.allows(least.cost.deviation, least.cost.moves);
        if !is_allowed || self.best.as_ref().is_some_and(|best| least >= *best) {
            return ControlFlow::Continue(());
        }
        let completes_window = self.levels.get(depth + 1).is_none_or(|later| later.window != level.window);
        if completes_window {
            next.deviation += in_window;
        }
        self.place(depth + 1, &next)
    }
}

/// Built from the last flight back, so that each level knows a bound for all that follow it.
fn levels(instance: &Instance, windows: &[Flights], bounds: &[LowerBound]) -> Vec<Level> {
    let mut levels = Vec::new();
    let mut later_windows = Cost::default();
    for (window, flights) in windows.iter().enumerate().rev() {
        let window_bags = instance.total_bags(flights.clone());
        let window_bound = LeastDeviation::of(instance, &windows[window..=window]).score;
        let mut lightest_first: Vec<usize> = flights.clone().collect();
        lightest_first.sort_by_key(|&flight| instance.bags[flight]);
        let mut ahead = later_windows.clone();
        for flight in lightest_first {
            levels.push(Level { flight, window, window_bags, window_bound, ahead: ahead.clone() });
            ahead.violations.add(unavoidable_alone(instance, flight), 1);
        }
        later_windows.add(&bounds[window].cost());
    }
    levels.reverse();
    levels
}

fn symmetry_classes(instance: &Instance, flights: Flights, goal: Goal) -> Vec<usize> {
    let are_alike = |one: usize, other: usize| {
        flights.clone().all(|flight| {
            let is_either = |carousel: Option<usize>| carousel == Some(one) || carousel == Some(other);
            let is_tied =
                is_either(instance.pinned[flight]) || (goal != Goal::PLAIN && is_either(instance.current[flight]));
            !is_tied && instance.broken_alone(flight, one) == instance.broken_alone(flight, other)
        })
    };
    (0..instance.k)
        .map(|carousel| (0..carousel).find(|&other| are_alike(carousel, other)).unwrap_or(carousel))
        .collect()
}
