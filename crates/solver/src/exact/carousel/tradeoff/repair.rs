//! Repairs a plan after delays and closures with as few moves as possible: steepest descent finds a repair, and
//! iterative deepening looks for a shorter one.
//!
//! A plan is repaired when it has no more violations than before, and the overlap that delays added is gone. Only
//! flights that have not landed, and are near a delayed flight or a violation, may move.

use std::collections::BTreeSet;

use evenkeel_model::{DateTime, Error, Request, problem::carousel::Carousel};
use serde::{Deserialize, Serialize};

use super::{
    descend::Descent,
    start,
    state::{Exchange, State},
};
use crate::{
    carousel::{
        Outcome,
        budget::Budget,
        counts::RuleCounts,
        instance::{Instance, Plan},
        rules::Rules,
    },
    exact::carousel::cost::Cost,
    partition::score::Score,
};

/// The node limit of iterative deepening: a few hundredths of a second.
const NODES: u32 = 100_000;
/// A full repair may take up to this many more moves than the partial one that descent found.
const LONGEST_CHAIN: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    pub plan: Plan,
    /// False if some of the added violations or overlap remain.
    pub is_whole: bool,
    /// Whether it is proven that fewer moves cannot do as well.
    pub is_shortest: bool,
}

/// `before` and `after` are the day without and with the disruption. Their flights must have `current` belts.
pub fn repair(before: &Carousel, after: &Carousel, now: DateTime, budget: &Budget) -> Result<Repair, Error> {
    let instance = &Instance::new(after)?;
    let mut state = State::new(instance, start::current_plan(instance));
    let current = state.plan.clone();
    let is_free = free_flights(before, after, &state, now);
    let mut target = Target::of(before, after)?;

    // Flights that the rules force off their belts must go somewhere, so the overlap that this adds is accepted.
    let current_overlap = state.overlap;
    let has_fewer_violations = |after: &Cost, before: &Cost| after.violations < before.violations;
    target.approach(&mut state, &is_free, budget, has_fewer_violations);
    target.overlap += (state.overlap - current_overlap).max(0);
    let is_nearer =
        |after: &Cost, before: &Cost| (&after.violations, after.overlap) < (&before.violations, before.overlap);
    target.approach(&mut state, &is_free, budget, is_nearer);

    let shortest_repair = |target: &Target, known: usize| {
        let mut search = IterativeDeepening { target, is_free: &is_free, budget, nodes_left: NODES, best: None };
        let ended = search.run(&mut State::new(instance, current.clone()), known);
        (search.best.map(|(_, plan)| plan), ended)
    };
    let by_descent = target.is_met(&state);
    // Descent misses a chain of moves whose first gains nothing, so if it fell short, search for such a chain.
    let chain = if by_descent { None } else { shortest_repair(&target, state.moves + LONGEST_CHAIN + 1).0 };
    let is_whole = by_descent || chain.is_some();
    let (shorter, is_shortest) = match chain {
        Some(plan) => (Some(plan), true),
        None => shortest_repair(&target.relaxed_to(&state), state.moves),
    };
    let outcome = Outcome::unproven(instance, shorter.unwrap_or(state.plan));
    evenkeel_check::passed(&Request::new(after.clone())?, outcome.solution(after, instance)?)?;
    Ok(Repair { plan: outcome.plan, is_whole, is_shortest })
}

fn free_flights(before: &Carousel, after: &Carousel, state: &State, now: DateTime) -> Vec<bool> {
    let instance = state.instance;
    let as_planned: BTreeSet<_> = before.flights.iter().map(|flight| (&flight.name, flight.arrival)).collect();
    let is_off_schedule = |&flight: &usize| {
        let own = &after.flights[instance.input_index[flight]];
        !as_planned.contains(&(&own.name, own.arrival))
    };
    let in_violation =
        instance.each_violation(&state.plan, instance.all_flights()).flat_map(|violation| violation.flights());
    let affected: BTreeSet<usize> = instance.all_flights().filter(is_off_schedule).chain(in_violation).collect();
    let mut is_free = vec![false; instance.flight_count()];
    for flight in affected
        .into_iter()
        .flat_map(|flight| instance.near[flight].clone().chain(instance.overlap_range[flight].clone()))
    {
        is_free[flight] = instance.arrivals[flight] > now && instance.pinned[flight].is_none();
    }
    is_free
}

/// The most violations and overlap that a repaired plan may have. Doing better does not justify a move.
struct Target {
    violations: RuleCounts,
    overlap: i64,
}

impl Target {
    /// The plan's violations and overlap before the disruption, with rules numbered as in `after`.
    fn of(before: &Carousel, after: &Carousel) -> Result<Self, Error> {
        let instance = Instance::new(before)?;
        let plan = start::current_plan(&instance);
        let renumbered: Vec<_> = before.rules.iter().map(|old| after.rules.iter().position(|new| new == old)).collect();
        let mut violations = RuleCounts::default();
        for rule in
            instance.each_violation(&plan, instance.all_flights()).filter_map(|violation| renumbered[violation.rule])
        {
            violations.add(1 << rule, 1);
        }
        Ok(Self { violations, overlap: instance.crowding(&plan).overlap })
    }

    fn relaxed_to(&self, state: &State) -> Self {
        Self {
            violations: state.violations.clone().max(self.violations.clone()),
            overlap: state.overlap.max(self.overlap),
        }
    }

    fn is_met(&self, state: &State) -> bool {
        state.violations <= self.violations && state.overlap <= self.overlap
    }

    /// Steepest descent, in which a plan gains nothing by doing better than the target.
    fn approach(&self, state: &mut State, is_free: &[bool], budget: &Budget, is_gain: impl Fn(&Cost, &Cost) -> bool) {
        let cost = |state: &State| {
            let Self { violations, overlap } = self.relaxed_to(state);
            Some(Cost { violations, overlap, deviation: state.deviation as Score, moves: state.moves })
        };
        Descent { cost, is_worth_a_move: is_gain, is_free, budget }.run(state);
    }
}

/// Iterative deepening: every list of one move, then of two, and so on.
struct IterativeDeepening<'a> {
    target: &'a Target,
    is_free: &'a [bool],
    budget: &'a Budget,
    nodes_left: u32,
    /// The shortest repair found and its deviation, which breaks ties between equally short ones.
    best: Option<(i64, Plan)>,
}

impl IterativeDeepening<'_> {
    /// Returns whether the search finished: it found a shortest repair, or ruled out any with under `known` moves.
    fn run(&mut self, state: &mut State, known: usize) -> bool {
        for length in self.forced_moves(state)..known.saturating_sub(state.moves) {
            self.extend(state, length);
            if self.best.is_some() {
                return true;
            }
            if self.nodes_left == 0 {
                return false;
            }
        }
        true
    }

    /// A lower bound on the moves: the flights that by themselves break a rule more important than any that the target
    /// allows to be broken.
    fn forced_moves(&self, state: &State) -> usize {
        let kept = self.target.violations.first_rule().map_or(Rules::MAX, |rule| (1 << rule) - 1);
        let instance = state.instance;
        instance.all_flights().filter(|&flight| instance.broken_alone(flight, state.plan[flight]) & kept != 0).count()
    }

    fn extend(&mut self, state: &mut State, moves_left: usize) {
        if self.target.is_met(state) {
            if self.best.as_ref().is_none_or(|&(least, _)| state.deviation < least) {
                self.best = Some((state.deviation, state.plan.clone()));
            }
            return;
        }
        if moves_left == 0 {
            return;
        }
        for flight in state.instance.all_flights().filter(|&flight| self.is_free[flight]) {
            if state.instance.is_a_move(flight, state.plan[flight]) || !self.is_in_conflict(state, flight) {
                continue;
            }
            for to in 0..state.instance.k {
                let exchange = Exchange::moving(&state.plan, flight, to);
                if self.nodes_left == 0 || self.budget.runs_out(state.work(&exchange)) {
                    self.nodes_left = 0;
                    return;
                }
                self.nodes_left -= 1;
                if !exchange.is_no_op() {
                    state.after(&exchange, |state| self.extend(state, moves_left - 1));
                }
            }
        }
    }

    /// Every repair moves some flight that is now in a violation or, if those are within the target, in an overlap. The
    /// order of moves does not matter, so it is enough to branch on such flights.
    fn is_in_conflict(&self, state: &State, flight: usize) -> bool {
        let instance = state.instance;
        let belt = state.plan[flight];
        if state.violations > self.target.violations {
            let mut own = RuleCounts::default();
            instance.add_violations(&mut own, &state.plan, flight, belt, 1);
            return own.sign().is_gt();
        }
        let mut others = instance.overlap_range[flight].clone().filter(|&other| other != flight);
        others.any(|other| state.plan[other] == belt && instance.shared_seconds(flight, other) > 0)
    }
}
