//! Steepest descent (best-improvement local search). Taking the largest gains first matters when few moves are allowed.

use super::state::{Exchange, State};
use crate::{
    carousel::{budget::Budget, goal::Goal},
    exact::carousel::cost::Cost,
};

/// What a descent minimises, and which improvements justify moving a flight.
pub trait Criterion {
    /// `None` for a plan that is not allowed.
    fn cost(&self, state: &State) -> Option<Cost>;

    fn is_worth_a_move(&self, after: &Cost, before: &Cost) -> bool {
        after < before
    }
}

impl Criterion for Goal {
    fn cost(&self, state: &State) -> Option<Cost> {
        Some(state.cost(*self)).filter(|cost| self.allows(cost.deviation, cost.moves))
    }
}

#[derive(Clone, Copy)]
enum MoveKind {
    Single,
    Swap,
}

pub fn within_limits(state: &mut State, goal: Goal, budget: &Budget) {
    let is_free: Vec<bool> = state.instance.pinned.iter().map(Option::is_none).collect();
    descend(state, &goal, &is_free, budget);
}

/// Descends to a local optimum. A swap moves two flights, so swaps are tried only when no single move improves.
pub fn descend(state: &mut State, criterion: &impl Criterion, is_free: &[bool], budget: &Budget) {
    while [MoveKind::Single, MoveKind::Swap].into_iter().any(|kind| sweep(state, criterion, is_free, kind, budget)) {}
}

/// Sorts the flights by their best gain, then gives each its best remaining move. Returns whether any moved.
fn sweep(state: &mut State, criterion: &impl Criterion, is_free: &[bool], kind: MoveKind, budget: &Budget) -> bool {
    let mut ranked = Vec::new();
    for flight in state.instance.all_flights().filter(|&flight| is_free[flight]).take_while(|_| !budget.runs_out(1)) {
        if let Some((cost, _)) = best_for(state, criterion, is_free, kind, flight, budget) {
            ranked.push((cost, flight));
        }
    }
    if budget.is_spent() {
        return false;
    }
    ranked.sort_unstable();
    let mut gained = false;
    for (_, flight) in ranked {
        if let Some((_, exchange)) = best_for(state, criterion, is_free, kind, flight, budget) {
            state.apply(&exchange);
            gained = true;
        }
    }
    gained
}

fn best_for(
    state: &mut State,
    criterion: &impl Criterion,
    is_free: &[bool],
    kind: MoveKind,
    flight: usize,
    budget: &Budget,
) -> Option<(Cost, Exchange)> {
    let instance = state.instance;
    let before = criterion.cost(state)?;
    let exchanges: Vec<Exchange> = match kind {
        MoveKind::Single => (0..instance.k).map(|to| Exchange::moving(&state.plan, flight, to)).collect(),
        MoveKind::Swap => {
            let partners = (flight + 1..instance.near[flight].end).filter(|&partner| is_free[partner]);
            partners.map(|partner| Exchange::swapping(&state.plan, flight, partner)).collect()
        }
    };
    let mut best: Option<(Cost, Exchange)> = None;
    for exchange in exchanges.into_iter().filter(|exchange| !exchange.is_no_op()) {
        if budget.runs_out(state.work(&exchange)) {
            return None;
        }
        let Some(cost) = state.after(&exchange, |state| criterion.cost(state)) else { continue };
        if criterion.is_worth_a_move(&cost, &before) && best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, exchange));
        }
    }
    best
}
