//! Subset-row cuts (Jepsen and others): given three items, at most one bin can hold two or more of them.
//!
//! Every packing satisfies this, but an LP solution need not: it can use half a bin for each of the three pairs. Cuts
//! are made only for singles, which are sizes with exactly one item left.

use std::collections::BTreeMap;

use super::{master::UsedColumn, residual::Residual};

/// A cut that is violated by less than this would hardly change the LP solution.
const MIN_VIOLATION: f64 = 0.05;
/// The most cuts added in one round.
const MAX_CUTS: usize = 20;
/// The most cuts of one round that may share a size. Overlapping cuts have much the same effect.
const MAX_PER_SIZE: usize = 2;
/// Only this many singles of a pattern are considered, because the number of pairs grows quadratically.
const MAX_SINGLES: usize = 12;
const WORK_PER_TRIPLE: u64 = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Cut {
    /// Three sizes, each with exactly one item left.
    pub sizes: [usize; 3],
    /// The number of consecutive LPs in which this cut was not binding.
    pub idle: u32,
}

impl Cut {
    /// Replaces the sizes of a pair by the size that they were merged into. False if the cut held both, and must be
    /// dropped.
    pub fn merge(&mut self, pair: [usize; 2], merged: usize) -> bool {
        for size in self.sizes.iter_mut().filter(|size| pair.contains(size)) {
            *size = merged;
        }
        self.sizes.iter().filter(|&&size| size == merged).count() < 2
    }
}

/// Separation: gives the cuts that the LP solution violates most, and the work that it took to find them.
pub fn separate(residual: &Residual, solution: &[UsedColumn]) -> (Vec<Cut>, u64) {
    let mut columns_with = vec![Vec::new(); residual.sizes.len()];
    let mut together = vec![BTreeMap::new(); residual.sizes.len()];
    for (index, UsedColumn { column, amount }) in solution.iter().enumerate().filter(|(_, used)| used.is_fractional()) {
        let sizes = column.pattern.iter().map(|part| part.size);
        let singles: Vec<usize> = sizes.filter(|&size| residual.sizes[size].count == 1).take(MAX_SINGLES).collect();
        for &size in &singles {
            columns_with[size].push(index);
            for &other in singles.iter().filter(|&&other| other != size) {
                *together[size].entry(other).or_insert(0.0) += amount;
            }
        }
    }

    let mut violated = Vec::new();
    let mut work = 0;
    for (a, partners) in together.iter().enumerate() {
        for (&b, with_b) in partners.range(a..) {
            for (&c, with_c) in partners.range(b + 1..) {
                work += WORK_PER_TRIPLE;
                let Some(between) = together[b].get(&c) else { continue };
                let pairs = with_b + with_c + between;
                if pairs > 1.0 + MIN_VIOLATION {
                    let holds_all = |index: &&usize| columns_with[b].contains(index) && columns_with[c].contains(index);
                    let all: f64 = columns_with[a].iter().filter(holds_all).map(|&index| solution[index].amount).sum();
                    violated.push((pairs - 2.0 * all - 1.0, Cut { sizes: [a, b, c], idle: 0 }));
                }
            }
        }
    }
    violated.retain(|&(violation, _)| violation > MIN_VIOLATION);
    violated.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut uses = vec![0; residual.sizes.len()];
    let mut chosen = Vec::new();
    for (_, cut) in violated {
        if chosen.len() < MAX_CUTS && cut.sizes.iter().all(|&size| uses[size] < MAX_PER_SIZE) {
            cut.sizes.iter().for_each(|&size| uses[size] += 1);
            chosen.push(cut);
        }
    }
    (chosen, work)
}
