//! Chooses the pair of items for Ryan-Foster branching. A good choice makes the search tree many times smaller.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{
    master::{INTEGRALITY_TOLERANCE, UsedColumn, fractionality_of},
    residual::Residual,
    tree::Node,
};
use crate::exact::technique::Technique;

/// Only this many sizes of a pattern are considered, because the number of pairs grows quadratically.
const MAX_PARTS: usize = 12;
/// Weights in a pair's score. Its other terms are each about 1 at most.
const FRACTIONALITY_WEIGHT: f64 = 2.0;
const NOISE_WEIGHT: f64 = 0.2;
/// The bonus for a pair whose branch was pruned falls to half after this many more nodes are pruned.
const HALF_LIFE: f64 = 70.0;

/// Identifies a pair by its weights, because the indices of merged sizes differ from one subtree to another.
pub type PairKey = [u64; 2];

pub struct PairSelector {
    pruned_nodes: u64,
    /// For each pair, the value of `pruned_nodes` when a child of a branch on it was last pruned.
    last_pruned: BTreeMap<PairKey, u64>,
    rng: Rng,
}

pub fn key_of(pair: [usize; 2], residual: &Residual) -> PairKey {
    pair.map(|size| residual.sizes[size].weight)
}

impl PairSelector {
    pub fn new(seed: u64) -> Self {
        Self { pruned_nodes: 0, last_pruned: BTreeMap::new(), rng: Rng::with_seed(seed) }
    }

    /// Records that a child of a branch on this pair was pruned. The same pair is likely to prune nearby nodes too.
    pub fn note_pruned(&mut self, key: PairKey) {
        self.pruned_nodes += 1;
        if Technique::History.is_on() {
            self.last_pruned.insert(key, self.pruned_nodes);
        }
    }

    /// Prefers a pair that is heavy, appears in few columns, and shares a fractional number of bins in the LP solution.
    pub fn choose(&mut self, node: &Node) -> Option<[usize; 2]> {
        let residual = &node.residual;
        let mut columns_with = vec![0.0; residual.sizes.len()];
        for part in node.lp.start.pool.iter().flat_map(|entry| &entry.column.pattern) {
            columns_with[part.size] += 1.0;
        }
        let capacity = residual.bin_types[0].capacity.max(1) as f64;
        let scored = bins_shared(&node.lp.solution).into_iter().map(|(pair, bins)| {
            let key @ [a, b] = key_of(pair, residual);
            let heaviness = (a + b + a.min(b)) as f64 / capacity;
            let log_columns = libm::log(f64::min(columns_with[pair[0]], columns_with[pair[1]]));
            let recency = self
                .last_pruned
                .get(&key)
                .map_or(0.0, |last| HALF_LIFE / (HALF_LIFE + (self.pruned_nodes - last) as f64));
            let fractionality = fractionality_of(bins);
            let score = heaviness - log_columns
                + recency
                + FRACTIONALITY_WEIGHT * fractionality
                + NOISE_WEIGHT * self.rng.f64();
            (fractionality > INTEGRALITY_TOLERANCE, score, pair)
        });
        let best = scored.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.map(|(.., pair)| pair).or_else(|| any_pair(residual))
    }
}

/// For each pair of sizes, the number of bins in the LP solution that hold both.
fn bins_shared(solution: &[UsedColumn]) -> BTreeMap<[usize; 2], f64> {
    let mut shared = BTreeMap::new();
    for UsedColumn { column, amount } in solution {
        let parts = &column.pattern[..column.pattern.len().min(MAX_PARTS)];
        for (position, first) in parts.iter().enumerate() {
            for second in parts[position..].iter().filter(|second| second.size != first.size || first.copies > 1) {
                *shared.entry([first.size, second.size]).or_default() += amount;
            }
        }
    }
    shared
}

/// The fallback for a node that could not be pruned, although no bin of its LP solution holds two items.
fn any_pair(residual: &Residual) -> Option<[usize; 2]> {
    let conflicts_of = residual.conflicts_by_size();
    let could_share = |&[a, b]: &[usize; 2]| {
        let mut load = residual.load_of(a);
        load += residual.load_of(b);
        (a != b || residual.sizes[a].count > 1)
            && !conflicts_of[a].contains(&b)
            && residual.bin_types.iter().any(|bin_type| bin_type.stock > 0 && bin_type.room().holds(load))
    };
    residual.remaining().flat_map(|a| residual.remaining().map(move |b| [a, b])).find(could_share)
}
