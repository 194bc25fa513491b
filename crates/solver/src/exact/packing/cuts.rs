//! Subset-row cuts (Jepsen and others): of three single items, at most one bin can hold two or more.
//!
//! Every packing obeys that, but the linear program does not: it likes to use half a bin for each of the three pairs.

use std::collections::BTreeMap;

use super::{program::Pooled, residual::Residual};

/// A cut that is broken by less than this would hardly move the solution.
const LEAST_EXCESS: f64 = 0.05;
/// In one round, and with any one size in it: cuts that overlap do much the same.
const MOST_CUTS: usize = 20;
const MOST_PER_SIZE: usize = 2;
/// A filling with more single items than this has too many pairs to be worth the count.
const MOST_SINGLES: usize = 12;
const WORK_PER_TRIPLE: u64 = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Cut {
    /// One item of each is left.
    pub sizes: [usize; 3],
    /// For how many programs in a row it has not bound.
    pub idle: u32,
}

impl Cut {
    /// Follows two sizes into the one that they become. False if the cut then says nothing.
    pub fn glue(&mut self, pair: [usize; 2], glued: usize) -> bool {
        for size in self.sizes.iter_mut().filter(|size| pair.contains(size)) {
            *size = glued;
        }
        self.sizes.iter().filter(|&&size| size == glued).count() < 2
    }
}

/// The cuts that the mix breaks most, and the work that it took to find them.
pub fn most_broken(residual: &Residual, mix: &[Pooled]) -> (Vec<Cut>, u64) {
    let mut fillings_with = vec![Vec::new(); residual.sizes.len()];
    let mut together = vec![BTreeMap::new(); residual.sizes.len()];
    for (index, Pooled { filling, amount }) in mix.iter().enumerate().filter(|(_, pooled)| pooled.is_fractional()) {
        let sizes = filling.pattern.iter().map(|part| part.size);
        let singles: Vec<usize> = sizes.filter(|&size| residual.sizes[size].count == 1).take(MOST_SINGLES).collect();
        for &size in &singles {
            fillings_with[size].push(index);
            for &other in singles.iter().filter(|&&other| other != size) {
                *together[size].entry(other).or_insert(0.0) += amount;
            }
        }
    }

    let mut broken = Vec::new();
    let mut work = 0;
    for (a, partners) in together.iter().enumerate() {
        for (&b, with_b) in partners.range(a..) {
            for (&c, with_c) in partners.range(b + 1..) {
                work += WORK_PER_TRIPLE;
                let Some(between) = together[b].get(&c) else { continue };
                let pairs = with_b + with_c + between;
                if pairs > 1.0 + LEAST_EXCESS {
                    let holds_all =
                        |index: &&usize| fillings_with[b].contains(index) && fillings_with[c].contains(index);
                    let all: f64 = fillings_with[a].iter().filter(holds_all).map(|&index| mix[index].amount).sum();
                    broken.push((pairs - 2.0 * all - 1.0, Cut { sizes: [a, b, c], idle: 0 }));
                }
            }
        }
    }
    broken.retain(|&(excess, _)| excess > LEAST_EXCESS);
    broken.sort_by(|a, b| b.0.total_cmp(&a.0));
    (unlike_each_other(broken.into_iter().map(|(_, cut)| cut), residual.sizes.len()), work)
}

fn unlike_each_other(best_first: impl Iterator<Item = Cut>, size_count: usize) -> Vec<Cut> {
    let mut uses = vec![0; size_count];
    let mut chosen = Vec::new();
    for cut in best_first {
        if chosen.len() < MOST_CUTS && cut.sizes.iter().all(|&size| uses[size] < MOST_PER_SIZE) {
            cut.sizes.iter().for_each(|&size| uses[size] += 1);
            chosen.push(cut);
        }
    }
    chosen
}
