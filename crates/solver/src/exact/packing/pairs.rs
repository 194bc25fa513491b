//! Which two items to branch on. A good choice makes the tree many times smaller.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{
    program::{LEAST_AMOUNT, Pooled, distance_to_whole},
    residual::Residual,
    tree::Node,
};
use crate::exact::technique::Technique;

/// More sizes than these from one filling would add little but pairs to count.
const MOST_PARTS: usize = 12;
/// Beside the other merits, which are each about 1 at their best.
const MERIT_OF_DOUBT: f64 = 2.0;
const MERIT_OF_LUCK: f64 = 0.2;
/// After this many more dead ends, a pair's own counts for half.
const HALF_LIFE: f64 = 70.0;

/// A pair by its weights, which mean the same in every part of the tree.
pub type PairKey = [u64; 2];

pub struct Chooser {
    dead_ends: u64,
    /// For each pair, the last dead end that a branch on it led straight to.
    last_dead_end: BTreeMap<PairKey, u64>,
    rng: Rng,
}

pub fn key_of(pair: [usize; 2], residual: &Residual) -> PairKey {
    pair.map(|size| residual.sizes[size].weight)
}

impl Chooser {
    pub fn new(seed: u64) -> Self {
        Self { dead_ends: 0, last_dead_end: BTreeMap::new(), rng: Rng::with_seed(seed) }
    }

    /// A pair that has just closed one branch is likely to close its neighbours too.
    pub fn note_dead_end(&mut self, key: PairKey) {
        self.dead_ends += 1;
        if Technique::History.is_on() {
            self.last_dead_end.insert(key, self.dead_ends);
        }
    }

    /// Two sizes that could share a bin. Best are heavy ones with few fillings, of which the mix is in doubt.
    pub fn choose(&mut self, node: &Node) -> Option<[usize; 2]> {
        let residual = &node.residual;
        let mut fillings_with = vec![0.0; residual.sizes.len()];
        for part in node.relaxed.start.pool.iter().flat_map(|known| &known.filling.pattern) {
            fillings_with[part.size] += 1.0;
        }
        let capacity = residual.kinds[0].capacity.max(1) as f64;
        let rated = bins_shared(&node.relaxed.mix).into_iter().map(|(pair, bins)| {
            let key @ [a, b] = key_of(pair, residual);
            let heaviness = (a + b + a.min(b)) as f64 / capacity;
            let freedom = libm::log(f64::min(fillings_with[pair[0]], fillings_with[pair[1]]));
            let recency = self
                .last_dead_end
                .get(&key)
                .map_or(0.0, |last| HALF_LIFE / (HALF_LIFE + (self.dead_ends - last) as f64));
            let doubt = distance_to_whole(bins);
            let merit = heaviness - freedom + recency + MERIT_OF_DOUBT * doubt + MERIT_OF_LUCK * self.rng.f64();
            (doubt > LEAST_AMOUNT, merit, pair)
        });
        let best = rated.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.map(|(.., pair)| pair).or_else(|| any_pair(residual))
    }
}

fn bins_shared(mix: &[Pooled]) -> BTreeMap<[usize; 2], f64> {
    let mut shared = BTreeMap::new();
    for Pooled { filling, amount } in mix {
        let parts = &filling.pattern[..filling.pattern.len().min(MOST_PARTS)];
        for (place, first) in parts.iter().enumerate() {
            for second in parts[place..].iter().filter(|second| second.size != first.size || first.copies > 1) {
                *shared.entry([first.size, second.size]).or_default() += amount;
            }
        }
    }
    shared
}

/// For when the mix gives no lead, and yet its prices are too coarse to prove anything.
fn any_pair(residual: &Residual) -> Option<[usize; 2]> {
    let apart_from = residual.apart_by_size();
    let could_share = |&[a, b]: &[usize; 2]| {
        let mut load = residual.load_of(a);
        load += residual.load_of(b);
        (a != b || residual.sizes[a].count > 1)
            && !apart_from[a].contains(&b)
            && residual.kinds.iter().any(|kind| kind.stock > 0 && kind.room().holds(load))
    };
    residual.wanted().flat_map(|a| residual.wanted().map(move |b| [a, b])).find(could_share)
}
