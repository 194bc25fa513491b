//! The diving heuristic: fix the columns that the LP solution uses most, solve the LP of the remaining items, and
//! repeat.

use fastrand::Rng;

use super::{
    column_generation::Level,
    master::UsedColumn,
    residual::Residual,
    tree::{Node, NodeSolver},
};
use crate::{exact::incumbent::Incumbent, packing::instance::Packing};

/// How many columns a node tries to fix on their own.
const MAX_TRIED: usize = 6;
/// How many children of a node the dive descends into. Pruned children do not count.
const MAX_FOLLOWED: usize = 2;
/// A column's score is its LP value, capped at 1. A randomised dive adds up to this much.
const MAX_NOISE: f64 = 0.25;
/// Higher than any one column's score, so rounding the whole solution down is tried first.
const ROUNDING_DOWN_SCORE: f64 = 2.0;

/// The order in which a node's choices are tried.
pub enum DiveOrder<'a> {
    Greedy,
    /// Adds noise to the scores, so that each turn explores different nodes.
    Randomised(&'a mut Rng),
}

impl DiveOrder<'_> {
    /// A random number from 0 to 1, if the order is randomised.
    fn noise(&mut self) -> Option<f64> {
        match self {
            Self::Greedy => None,
            Self::Randomised(rng) => Some(rng.f64()),
        }
    }
}

struct Ranked<T> {
    score: f64,
    choice: T,
}

fn sort_best_first<T>(ranked: &mut [Ranked<T>]) {
    ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
}

impl NodeSolver<'_> {
    /// Dives from this node with limited backtracking, until its work is spent.
    pub fn dive(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>, order: &mut DiveOrder) {
        let mut followed = 0;
        for Ranked { choice, .. } in choices(node, order) {
            if followed == MAX_FOLLOWED
                || node.lp.bound >= self.generator.effective_cutoff(incumbent)
                || self.generator.must_stop(incumbent)
            {
                return;
            }
            if let Some(child) = self.visit(choice, &node.lp.start, incumbent, Level::NonRoot)
                && child.lp.is_solved
            {
                self.dive(&child, incumbent, order);
                followed += 1;
            }
        }
        if followed == 0 && self.generator.cutoff < incumbent.value() && !self.generator.must_stop(incumbent) {
            self.dive_past_cutoff(node, incumbent);
        }
    }

    /// For a node whose children were all pruned by the cutoff. A packing that misses the cutoff may still beat the
    /// incumbent, so this dives once more with the incumbent's value as the cutoff.
    fn dive_past_cutoff(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) {
        let target = std::mem::replace(&mut self.generator.cutoff, incumbent.value());
        if let Some(node) = self.visit(node.residual.clone(), &node.lp.start, incumbent, Level::NonRoot) {
            self.dive_without_backtracking(&node, incumbent);
        }
        self.generator.cutoff = target;
    }

    pub fn dive_without_backtracking(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) {
        let mut next = self.first_child(node, incumbent);
        while let Some(node) = next {
            next = self.first_child(&node, incumbent);
        }
    }

    fn first_child(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) -> Option<Node> {
        if !node.lp.is_solved {
            return None;
        }
        let mut choices = choices(node, &mut DiveOrder::Greedy).into_iter();
        choices.find_map(|ranked| self.visit(ranked.choice, &node.lp.start, incumbent, Level::NonRoot))
    }
}

/// The residual problems that a dive may move to from this node, the most promising first.
fn choices(node: &Node, order: &mut DiveOrder) -> Vec<Ranked<Residual>> {
    let in_use = || node.lp.solution.iter();
    let mut choices = Vec::new();
    // Rounding every value down fixes the most bins. Fixing one bin fewer of each column leaves more freedom.
    for kept_free in [0, 1] {
        if in_use().any(|used| used.whole_bins() > kept_free) {
            let score = ROUNDING_DOWN_SCORE + order.noise().unwrap_or(kept_free as f64);
            choices.push(Ranked { score, choice: rounded_down(&node.residual, &node.lp.solution, kept_free) });
        }
    }
    let mut singles = Vec::new();
    for used in in_use() {
        let score = used.amount.min(1.0) + MAX_NOISE * order.noise().unwrap_or(0.0);
        singles.push(Ranked { score, choice: &used.filling });
    }
    sort_best_first(&mut singles);
    for Ranked { score, choice: column } in singles.into_iter().take(MAX_TRIED) {
        let mut rest = node.residual.clone();
        rest.fill(column, 1);
        choices.push(Ranked { score, choice: rest });
    }
    sort_best_first(&mut choices);
    choices
}

/// The residual problem after fixing each column as often as its LP value rounded down, less `kept_free`.
pub fn rounded_down(residual: &Residual, solution: &[UsedColumn], kept_free: usize) -> Residual {
    let mut rest = residual.clone();
    for used in solution {
        rest.fill(&used.filling, used.whole_bins().saturating_sub(kept_free));
    }
    rest
}
