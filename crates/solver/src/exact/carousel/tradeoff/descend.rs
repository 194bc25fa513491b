//! Steepest descent: the moves that gain most are made first, which is what counts when moves are few.

use super::board::{Board, Exchange};
use crate::{
    carousel::{goal::Goal, timer::Timer},
    exact::carousel::cost::Cost,
};

/// How a descent sees a board.
pub trait Judge {
    /// `None` for a plan that is not allowed.
    fn cost(&self, board: &Board) -> Option<Cost>;

    fn is_worth_a_move(&self, after: &Cost, before: &Cost) -> bool {
        after < before
    }
}

impl Judge for Goal {
    fn cost(&self, board: &Board) -> Option<Cost> {
        Some(board.cost(*self)).filter(|cost| self.allows(cost.deviation, cost.moves))
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Moves,
    Swaps,
}

pub fn within_limits(board: &mut Board, goal: Goal, timer: &Timer) {
    let is_free: Vec<bool> = board.instance.pinned.iter().map(Option::is_none).collect();
    descend(board, &goal, &is_free, timer);
}

/// A swap spends two moves, so swaps are tried only when no single move gains.
pub fn descend(board: &mut Board, judge: &impl Judge, is_free: &[bool], timer: &Timer) {
    while [Kind::Moves, Kind::Swaps].into_iter().any(|kind| sweep(board, judge, is_free, kind, timer)) {}
}

/// Ranks the flights by what each could gain, and then lets each in turn take what it still can. False if none did.
fn sweep(board: &mut Board, judge: &impl Judge, is_free: &[bool], kind: Kind, timer: &Timer) -> bool {
    let mut ranked = Vec::new();
    for flight in board.instance.all_flights().filter(|&flight| is_free[flight]).take_while(|_| !timer.forbids(1)) {
        if let Some((cost, _)) = best_for(board, judge, is_free, kind, flight, timer) {
            ranked.push((cost, flight));
        }
    }
    if timer.is_up() {
        return false;
    }
    ranked.sort_unstable();
    let mut gained = false;
    for (_, flight) in ranked {
        if let Some((_, exchange)) = best_for(board, judge, is_free, kind, flight, timer) {
            board.make(&exchange);
            gained = true;
        }
    }
    gained
}

fn best_for(
    board: &mut Board,
    judge: &impl Judge,
    is_free: &[bool],
    kind: Kind,
    flight: usize,
    timer: &Timer,
) -> Option<(Cost, Exchange)> {
    let instance = board.instance;
    let before = judge.cost(board)?;
    let exchanges: Vec<Exchange> = match kind {
        Kind::Moves => (0..instance.k).map(|to| Exchange::moving(&board.plan, flight, to)).collect(),
        Kind::Swaps => {
            let partners = (flight + 1..instance.near[flight].end).filter(|&partner| is_free[partner]);
            partners.map(|partner| Exchange::swapping(&board.plan, flight, partner)).collect()
        }
    };
    let mut best: Option<(Cost, Exchange)> = None;
    for exchange in exchanges.into_iter().filter(|exchange| !exchange.is_idle()) {
        if timer.forbids(board.work(&exchange)) {
            return None;
        }
        let Some(cost) = board.after(&exchange, |board| judge.cost(board)) else { continue };
        if judge.is_worth_a_move(&cost, &before) && best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, exchange));
        }
    }
    best
}
