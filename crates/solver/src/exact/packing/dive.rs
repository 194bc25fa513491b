//! Diving: fill the bins that the linear program is surest of, solve again, and so on down.

use fastrand::Rng;

use super::{
    program::Pooled,
    relaxation::Level,
    residual::Residual,
    tree::{Node, Solver},
};
use crate::{exact::incumbent::Incumbent, packing::instance::Packing};

/// Single fillings tried at one node while the bound refuses them, and how many choices are followed down.
const MOST_TRIED: usize = 6;
const MOST_FOLLOWED: usize = 2;
/// A single filling's merit is its amount, up to 1. Shaking adds up to this much.
const NOISE: f64 = 0.25;
/// Above that of any single filling.
const MERIT_OF_ROUNDING_DOWN: f64 = 2.0;

/// The order in which a node's choices are tried.
pub enum Order<'a> {
    Surest,
    /// So that each turn dives another way.
    Shaken(&'a mut Rng),
}

impl Order<'_> {
    /// Between 0 and 1 when shaken.
    fn luck(&mut self) -> Option<f64> {
        match self {
            Self::Surest => None,
            Self::Shaken(rng) => Some(rng.f64()),
        }
    }
}

struct Ranked<T> {
    merit: f64,
    choice: T,
}

fn sort_best_first<T>(ranked: &mut [Ranked<T>]) {
    ranked.sort_by(|a, b| b.merit.total_cmp(&a.merit));
}

impl Solver<'_> {
    /// Backtracks until the work allowed is spent.
    pub fn dive(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>, order: &mut Order) {
        let mut followed = 0;
        for Ranked { choice, .. } in choices(node, order) {
            if followed == MOST_FOLLOWED
                || node.relaxed.bound >= self.relaxer.to_beat(incumbent)
                || self.relaxer.must_stop(incumbent)
            {
                return;
            }
            if let Some(child) = self.visit(choice, &node.relaxed.start, incumbent, Level::Below)
                && child.relaxed.is_solved
            {
                self.dive(&child, incumbent, order);
                followed += 1;
            }
        }
        if followed == 0 && self.relaxer.too_dear < incumbent.value() && !self.relaxer.must_stop(incumbent) {
            self.settle_for_less(node, incumbent);
        }
    }

    /// At a dead end the aim is out of reach, but a packing that beats the incumbent may be near.
    fn settle_for_less(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) {
        let aim = std::mem::replace(&mut self.relaxer.too_dear, incumbent.value());
        if let Some(node) = self.visit(node.residual.clone(), &node.relaxed.start, incumbent, Level::Below) {
            self.descend(&node, incumbent);
        }
        self.relaxer.too_dear = aim;
    }

    /// A dive that never goes back up.
    pub fn descend(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) {
        let mut next = self.first_child(node, incumbent);
        while let Some(node) = next {
            next = self.first_child(&node, incumbent);
        }
    }

    fn first_child(&mut self, node: &Node, incumbent: &mut Incumbent<Packing>) -> Option<Node> {
        if !node.relaxed.is_solved {
            return None;
        }
        let mut choices = choices(node, &mut Order::Surest).into_iter();
        choices.find_map(|ranked| self.visit(ranked.choice, &node.relaxed.start, incumbent, Level::Below))
    }
}

fn choices(node: &Node, order: &mut Order) -> Vec<Ranked<Residual>> {
    let in_use = || node.relaxed.mix.iter();
    let mut choices = Vec::new();
    // Rounding everything down at once is quick. Holding one bin of each back leaves more freedom.
    for held_back in [0, 1] {
        if in_use().any(|pooled| pooled.whole_bins() > held_back) {
            let merit = MERIT_OF_ROUNDING_DOWN + order.luck().unwrap_or(held_back as f64);
            choices.push(Ranked { merit, choice: rounded_down(&node.residual, &node.relaxed.mix, held_back) });
        }
    }
    let mut singles = Vec::new();
    for pooled in in_use() {
        let merit = pooled.amount.min(1.0) + NOISE * order.luck().unwrap_or(0.0);
        singles.push(Ranked { merit, choice: &pooled.filling });
    }
    sort_best_first(&mut singles);
    for Ranked { merit, choice: filling } in singles.into_iter().take(MOST_TRIED) {
        let mut rest = node.residual.clone();
        rest.fill(filling, 1);
        choices.push(Ranked { merit, choice: rest });
    }
    sort_best_first(&mut choices);
    choices
}

/// What is left once the whole bins of the mix are filled, but for so many of each filling.
pub fn rounded_down(residual: &Residual, mix: &[Pooled], held_back: usize) -> Residual {
    let mut rest = residual.clone();
    for pooled in mix {
        rest.fill(&pooled.filling, pooled.whole_bins().saturating_sub(held_back));
    }
    rest
}
