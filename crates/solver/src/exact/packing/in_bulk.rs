//! The search for items that come in quantities. Its cost follows the number of sizes, not of items.
//!
//! The linear program's whole bins pack all but a few of the items, and only those few are listed and searched.

use evenkeel_model::{deadline::Meter, limits, observer::Unwatched, proof::Proof};

use super::{
    FIRST_TURN, MOST_DOUBLINGS, MOST_SIZES, batches, dive, quick_bounds,
    relaxation::{Level, Pace, Relaxed, Relaxer},
    residual::{Batch, Residual},
    seeds,
    tree::ROOT_SHARE,
};
use crate::{
    exact::incumbent::Incumbent,
    packing::{
        bound::LowerBound,
        instance::{IMPOSSIBLE, Instance, Kind, Size},
        room::Load,
    },
};

/// With no more items of a size than this on average, the linear program would settle few bins.
const FEW_OF_EACH: usize = 4;
/// What is left after rounding is searched only if listing it is quick.
const MOST_ITEMS_LEFT: usize = 200_000;

/// Like [`search`](super::search). The sizes are heaviest first, and the kinds in stock, largest first.
pub fn search(sizes: &[Size], kinds: &[Kind], incumbent: &mut Incumbent<Vec<Batch>>, seed: u64, turns: u32) {
    if !kinds.first().is_some_and(|largest| largest.room().takes(sizes[0].weight)) {
        return incumbent.raise(IMPOSSIBLE, Proof::LargeItems);
    }
    let whole = Residual::whole(sizes, kinds);
    let item_count = whole.item_count();
    let weight = sizes.iter().map(|size| size.weight * size.count as u64).sum();
    let least = LowerBound::to_hold(Load { weight, items: item_count }, kinds);
    incumbent.raise(least.cost, least.proof);

    let has_too_many_sizes = sizes.len() > MOST_SIZES;
    if (item_count <= FEW_OF_EACH * sizes.len() || has_too_many_sizes) && item_count <= limits::ITEMS {
        return search_rest(&whole, incumbent, seed, turns);
    }
    offer_greedily(&whole, incumbent);
    incumbent.raise(quick_bounds::by_large_items(sizes, kinds), Proof::LargeItems);
    if !has_too_many_sizes {
        round_and_search(&whole, incumbent, seed, turns);
    }
}

/// Each turn leaves more of the mix's bins to the search, until in the end that is the complete one.
fn round_and_search(whole: &Residual, incumbent: &mut Incumbent<Vec<Batch>>, seed: u64, turns: u32) {
    let mut relaxer = Relaxer::new(&whole.kinds, Pace::Quick, incumbent.deadline);
    let mut root: Option<Relaxed> = None;
    for turn in 0..turns {
        if incumbent.is_over() {
            return;
        }
        let doublings = turn.min(MOST_DOUBLINGS);
        if root.as_ref().is_none_or(|root| !root.is_solved) {
            relaxer.allow((ROOT_SHARE * FIRST_TURN) << doublings);
            let start = root.map_or_else(|| seeds::start(whole), |root| root.start);
            root = relaxer.relax(whole, &start, incumbent, Level::Root, &mut Unwatched);
        }
        let Some(root) = root.as_ref().filter(|_| !incumbent.is_proven()) else { return };
        let held_back = (1 << doublings) / 2;
        let rest = dive::rounded_down(whole, &root.mix, held_back);
        offer_greedily(&rest, incumbent);
        if root.is_solved && rest.item_count() <= MOST_ITEMS_LEFT && !incumbent.is_over() {
            search_rest(&rest, incumbent, seed, turn + 1);
        }
    }
}

/// Lists the items that are left, and searches them one by one.
fn search_rest(rest: &Residual, incumbent: &mut Incumbent<Vec<Batch>>, seed: u64, turns: u32) {
    let kinds: Vec<usize> = (0..rest.kinds.len()).filter(|&kind| rest.kinds[kind].stock > 0).collect();
    let sizes: Vec<usize> = rest.wanted().collect();
    let (Some(&largest), Some(&heaviest)) = (kinds.first(), sizes.first()) else { return };
    if !rest.kinds[largest].room().takes(rest.sizes[heaviest].weight) {
        return;
    }
    let weights: Vec<u64> = rest.sizes.iter().flat_map(|size| std::iter::repeat_n(size.weight, size.count)).collect();
    let instance = Instance::of(&weights, rest.kinds.clone());

    let deadline = incumbent.deadline;
    let known = incumbent.standing.bound;
    let proof = incumbent.standing.proof;
    let mut pass_on_news = |_: &_| incumbent.is_over();
    let mut own = Incumbent::new(deadline, &mut pass_on_news);
    own.raise(known.saturating_sub(rest.cost), proof);
    super::search(&instance, &mut own, seed, turns, IMPOSSIBLE);
    let standing = own.standing;

    if rest.batches().next().is_none() {
        incumbent.raise(standing.bound, standing.proof);
    }
    let Some(packing) = standing.best else { return };
    incumbent.offer(rest.cost + standing.value, || {
        let mut found = batches::of_packing(&instance, &packing);
        for Batch { filling, .. } in &mut found {
            filling.kind = kinds[filling.kind];
            for part in &mut filling.pattern {
                part.size = sizes[part.size];
            }
        }
        rest.batches().cloned().chain(found).collect()
    });
}

fn offer_greedily(rest: &Residual, incumbent: &mut Incumbent<Vec<Batch>>) {
    let largest_first = rest.clone().filled_largest_first();
    let thrifty = (rest.kinds.len() > 1).then(|| rest.clone().filled_thriftily(&mut Meter::new(incumbent.deadline)));
    for filled in [largest_first, thrifty.flatten()].into_iter().flatten() {
        incumbent.offer(filled.cost, || filled.batches().cloned().collect());
    }
}
