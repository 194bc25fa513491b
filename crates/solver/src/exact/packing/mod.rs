//! The strongest packing search: quick answers and bounds first, then local search, the linear program's tree and
//! belief propagation in turns.
//!
//! Each turn gets an amount of work, never of time, so a run that ends by itself is the same everywhere.

mod batches;
mod branch;
mod by_balancing;
mod coarse;
mod complete;
mod cuts;
mod denominator;
mod dive;
mod exchange;
mod forced;
mod greedy;
pub mod in_bulk;
mod pairs;
pub mod patterns;
mod prices;
mod pricing;
mod program;
mod quick_bounds;
mod reduction;
mod relaxation;
mod residual;
mod seeds;
pub mod simplex;
mod start;
mod stock;
mod tight;
mod tree;
mod waste;

use evenkeel_model::{
    deadline::{Meter, timed},
    proof::Proof,
};
use fastrand::Rng;
use residual::Residual;
pub use residual::{Batch, Filling};
pub use stock::search_within_stock;
use tight::Tight;
use tree::Tree;

use crate::{
    classic::{best_fit, first_fit},
    exact::{incumbent::Incumbent, technique::Technique},
    packing::{
        bound, cheapest,
        instance::{Cost, Instance, Packing, Size},
    },
};

/// Work is counted in about a nanosecond's worth; this is the first turn's.
const FIRST_TURN: u64 = 10_000_000;
/// Turns stop growing at about 40 seconds of local search.
const MOST_DOUBLINGS: u32 = 12;
/// Beside a linear program, the local search has found what it can after two turns, and then gets only this part of one.
const LATE_PART_OF_EXCHANGE: u64 = 4;
const BELIEFS_SHARE: u64 = 8;
/// The linear program has a row for each distinct weight, and its cost grows with their square or worse.
const MOST_SIZES: usize = 1000;
/// Past this the linear program is slow enough for one on rounded weights to be worth a try.
const MANY_SIZES: usize = MOST_SIZES / 2;
/// Best fit is slow on more items than this, and rarely better.
const MOST_ITEMS_FOR_BEST_FIT: usize = 100_000;

/// Stops at a proof, at the incumbent's deadline, or after this many turns, each twice as long as the last.
/// Packings that cost `too_dear` or more are of no interest, beyond being a start for the local search.
pub fn search(instance: &Instance, incumbent: &mut Incumbent<Packing>, seed: u64, turns: u32, too_dear: Cost) {
    incumbent.standing.value = too_dear.min(incumbent.value());
    let Some(mut search) = Search::begin(instance, incumbent, seed) else { return };
    while search.turn < turns && !incumbent.is_over() {
        search.take_turn(incumbent);
    }
}

struct Search<'a> {
    instance: &'a Instance,
    sizes: Vec<Size>,
    seed: u64,
    rng: Rng,
    /// Where the local search starts until the incumbent has a packing. It may use more bins than are in stock.
    start: Option<Packing>,
    tight: Tight,
    tree: Option<Tree<'a>>,
    turn: u32,
}

impl<'a> Search<'a> {
    /// Tries the quick answers and bounds. `None` if that was the end of it.
    fn begin(instance: &'a Instance, incumbent: &mut Incumbent<Packing>, seed: u64) -> Option<Self> {
        let (start, pass_ms) = timed(|| first_fit::decreasing(instance, None));
        // One such pass cannot be interrupted, so none may start too late.
        incumbent.deadline = incumbent.deadline.earlier(pass_ms);
        offer(instance, incumbent, start.clone());
        let least = bound::by_capacity(instance);
        incumbent.raise(least.cost, least.proof);
        if incumbent.is_over() {
            return None;
        }
        let sizes = instance.sizes();
        incumbent.raise(quick_bounds::by_large_items(&sizes, &instance.kinds), Proof::LargeItems);
        if instance.weights.len() <= MOST_ITEMS_FOR_BEST_FIT && !incumbent.is_over() {
            offer(instance, incumbent, best_fit::decreasing(instance));
        }
        if instance.kinds.len() > 1 && !incumbent.is_over() {
            let thrifty =
                Residual::whole(&sizes, &instance.kinds).filled_thriftily(&mut Meter::new(incumbent.deadline));
            offer(instance, incumbent, thrifty.and_then(|filled| filled.completed(instance)));
        }
        let start = start.or_else(|| stock::overdrawn_packing(instance, incumbent));
        let tree = (sizes.len() <= MOST_SIZES).then(|| Tree::new(instance, &sizes, incumbent.deadline));
        Some(Self { instance, sizes, seed, rng: Rng::with_seed(seed), start, tight: Tight::default(), tree, turn: 0 })
    }

    fn take_turn(&mut self, incumbent: &mut Incumbent<Packing>) {
        let work = FIRST_TURN << self.turn.min(MOST_DOUBLINGS);
        if self.turn == 1 && self.sizes.len() > MANY_SIZES {
            coarse::search(self.instance, &self.sizes, incumbent, self.seed);
        }
        if let Some(start) = &mut self.start
            && Technique::Exchange.is_on()
            && !incumbent.is_over()
        {
            let early = work.min(2 * FIRST_TURN);
            let work = if self.tree.is_some() { early.max(work / LATE_PART_OF_EXCHANGE) } else { work };
            exchange::improve(self.instance, start, incumbent, &mut self.rng, work);
        }
        if Technique::Balancing.is_on() {
            by_balancing::improve(self.instance, incumbent, self.rng.u64(..), work);
        }
        if let Some(tree) = &mut self.tree {
            tree.take_turn(incumbent, &mut self.rng, work);
            if Technique::Beliefs.is_on() && !incumbent.is_over() {
                self.tight.take_turn(self.instance, &self.sizes, incumbent, &mut self.rng, BELIEFS_SHARE * work);
            }
        }
        self.turn += 1;
    }
}

fn offer(instance: &Instance, incumbent: &mut Incumbent<Packing>, packing: Option<Packing>) {
    if let Some(packing) = packing {
        let packing = cheapest::rebin(instance, packing);
        incumbent.offer(instance.cost(&packing), || packing);
    }
}
