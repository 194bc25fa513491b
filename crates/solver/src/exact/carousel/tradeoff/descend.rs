//! Steepest descent (best-improvement local search). Taking the largest gains first matters when few moves are allowed.

use super::state::{Exchange, State};
use crate::{
    carousel::{budget::Budget, goal::Goal},
    exact::carousel::cost::Cost,
};

pub struct Descent<'a, C, W> {
    /// What is minimised. It is `None` for a plan that is not allowed.
    pub cost: C,
    /// Whether the first cost is enough of an improvement on the second to justify moving a flight.
    pub is_worth_a_move: W,
    pub is_free: &'a [bool],
    pub budget: &'a Budget,
}

#[derive(Clone, Copy)]
enum MoveKind {
    Single,
    Swap,
}

pub fn within_limits(state: &mut State, goal: Goal, budget: &Budget) {
    let is_free: Vec<bool> = state.instance.pinned.iter().map(Option::is_none).collect();
    let cost = |state: &State| Some(state.cost(goal)).filter(|cost| goal.allows(cost.deviation, cost.moves));
    Descent { cost, is_worth_a_move: Cost::lt, is_free: &is_free, budget }.run(state);
}

impl<C: Fn(&State) -> Option<Cost>, W: Fn(&Cost, &Cost) -> bool> Descent<'_, C, W> {
    /// Descends to a local optimum. A swap moves two flights, so swaps are tried only when no single move improves.
    pub fn run(&self, state: &mut State) {
        while [MoveKind::Single, MoveKind::Swap].into_iter().any(|kind| self.sweep(state, kind)) {}
    }

    /// Sorts the flights by their best gain, then gives each its best remaining move. Returns whether any moved.
    fn sweep(&self, state: &mut State, kind: MoveKind) -> bool {
        let free = state.instance.all_flights().filter(|&flight| self.is_free[flight]);
        let mut ranked = Vec::new();
        for flight in free.take_while(|_| !self.budget.runs_out(1)) {
            if let Some((cost, _)) = self.best_for(state, kind, flight) {
                ranked.push((cost, flight));
            }
        }
        if self.budget.is_spent() {
            return false;
        }
        ranked.sort_unstable();
        let mut gained = false;
        for (_, flight) in ranked {
            if let Some((_, exchange)) = self.best_for(state, kind, flight) {
                state.apply(&exchange);
                gained = true;
            }
        }
        gained
    }

    fn best_for(&self, state: &mut State, kind: MoveKind, flight: usize) -> Option<(Cost, Exchange)> {
        let instance = state.instance;
        let before = (self.cost)(state)?;
        let exchanges: Vec<Exchange> = match kind {
            MoveKind::Single => (0..instance.k).map(|to| Exchange::moving(&state.plan, flight, to)).collect(),
            MoveKind::Swap => {
                let partners = (flight + 1..instance.near[flight].end).filter(|&partner| self.is_free[partner]);
                partners.map(|partner| Exchange::swapping(&state.plan, flight, partner)).collect()
            }
        };
        let mut best: Option<(Cost, Exchange)> = None;
        for exchange in exchanges.into_iter().filter(|exchange| !exchange.is_no_op()) {
            if self.budget.runs_out(state.work(&exchange)) {
                return None;
            }
            let Some(cost) = state.after(&exchange, |state| (self.cost)(state)) else { continue };
            if (self.is_worth_a_move)(&cost, &before) && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, exchange));
            }
        }
        best
    }
}
